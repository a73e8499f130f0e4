//! Items with ranges, which are joined and shifted without being copied.

use std::{fmt, mem, sync::Arc};

use text_size::{TextRange, TextSize};

use super::Combine;
use crate::view::{meets, outer_first};

/// Items with their ranges, such as a linter's warnings: the result of a [`Fold`](crate::Fold) that
/// finds things. Cloning, appending and shifting take constant time, however many there are.
pub struct Findings<T> {
    /// What to add to the ranges in `bundle`.
    offset: TextSize,
    bundle: Option<Arc<Bundle<T>>>,
}

struct Bundle<T> {
    contents: Vec<Content<T>>,
    /// Of the items below it.
    len: usize,
    cover: TextRange,
}

enum Content<T> {
    Item(TextRange, T),
    Nested(TextSize, Arc<Bundle<T>>),
}

impl<T> Findings<T> {
    /// Adds an item.
    pub fn push(&mut self, range: TextRange, item: T) {
        self.add(Content::Item(range, item), 1, range);
    }

    /// How many items there are. This takes constant time.
    pub fn len(&self) -> usize {
        self.bundle.as_ref().map_or(0, |bundle| bundle.len)
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.bundle.is_none()
    }

    /// The items, sorted by their starts, and the longer first where those are equal.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (TextRange, &T)> + ExactSizeIterator {
        self.within(TextRange::up_to(u32::MAX.into()))
    }

    /// In the order of [`iter`](Self::iter), the items that have a byte in `range`, such as the visible lines, without a look at the
    /// rest. Where the range or an item is empty, it is enough that the two touch.
    pub fn within(
        &self,
        range: TextRange,
    ) -> impl DoubleEndedIterator<Item = (TextRange, &T)> + ExactSizeIterator {
        let mut found = Vec::new();
        let mut open =
            Vec::from_iter(self.bundle.iter().map(|it| (self.offset, it.contents.iter())));
        while let Some((offset, contents)) = open.last_mut() {
            match (*offset, contents.next()) {
                (offset, Some(Content::Item(own, item))) if meets(*own + offset, range) => {
                    found.push((*own + offset, item));
                }
                (offset, Some(Content::Nested(more, bundle)))
                    if (bundle.cover + (offset + *more)).intersect(range).is_some() =>
                {
                    open.push((offset + *more, bundle.contents.iter()));
                }
                (_, Some(_)) => {}
                (_, None) => drop(open.pop()),
            }
        }
        found.sort_by_key(|&(range, _)| outer_first(range));
        found.into_iter()
    }

    fn add(&mut self, content: Content<T>, len: usize, cover: TextRange) {
        if self.offset == 0.into()
            && let Some(bundle) = self.bundle.as_mut().and_then(Arc::get_mut)
        {
            bundle.contents.push(content);
            (bundle.len, bundle.cover) = (bundle.len + len, bundle.cover.cover(cover));
            return;
        }
        let offset = mem::take(&mut self.offset);
        let bundle = match self.bundle.take() {
            Some(old) => Bundle {
                len: old.len + len,
                cover: (old.cover + offset).cover(cover),
                contents: vec![Content::Nested(offset, old), content],
            },
            None => Bundle { contents: vec![content], len, cover },
        };
        self.bundle = Some(Arc::new(bundle));
    }
}

impl<T> Combine for Findings<T> {
    #[inline]
    fn append(&mut self, next: &Self, offset: TextSize) {
        let Some(bundle) = &next.bundle else { return };
        let offset = offset + next.offset;
        match self.bundle {
            Some(_) => {
                self.add(Content::Nested(offset, bundle.clone()), bundle.len, bundle.cover + offset)
            }
            None => *self = Self { offset, bundle: Some(bundle.clone()) },
        }
    }
}

impl<T> Default for Findings<T> {
    fn default() -> Self {
        Self { offset: 0.into(), bundle: None }
    }
}

impl<T> Clone for Findings<T> {
    fn clone(&self) -> Self {
        Self { offset: self.offset, bundle: self.bundle.clone() }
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
