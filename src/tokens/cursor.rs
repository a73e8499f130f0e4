//! A position in the token buffer.

use std::{borrow::Cow, ops::Range};

use super::{TokenBuffer, chunk::Chunk};
use crate::SyntaxKind;

/// Past this many tokens, counting by the tree's sums is quicker than walking.
const LONGEST_WALK: usize = 64;

/// Points at a token, or just past the last one.
///
/// `start` and `end` are kept apart. Side by side, the compiler reads both at once just after writing
/// each alone, which stalls the processor.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Cursor<'a, K: SyntaxKind> {
    pub(super) buffer: &'a TokenBuffer<K>,
    chunk: &'a Chunk<K>,
    start: u32,
    /// Where the chunk starts.
    base: u32,
    end: u32,
    index: u32,
    kind: K,
}

impl<'a, K: SyntaxKind> Cursor<'a, K> {
    /// On the token that holds `offset`.
    #[inline]
    pub(crate) fn new(buffer: &'a TokenBuffer<K>, offset: u32) -> Self {
        let (base, chunk) = buffer.chunk_at(offset);
        Self::in_chunk(buffer, base, chunk, chunk.index_at(offset - base))
    }

    #[inline]
    pub(super) fn in_chunk(
        buffer: &'a TokenBuffer<K>,
        base: u32,
        chunk: &'a Chunk<K>,
        index: usize,
    ) -> Self {
        let start = base + index.checked_sub(1).map_or(0, |before| chunk.tokens[before].end);
        let (kind, end) =
            chunk.tokens.get(index).map_or((K::EOF, start + 1), |it| (it.kind, base + it.end));
        Self { buffer, chunk, base, index: index as u32, start, end, kind }
    }

    #[inline]
    pub(crate) fn kind(&self) -> K {
        self.kind
    }

    #[inline]
    pub(crate) fn start(&self) -> u32 {
        self.start
    }

    /// That of the token before, if it is in the same chunk.
    #[inline]
    pub(crate) fn kind_before(&self) -> Option<K> {
        self.chunk.tokens.get((self.index as usize).wrapping_sub(1)).map(|token| token.kind)
    }

    /// The token's end. The end of the text counts as a token of one byte.
    #[inline]
    pub(crate) fn end(&self) -> u32 {
        self.end
    }

