//! Finds the old record that starts at an offset of the new text.

use super::record::{Entry, Record};
use crate::tokens::Damage;

/// A cursor over the last parse's records. It only moves forward, as the parser does.
pub(super) struct OldTree<'a, C> {
    /// The damage that the parser is not yet past.
    damage: &'a [Damage],
    /// Added to a new offset past the last damage, gives the old offset.
    to_old: i64,
    /// The old offset of the token after the last damage, if what precedes it matters and changed.
    moved_line_start: Option<u32>,
    /// The entries left in the innermost record entered, and that record's old offset.
    level: (&'a [Entry<C>], u32),
    outer_levels: Vec<(&'a [Entry<C>], u32)>,
    /// No record starts between the last offset sought and this new one.
    next_start: u32,
}

impl<'a, C: Clone> OldTree<'a, C> {
    pub(super) fn new(entries: &'a [Entry<C>], damage: &'a [Damage]) -> Self {
        let outer_levels = Vec::with_capacity(24);
        Self {
            damage,
            to_old: 0,
            moved_line_start: None,
            level: (entries, 0),
            outer_levels,
            next_start: 0,
        }
    }

    /// A quick test to make before `seek`: if it fails, there is nothing to find.
    #[inline]
    pub(super) fn may_start_at(&self, offset: u32) -> bool {
        offset >= self.next_start
    }

    /// The outermost record that starts at the new `offset`, and the length of the unchanged
    /// tokens from there on.
    #[inline]
    pub(super) fn seek(&mut self, offset: u32) -> Option<(&'a Record<C>, u32)> {
        let (old_offset, unchanged_len) = self.translate(offset)?;
        let next = self.next_record(old_offset);
        let distance = next.map_or(u32::MAX, |(start, _)| start - old_offset);
        self.next_start = offset.saturating_add(distance.min(unchanged_len));
        next.filter(|_| distance == 0).map(|(_, record)| (record, unchanged_len))
    }

    #[inline]
    fn translate(&mut self, offset: u32) -> Option<(u32, u32)> {
        let (old_offset, unchanged_len) = loop {
            let old_offset = (i64::from(offset) + self.to_old) as u32;
            let Some(next) = self.damage.first() else { break (old_offset, u32::MAX) };
            if old_offset < next.old.start {
                break (old_offset, next.old.start - old_offset);
            }
            if old_offset - next.old.start < next.new_len {
                return None;
            }
            self.to_old += next.old.len() as i64 - i64::from(next.new_len);
            self.moved_line_start = next.moves_line_start.then_some(next.old.end);
            self.damage = &self.damage[1..];
        };
        (self.moved_line_start != Some(old_offset)).then_some((old_offset, unchanged_len))
    }

    /// The outermost of the first records at or after the old `offset`, and its start.
    #[inline]
    fn next_record(&mut self, offset: u32) -> Option<(u32, &'a Record<C>)> {
        loop {
            let (entries, base) = self.level;
            let Some((entry, rest)) = entries.split_first() else {
                self.level = self.outer_levels.pop()?;
                continue;
            };
            self.level = match entry.as_record() {
                Some(record) if base + record.start + record.len > offset => {
                    let start = base + record.start;
                    if start >= offset {
                        return Some((start, record));
                    }
                    self.outer_levels.push((rest, base));
                    (record.entries(), start)
                }
                _ => (rest, base),
            };
        }
    }
}
