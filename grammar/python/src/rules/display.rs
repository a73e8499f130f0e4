//! [Displays](https://docs.python.org/3.14/reference/expressions.html#displays-for-lists-sets-and-dictionaries):
//! tuples, lists, sets, dicts and their comprehensions. A rule for what is in the brackets gives the node's kind.

use regreen::token_set;

use super::{
    Built, Parser,
    brackets::{Bracket, brackets_with, close, open},
    expression::{expression, star_named_expression, yield_expression},
    items::{has_item, separator},
    operator::{Level, operand},
    sets::{EXPRESSION_START, Tokens},
    target::targets,
};
use crate::Kind::{self, *};

const DICT_ITEM_START: Tokens = EXPRESSION_START.union(token_set![DoubleStar]);

/// `display = '(' parenthesized? ')' | '[' bracketed? ']' | '{' braced? '}'`
pub(super) fn display(p: &mut Parser, bracket: Bracket) {
    p.rule_with(bracket, |p, bracket| {
        brackets_with(p, bracket, |p, bracket| {
            let (start, opener) = (p.mark(), open(p));
            let kind = match bracket {
                Bracket::Round if has_item(p) => parenthesized(p),
                Bracket::Round => Tuple,
                Bracket::Square if has_item(p) => bracketed(p),
                Bracket::Square => List,
                _ if has_item(p) => braced(p),
                _ => Dict,
            };
            let is_closed = close(p, opener);
            p.wrap(start, kind);
            is_closed
        });
    });
}

/// `parenthesized = yield_expression | named_expression comprehension? | elements`
fn parenthesized(p: &mut Parser) -> Kind {
    if p.at(YieldKeyword) {
        yield_expression(p);
        return Paren;
    }
    let first = star_named_expression(p);
    let is_alone = !p.at(Comma) && !at_comprehension(p);
    if let Some(first) = first.filter(|it| is_alone && it.kind() == Starred) {
        p.report("bad-star", first.span(), "cannot unpack with `*` here; for a tuple, add a comma");
    }
    rest(p, Bracket::Round, first, if is_alone { Paren } else { Tuple }, GeneratorExp)
}

/// `bracketed = named_expression comprehension | elements`
fn bracketed(p: &mut Parser) -> Kind {
    let first = star_named_expression(p);
    rest(p, Bracket::Square, first, List, ListComp)
}

/// `braced = (named_expression | dict_item) comprehension | elements | dict_items`
fn braced(p: &mut Parser) -> Kind {
    if p.at(DoubleStar) {
        let first = p.node_with(DictItem, true, dict_item);
        return rest_of_dict(p, first, true);
    }
    match star_named_expression(p) {
        Some(key) if p.at_any(&[Colon, Equals]) => {
            if matches!(key.kind(), Starred | NamedExpr) {
                let message =
                    "this cannot be a key as it stands; put it in a tuple or in parentheses";
                p.report("bad-key", key.span(), message);
            }
            dict_value(p);
            p.wrap(key.start(), DictItem);
            rest_of_dict(p, p.built(key.start()), false)
        }
        first => rest(p, Bracket::Curly, first, Set, SetComp),
    }
}

/// `comprehension | (',' star_named_expression)* ','?`, after the first element.
fn rest(
    p: &mut Parser,
    bracket: Bracket,
    first: Option<Built>,
    plain: Kind,
    comprehended: Kind,
) -> Kind {
    if let Some(first) = first.filter(|_| at_comprehension(p)) {
        comprehension(p, first);
        return comprehended;
    }
    if separator(p, bracket, EXPRESSION_START) {
        p.list_with(bracket, |p, bracket| {
            star_named_expression(p);
            separator(p, bracket, EXPRESSION_START)
        });
    }
    plain
}

/// `comprehension | (',' dict_item)* ','?`, after the first item.
fn rest_of_dict(p: &mut Parser, first: Built, is_unpacked: bool) -> Kind {
    if at_comprehension(p) {
        if is_unpacked {
            p.report(
                "bad-star",
                first.span(),
                "a comprehension cannot unpack with `**`; loop over the items",
            );
        }
        comprehension(p, first);
        return DictComp;
    }
    if separator(p, Bracket::Curly, DICT_ITEM_START) {
        p.list(|p| {
            if p.at_set(DICT_ITEM_START) {
                let is_unpacked = p.at(DoubleStar);
                p.node_with(DictItem, is_unpacked, dict_item);
            } else {
                p.missing("a key");
            }
            separator(p, Bracket::Curly, DICT_ITEM_START)
        });
    }
    Dict
}

/// `dict_item = '**' bitwise_or | expression ':' expression`
fn dict_item(p: &mut Parser, is_unpacked: bool) {
    if is_unpacked {
        p.bump();
        operand(p, Level::BitOr);
    } else {
        expression(p);
        dict_value(p);
    }
}

/// `':' expression`
fn dict_value(p: &mut Parser) {
    if p.at(Equals) {
        let span = p.span();
        p.report("unexpected-token", span, "a dict has `:` between a key and its value, not `=`");
        p.bump_into(Error);
    } else if !p.expect(Colon) {
        return;
    }
    expression(p);
}

pub(super) fn at_comprehension(p: &mut Parser) -> bool {
    p.at(ForKeyword) || p.at(AsyncKeyword) && p.nth(1) == ForKeyword
}

/// `comprehension = for_clause+`, after its element.
pub(super) fn comprehension(p: &mut Parser, element: Built) {
    if element.kind() == Starred {
        p.report(
            "bad-star",
            element.span(),
            "a comprehension cannot unpack with `*`; add a second `for`",
        );
    }
    while at_comprehension(p) {
        p.node(Comprehension, for_clause);
    }
}

/// `for_clause = 'async'? 'for' targets 'in' disjunction ('if' disjunction)*`
fn for_clause(p: &mut Parser) {
    p.eat(AsyncKeyword);
    p.bump();
    targets(p);
    p.expect(InKeyword);
    operand(p, Level::Or);
    while p.eat(IfKeyword) {
        operand(p, Level::Or);
    }
}
