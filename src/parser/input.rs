//! What a rule can learn: tokens, options and its context.

use std::iter;

use super::{Parser, record::READS_CONTEXT};
use crate::{Grammar, SyntaxKind, tokens::Cursor};

impl<'a, G: Grammar> Parser<'a, G> {
    /// The grammar, for its options.
    pub fn grammar(&self) -> &'a G {
        self.grammar
    }

    /// The kind of the current token.
    #[inline]
    pub fn current(&mut self) -> G::Kind {
        match self.current {
            Some(kind) => kind,
            None => self.find_current(),
        }
    }

    /// Whether the current token is a `kind`.
    #[inline]
    pub fn at(&mut self, kind: G::Kind) -> bool {
        self.current() == kind
    }

    /// Whether the current token is one of `kinds`.
    #[inline]
    pub fn at_any(&mut self, kinds: &[G::Kind]) -> bool {
        kinds.contains(&self.current())
    }

    /// The text of the current token, less the parts already consumed.
    #[inline]
    pub fn text(&mut self) -> &'a str {
        let start = self.current_start();
        self.read_current().text_from(start)
    }

    /// The text of the current token with the parts already consumed, and the length of those.
    #[inline]
    pub fn whole_text(&mut self) -> (&'a str, usize) {
        let consumed = self.current_start() - self.current_range.start;
        (self.read_current().text_from(self.current_range.start), consumed as usize)
    }

    /// Whether the current token is in column 0.
    pub fn at_line_start(&mut self) -> bool {
        let start = self.current_start();
        self.cursor.starts_line(start)
    }

    /// The kind of the token `n` after the current one, not counting trivia.
    #[inline]
    pub fn nth(&mut self, n: usize) -> G::Kind {
        self.current();
        let mut token = self.on_current();
        token.skip(n);
        self.dependencies.reach = token.end().max(self.dependencies.reach);
        token.kind()
    }

    /// The kinds of the current token and those after it, without trivia. A rule may look as far
    /// as it likes, and is run again when any token that it saw changes.
    #[inline]
    pub fn kinds_ahead(&mut self) -> impl Iterator<Item = G::Kind> {
        self.current();
        tokens_from(self.on_current(), &mut self.dependencies.reach).map(|token| token.kind())
    }

    /// [`kinds_ahead`](Self::kinds_ahead) with each token's text.
    #[inline]
    pub fn lookahead(&mut self) -> impl Iterator<Item = (G::Kind, &'a str)> {
        self.context_and_tokens_ahead().1
    }

    /// [`context`](Self::context) and [`lookahead`](Self::lookahead) together, for a rule that
    /// needs the one to make sense of the other.
    #[inline]
    pub fn lookahead_in_context(
        &mut self,
    ) -> (&[G::Context], impl Iterator<Item = (G::Kind, &'a str)>) {
        self.dependencies.ties |= READS_CONTEXT;
        self.context_and_tokens_ahead()
    }

    /// Runs `body` with one more entry in [`context`](Self::context).
    #[inline]
    pub fn within<T>(&mut self, context: G::Context, body: impl FnOnce(&mut Self) -> T) -> T {
        self.stacks.contexts.push(context);
        let result = body(self);
        self.stacks.contexts.pop();
        result
    }

    /// What the enclosing rules passed to [`within`](Self::within), outermost first.
    ///
    /// A node whose rules read this is reused only in an equal context. Any other node is reused
    /// in any context, so read it only where it matters.
    pub fn context(&mut self) -> &[G::Context] {
        self.dependencies.ties |= READS_CONTEXT;
        self.stacks.contexts.values()
    }

    #[inline]
    fn context_and_tokens_ahead(
        &mut self,
    ) -> (&[G::Context], impl Iterator<Item = (G::Kind, &'a str)>) {
        self.current();
        let (offset, first, read_kinds) = (self.offset, self.on_current(), &mut self.read_kinds);
        let tokens = tokens_from(first, &mut self.dependencies.reach).map(move |token| {
            read_kinds.insert(token.kind());
            (token.kind(), token.text_from(token.start().max(offset)))
        });
        (self.stacks.contexts.values(), tokens)
    }

    /// [`on_current`](Self::on_current), to read its text.
    #[inline]
    fn read_current(&mut self) -> Cursor<'a, G::Kind> {
        let token = self.on_current();
        self.read_kinds.insert(token.kind());
        token
    }

    #[inline]
    fn current_start(&mut self) -> u32 {
        self.current();
        self.current_range.start.max(self.offset)
    }

    /// A cursor on the current token. `cursor` must have caught up.
    #[inline]
    fn on_current(&self) -> Cursor<'a, G::Kind> {
        let mut cursor = self.cursor;
        while cursor.kind().is_trivia() {
            cursor.advance();
        }
        cursor
    }

    #[inline]
    fn find_current(&mut self) -> G::Kind {
        if self.has_jumped || self.cursor.kind().is_trivia() {
            return self.search_current();
        }
        self.current_range = self.cursor.start()..self.cursor.end();
        *self.current.insert(self.cursor.kind())
    }

    #[inline(never)]
    fn search_current(&mut self) -> G::Kind {
        if std::mem::take(&mut self.has_jumped) {
            self.cursor.seek(self.offset);
        }
        let token = self.on_current();
        self.current_range = token.start()..token.end();
        *self.current.insert(token.kind())
    }
}

/// `first` and the tokens after it that are not trivia. Each that is seen extends `reach`.
#[inline]
fn tokens_from<'a, K: SyntaxKind>(
    first: Cursor<'a, K>,
    reach: &mut u32,
) -> impl Iterator<Item = Cursor<'a, K>> {
    let (mut cursor, mut is_first) = (first, true);
    iter::from_fn(move || {
        while !std::mem::take(&mut is_first) {
            cursor.advance();
            is_first = !cursor.kind().is_trivia();
        }
        *reach = cursor.end().max(*reach);
        (cursor.kind() != K::EOF).then_some(cursor)
    })
}
