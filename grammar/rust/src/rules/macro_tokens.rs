//! An argument of a macro that is no expression, and which commas belong to it.

use regreen::{Mark, Search, token_set};

use super::{
    Parser,
    macros::{token_tree, tokens_until},
    operator::EXPRESSION_START,
    scope::{is_outdented, is_unclosed, least_indentation},
    sets::{ANGLES, CLOSERS, ENDS, LITERALS, OPENERS, Tokens},
};
use crate::Kind::{self, *};

pub(super) const SEPARATORS: Tokens = token_set![Comma, Semicolon];
const ARGUMENT_ENDS: Tokens = ENDS.union(SEPARATORS);

/// No generics and no parameters hold these, outside brackets.
const LIMITS: Tokens = ENDS.union(token_set![Semicolon, FatArrow, Newline]);

/// These could start an operand, but after a comma and a `>` they far more often follow a type.
const AFTER_TYPE: Tokens = token_set![DoubleColon, LeftBrace, LeftParen, ForKeyword];

/// How many tokens after a comma may hold the end of generics. It keeps a list of comparisons linear.
const LONGEST_GENERICS: usize = 256;

/// `macro_tokens = (TOKEN | token_tree | enclosed)+`, up to a separator.
pub(super) fn macro_tokens(p: &mut Parser) {
    p.list(|p| {
        let margin = least_indentation(p);
        some_tokens(p, margin);
        !p.at_set(ARGUMENT_ENDS) && !is_outdented(p)
    });
    // In brackets that are closed, a line that is indented too little still belongs to the argument.
    if !p.at_set(ARGUMENT_ENDS) && !is_unclosed(p) {
        p.list(|p| {
            some_tokens(p, 0);
            !p.at_set(ARGUMENT_ENDS)
        });
    }
}

/// A few tokens, and all of any generics or closure parameters that follow them.
fn some_tokens(p: &mut Parser, margin: usize) {
    const ENCLOSERS: Tokens = ANGLES.union(token_set![Pipe]);
    let start = p.mark();
    tokens_until(p, SEPARATORS.union(ENCLOSERS), margin);
    if !p.with_margin(margin, |p| p.at_set(ENCLOSERS)) {
        return;
    }
    let last = p.last_token(start);
    if LITERALS.union(CLOSERS).contains(last) || p.at(Pipe) && last == Identifier {
        p.bump();
    } else {
        enclosed(p, margin);
    }
}

/// `enclosed = '<' … '>' | '|' … '|'`, in which a comma parts no arguments. Otherwise the end of
/// `k => Map::<K, V>::new()` would read as the comparison `V > ::new()`.
///
/// An opener that was an operator after all ends at a token that no such list holds.
fn enclosed(p: &mut Parser, margin: usize) {
    let (is_closure, mut depth) = (p.at(Pipe), 0_i32);
    loop {
        let kind = p.with_margin(margin, |p| p.current());
        depth += match kind {
            _ if LIMITS.contains(kind) => return,
            Pipe if is_closure && depth == 0 => 1,
            Pipe if is_closure => -1,
            _ if is_closure => 0,
            _ => angles(kind),
        };
        if OPENERS.contains(kind) {
            token_tree(p);
        } else {
            p.bump();
        }
        if depth <= 0 {
            return;
        }
    }
}

/// Whether the expression since `start` is only the beginning of a type, as `Map<K` is of `Map<K, V>`.
///
/// It is if it has a `<`, and a `>` follows that has no operand. So `a < b, c > d` are two comparisons.
pub(super) fn ends_in_generics(p: &mut Parser, start: Mark) -> bool {
    let look = |kind| match kind {
        Less | LeftShift => Search::Found,
        BinExpr => Search::Enter,
        _ => Search::Skip,
    };
    if !p.at(Comma) || p.find(p.built(start), look).is_none() {
        return false;
    }
    let (mut ahead, mut brackets, mut depth) = (p.kinds_ahead().take(LONGEST_GENERICS), 0, 1);
    while let Some(kind) = ahead.next() {
        match kind {
            _ if OPENERS.contains(kind) => brackets += 1,
            _ if brackets > 0 => brackets -= u32::from(CLOSERS.contains(kind)),
            _ if LIMITS.contains(kind) => return false,
            _ => depth += angles(kind),
        }
        if depth <= 0 {
            let is_operand = |it| EXPRESSION_START.contains(it) && !AFTER_TYPE.contains(it);
            return !ahead.next().is_some_and(is_operand);
        }
    }
    false
}

/// How many angle brackets a token opens, or less than none if it closes them.
fn angles(kind: Kind) -> i32 {
    match kind {
        Less => 1,
        LeftShift => 2,
        Greater | GreaterEquals => -1,
        RightShift | RightShiftEquals => -2,
        _ => 0,
    }
}
