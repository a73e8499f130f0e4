//! [Bounds](https://doc.rust-lang.org/reference/trait-bounds.html)

use regreen::{Mark, token_set};

use super::{
    Parser,
    brackets::enclosed,
    generic_parameter::binder,
    name::lifetime,
    path::trait_path,
    recovery::{expect, missing},
    separated::angles,
    sets::{SIMPLE_PATH_START, Tokens},
    wrapped,
};
use crate::Kind::*;

const BOUND_START: Tokens = SIMPLE_PATH_START.union(token_set![
    LifetimeName,
    LeftParen,
    ForKeyword,
    Question,
    Bang,
    Tilde,
    ConstKeyword,
    AsyncKeyword,
]);

pub(super) fn at_bound(p: &mut Parser) -> bool {
    match p.current() {
        LeftBracket => p.nth(1) == ConstKeyword,
        UseKeyword => p.nth(1) == Less,
        kind => BOUND_START.contains(kind),
    }
}

/// `bounds = (bound '+')* bound?`
pub(super) fn bounds(p: &mut Parser) {
    if at_bound(p) {
        let start = p.mark();
        bound(p);
        further_bounds(p, start);
    }
}

/// `('+' bound)* '+'?`, after the bound at `start`.
pub(super) fn further_bounds(p: &mut Parser, start: Mark) {
    while p.eat_first(Plus) && at_bound(p) {
        bound(p);
    }
    p.wrap(start, TypeBoundList);
}

/// `lifetime_bounds = (lifetime '+')* lifetime?`
pub(super) fn lifetime_bounds(p: &mut Parser) {
    if !p.at(LifetimeName) {
        return;
    }
    wrapped(p, TypeBoundList, |p| {
        wrapped(p, TypeBound, lifetime);
        while p.eat_first(Plus) && p.at(LifetimeName) {
            wrapped(p, TypeBound, lifetime);
        }
    });
}

/// `bound = lifetime | 'use' captures | trait_bound | '(' trait_bound ')'`
fn bound(p: &mut Parser) {
    p.nested(|p| {
        wrapped(p, TypeBound, |p| match p.current() {
            LifetimeName => lifetime(p),
            UseKeyword => {
                p.bump();
                wrapped(p, UseBoundGenericArgs, captures);
            }
            LeftParen => enclosed(p, "a trait", trait_bound),
            _ => trait_bound(p),
        });
    });
}

/// `captures = '<' ((lifetime | NAME | 'Self') ',')* '>'`
fn captures(p: &mut Parser) {
    angles(
        p,
        |p| p.at_any(&[LifetimeName, Identifier, SelfTypeKeyword]),
        |p| if p.at(LifetimeName) { lifetime(p) } else { p.bump_into(NameRef) },
    );
}

/// `trait_bound = (binder? constness? 'async'? | '?' | '!') trait_path`
fn trait_bound(p: &mut Parser) {
    if !p.eat(Question) && !p.eat(Bang) {
        if p.at(ForKeyword) {
            binder(p);
        }
        constness(p);
        p.eat(AsyncKeyword);
    }
    trait_path(p);
}

/// `constness = '~'? 'const' | '[' 'const' ']'`
fn constness(p: &mut Parser) {
    match p.current() {
        ConstKeyword => p.bump(),
        Tilde => {
            p.bump();
            expect(p, ConstKeyword);
        }
        LeftBracket => enclosed(p, "`const`", |p| _ = expect(p, ConstKeyword)),
        _ => {}
    }
}

/// The same as [`bounds`], with at least one.
pub(super) fn some_bounds(p: &mut Parser) {
    if at_bound(p) { bounds(p) } else { missing(p, "a trait") }
}
