//! The [arguments](https://doc.rust-lang.org/reference/paths.html#paths-in-expressions) of a path's segment.

use regreen::token_set;

use super::{
    Parser,
    atom::literal,
    bound::bounds,
    brackets::brackets,
    control::block,
    macro_argument::Arguments,
    name::lifetime,
    path::{Style, further_segments},
    separated::{angles, separated},
    sets::{ANGLES, LITERALS, SEGMENTS, Tokens},
    types::{Sum, any_type, at_type, path_type_rest, return_type},
    wrapped,
};
use crate::Kind::*;

const CONSTANT_START: Tokens = LITERALS.union(token_set![LeftBrace, Minus]);

/// Whether [`segment_arguments`] start `n` tokens ahead.
#[inline]
pub(super) fn at_segment_arguments(p: &mut Parser, n: usize) -> bool {
    const OPENERS: Tokens = ANGLES.union(token_set![LeftParen]);
    let first = p.nth(n);
    OPENERS.contains(if first == DoubleColon { p.nth(n + 1) } else { first })
}

/// `generic_arguments | '::'? '(' '..' ')' | '::'? '(' (type ',')* ')' return_type?`
pub(super) fn segment_arguments(p: &mut Parser) {
    let opener = usize::from(p.at(DoubleColon));
    if p.nth(opener) != LeftParen {
        generic_arguments(p);
    } else if p.nth(opener + 1) == DoubleDot && p.nth(opener + 2) == RightParen {
        wrapped(p, ReturnTypeSyntax, |p| (0..opener + 3).for_each(|_| p.bump()));
    } else {
        p.node(ParenthesizedArgList, |p| {
            p.eat(DoubleColon);
            brackets(p, |p| separated(p, "a type", at_type, |p| wrapped(p, TypeArg, any_type)));
        });
        return_type(p, Sum::Ends);
    }
}

/// `generic_arguments = '::'? '<' (argument ',')* '>'`
pub(super) fn generic_arguments(p: &mut Parser) {
    p.node(GenericArgList, |p| {
        p.eat(DoubleColon);
        angles(p, |p| p.at(LifetimeName) || at_constant(p) || at_type(p), argument);
    });
}

/// `argument = lifetime | constant | type | NAME segment_arguments? ('=' (constant | type) | ':' bounds)`
fn argument(p: &mut Parser) {
    match p.current() {
        LifetimeName if p.nth(1) != Plus => wrapped(p, LifetimeArg, lifetime),
        kind if SEGMENTS.contains(kind) && may_be_constraint(p) => constraint_or_type(p),
        _ if at_constant(p) => constant(p),
        _ => wrapped(p, TypeArg, any_type),
    }
}

fn may_be_constraint(p: &mut Parser) -> bool {
    matches!(p.nth(1), Equals | Colon) || at_segment_arguments(p, 1) && !p.at_text("dyn")
}

/// `Item<'a> = A` and `Vec<A>` start alike.
fn constraint_or_type(p: &mut Parser) {
    let start = p.mark();
    let arguments = Arguments::of_name(p);
    p.bump_into(NameRef);
    if at_segment_arguments(p, 0) {
        segment_arguments(p);
    }
    let kind = if p.eat(Equals) {
        if at_constant(p) {
            constant(p)
        } else {
            any_type(p)
        }
        AssocTypeArg
    } else if p.eat(Colon) {
        bounds(p);
        AssocTypeArg
    } else {
        p.wrap(start, PathSegment);
        p.wrap(start, Path);
        let arguments = further_segments(p, start, Style::Type).unwrap_or(arguments);
        path_type_rest(p, start, Sum::Continues, arguments);
        TypeArg
    };
    p.wrap(start, kind);
}

pub(super) fn at_constant(p: &mut Parser) -> bool {
    p.at_set(CONSTANT_START)
}

/// `constant = block | '-'? literal`
pub(super) fn constant(p: &mut Parser) {
    wrapped(p, ConstArg, |p| match p.current() {
        LeftBrace => block(p),
        Minus => wrapped(p, PrefixExpr, |p| {
            p.bump();
            literal(p);
        }),
        _ => literal(p),
    });
}
