//! A position in the token buffer.

use super::{TokenBuffer, chunk::Chunk};
use crate::SyntaxKind;

/// Points at a token, or just past the last one.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a, K: SyntaxKind> {
    pub(super) buffer: &'a TokenBuffer<K>,
    pub(super) chunk: &'a Chunk<K>,
    /// Where the chunk starts.
    pub(super) base: u32,
    pub(super) index: usize,
}

impl<'a, K: SyntaxKind> Cursor<'a, K> {
    pub(super) fn new(buffer: &'a TokenBuffer<K>, offset: u32) -> Self {
        let (base, chunk) = buffer.chunk_at(offset);
        Self { buffer, chunk, base, index: chunk.index_at(offset - base) }
    }

    #[inline]
    pub(crate) fn kind(&self) -> K {
        self.chunk.tokens.get(self.index).map_or(K::EOF, |token| token.kind)
    }

    #[inline]
    pub(crate) fn start(&self) -> u32 {
        self.base + self.index.checked_sub(1).map_or(0, |before| self.chunk.tokens[before].end)
    }

    /// The token's end. The end of the text counts as a token of one byte.
    #[inline]
    pub(crate) fn end(&self) -> u32 {
        match self.chunk.tokens.get(self.index) {
            Some(token) => self.base + token.end,
            None => self.buffer.len() + 1,
        }
    }

    /// The token's text from `offset` on.
    #[inline]
    pub(crate) fn text_from(&self, offset: u32) -> &'a str {
        match self.chunk.tokens.get(self.index) {
            Some(token) => &self.chunk.text[(offset - self.base) as usize..token.end as usize],
            None => "",
        }
    }

    /// The lexer's state at the token's start, or `None` past the last token.
    pub(super) fn state(&self) -> Option<&'a K::LexerState> {
        self.chunk.tokens.get(self.index).map(|token| &token.state)
    }

    /// Whether `offset` is the start of the text or follows a CR or an LF.
    pub(crate) fn starts_line(&self, offset: u32) -> bool {
        let Some(before) = offset.checked_sub(1) else { return true };
        let (base, chunk) =
            if self.holds(before) { (self.base, self.chunk) } else { self.buffer.chunk_at(before) };
        matches!(chunk.text.as_bytes()[(before - base) as usize], b'\n' | b'\r')
    }

    #[inline]
    pub(crate) fn advance(&mut self) {
        self.index += 1;
        if self.index >= self.chunk.tokens.len() {
            *self = Self::new(self.buffer, self.base + self.chunk.text.len() as u32);
        }
    }

    /// Moves to the token that holds `offset`.
    pub(crate) fn seek(&mut self, offset: u32) {
        if self.holds(offset) {
            self.index = self.chunk.index_at(offset - self.base);
        } else {
            *self = Self::new(self.buffer, offset);
        }
    }

    fn holds(&self, offset: u32) -> bool {
        (self.base..self.base + self.chunk.text.len() as u32).contains(&offset)
    }
}
