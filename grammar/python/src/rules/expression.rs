//! The forms in which statements and brackets take
//! [expressions](https://docs.python.org/3.14/reference/expressions.html#expression-lists).
//!
//! Each gives what it built, or `None` after reporting that it is missing.

use super::{
    Built, Parser,
    operator::{Level, operand},
    sets::EXPRESSION_START,
};
use crate::Kind::*;

/// `expression = conditional | lambda`
pub(super) fn expression(p: &mut Parser) -> Option<Built> {
    operand(p, Level::Expression)
}

/// `named_expression = (NAME ':=')? expression`
pub(super) fn named_expression(p: &mut Parser) -> Option<Built> {
    operand(p, Level::Named)
}

/// `star_expression = '*' bitwise_or | expression`
pub(super) fn star_expression(p: &mut Parser) -> Option<Built> {
    starred_or(p, Level::Expression)
}

/// `star_named_expression = '*' bitwise_or | named_expression`
pub(super) fn star_named_expression(p: &mut Parser) -> Option<Built> {
    starred_or(p, Level::Named)
}

pub(super) fn starred_or(p: &mut Parser, level: Level) -> Option<Built> {
    if p.at(Star) { Some(starred(p, Level::BitOr)) } else { operand(p, level) }
}

/// `'*' operand`
pub(super) fn starred(p: &mut Parser, level: Level) -> Built {
    p.node_with(Starred, level, |p, level| {
        p.bump();
        operand(p, level);
    })
}

/// `star_expressions = star_expression (',' star_expression)* ','?`
pub(super) fn star_expressions(p: &mut Parser) -> Option<Built> {
    tuple_of(p, star_expression).map(|(built, _)| built)
}

/// `item (',' item)* ','?`, which is a tuple if it has a comma. Also says whether it has.
pub(super) fn tuple_of(
    p: &mut Parser,
    item: impl Fn(&mut Parser) -> Option<Built>,
) -> Option<(Built, bool)> {
    let first = item(p)?;
    if !p.at(Comma) {
        return Some((first, false));
    }
    while p.eat(Comma) && p.at_set(EXPRESSION_START) {
        item(p);
    }
    p.wrap(first.start(), Tuple);
    Some((p.built(first.start()), true))
}

/// `value = yield_expression | star_expressions`
pub(super) fn value(p: &mut Parser) -> Option<Built> {
    if p.at(YieldKeyword) { Some(yield_expression(p)) } else { star_expressions(p) }
}

/// `yield_expression = 'yield' ('from' expression | star_expressions?)`
pub(super) fn yield_expression(p: &mut Parser) -> Built {
    let start = p.mark();
    p.bump();
    if p.eat(FromKeyword) {
        expression(p);
        p.wrap(start, YieldFrom);
    } else {
        if p.at_set(EXPRESSION_START) {
            star_expressions(p);
        }
        p.wrap(start, Yield);
    }
    p.built(start)
}
