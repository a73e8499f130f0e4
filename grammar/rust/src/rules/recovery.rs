//! Reports what is missing, and gets past tokens that fit nowhere.

use regreen::{SyntaxKind, token_set};

use super::{
    Parser,
    atom::at_fields,
    control::block,
    item::at_item,
    macros::token_tree,
    scope::{is_cut_short, is_deeper, is_outdented, is_unclosed},
    sets::{BAD_TOKENS, CLOSERS, ENDS, ITEM_KEYWORDS, OPENERS, Tokens},
};
use crate::Kind::{self, *};

const STATEMENT_KEYWORDS: Tokens = ITEM_KEYWORDS.union(token_set![
    LetKeyword,
    IfKeyword,
    MatchKeyword,
    ForKeyword,
    WhileKeyword,
    LoopKeyword,
]);

/// Where skipping stops, if the brackets around it do not end first.
#[derive(Clone, Copy)]
pub(super) enum Until {
    Anything,
    Closer,
    Comma,
    /// The block after a condition or the like, or the `else` that shows it is missing.
    Brace,
    /// The body of an item, whose header may hold commas and further lines.
    Body,
    /// The `=>` or the end of an arm.
    Arrow,
    Statement,
    Item,
}

impl From<Until> for u16 {
    fn from(until: Until) -> Self {
        until as Self
    }
}

impl Until {
    pub(super) fn is_reached(self, p: &mut Parser) -> bool {
        // A line that starts with a `.` goes on with the one before.
        let mut ends_line_or =
            |stops: Tokens| p.at_set(stops) || !p.at(Dot) && p.is_first_on_line();
        let is_reached = match self {
            Self::Anything => true,
            Self::Closer => false,
            Self::Comma => ends_line_or(token_set![Comma]),
            Self::Brace => ends_line_or(token_set![LeftBrace, Semicolon, Comma, ElseKeyword]),
            Self::Body => {
                p.at(LeftBrace) || p.at(Semicolon) || p.is_first_on_line() && !continues_header(p)
            }
            Self::Arrow => ends_line_or(token_set![FatArrow, Comma]),
            Self::Statement => ends_line_or(STATEMENT_KEYWORDS.union(token_set![Semicolon])),
            Self::Item => p.at(Pound) || at_item(p) || p.at(Identifier) && p.nth(1) == Bang,
        };
        is_reached || is_cut_short(p)
    }
}

/// Whether the line that starts here still belongs to the header of an item.
fn continues_header(p: &mut Parser) -> bool {
    p.at(WhereKeyword) || p.at(Greater) || is_deeper(p) && !p.at_set(STATEMENT_KEYWORDS)
}

/// Consumes a token of `kind`, or notes that it is missing. Says whether it was there.
#[inline]
pub(super) fn expect(p: &mut Parser, kind: Kind) -> bool {
    let found = p.eat(kind);
    if !found {
        missing(p, kind.describe());
    }
    found
}

/// The same for a token that may be the first part of an operator.
#[inline]
pub(super) fn expect_first(p: &mut Parser, kind: Kind) {
    if !p.eat_first(kind) {
        missing(p, kind.describe());
    }
}

/// Notes that `what` is missing. That is not reported where a bad token or an unclosed bracket is the
/// likelier cause.
#[cold]
pub(super) fn missing(p: &mut Parser, what: &str) {
    let is_explained =
        p.at_set(BAD_TOKENS) || !p.at_set(CLOSERS) && is_outdented(p) && is_unclosed(p);
    if is_explained { p.add_missing() } else { p.missing(what) }
}

/// The `;` that ends a statement or an item.
#[inline]
pub(super) fn semicolon(p: &mut Parser) {
    if !p.eat(Semicolon) {
        recover_semicolon(p);
    }
}

#[cold]
fn recover_semicolon(p: &mut Parser) {
    missing(p, "`;`");
    if !Until::Statement.is_reached(p) {
        skip(p, Until::Statement);
        p.eat(Semicolon);
    }
}

/// Reports the current token, and skips it and more into an error node.
#[cold]
pub(super) fn unexpected(p: &mut Parser, expected: &str, until: Until) {
    report_found(p, expected);
    skip(p, until);
}

/// A bad token has an error of its own.
#[cold]
pub(super) fn report_found(p: &mut Parser, expected: &str) {
    if !p.at_set(BAD_TOKENS) {
        let (span, found) = (p.span(), p.current().describe());
        p.report("unexpected-token", span, format!("expected {expected}, found {found}"));
    }
}

/// Brackets are skipped whole, and those that look like a block keep their nodes.
pub(super) fn skip(p: &mut Parser, until: Until) {
    p.node_with(Error, until, |p, until| {
        p.list_with(until, |p, until| {
            match p.current() {
                LeftBrace if !at_fields(p) => block(p),
                LeftBrace | LeftParen | LeftBracket => token_tree(p),
                _ => p.bump(),
            }
            !until.is_reached(p)
        });
    });
}

/// Consumes what is nested too deeply, by counting brackets: at most the rest of its statement, or of
/// the brackets around it.
pub(crate) fn skip_nested(p: &mut Parser) {
    let mut depth = 0_usize;
    loop {
        depth += usize::from(p.at_set(OPENERS));
        depth = depth.saturating_sub(p.at_set(CLOSERS).into());
        p.bump();
        let is_outside = depth == 0 && (p.at_set(ENDS) || p.at(Semicolon));
        if is_outside || p.at(Eof) || p.at_set(ITEM_KEYWORDS) && p.at_line_start() {
            return;
        }
    }
}
