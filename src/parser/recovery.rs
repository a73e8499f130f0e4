//! Reports errors, and gets past them.

use std::ops::Range;

use smol_str::{SmolStr, format_smolstr};

use super::{
    Mark, Parser,
    record::{Entry, ListKind},
};
use crate::{Grammar, SyntaxKind};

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
    /// expected there.
    #[cold]
    pub fn missing(&mut self, what: &str) {
        let found = self.current().describe();
        self.report(self.offset..self.offset, format_smolstr!("expected {what}, found {found}"));
        self.push_token(G::Kind::MISSING, self.offset);
    }

    /// Reports an error on all since `mark`, and leaves the tree as it is.
    pub fn error(&mut self, mark: Mark, message: impl Into<SmolStr>) {
        self.report(mark.offset..self.offset, message.into());
    }

    /// Wraps all that `body` consumes in an error node, and reports an error on it.
    pub fn error_node(&mut self, message: impl Into<SmolStr>, body: impl FnOnce(&mut Self)) {
        let mark = self.mark();
        // Reported first, so that it comes before the errors inside it.
        let index = self.stacks.entries.len();
        self.error(mark, message);
        body(self);
        if let Entry::Error { len, .. } = &mut self.stacks.entries[index] {
            *len = self.offset - mark.offset;
        }
        self.wrap(mark, G::Kind::ERROR);
    }

    /// Skips tokens into an [`error_node`](Self::error_node) until `is_safe` holds or the text
    /// ends. If that is so already, it does nothing. `is_safe` is the recovery set, typically
    /// `|p| p.at_any(FOLLOW)`.
    pub fn recover(&mut self, message: &str, is_safe: fn(&mut Parser<'_, G>) -> bool) {
        let must_skip = move |p: &mut Self| !p.at(G::Kind::EOF) && !is_safe(p);
        if must_skip(self) {
            self.error_node(message, |p| {
                p.repeat(is_safe as usize, ListKind::Skipped, |p| {
                    p.bump();
                    must_skip(p)
                });
            });
        }
    }

    /// Says whether there was a token to skip.
    #[cold]
    pub(super) fn skip_unexpected(&mut self) -> bool {
        let found = self.current();
        if found != G::Kind::EOF {
            self.error_node(
                format_smolstr!("did not expect {} here", found.describe()),
                Self::bump,
            );
        }
        found != G::Kind::EOF
    }

    #[cold]
    pub(super) fn report(&mut self, range: Range<u32>, message: SmolStr) {
        let (start, len) = (range.start, range.end - range.start);
        self.stacks.entries.push(Entry::Error { start, len, message });
    }
}
