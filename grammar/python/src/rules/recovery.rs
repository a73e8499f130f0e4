//! Gets past tokens that fit nowhere.

use regreen::SyntaxKind;

use super::{
    Parser,
    brackets::{brackets, close, is_cut_short, open},
    sets::{CLOSERS, LINE_END, OPENERS, STRINGS},
    string::strings,
};
use crate::Kind::{self, *};

/// Whatever else is on the line is an error.
pub(super) fn end_of_line(p: &mut Parser) {
    if !p.at_set(LINE_END) {
        unexpected(p, "the end of the line", |p| p.at_set(LINE_END));
    }
}

/// Reports the current token, and skips it and more into an error node until `is_safe` holds.
#[cold]
pub(super) fn unexpected(p: &mut Parser, expected: &str, is_safe: fn(&mut Parser) -> bool) {
    let (start, span, found) = (p.mark(), p.span(), p.current());
    if found == Unknown {
        // It has its own error.
    } else if CLOSERS.contains(found) {
        let message =
            format!("this {} closes nothing; remove it, or add its opener", found.describe());
        p.report("unmatched-bracket", span, message);
    } else {
        let advice = advice(found, p.nth(1)).map(|it| format!("; {it}")).unwrap_or_default();
        p.report(
            "unexpected-token",
            span,
            format!("expected {expected}, found {}{advice}", found.describe()),
        );
    }
    skip(p);
    while !is_safe(p) {
        skip(p);
    }
    p.wrap(start, Error);
}

/// What a token that is out of place was most likely meant for.
fn advice(found: Kind, next: Kind) -> Option<&'static str> {
    Some(match (found, next) {
        (Equals, _) => "to compare write `==`, and to assign within an expression `:=`",
        (IfKeyword, _) => {
            "`else if` is written `elif`, and a statement with a block starts its own line"
        }
        (ForKeyword, _) => "a comprehension needs its own brackets, and a tuple in it parentheses",
        (
            DefKeyword | ClassKeyword | WhileKeyword | TryKeyword | WithKeyword,
            Identifier | Colon,
        ) => "a statement with a block starts its own line",
        (AsyncKeyword, _) => "`async` goes before `def`, `for` or `with`",
        (Bang, _) => "a negation is written `not`",
        _ => return None,
    })
}

/// Skips a token, a string, or a pair of brackets with all in them.
fn skip(p: &mut Parser) {
    if p.at_set(STRINGS) {
        return strings(p);
    }
    if !p.at_set(OPENERS) {
        return p.bump();
    }
    brackets(p, |p| {
        let opener = open(p);
        while !is_cut_short(p) {
            p.nested(skip);
        }
        close(p, opener)
    });
}

/// Consumes what is nested too deeply, by counting brackets: at most the rest of the line, or of the
/// brackets around it.
pub(crate) fn skip_nested(p: &mut Parser) {
    let mut depth = 0_usize;
    loop {
        depth = (depth + usize::from(p.at_set(OPENERS))).saturating_sub(p.at_set(CLOSERS).into());
        p.bump();
        if p.at_set(LINE_END) || depth == 0 && (p.at_set(CLOSERS) || p.is_first_on_line()) {
            return;
        }
    }
}
