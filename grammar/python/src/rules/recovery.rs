//! Gets past tokens that fit nowhere.

use regreen::SyntaxKind;

use super::{
    Parser,
    brackets::{at_statement_keyword, brackets, close, depth_after, is_cut_short, open},
    sets::{CLOSERS, KEYWORDS, LINE_END, OPENERS, STRINGS},
    string::strings,
};
use crate::Kind::{self, *};

/// How many tokens recovery looks ahead. An edit among them decides a mistake afresh.
pub(super) const SEARCH: usize = 1024;

pub(super) fn at_line_end(p: &mut Parser) -> bool {
    p.at_set(LINE_END)
}

/// The kinds ahead, from the first that is no line break.
pub(super) fn kinds_past_breaks(p: &mut Parser) -> impl Iterator<Item = Kind> {
    p.kinds_ahead().skip_while(|&kind| kind == Newline)
}

/// Whatever else is on the line is an error.
pub(super) fn end_of_line(p: &mut Parser) {
    if !at_line_end(p) {
        unexpected(p, "the end of the line", at_line_end);
    }
}

/// Reports the current token, and skips it and more into an error node until `is_safe` holds.
#[cold]
pub(super) fn unexpected(p: &mut Parser, expected: &str, is_safe: fn(&mut Parser) -> bool) {
    let start = p.mark();
    if !p.at_set(CLOSERS) {
        report_unexpected(p, expected);
    } else if !has_bad_token(p) {
        let (span, found) = (p.span(), p.current().describe());
        p.report(
            "unmatched-bracket",
            span,
            format!("this {found} closes nothing; remove it, or add its opener"),
        );
    }
    skip(p);
    while !is_safe(p) {
        skip(p);
    }
    p.wrap(start, Error);
}

/// Reports the current token, and leaves it.
#[cold]
pub(super) fn report_unexpected(p: &mut Parser, expected: &str) {
    if !has_bad_token(p) {
        let (span, found) = (p.span(), p.current());
        let advice = advice(found, p.nth(1)).map(|it| format!("; {it}")).unwrap_or_default();
        p.report(
            "unexpected-token",
            span,
            format!("expected {expected}, found {}{advice}", found.describe()),
        );
    }
}

/// Whether the current token is an unknown one, or a quote is lost on its line. Either has its own
/// error, of which the rest are consequences.
pub(super) fn has_bad_token(p: &mut Parser) -> bool {
    let has_open_string = |p: &mut Parser| {
        let line = kinds_past_breaks(p).take_while(|&kind| kind != Newline);
        line.take(SEARCH).any(|kind| kind == OpenString)
    };
    p.at(Unknown) || p.with_margin(usize::MAX, has_open_string)
}

/// What a token that is out of place was most likely meant for.
fn advice(found: Kind, next: Kind) -> Option<&'static str> {
    Some(match (found, next) {
        (_, Equals) if KEYWORDS.contains(found) => "a keyword cannot be a name, so choose another",
        (Equals, Greater | Less) => "the comparisons are written `>=` and `<=`",
        (Equals, _) => "to compare write `==`, and to assign within an expression `:=`",
        (Greater, _) => "\"not equal\" is written `!=`",
        (Ampersand | Pipe, _) => "`&&` is written `and`, and `||` is written `or`",
        (Bang, _) => "a negation is written `not`",
        (DoubleSlash, _) | (Slash, Star) => "a comment starts with `#`",
        (Identifier, String) => {
            "if the quote before it belongs to the string, put a `\\` before that"
        }
        (ForKeyword, _) => "a comprehension needs its own brackets, and a tuple in it parentheses",
        (
            IfKeyword | DefKeyword | ClassKeyword | WhileKeyword | TryKeyword | WithKeyword,
            Identifier | Colon,
        ) => "a statement with a block starts its own line",
        (AsyncKeyword, _) => "`async` goes before `def`, `for` or `with`",
        _ => return None,
    })
}

/// Skips a token, a string, or a pair of brackets with all in them.
pub(super) fn skip(p: &mut Parser) {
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
        depth = depth_after(depth, p.current());
        p.bump();
        let is_outside = depth == 0 && (p.at_set(CLOSERS) || p.is_first_on_line());
        if is_outside || p.at_set(LINE_END) || at_statement_keyword(p) {
            return;
        }
    }
}
