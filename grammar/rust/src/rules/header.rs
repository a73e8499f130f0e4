//! The expression between `if`, `while`, `in` or `match` and its braces.
//!
//! A block is an expression too. So where that expression or its last operand is missing, the braces
//! would take its place, and the statement would seem to lack its body instead.

use regreen::Diagnostic;

use super::{
    Parser,
    operator::{Restrictions, is_infix, restricted},
    postfix::POSTFIXES,
    sets::{CLOSERS, OPENERS},
};
use crate::Kind::{self, *};

/// How many tokens of the braces are looked at, so that unclosed ones cost no more than that each.
const SEARCH: usize = 1024;

/// The expression before a block. Says whether that block is still due.
///
/// In `if { a }` the braces are meant as the block, which shows only after them. Reading them twice would
/// cost too much where they nest, so the missing expression gets an error and no `Missing`.
#[inline]
pub(super) fn header(p: &mut Parser, restrictions: Restrictions) -> bool {
    let brace = p.at(LeftBrace).then(|| p.span());
    let is_block = restricted(p, restrictions) == BlockExpr;
    let Some(brace) = brace.filter(|_| is_block && !p.at(LeftBrace)) else { return true };
    p.report(Diagnostic::SYNTAX, brace, "expected an expression before this block");
    false
}

/// Whether the current `{` has a `=>` directly in it, as that of a block never has.
#[cold]
pub(super) fn at_arms(p: &mut Parser) -> bool {
    let mut outermost = with_depths(p).take_while(|it| it.1 > 0).filter(|it| it.1 == 1);
    outermost.find(|it| matches!(it.0, FatArrow | Semicolon)).is_some_and(|it| it.0 == FatArrow)
}

/// Whether the current `{`, where an operand is due, starts the body. After an operand's braces the
/// expression would go on, or the body follow.
#[cold]
pub(super) fn at_body_for_operand(p: &mut Parser) -> bool {
    let next = with_depths(p).skip_while(|it| it.1 > 0).nth(1);
    next.is_some_and(|(it, _)| it != LeftBrace && !is_infix(it) && !POSTFIXES.contains(it))
}

/// The kinds ahead and then `Eof`, each with the number of brackets that are open after it.
fn with_depths(p: &mut Parser) -> impl Iterator<Item = (Kind, usize)> {
    p.kinds_ahead().chain([Eof]).take(SEARCH).scan(0_usize, |depth, kind| {
        *depth += usize::from(OPENERS.contains(kind));
        *depth = depth.saturating_sub(CLOSERS.contains(kind).into());
        Some((kind, *depth))
    })
}
