//! [Functions](https://doc.rust-lang.org/reference/items/functions.html)

use regreen::token_set;

use super::{
    Parser,
    attribute::attributes,
    brackets::{at_body_or_semicolon, brackets_of},
    control::statements,
    generic_parameter::{generic_parameters, where_clause},
    name::{lifetime, name},
    pattern::{at_pattern, single_pattern},
    recovery::{expect, missing},
    scope::{has_spare, is_cut_short},
    separated::{separated, separator},
    sets::Tokens,
    types::{Sum, any_type, at_type, return_type},
    wrapped,
};
use crate::Kind::{self, *};

/// Which parameters have names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Names {
    All,
    /// Any or none, as in a trait of the 2015 edition.
    Any,
    /// The same without `self`, as in the type of a pointer.
    NoSelf,
}

impl From<Names> for u16 {
    fn from(names: Names) -> Self {
        names as Self
    }
}

/// `'fn' NAME generic_parameters parameters return_type where_clause (block | ';')`
pub(super) fn function(p: &mut Parser, names: Names) -> Kind {
    p.bump();
    name(p);
    generic_parameters(p);
    parameters(p, names);
    return_type(p, Sum::Continues);
    where_clause(p);
    if at_body_or_semicolon(p) {
        wrapped(p, BlockExpr, statements);
    }
    Fn
}

/// `abi = 'extern' STRING?`
pub(super) fn abi(p: &mut Parser) {
    wrapped(p, Abi, |p| {
        p.bump();
        p.eat(Kind::String);
    });
}

/// `parameters = '(' (self_parameter ',')? (parameter ',')* ')'`
pub(super) fn parameters(p: &mut Parser, names: Names) {
    if !p.at(LeftParen) {
        missing(p, "`(`");
        if !(at_parameter(p) || p.at(RightParen)) || !has_spare(p, RightParen) {
            return;
        }
    }
    p.node_with(ParamList, names, |p, names| {
        let first = |p: &mut Parser| {
            if names == Names::NoSelf || !at_parameter(p) || is_cut_short(p) {
                return true;
            }
            parameter(p, names, true);
            separator(p, at_parameter)
        };
        brackets_of(p, LeftParen, first, if names == Names::All { named } else { maybe_named });
    });
}

fn named(p: &mut Parser) -> bool {
    separated(p, "a parameter", at_parameter, |p| parameter(p, Names::All, false))
}

fn maybe_named(p: &mut Parser) -> bool {
    separated(p, "a parameter", at_parameter, |p| parameter(p, Names::Any, false))
}

fn at_parameter(p: &mut Parser) -> bool {
    p.at(Pound) || p.at(Ellipsis) || at_pattern(p) || at_type(p)
}

/// `parameter = attribute* (self_parameter | (pattern ':')? (type | '...'))`
fn parameter(p: &mut Parser, names: Names, may_be_self: bool) {
    let start = p.mark();
    attributes(p);
    if at_self(p) {
        if !may_be_self {
            let span = p.span();
            p.report("bad-parameter", span, "`self` can only be a function's first parameter");
        }
        self_parameter(p);
        return p.wrap(start, SelfParam);
    }
    let is_named = !p.at(Ellipsis) && (names == Names::All || at_name(p));
    if is_named {
        single_pattern(p);
    }
    if (!is_named || expect(p, Colon) || at_type(p)) && !p.eat(Ellipsis) {
        any_type(p);
    }
    p.wrap(start, Param);
}

/// Where a name is optional, it is no more than `a`, `_`, `&a` or `mut a`.
fn at_name(p: &mut Parser) -> bool {
    let name = usize::from(p.at_any(&[Ampersand, DoubleAmpersand, MutKeyword]));
    matches!(p.nth(name), Identifier | Underscore) && p.nth(name + 1) == Colon
}

fn at_self(p: &mut Parser) -> bool {
    const START: Tokens = token_set![Ampersand, MutKeyword, SelfKeyword];
    if !p.at_set(START) {
        return false;
    }
    let mut ahead = p.kinds_ahead().peekable();
    if ahead.next_if_eq(&Ampersand).is_some() {
        ahead.next_if_eq(&LifetimeName);
    }
    ahead.next_if_eq(&MutKeyword);
    ahead.next() == Some(SelfKeyword) && ahead.next() != Some(DoubleColon)
}

/// `self_parameter = '&' lifetime? 'mut'? 'self' | 'mut'? 'self' (':' type)?`
fn self_parameter(p: &mut Parser) {
    let is_reference = p.eat(Ampersand);
    if p.at(LifetimeName) {
        lifetime(p);
    }
    p.eat(MutKeyword);
    p.bump_into(Name);
    if !is_reference && p.eat(Colon) {
        any_type(p);
    }
}
