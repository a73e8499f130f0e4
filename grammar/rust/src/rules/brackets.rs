//! Brackets of any kind, from the opener to the closer or to where that should be.

use regreen::{Span, SyntaxKind};

use super::{
    Element, Parser,
    attribute::inner_attributes,
    recovery::{Until, missing, unexpected},
    scope::{
        Scope, closes_outer, ends_at_mistake, has_element, has_lost_brace, has_spare, is_cut_short,
        is_outdented, is_stray_brace, is_unclosed,
    },
    sets::CLOSERS,
};
use crate::Kind::{self, *};

#[derive(Clone, Copy)]
struct Opener {
    kind: Kind,
    span: Span,
    /// Whether it holds statements, items or arms.
    is_body: bool,
}

/// `OPENER element* CLOSER`
pub(super) fn brackets(p: &mut Parser, element: Element) {
    brackets_after(p, |_| true, element);
}

/// `OPENER head element* CLOSER`, where `head` says whether elements may follow.
pub(super) fn brackets_after(
    p: &mut Parser,
    head: impl FnOnce(&mut Parser) -> bool,
    element: Element,
) {
    let kind = p.current();
    brackets_of(p, kind, head, element);
}

/// [`brackets_after`] for an opener of one `kind`, which may be lost. The caller reports that.
pub(super) fn brackets_of(
    p: &mut Parser,
    kind: Kind,
    head: impl FnOnce(&mut Parser) -> bool,
    element: Element,
) {
    let opener = Opener { kind, span: p.span(), is_body: false };
    p.eat(kind);
    opener.contents(p, head, element);
}

/// `OPENER rule CLOSER`
pub(super) fn enclosed(p: &mut Parser, what: &str, rule: impl FnOnce(&mut Parser)) {
    let head = |p: &mut Parser| {
        if is_cut_short(p) {
            missing(p, what)
        } else {
            rule(p)
        }
        nothing_more(p)
    };
    brackets_after(p, head, nothing_more);
}

/// Skips whatever stands before the closer. As an element, it says that no other is due.
pub(super) fn nothing_more(p: &mut Parser) -> bool {
    if !p.at_set(CLOSERS) && !ends_at_mistake(p) {
        let closer = p.innermost().map_or(Eof, |scope| scope.closer);
        unexpected(p, closer.describe(), Until::Closer);
    }
    false
}

/// Gets past what is left of a header, and says whether a [`body`] follows.
#[inline]
pub(super) fn at_body(p: &mut Parser) -> bool {
    p.at(LeftBrace) || find_body(p, "`{`", Until::Brace)
}

/// The same for the header of an item.
#[inline]
pub(super) fn at_item_body(p: &mut Parser) -> bool {
    p.at(LeftBrace) || find_body(p, "`{`", Until::Body)
}

/// The same for a header that may end with a `;` instead, which it consumes.
#[inline]
pub(super) fn at_body_or_semicolon(p: &mut Parser) -> bool {
    p.at(LeftBrace) || !p.eat(Semicolon) && find_body(p, "`{` or `;`", Until::Body)
}

#[cold]
fn find_body(p: &mut Parser, expected: &str, until: Until) -> bool {
    if has_lost_brace(p) {
        missing(p, "`{`");
        return true;
    }
    if until.is_reached(p) {
        missing(p, expected);
    } else {
        unexpected(p, expected, until);
    }
    p.at(LeftBrace)
}

/// `'{' inner_attribute* element* '}'`
pub(super) fn body(p: &mut Parser, element: Element) {
    let head = |p: &mut Parser| {
        inner_attributes(p);
        true
    };
    body_after(p, head, element);
}

/// `'{' head element* '}'`
pub(super) fn body_after(p: &mut Parser, head: impl FnOnce(&mut Parser) -> bool, element: Element) {
    let opener = Opener { kind: LeftBrace, span: p.span(), is_body: true };
    p.eat(LeftBrace);
    opener.contents(p, head, element);
}

/// Reports a closer that no bracket is waiting for.
#[cold]
pub(super) fn stray_closer(p: &mut Parser) {
    let (span, found) = (p.span(), p.current().describe());
    let message = format!("this {found} closes nothing; remove it, or add its opener");
    p.report("unmatched-bracket", span, message);
    p.bump_into(Error);
}

impl Opener {
    fn closer(self) -> Kind {
        match self.kind {
            LeftParen => RightParen,
            LeftBracket => RightBracket,
            _ => RightBrace,
        }
    }

    fn contents(self, p: &mut Parser, head: impl FnOnce(&mut Parser) -> bool, element: Element) {
        let scope = Scope::new(p, self.closer());
        let next = p.within(scope, |p| {
            if head(p) && has_element(p) {
                p.list(element);
            }
            self.close(p, scope)
        });
        if let Some(scope) = next {
            self.resume(p, scope, element);
        }
    }

    /// Goes on after a stray closer or a line that is oddly indented.
    #[cold]
    fn resume(self, p: &mut Parser, mut scope: Scope, element: Element) {
        while let Some(next) = p.within(scope, |p| {
            if has_element(p) {
                p.list(element);
            }
            self.close(p, scope)
        }) {
            scope = next;
        }
    }

    /// Ends the bracket, or gives the scope in which more elements follow.
    fn close(self, p: &mut Parser, scope: Scope) -> Option<Scope> {
        if !p.at(scope.closer) || closes_outer(p, scope) {
            return self.recover(p, scope);
        }
        if self.is_body && is_stray_brace(p, scope) {
            stray_closer(p);
            return Some(scope);
        }
        p.bump();
        None
    }

    #[cold]
    fn recover(self, p: &mut Parser, scope: Scope) -> Option<Scope> {
        let found = p.current();
        if CLOSERS.contains(found) {
            if found == scope.closer || !has_spare(p, found) {
                self.report_unclosed(p);
            } else if is_unclosed(p) {
                self.report_mismatch(p);
            } else {
                stray_closer(p);
                return Some(scope);
            }
        } else if found != Eof && is_outdented(p) && !is_unclosed(p) {
            return Some(scope.ignoring_indentation());
        } else {
            self.report_unclosed(p);
        }
        None
    }

    fn report_unclosed(self, p: &mut Parser) {
        let (gap, message) = (p.gap(), format!("this {} is never closed", self.kind.describe()));
        let advice = format!("add {} here", self.closer().describe());
        p.report("unclosed-bracket", self.span, message).label(gap, advice);
        p.add_missing();
    }

    fn report_mismatch(self, p: &mut Parser) {
        let (span, found) = (p.span(), p.current().describe());
        let message = format!("this {found} does not match the {} before it", self.kind.describe());
        let advice = format!("this needs a {}", self.closer().describe());
        p.report("mismatched-bracket", span, message).label(self.span, advice);
        p.bump_into(Error);
    }
}
