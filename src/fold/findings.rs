//! Items with ranges, which are joined and shifted without being copied.

use std::{cmp::Reverse, fmt, mem, sync::Arc};

use text_size::{TextRange, TextSize};

use super::Combine;
use crate::view::meets;

/// Items with their ranges, such as a linter's warnings: the result of a [`Fold`](crate::Fold) that
/// finds things. Cloning, appending and shifting take constant time, however many there are.
pub struct Findings<T> {
    /// What to add to the ranges in `chunk`.
    offset: TextSize,
    chunk: Option<Arc<Chunk<T>>>,
}

struct Chunk<T> {
    entries: Vec<Entry<T>>,
    /// Of the items below it.
    len: usize,
    cover: TextRange,
}

enum Entry<T> {
    Item(TextRange, T),
    Nested(TextSize, Arc<Chunk<T>>),
}

impl<T> Findings<T> {
    /// Adds an item.
    pub fn push(&mut self, range: TextRange, item: T) {
        self.add(Entry::Item(range, item), 1, range);
    }

    /// How many items there are. This takes constant time.
    pub fn len(&self) -> usize {
        self.chunk.as_ref().map_or(0, |chunk| chunk.len)
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.chunk.is_none()
    }

    /// The items, sorted by their starts, and the longer first where those are equal.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (TextRange, &T)> + ExactSizeIterator {
        self.within(TextRange::up_to(u32::MAX.into()))
    }

    /// The same for those that have a byte in `range`, such as the visible lines, without a look at the
    /// rest. Where the range or an item is empty, it is enough that the two touch.
    pub fn within(
        &self,
        range: TextRange,
    ) -> impl DoubleEndedIterator<Item = (TextRange, &T)> + ExactSizeIterator {
        let mut found = Vec::new();
        let mut open = Vec::from_iter(self.chunk.iter().map(|it| (self.offset, it.entries.iter())));
        while let Some((offset, entries)) = open.last_mut() {
            match (*offset, entries.next()) {
                (offset, Some(Entry::Item(own, item))) if meets(*own + offset, range) => {
                    found.push((*own + offset, item));
                }
                (offset, Some(Entry::Nested(more, chunk)))
                    if (chunk.cover + (offset + *more)).intersect(range).is_some() =>
                {
                    open.push((offset + *more, chunk.entries.iter()));
                }
                (_, Some(_)) => {}
                (_, None) => drop(open.pop()),
            }
        }
        found.sort_by_key(|(range, _)| (range.start(), Reverse(range.end())));
        found.into_iter()
    }

    fn add(&mut self, entry: Entry<T>, len: usize, cover: TextRange) {
        if self.offset == 0.into()
            && let Some(chunk) = self.chunk.as_mut().and_then(Arc::get_mut)
        {
            chunk.entries.push(entry);
            (chunk.len, chunk.cover) = (chunk.len + len, chunk.cover.cover(cover));
            return;
        }
        let offset = mem::take(&mut self.offset);
        let chunk = match self.chunk.take() {
            Some(old) => Chunk {
                len: old.len + len,
                cover: (old.cover + offset).cover(cover),
                entries: vec![Entry::Nested(offset, old), entry],
            },
            None => Chunk { entries: vec![entry], len, cover },
        };
        self.chunk = Some(Arc::new(chunk));
    }
}

impl<T> Combine for Findings<T> {
    #[inline]
    fn append(&mut self, next: &Self, offset: TextSize) {
        let Some(chunk) = &next.chunk else { return };
        let offset = offset + next.offset;
        match self.chunk {
            Some(_) => {
                self.add(Entry::Nested(offset, chunk.clone()), chunk.len, chunk.cover + offset)
            }
            None => *self = Self { offset, chunk: Some(chunk.clone()) },
        }
    }
}

impl<T> Default for Findings<T> {
    fn default() -> Self {
        Self { offset: 0.into(), chunk: None }
    }
}

impl<T> Clone for Findings<T> {
    fn clone(&self) -> Self {
        Self { offset: self.offset, chunk: self.chunk.clone() }
    }
}

/// Whether they have equal items at equal ranges.
impl<T: PartialEq> PartialEq for Findings<T> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().eq(other.iter())
    }
}

impl<T: Eq> Eq for Findings<T> {}

impl<T: fmt::Debug> fmt::Debug for Findings<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