    /// The token's text from `offset` on.
    #[inline]
    pub(crate) fn text_from(&self, offset: u32) -> &'a str {
        self.text(offset..self.end)
    }

    /// A part of the token's text.
    #[inline]
    pub(crate) fn text(&self, range: Range<u32>) -> &'a str {
        let range = (range.start - self.base) as usize..(range.end - self.base) as usize;
        self.chunk.text.get(range).unwrap_or_default()
    }

    /// Any part of the text, which is borrowed if it lies in the token's chunk.
    #[inline(always)]
    pub(crate) fn text_near(&self, range: Range<u32>) -> Cow<'a, str> {
        let [start, end] = [range.start, range.end].map(|it| it.wrapping_sub(self.base) as usize);
        self.chunk.text.get(start..end).map_or_else(|| self.buffer.copy(range).into(), Cow::from)
    }

    /// The kinds and ends of `N` tokens from the `n`th after this one on, if its chunk has them.
    #[inline(always)]
    pub(crate) fn peek<const N: usize>(&self, n: usize) -> Option<[(K, u32); N]> {
        let tokens = self.chunk.tokens.get(self.index as usize + n..)?.first_chunk::<N>()?;
        Some(std::array::from_fn(|at| (tokens[at].kind, self.base + tokens[at].end)))
    }

    /// The offset after the token's last CR or LF.
    #[inline(always)]
    pub(crate) fn last_line_start(&self) -> Option<u32> {
        // Mostly the rest is spaces, which are passed a word at a time.
        let mut before = &self.chunk.text.as_bytes()[..(self.end - self.base) as usize];
        while let Some((rest, &word)) = before.split_last_chunk() {
            let others = u64::from_le_bytes(word) ^ u64::from_le_bytes([b' '; 8]);
            if others != 0 {
                let spaces = others.leading_zeros() as usize / 8;
                let end = self.base + (before.len() - spaces) as u32;
                if word[7 - spaces] == b'\n' && end > self.start {
                    return Some(end);
                }
                break;
            }
            before = rest;
            if self.base + before.len() as u32 <= self.start {
                return None;
            }
        }
        last_line_start(self.bytes()).map(|at| self.start + at)
    }

    #[inline]
    fn bytes(&self) -> &'a [u8] {
        &self.bytes_from(self.start)[..(self.end - self.start) as usize]
    }

    /// The token's bytes from `offset` on, and whatever follows them in their chunk.
    #[inline]
    pub(crate) fn bytes_from(&self, offset: u32) -> &'a [u8] {
        &self.chunk.text.as_bytes()[(offset - self.base) as usize..]
    }

    /// The first character boundary in the token at or after `offset`, or else the token's end.
    #[inline]
    pub(crate) fn boundary_from(&self, offset: usize) -> u32 {
        if offset >= self.end as usize {
            return self.end;
        }
        let mut end = offset as u32;
        while !self.chunk.text.is_char_boundary((end - self.base) as usize) {
            end += 1;
        }
        end
    }

    /// The lexer's state at the token's start, or `None` past the last token.
    #[inline]
    pub(super) fn state(&self) -> Option<K::LexerState> {
        let is_token = (self.index as usize) < self.chunk.tokens.len();
        is_token.then(|| self.chunk.states.at(self.start - self.base))
    }

    /// Whether `offset` is the start of the text or follows a CR or an LF.
    #[inline]
    pub(crate) fn starts_line(&self, offset: u32) -> bool {
        let Some(before) = offset.checked_sub(1) else { return true };
        let (base, chunk) =
            if self.holds(before) { (self.base, self.chunk) } else { self.buffer.chunk_at(before) };
        matches!(chunk.text.as_bytes()[(before - base) as usize], b'\n' | b'\r')
    }

    /// Whether a rule would see the same in the next `len` bytes from here as from `other`. It says
    /// no where either leaves its chunk.
    #[inline]
    pub(crate) fn starts_same_tokens(&self, other: &Self, len: u32) -> bool {
        let text = |at: &Self| at.bytes_from(at.start).get(..len as usize);
        if text(self).is_none_or(|own| Some(own) != text(other)) {
            return false;
        }
        let [own, others] = [self, other].map(|at| &at.chunk.tokens[at.index as usize..]);
        let [start, other_start] = [self, other].map(|at| at.start - at.base);
        for (own, theirs) in own.iter().zip(others) {
            if (own.kind, own.end - start) != (theirs.kind, theirs.end - other_start) {
                break;
            } else if own.end - start >= len {
                return self.starts_line(self.start) == other.starts_line(other.start);
            }
        }
        false
    }

    #[inline]
    pub(crate) fn advance(&mut self) {
        if !self.advance_in_chunk() {
            *self = Self::after_chunk(self.buffer, self.chunk_end());
        }
    }

    /// [`advance`](Self::advance) for a cursor that lives in memory, as the last thing that its owner does.
    #[inline(always)]
    pub(crate) fn advance_in_place(&mut self) {
        if !self.advance_in_chunk() {
            self.leave_chunk();
        }
    }

    #[cold]
    fn leave_chunk(&mut self) {
        *self = Self::after_chunk(self.buffer, self.chunk_end());
    }

    /// Moves on unless the token ends its chunk, and says whether it did.
    #[inline]
    pub(crate) fn advance_in_chunk(&mut self) -> bool {
        let Some(next) = self.chunk.tokens.get(self.index as usize + 1) else { return false };
        self.index += 1;
        (self.start, self.end, self.kind) = (self.end, self.base + next.end, next.kind);
        true
    }

    /// Moves to the token before, and says whether there is one.
    pub(crate) fn retreat(&mut self) -> bool {
        let Some(before) = self.start.checked_sub(1) else { return false };
        *self = match self.index.checked_sub(1) {
            Some(index) => Self::in_chunk(self.buffer, self.base, self.chunk, index as usize),
            None => Self::new(self.buffer, before),
        };
        true
    }

    /// Moves on by `count` tokens that are not trivia, in logarithmic time.
    #[inline]
    pub(crate) fn skip(&mut self, mut count: usize) {
        if count > LONGEST_WALK {
            *self = self.buffer.solid_after(self.start, count);
            return;
        }
        while count > 0 && self.kind != K::EOF {
            self.advance();
            count -= usize::from(!self.kind.is_trivia());
        }
    }

    /// The `count`th `closer` from here on that nothing from here on opens, or else the end.
    pub(crate) fn unmatched(&self, closer: K, count: usize) -> Self {
        self.buffer.unmatched(self.start, closer, count)
    }

    /// Takes the kind of what is left of the token from `offset` on, if it is one that splits.
    #[inline]
    pub(crate) fn split_at(&mut self, offset: u32) {
        for _ in self.start..offset {
            let Some((_, rest)) = self.kind.split() else { return };
            self.kind = rest;
        }
    }

    #[inline]
    pub(super) fn chunk_end(&self) -> u32 {
        self.base + self.chunk.text.len() as u32
    }

    /// It takes no cursor, so that one which advances can stay in registers.
    #[cold]
    fn after_chunk(buffer: &'a TokenBuffer<K>, end: u32) -> Self {
        let (base, chunk) = buffer.chunk_at(end);
        let index = if base == end { 0 } else { chunk.tokens.len() };
        Self::in_chunk(buffer, base, chunk, index)
    }

    /// Moves to the token that holds `offset`.
    #[inline]
    pub(crate) fn seek(&mut self, offset: u32) {
        if !self.holds(offset) {
            *self = Self::new(self.buffer, offset);
            return;
        }
        // Most jumps are over a few tokens.
        let from = if offset >= self.start { self.index as usize } else { 0 };
        let (tokens, within) = (&self.chunk.tokens[from..], offset - self.base);
        let passed = tokens.iter().position(|token| token.end > within).unwrap_or(tokens.len());
        *self = Self::in_chunk(self.buffer, self.base, self.chunk, from + passed);
    }

    #[inline]
    fn holds(&self, offset: u32) -> bool {
        (self.base..self.chunk_end()).contains(&offset)
    }
}

#[inline(never)]
fn last_line_start(text: &[u8]) -> Option<u32> {
    text.iter().rposition(|byte| matches!(byte, b'\n' | b'\r')).map(|at| at as u32 + 1)
}
