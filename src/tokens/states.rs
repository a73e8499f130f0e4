//! The lexer's states in a chunk. Most tokens start in the state that the one before did, so only the
//! changes are kept, and a token takes 8 bytes whatever its lexer's state is.

use std::ops::Range;

/// Each state that differs from the one before it, with the offset of its token's start, in ascending
/// order. The one before the first is the default.
#[derive(Clone)]
pub(super) struct States<S>(Vec<(u32, S)>);

impl<S> Default for States<S> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<S: Clone + Default + Eq> States<S> {
    /// A lexer without a state pays nothing.
    const ARE_KEPT: bool = size_of::<S>() > 0;

    /// For the next token, which starts at `offset`.
    #[inline(always)]
    pub(super) fn push(&mut self, offset: u32, state: S) {
        if Self::ARE_KEPT && self.0.last().map_or_else(|| state != S::default(), |it| it.1 != state)
        {
            self.0.push((offset, state));
        }
    }

    /// That of the token which starts at `offset`.
    #[inline]
    pub(super) fn at(&self, offset: u32) -> S {
        let last = Self::ARE_KEPT.then(|| self.0[..self.index_from(offset + 1)].last()).flatten();
        last.map(|it| it.1.clone()).unwrap_or_default()
    }

    /// Takes off those from `offset` on, which then counts as 0.
    pub(super) fn split_off(&mut self, offset: u32) -> Self {
        let later = self.part(offset..u32::MAX);
        self.0.truncate(self.index_from(offset));
        later
    }

    /// Those of the tokens in `range`, whose start then counts as 0.
    pub(super) fn part(&self, range: Range<u32>) -> Self {
        let mut part = Self::default();
        part.append(0, self, range);
        part
    }

    /// Drops those that no token from `offset` on starts in.
    pub(super) fn forget_before(&mut self, offset: u32) {
        self.0.drain(..self.index_from(offset).saturating_sub(1));
    }

    /// Replaces those in `range` of a text of `len` bytes by those of a `new` one of `new_len`.
    #[inline]
    pub(super) fn splice(&mut self, len: u32, range: Range<u32>, new: &Self, new_len: u32) {
        if !Self::ARE_KEPT || self.0.is_empty() && new.0.is_empty() {
            return;
        }
        let old = std::mem::take(self);
        self.append(0, &old, 0..range.start);
        self.append(range.start, new, 0..new_len);
        self.append(range.start + new_len, &old, range.end..len);
    }

    /// Adds the states of the tokens in `range` of `other`, as those from `offset` on.
    fn append(&mut self, offset: u32, other: &Self, range: Range<u32>) {
        if range.is_empty() {
            return;
        }
        self.push(offset, other.at(range.start));
        let changes = &other.0[other.index_from(range.start + 1)..other.index_from(range.end)];
        self.0.extend(changes.iter().map(|it| (it.0 - range.start + offset, it.1.clone())));
    }

    fn index_from(&self, offset: u32) -> usize {
        self.0.partition_point(|&(start, _)| start < offset)
    }
}
