//! Elements between commas.

use std::mem;

use regreen::{Mark, Search};

use super::{
    Parser,
    recovery::{Until, expect_first, unexpected},
    scope::{ends_at_mistake, has_element},
    sets::{BAD_TOKENS, CLOSERS, OPENERS},
};
use crate::Kind::{self, *};

/// Whether something starts at the current token.
pub(super) type Test = fn(&mut Parser) -> bool;

/// `rule ','?` in brackets. Says whether another is due.
#[inline]
pub(super) fn separated(p: &mut Parser, what: &str, starts: Test, rule: fn(&mut Parser)) -> bool {
    if !starts(p) {
        return skip_element(p, what);
    }
    rule(p);
    separator(p, starts)
}

/// Consumes the comma after an element, and says whether another is due.
#[inline]
pub(super) fn separator(p: &mut Parser, starts: Test) -> bool {
    if p.eat(Comma) { has_element(p) } else { !p.at_set(CLOSERS) && recover_comma(p, starts) }
}

#[cold]
fn recover_comma(p: &mut Parser, starts: Test) -> bool {
    if ends_at_mistake(p) || !starts(p) || p.at_set(BAD_TOKENS) {
        return skip_element(p, "`,`");
    }
    report_missing_comma(p);
    true
}

#[cold]
pub(super) fn report_missing_comma(p: &mut Parser) {
    p.report("missing-comma", p.gap(), "expected `,`; is a comma missing here?");
    p.add_missing();
}

/// Gets past what is no element, unless the bracket ends there. Says whether another is due.
#[cold]
pub(super) fn skip_element(p: &mut Parser, expected: &str) -> bool {
    if ends_at_mistake(p) {
        return false;
    }
    let is_comma = p.at(Comma);
    unexpected(p, expected, if is_comma { Until::Anything } else { Until::Comma });
    if !is_comma {
        p.eat(Comma);
    }
    has_element(p)
}

/// `'<' (rule (',' rule)* ','?)? '>'`. Token trees do not pair these, so a mistake just ends them.
pub(super) fn angles(p: &mut Parser, starts: Test, rule: fn(&mut Parser)) {
    p.eat_first(Less);
    while starts(p) {
        rule(p);
        if !p.eat(Comma) && (p.at_first(Greater) || !has_lost_comma(p)) {
            break;
        }
    }
    expect_first(p, Greater);
}

/// Reports a comma that is missing before the last of some generics.
#[cold]
fn has_lost_comma(p: &mut Parser) -> bool {
    let is_lost = p.at_any(&[Identifier, LifetimeName]) && matches!(p.nth(1), Greater | RightShift);
    if is_lost {
        report_missing_comma(p);
    }
    is_lost
}

/// The kind of what the brackets at `start` hold, if that is one element without a comma.
pub(super) fn sole_element(p: &Parser, start: Mark) -> Option<Kind> {
    let (mut first, mut has_element) = (None, false);
    let second = p.find(p.built(start), |kind| {
        if OPENERS.union(CLOSERS).contains(kind) {
            return Search::Skip;
        }
        first.get_or_insert(kind);
        // In `(a b)` the comma is lost.
        let is_second = !matches!(kind, Missing | Error) && mem::replace(&mut has_element, true);
        if kind == Comma || is_second { Search::Found } else { Search::Skip }
    });
    first.filter(|_| second.is_none())
}
