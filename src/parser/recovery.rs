//! Reports errors, and gets past them.

use smol_str::{SmolStr, format_smolstr};
use text_size::TextRange;

use super::{
    Mark, Parser, Rule, Span,
    record::{Call, Entry, ListKind, Origin, Shape},
};
use crate::{Diagnostic, Grammar, SyntaxKind};

impl<G: Grammar> Parser<'_, G> {
    /// Consumes a token of `kind`, or notes that it is [`missing`](Self::missing). Says whether it
    /// was there.
    #[inline]
    pub fn expect(&mut self, kind: G::Kind) -> bool {
        let found = self.eat(kind);
        if !found {
            self.missing(kind.describe());
        }
        found
    }

    /// Adds an empty `Missing` token after the last one consumed, and reports that `what` was
    /// expected there. [`node`](Self::node), [`rule`](Self::rule) and [`mark`](Self::mark) consume
    /// trivia, so test for a part before entering it.
    #[cold]
    pub fn missing(&mut self, what: &str) {
        let found = self.current().describe();
        let message = format_smolstr!("expected {what}, found {found}");
        self.report(Diagnostic::SYNTAX, self.gap(), message);
        self.add_missing();
    }

    /// Adds the empty `Missing` token alone, for a rule that [`report`](Self::report)s it in its own
    /// words.
    #[cold]
    pub fn add_missing(&mut self) {
        self.catch_up();
        self.push_token(G::Kind::MISSING, self.offset);
    }

    /// Reports an error on all since `mark`, and leaves the tree as it is. Of errors in a row that
    /// start at one place, only the first is shown.
    pub fn error(&mut self, mark: Mark, message: impl Into<SmolStr>) {
        self.report(Diagnostic::SYNTAX, self.span_from(mark), message);
    }

    /// Reports an error on an earlier part, such as an opener that turns out to have no closer.
    pub fn error_between(&mut self, start: Mark, end: Mark, message: impl Into<SmolStr>) {
        let (start, end) = (start.offset.min(end.offset), start.offset.max(end.offset));
        self.report(Diagnostic::SYNTAX, Span { start, end }, message);
    }

    /// Wraps all that `rule` consumes in an error node, and reports an error on it.
    pub fn error_node(&mut self, message: impl Into<SmolStr>, rule: Rule<G>) {
        self.reporting(Diagnostic::SYNTAX, message.into(), |p| p.node(G::Kind::ERROR, rule));
    }

    /// Skips tokens into an [`error_node`](Self::error_node) until `is_safe` holds or the text
    /// ends. If that is so already, it does nothing. `is_safe` is the recovery set, typically
    /// `|p| p.at_any(FOLLOW)`.
    pub fn recover(&mut self, message: &str, is_safe: fn(&mut Parser<'_, G>) -> bool) {
        let must_skip = move |p: &mut Self| !p.at(G::Kind::EOF) && !is_safe(p);
        if must_skip(self) {
            let origin = Origin { rule: Call::new(is_safe as usize, 0), shape: Shape::Skipped };
            let skip_one = |p: &mut Self| {
                p.bump();
                must_skip(p)
            };
            self.reporting(Diagnostic::SYNTAX, message.into(), |p| {
                p.node_of(origin, G::Kind::ERROR, |p| {
                    p.repeat(origin.rule, ListKind::Skipped, skip_one)
                });
            });
        }
    }

    /// Reports an error on all that `body` consumes, ahead of the errors that `body` reports.
    pub(super) fn reporting(&mut self, code: &str, message: SmolStr, body: impl FnOnce(&mut Self)) {
        let start = self.mark();
        let index = self.stacks.entries.len();
        self.report(code, self.gap(), message);
        body(self);
        if let Entry::Diagnostic(error) = &mut self.stacks.entries[index] {
            error.range = TextRange::new(start.offset.into(), self.offset.into());
        }
    }

    /// Says whether there was a token to skip.
    #[cold]
    pub(super) fn skip_unexpected(&mut self) -> bool {
        let found = self.current();
        if found != G::Kind::EOF {
            self.error_node(format_smolstr!("did not expect {} here", found.describe()), |p| {
                p.bump()
            });
        }
        found != G::Kind::EOF
    }
}
