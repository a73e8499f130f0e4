//! Maps places from one text to the other.

use std::iter;

use text_size::{TextRange, TextSize};

use super::Shift;

/// Maps from the `old` side of its shifts to the `new`.
#[derive(Clone, Copy)]
pub(crate) struct Direction<'a> {
    pub(super) shifts: &'a [Shift],
    /// That of the text that it maps from.
    pub(super) len: TextSize,
}

impl Direction<'_> {
    pub(crate) fn offset(self, offset: TextSize) -> Option<TextSize> {
        let is_inside = self.holding(offset).is_some_and(|shift| shift.old.start() < offset);
        (offset <= self.len && !is_inside).then(|| self.start(offset))
    }

    pub(crate) fn range(self, range: TextRange) -> Option<TextRange> {
        if range.is_empty() {
            return self.offset(range.start()).map(TextRange::empty);
        }
        self.kept(range).next().filter(|_| range.end() <= self.len)?;
        Some(TextRange::new(self.start(range.start()), self.end(range.end())))
    }

    /// Where a range that starts at `offset` starts afterwards.
    pub(super) fn start(self, offset: TextSize) -> TextSize {
        match self.holding(offset) {
            Some(shift) if shift.old.start() == offset => shift.new.start(),
            Some(shift) => shift.new.end(),
            None => self.last(|shift| shift.old.end() <= offset).to_new(offset),
        }
    }

    /// Where a range that ends at `offset` ends afterwards.
    pub(super) fn end(self, offset: TextSize) -> TextSize {
        match self.last(|shift| shift.old.start() < offset) {
            shift if offset < shift.old.end() => shift.new.start(),
            shift => shift.to_new(offset),
        }
    }

    /// The stretches of `range` that are in both texts, each with its range in the other.
    pub(super) fn kept(self, range: TextRange) -> impl Iterator<Item = Shift> {
        let first = self.shifts.partition_point(|shift| shift.old.end() <= range.start());
        let previous = self.shifts[..first].last().copied().unwrap_or_default();
        let befores = iter::once(previous).chain(self.shifts[first..].iter().copied());
        let ends = self.shifts[first..].iter().map(|next| next.old.start()).chain([self.len]);
        let between = befores.zip(ends).take_while(move |(it, _)| it.old.end() < range.end());
        between.filter_map(move |(before, end)| {
            let old = TextRange::new(before.old.end(), end).intersect(range)?;
            let new = TextRange::at(before.to_new(old.start()), old.len());
            (!old.is_empty()).then_some(Shift { old, new })
        })
    }

    /// The shift that removes the byte at `offset`.
    fn holding(self, offset: TextSize) -> Option<Shift> {
        Some(self.last(|shift| shift.old.start() <= offset)).filter(|it| it.old.contains(offset))
    }

    fn last(self, is_before: impl Fn(&Shift) -> bool) -> Shift {
        self.shifts[..self.shifts.partition_point(is_before)].last().copied().unwrap_or_default()
    }
}
