//! Operators that are two in some places, as the `>>` of `Vec<Vec<u8>>` is.
//!
//! The kind of what is left follows from the token and the offset alone, so a reused node may end
//! inside one.

use super::Parser;
use crate::{Grammar, SyntaxKind};

impl<G: Grammar> Parser<'_, G> {
    /// Whether the current token is a `kind`, or [splits](SyntaxKind::split) into one and a rest.
    #[inline]
    pub fn at_first(&mut self, kind: G::Kind) -> bool {
        let current = self.current();
        current == kind || current.split().is_some_and(|(first, _)| first == kind)
    }

    /// Consumes a `kind` if the parser is [`at_first`](Self::at_first) of one, and says so. After the
    /// `>` of a `>>=`, the current token is a `>=`.
    #[inline]
    pub fn eat_first(&mut self, kind: G::Kind) -> bool {
        if self.eat(kind) {
            return true;
        }
        let splits = self.at_first(kind);
        if splits {
            self.bump_part(kind, 1);
        }
        splits
    }

    /// Makes the next question find the kind of what is left of the cursor's token.
    #[inline]
    pub(super) fn forget_split_token(&mut self) {
        if self.cursor.kind().split().is_some() {
            (self.current, self.has_jumped) = (None, true);
        }
    }
}
