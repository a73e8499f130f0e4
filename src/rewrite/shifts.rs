//! Composes batches of edits, each against the result of the last.

use std::mem;

use text_size::{TextRange, TextSize};

use crate::{TextEdit, carry::Shift, text::narrow};

/// The sorted, disjoint ranges in which the first text and the latest may differ.
#[derive(Default)]
pub(super) struct Shifts(Vec<Shift>);

impl Shifts {
    /// Adds sorted, disjoint edits of the latest text.
    pub(super) fn then(&mut self, edits: &[TextEdit]) {
        let mut earlier = mem::take(&mut self.0).into_iter().peekable();
        self.0.reserve(earlier.len() + edits.len());
        let mut later = edits.iter().peekable();
        let (mut last_earlier, mut last_later) = (Shift::default(), Shift::default());
        loop {
            // `start` and `end` are in the text that the earlier shifts give and the edits take.
            let starts = [
                earlier.peek().map(|it| it.new.start()),
                later.peek().map(|it| it.range().start()),
            ];
            let Some(start) = starts.into_iter().flatten().min() else { return };
            let (old_start, new_start) = (last_earlier.to_old(start), last_later.to_new(start));
            let mut end = start;
            loop {
                if let Some(shift) = earlier.next_if(|it| it.new.start() <= end) {
                    (end, last_earlier) = (end.max(shift.new.end()), shift);
                } else if let Some(edit) = later.next_if(|it| it.range().start() <= end) {
                    let old = edit.range();
                    let new =
                        TextRange::at(last_later.to_new(old.start()), TextSize::of(edit.text()));
                    (end, last_later) = (end.max(old.end()), Shift { old, new });
                } else {
                    break;
                }
            }
            self.0.push(Shift {
                old: TextRange::new(old_start, last_earlier.to_old(end)),
                new: TextRange::new(new_start, last_later.to_new(end)),
            });
        }
    }

    pub(super) fn old_offset(&self, offset: TextSize) -> TextSize {
        match self.0[..self.0.partition_point(|it| it.new.start() <= offset)].last() {
            Some(shift) if offset < shift.new.end() => shift.old.start(),
            Some(shift) => shift.to_old(offset),
            None => offset,
        }
    }

    pub(super) fn edits(&self, old: &str, new: &str) -> Vec<TextEdit> {
        let edit = |it: &Shift| narrow(it.old.start(), &old[it.old], &new[it.new]);
        let mut edits = Vec::with_capacity(self.0.len());
        edits.extend(self.0.iter().filter_map(edit));
        edits
    }
}
