//! What a rule can learn: tokens, options and its context.

use std::iter;

use super::{
    Parser,
    margin::to_visible,
    record::{Dependencies, READS_CONTEXT, READS_INNERMOST},
    text_reads::TextReads,
};
use crate::{Grammar, SyntaxKind, TokenSet, tokens::Cursor};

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

    /// Whether the current token is in `set`.
    #[inline]
    pub fn at_set<const WORDS: usize>(&mut self, set: TokenSet<G::Kind, WORDS>) -> bool {
        set.contains(self.current())
    }

    /// Whether the current token is spelled `text`, as a soft keyword is.
    ///
    /// Prefer this to comparing [`text`](Self::text). The rule learns only the answer, so typing in
    /// any other name still runs no rule.
    #[inline]
    pub fn at_text(&mut self, text: &'static str) -> bool {
        let start = self.current_start();
        self.reads.compare(text);
        let may_be = (self.current_range.end - start) as usize == text.len() || text.is_empty();
        may_be && self.is_spelled(start, text)
    }

    #[inline(never)]
    fn is_spelled(&self, start: u32, text: &str) -> bool {
        self.on_current().text_from(start) == text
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
        if n == 1 { self.second() } else { self.nth_kind(n) }
    }

    /// The kinds of the current token and those after it, without trivia. A rule may look as far
    /// as it likes, and is run again when any token that it saw changes.
    #[inline]
    pub fn kinds_ahead(&mut self) -> impl Iterator<Item = G::Kind> {
        self.current();
        let (first, margin) = (self.on_current(), self.margin);
        tokens_from::<G, _>(first, margin, &mut self.dependencies, &mut self.reads, |token, _| {
            token.kind()
        })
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
        let outer = self.dependencies.ties;
        self.stacks.contexts.push(context);
        let result = body(self);
        self.stacks.contexts.pop();
        // What `body` read as the innermost value was this one, which came from inside the rule.
        self.dependencies.ties &= outer | !READS_INNERMOST;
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

    /// What the nearest enclosing rule passed to [`within`](Self::within).
    ///
    /// Prefer this to [`context`](Self::context). A node depends on that one value, and not at all if
    /// it was passed inside the node.
    #[inline]
    pub fn innermost(&mut self) -> Option<&G::Context> {
        self.dependencies.ties |= READS_INNERMOST;
        self.stacks.contexts.values().last()
    }

    /// Mostly it follows the current token directly, or after one space.
    #[inline(never)]
    fn second(&mut self) -> G::Kind {
        let passed = usize::from(self.cursor.end() < self.current_range.end);
        if let Some([(_, current_end), next, later]) = self.cursor.peek(passed)
            && current_end == self.current_range.end
        {
            let is_space = next.0.is_trivia() && Some(next.0) != G::LINE_BREAK;
            let (kind, end) = if is_space { later } else { next };
            if !kind.is_trivia() || Some(kind) == G::LINE_BREAK && self.sees_every_line_break() {
                self.dependencies.reach = end.max(self.dependencies.reach);
                return kind;
            }
        }
        self.nth_kind(1)
    }

    #[inline(never)]
    fn nth_kind(&mut self, n: usize) -> G::Kind {
        self.nth_token(n).kind()
    }

    #[inline(always)]
    pub(super) fn nth_token(&mut self, n: usize) -> Cursor<'a, G::Kind> {
        self.current();
        let mut token = self.on_current();
        if G::LINE_BREAK.is_none() {
            token.skip(n);
        } else {
            for _ in 0..n {
                if token.kind() == G::Kind::EOF {
                    break;
                }
                token.advance();
                to_visible::<G>(&mut token, self.margin, &mut self.dependencies, &mut self.reads);
            }
        }
        self.dependencies.reach = token.end().max(self.dependencies.reach);
        token
    }

    #[inline]
    fn context_and_tokens_ahead(
        &mut self,
    ) -> (&[G::Context], impl Iterator<Item = (G::Kind, &'a str)>) {
        self.current();
        let (offset, first) = (self.offset, self.on_current());
        let read = move |token: Cursor<'a, G::Kind>, reads: &mut TextReads| {
            reads.read(token.kind());
            (token.kind(), token.text_from(token.start().max(offset)))
        };
        let tokens =
            tokens_from::<G, _>(first, self.margin, &mut self.dependencies, &mut self.reads, read);
        (self.stacks.contexts.values(), tokens)
    }

    /// [`on_current`](Self::on_current), to read its text.
    #[inline]
    fn read_current(&mut self) -> Cursor<'a, G::Kind> {
        let token = self.on_current();
        self.reads.read(token.kind());
        token
    }

    #[inline]
    fn current_start(&mut self) -> u32 {
        self.current();
        self.current_range.start.max(self.offset)
    }
}

/// What `view` makes of `first` and of each token after it that rules see. Each that is seen extends
/// the reach.
#[inline]
fn tokens_from<'a, G: Grammar, T>(
    first: Cursor<'a, G::Kind>,
    margin: u8,
    dependencies: &mut Dependencies,
    reads: &mut TextReads,
    view: impl Fn(Cursor<'a, G::Kind>, &mut TextReads) -> T,
) -> impl Iterator<Item = T> {
    let (mut cursor, mut is_first) = (first, true);
    iter::from_fn(move || {
        if !std::mem::take(&mut is_first) {
            cursor.advance();
            to_visible::<G>(&mut cursor, margin, dependencies, reads);
        }
        dependencies.reach = cursor.end().max(dependencies.reach);
        (cursor.kind() != G::Kind::EOF).then(|| view(cursor, reads))
    })
}
