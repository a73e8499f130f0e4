//! The token buffer: a document's text, tokens and line index in one.

use std::ops::Range;

use super::{
    Cursor,
    chunk::Chunk,
    cutter::Cutter,
    lexer::{Scanner, WINDOW},
    rope::{Content, Rope},
};
use crate::{
    SyntaxKind,
    text::{Chunks, Metrics},
};

/// Cloning takes constant time.
#[derive(Clone)]
pub(crate) struct TokenBuffer<K: SyntaxKind> {
    pub(super) rope: Rope<K>,
}

impl<K: SyntaxKind> TokenBuffer<K> {
    pub(crate) fn new(text: &str, first_state: K::LexerState) -> Self {
        let mut scanner = Scanner::<K>::new(first_state, WINDOW);
        let mut cutter = Cutter::new();
        while scanner.offset < text.len() {
            let end = text.ceil_char_boundary(scanner.window_end);
            scanner.scan(&text[..end], end == text.len());
            cutter.take_batch(text, &mut scanner);
        }
        Self { rope: Rope::from_level(cutter.finish(text, &scanner.tokens, &scanner.states)) }
    }

    pub(crate) fn len(&self) -> u32 {
        self.rope.len()
    }

    /// The text of `range`, whose ends must be character boundaries.
    #[inline(never)]
    pub(crate) fn copy(&self, mut range: Range<u32>) -> String {
        let mut copy = String::with_capacity(range.len());
        while !range.is_empty() {
            let (base, chunk) = self.chunk_at(range.start);
            let end = range.end.min(base + chunk.text.len() as u32);
            copy.push_str(&chunk.text[(range.start - base) as usize..(end - base) as usize]);
            range.start = end;
        }
        copy
    }

    pub(crate) fn is_char_boundary(&self, offset: u32) -> bool {
        let (base, chunk) = self.chunk_at(offset);
        chunk.text.is_char_boundary((offset - base) as usize)
    }

    /// The chunk that holds `offset`, or else the last, and where it starts.
    pub(super) fn chunk_at(&self, offset: u32) -> (u32, &Chunk<K>) {
        self.descend(|base, child| base + child.len() > offset)
    }

    /// A cursor on the first token that an edit at `offset` could change.
    pub(super) fn first_reaching(&self, offset: u32) -> Cursor<'_, K> {
        let (base, chunk) = self.descend(|base, child| base + child.reach > offset);
        let within = offset - base;
        let index = chunk.tokens.iter().position(|token| token.reach() > within);
        let index = index.unwrap_or(chunk.tokens.len());
        Cursor::in_chunk(self, base, chunk, index)
    }

    /// A cursor on the token that is `count` after the one at `offset`, not counting trivia.
    pub(super) fn solid_after(&self, offset: u32, count: usize) -> Cursor<'_, K> {
        let mut before = 0;
        let (base, chunk) = self.descend(|base, child| {
            let holds_offset = base + child.len() > offset;
            before += if holds_offset { 0 } else { child.solid as usize };
            holds_offset
        });
        let own = chunk.index_at(offset - base);
        before += chunk.solid_indices().take_while(|&index| index < own).count();

        let mut rest = before.saturating_add(count);
        let (base, chunk) = self.descend(|_, child| {
            rest.checked_sub(child.solid as usize).map(|later| rest = later).is_none()
        });
        let index = chunk.solid_indices().nth(rest).unwrap_or(chunk.tokens.len());
        Cursor::in_chunk(self, base, chunk, index)
    }

    /// Goes down through the first child that is `wanted`, given its start, or else the last.
    #[inline]
    fn descend(&self, mut wanted: impl FnMut(u32, &Rope<K>) -> bool) -> (u32, &Chunk<K>) {
        let (mut base, mut rope) = (0, &self.rope);
        loop {
            let children = match rope.content() {
                Content::Leaf(chunk) => return (base, chunk),
                Content::Branch(children) => children,
            };
            let (last, others) = children.split_last().expect("no branch is empty");
            let found = others.iter().find(|child| {
                let is_wanted = wanted(base, child);
                base += if is_wanted { 0 } else { child.len() };
                is_wanted
            });
            rope = found.unwrap_or(last);
        }
    }
}

impl<K: SyntaxKind> Chunks for TokenBuffer<K> {
    fn metrics(&self) -> Metrics {
        self.rope.metrics
    }

    fn find(&self, enough: &dyn Fn(Metrics) -> bool) -> (Metrics, &str) {
        let mut before = Metrics::default();
        let (_, chunk) = self.descend(|_, child| {
            let wanted = enough(before + child.metrics);
            if !wanted {
                before = before + child.metrics;
            }
            wanted
        });
        (before, &chunk.text)
    }
}
