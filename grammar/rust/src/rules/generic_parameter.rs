//! [Generic parameters](https://doc.rust-lang.org/reference/items/generics.html) and `where` clauses.

use regreen::token_set;

use super::{
    Parser,
    attribute::attributes,
    bound::{bounds, lifetime_bounds},
    generic_argument::{at_constant, constant},
    name::{lifetime, name},
    path::{Style, path},
    recovery::{expect, missing},
    separated::angles,
    sets::{PATH_START, Tokens},
    types::{any_type, at_type},
    wrapped,
};
use crate::{Edition, Kind::*};

const PARAMETER_START: Tokens = token_set![Identifier, LifetimeName, ConstKeyword, Pound];

/// `generic_parameters = ('<' (parameter ',')* '>')?`
pub(super) fn generic_parameters(p: &mut Parser) {
    if p.at(Less) {
        p.node(GenericParamList, |p| angles(p, |p| p.at_set(PARAMETER_START), parameter));
    }
}

/// Whether parameters follow the current `impl` or `for`, and not a path such as `<A as B>::C`.
pub(super) fn is_before_parameters(p: &mut Parser) -> bool {
    p.nth(1) == Less
        && match p.nth(2) {
            Identifier | LifetimeName => match p.nth(3) {
                // A comma is lost, unless the first is the `dyn` of the 2015 edition.
                Identifier | LifetimeName => p.grammar().edition > Edition::E2015,
                next => matches!(next, Greater | Comma | Colon | Equals),
            },
            next => matches!(next, Greater | Pound | ConstKeyword),
        }
}

/// `parameter = attribute* (lifetime_parameter | const_parameter | type_parameter)`
fn parameter(p: &mut Parser) {
    let start = p.mark();
    attributes(p);
    let (kind, rule): (_, fn(&mut Parser)) = match p.current() {
        LifetimeName => (LifetimeParam, lifetime_parameter),
        ConstKeyword => (ConstParam, const_parameter),
        _ => (TypeParam, type_parameter),
    };
    rule(p);
    p.wrap(start, kind);
}

/// `lifetime (':' lifetime_bounds)?`
fn lifetime_parameter(p: &mut Parser) {
    lifetime(p);
    if p.eat(Colon) {
        lifetime_bounds(p);
    }
}

/// `'const' NAME ':' type ('=' (constant | path))?`
fn const_parameter(p: &mut Parser) {
    p.bump();
    name(p);
    expect(p, Colon);
    any_type(p);
    if !p.eat(Equals) {
        return;
    }
    if at_constant(p) {
        constant(p);
    } else if p.at_set(PATH_START) {
        wrapped(p, ConstArg, |p| wrapped(p, PathExpr, |p| path(p, Style::Expression)));
    } else {
        missing(p, "a constant");
    }
}

/// `NAME (':' bounds)? ('=' type)?`
fn type_parameter(p: &mut Parser) {
    name(p);
    if p.eat(Colon) {
        bounds(p);
    }
    if p.eat(Equals) {
        any_type(p);
    }
}

/// `binder = 'for' generic_parameters`
pub(super) fn binder(p: &mut Parser) {
    wrapped(p, ForBinder, |p| {
        p.bump();
        if p.at(Less) { generic_parameters(p) } else { missing(p, "`<`") }
    });
}

/// `where_clause = ('where' (predicate ',')*)?`
pub(super) fn where_clause(p: &mut Parser) {
    if !p.at(WhereKeyword) {
        return;
    }
    p.node(WhereClause, |p| {
        p.bump();
        while p.at(LifetimeName) || at_type(p) {
            wrapped(p, WherePred, predicate);
            if !p.eat(Comma) {
                break;
            }
        }
    });
}

/// `predicate = lifetime ':' lifetime_bounds | binder? type ':' bounds`
fn predicate(p: &mut Parser) {
    if p.at(LifetimeName) && p.nth(1) != Plus {
        lifetime(p);
        expect(p, Colon);
        return lifetime_bounds(p);
    }
    if p.at(ForKeyword) {
        binder(p);
    }
    any_type(p);
    if expect(p, Colon) {
        bounds(p);
    }
}
