//! The arguments of a [call](https://docs.python.org/3.14/reference/expressions.html#calls) or a class.

use regreen::token_set;

use super::{
    Built, Parser,
    brackets::{Bracket, brackets_with, close, open},
    display::{at_comprehension, comprehension},
    expression::{expression, named_expression, starred},
    items::{has_item, separator},
    operator::Level,
    sets::{EXPRESSION_START, Tokens},
};
use crate::Kind::*;

const ARGUMENT_START: Tokens = EXPRESSION_START.union(token_set![DoubleStar]);

/// The latest form of argument so far, which limits those that may follow.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Stage {
    Positional,
    /// `name=value`
    Keyword,
    /// `**mapping`
    Unpacked,
    /// After a mistake, of which the order of the rest may be a consequence.
    Unchecked,
}

impl From<Stage> for u16 {
    fn from(stage: Stage) -> Self {
        stage as Self
    }
}

impl Stage {
    /// That of the argument which starts `n` tokens ahead.
    fn ahead(p: &mut Parser, n: usize) -> Self {
        match p.nth(n) {
            DoubleStar => Self::Unpacked,
            Identifier if p.nth(n + 1) == Equals => Self::Keyword,
            _ => Self::Positional,
        }
    }
}

/// `arguments = '(' (argument (',' argument)* ','? | named_expression comprehension)? ')'`, where only
/// a call's may be the comprehension.
pub(super) fn arguments(p: &mut Parser, is_call: bool) {
    p.rule_with(is_call, |p, is_call| brackets_with(p, is_call, argument_list));
}

fn argument_list(p: &mut Parser, is_call: bool) -> bool {
    let (start, opener) = (p.mark(), open(p));
    if has_item(p) {
        let mut stage = Stage::ahead(p, 0);
        let first = argument(p, stage);
        generator(p, first, is_call);
        while !p.at(RightParen) {
            p.list_with(stage, next_argument);
            if !p.at(Comma) {
                break;
            }
            stage = if p.has_errors(start) { Stage::Unchecked } else { Stage::ahead(p, 1) };
        }
    }
    let is_closed = close(p, opener);
    p.wrap(start, Arguments);
    is_closed
}

/// `',' argument`. It stops before one of a later stage, and after one that is out of order.
fn next_argument(p: &mut Parser, stage: Stage) -> bool {
    if p.at(Comma) && Stage::ahead(p, 1) > stage || !separator(p, Bracket::Round, ARGUMENT_START) {
        return false;
    }
    let (own, span) = (Stage::ahead(p, 0), p.span());
    let fault = match (own, stage) {
        (Stage::Positional, Stage::Unpacked) if p.at(Star) => {
            Some("`*` cannot follow `**`; move it forward")
        }
        (Stage::Positional, Stage::Keyword | Stage::Unpacked)
            if !p.at(Star) && p.at_set(EXPRESSION_START) =>
        {
            Some("a positional argument follows a keyword argument; move it forward, or name it")
        }
        _ => None,
    };
    if let Some(message) = fault {
        p.report("bad-argument", span, message);
    }
    let argument = argument(p, own);
    generator(p, argument, false);
    fault.is_none()
}

/// `argument = named_expression | '*' expression | NAME '=' expression | '**' expression`
fn argument(p: &mut Parser, stage: Stage) -> Option<Built> {
    if stage == Stage::Positional {
        return if p.at(Star) { Some(starred(p, Level::Expression)) } else { named_expression(p) };
    }
    let start = p.mark();
    p.eat(Identifier);
    p.bump();
    expression(p);
    p.wrap(start, Keyword);
    None
}

/// Makes a generator of `element` if a comprehension follows.
fn generator(p: &mut Parser, element: Option<Built>, may_be_bare: bool) {
    if let Some(element) = element
        && at_comprehension(p)
    {
        comprehension(p, element);
        p.wrap(element.start(), GeneratorExp);
        if !may_be_bare || p.at(Comma) {
            let message =
                "put this generator in parentheses; only a call's sole argument needs none";
            p.report("needs-parentheses", p.span_from(element.start()), message);
        }
    }
}
