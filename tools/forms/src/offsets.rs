//! Where the tags are, kept up to date in logarithmic time.

use std::{iter, ops::Range};

use regreen::{TextRange, TextSize};

/// The start and the end of each tag. Bound `2 * i` is the start of tag `i`.
#[derive(Clone, Debug)]
pub(crate) struct Offsets {
    first: Vec<u32>,
    /// A Fenwick tree of how far the bounds have moved since.
    shifts: Vec<i32>,
}

impl Offsets {
    pub(crate) fn new(regions: impl Iterator<Item = TextRange>) -> Self {
        let first: Vec<u32> = regions.flat_map(|it| [it.start().into(), it.end().into()]).collect();
        Self { shifts: vec![0; first.len() + 1], first }
    }

    fn bound(&self, bound: usize) -> TextSize {
        let nodes =
            iter::successors(Some(bound + 1), |&it| Some(it & (it - 1)).filter(|&it| it > 0));
        nodes.fold(self.first[bound], |sum, it| sum.wrapping_add_signed(self.shifts[it])).into()
    }

    /// Moves `bound` and all after it.
    pub(crate) fn shift(&mut self, bound: usize, distance: i32) {
        let mut node = bound + 1;
        while let Some(shift) = self.shifts.get_mut(node) {
            *shift = shift.wrapping_add(distance);
            node += 1 << node.trailing_zeros();
        }
    }

    pub(crate) fn region(&self, tag: usize) -> TextRange {
        TextRange::new(self.bound(2 * tag), self.bound(2 * tag + 1))
    }

    /// From the tag before `tags` to the tag after them, or to an end of a text of `len`.
    pub(crate) fn around(&self, tags: Range<usize>, len: TextSize) -> TextRange {
        let start = (2 * tags.start).checked_sub(1).map_or(0.into(), |it| self.bound(it));
        let end = if 2 * tags.end < self.first.len() { self.bound(2 * tags.end) } else { len };
        TextRange::new(start, end)
    }

    /// The tags that share a byte with `range`, or have its place inside them if it is empty.
    pub(crate) fn within(&self, range: TextRange) -> Range<usize> {
        self.count(|it| it <= range.start()) / 2..self.count(|it| it < range.end()).div_ceil(2)
    }

    fn count(&self, is_before: impl Fn(TextSize) -> bool) -> usize {
        let (mut low, mut high) = (0, self.first.len());
        while low < high {
            let middle = low.midpoint(high);
            if is_before(self.bound(middle)) { low = middle + 1 } else { high = middle }
        }
        low
    }
}
