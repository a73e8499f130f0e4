//! Maps places from one text to the other.

use std::iter;

use text_size::{TextRange, TextSize};

use super::Shift;

/// Maps from the `old` side of its shifts to the `new`.
#[derive(Clone)]
pub(crate) struct Direction {
    /// What changed, without the text that an edit replaced by the same.
    pub(super) shifts: Vec<Shift>,
    /// The edits that both removed and inserted text.
    pub(super) replaced: Vec<Shift>,
    /// Text that the edits have once on each side, in whatever order. It is sorted by its old ranges.
    pub(super) moved: Vec<Shift>,
    /// That of the text that it maps from.
    pub(super) len: TextSize,
}

impl Direction {
    /// The way back, from a text of `len`.
    pub(super) fn reversed(&self, len: TextSize) -> Self {
        let reversed = |shifts: &[Shift]| -> Vec<_> {
            shifts.iter().map(|it| Shift { old: it.new, new: it.old }).collect()
        };
        let mut moved = reversed(&self.moved);
        moved.sort_by_key(|it| it.old.start());
        Self { shifts: reversed(&self.shifts), replaced: reversed(&self.replaced), moved, len }
    }

    /// Whether one edit put other text in place of all of `range`.
    pub(super) fn replaces(&self, range: TextRange) -> bool {
        let next = self.replaced.partition_point(|edit| edit.old.end() < range.end());
        self.replaced.get(next).is_some_and(|edit| edit.old.contains_range(range))
    }

    /// Where the byte at `offset` went, if it is in text that was recognized by its content.
    pub(super) fn moved(&self, offset: TextSize) -> Option<TextSize> {
        let line = self.moved.get(self.moved.partition_point(|it| it.old.end() <= offset))?;
        line.old.contains(offset).then(|| offset - line.old.start() + line.new.start())
    }

    pub(crate) fn offset(&self, offset: TextSize) -> Option<TextSize> {
        let is_inside = self.holding(offset).is_some_and(|shift| shift.old.start() < offset);
        (offset <= self.len && !is_inside).then(|| self.start(offset))
    }

    pub(crate) fn range(&self, range: TextRange) -> Option<TextRange> {
        if range.is_empty() {
            return self.offset(range.start()).map(TextRange::empty);
        }
        self.kept(range).next().filter(|_| range.end() <= self.len)?;
        Some(TextRange::new(self.start(range.start()), self.end(range.end())))
    }

    /// Where a range that starts at `offset` starts afterwards.
    pub(super) fn start(&self, offset: TextSize) -> TextSize {
        match self.holding(offset) {
            Some(shift) if shift.old.start() == offset => shift.new.start(),
            Some(shift) => shift.new.end(),
            None => self.last(|shift| shift.old.end() <= offset).to_new(offset),
        }
    }

    /// Where a range that ends at `offset` ends afterwards.
    pub(super) fn end(&self, offset: TextSize) -> TextSize {
        match self.last(|shift| shift.old.start() < offset) {
            shift if offset < shift.old.end() => shift.new.start(),
            shift => shift.to_new(offset),
        }
    }

    /// The stretches of `range` that are in both texts, each with its range in the other.
    pub(super) fn kept(&self, range: TextRange) -> impl Iterator<Item = Shift> {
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
    fn holding(&self, offset: TextSize) -> Option<Shift> {
        Some(self.last(|shift| shift.old.start() <= offset)).filter(|it| it.old.contains(offset))
    }

    fn last(&self, is_before: impl Fn(&Shift) -> bool) -> Shift {
        self.shifts[..self.shifts.partition_point(is_before)].last().copied().unwrap_or_default()
    }
}
