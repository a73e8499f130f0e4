//! The lexer's states in a chunk. Most tokens start in the default one, so only the others are kept,
//! and a token takes 8 bytes whatever its lexer's state is.

use std::ops::Range;

/// Each state that is not the default, with the offset of its token's start, in ascending order.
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
    #[inline]
    pub(super) fn push(&mut self, offset: u32, state: S) {
        if Self::ARE_KEPT && state != S::default() {
            self.0.push((offset, state));
        }
    }

    /// That of the token which starts at `offset`.
    #[inline]
    pub(super) fn at(&self, offset: u32) -> S {
        let kept = Self::ARE_KEPT.then(|| self.0.get(self.index_from(offset))).flatten();
        kept.filter(|it| it.0 == offset).map(|it| it.1.clone()).unwrap_or_default()
    }

    /// Takes off those from `offset` on, which then counts as 0.
    pub(super) fn split_off(&mut self, offset: u32) -> Self {
        let later = self.0.drain(self.index_from(offset)..);
        Self(later.map(|(start, state)| (start - offset, state)).collect())
    }

    /// Replaces those in `range` by the `new` ones, whose text ends at `new_end` here.
    #[inline]
    pub(super) fn splice(&mut self, range: Range<u32>, new: &Self, new_end: u32) {
        if !Self::ARE_KEPT || self.0.is_empty() && new.0.is_empty() {
            return;
        }
        let (first, last) = (self.index_from(range.start), self.index_from(range.end));
        self.0[last..].iter_mut().for_each(|(start, _)| *start = *start - range.end + new_end);
        let moved = new.0.iter().map(|(start, state)| (range.start + start, state.clone()));
        self.0.splice(first..last, moved);
    }

    fn index_from(&self, offset: u32) -> usize {
        self.0.partition_point(|&(start, _)| start < offset)
    }
}
