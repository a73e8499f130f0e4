//! What a rule can learn of the closing brackets ahead of it.

use std::borrow::Cow;

use super::Parser;
use crate::{Grammar, SyntaxKind, tokens::Cursor};

impl<'a, G: Grammar> Parser<'a, G> {
    /// Whether the rest of the text has `count` tokens of kind `closer` that nothing in it opens.
    /// Inside that many brackets, `false` shows that one of them is never closed. The kind must be
    /// among the [`BRACKETS`](SyntaxKind::BRACKETS).
    ///
    /// This takes logarithmic time. But the rule runs again after any edit up to the last of those
    /// closers, or up to the end if one is lacking, so ask only where a mistake is likely.
    pub fn has_closers(&mut self, closer: G::Kind, count: usize) -> bool {
        count == 0 || self.unmatched(closer, count).is_some()
    }

    /// The [`indentation`](Self::indentation) of the last closer that [`has_closers`](Self::has_closers)
    /// would count, if there are that many and it is the first on its line.
    pub fn closer_indentation(&mut self, closer: G::Kind, count: usize) -> Option<Cow<'a, str>> {
        let token = (count > 0).then(|| self.unmatched(closer, count)).flatten()?;
        self.line_start_behind(token).map(|line_start| token.text_near(line_start..token.start()))
    }

    fn unmatched(&mut self, closer: G::Kind, count: usize) -> Option<Cursor<'a, G::Kind>> {
        self.catch_up();
        let token = self.cursor.unmatched(closer, count);
        self.dependencies.reach = self.dependencies.reach.max(token.end());
        (token.kind() != G::Kind::EOF).then_some(token)
    }
}
