//! Finds the old record that starts at an offset of the new text.

use std::{ops::Range, panic::AssertUnwindSafe};

use super::record::{Entry, Record};
use crate::tokens::Damage;

/// A cursor over the last parse's records. It moves forward with the parser, and back only after a
/// failed attempt.
pub(super) struct OldTree<'a, C> {
    shift: Bookmark<'a>,
    /// The innermost record entered.
    level: Level<'a, C>,
    outer_levels: Vec<Level<'a, C>>,
    /// No record starts between the last offset sought and this new one.
    next_start: u32,
    /// In a first parse on several threads, the records come one stretch at a time.
    stretches: Option<StretchAt<'a, C>>,
    /// The old offsets that the outermost level covers.
    range: Range<u32>,
}

/// Records that another thread has made for a part of the text, with offsets from its start.
pub(super) struct Stretch<'a, C> {
    pub(super) range: Range<u32>,
    pub(super) entries: &'a [Entry<C>],
}

/// Gives the stretch that holds an offset. It changes nothing that a panic could leave broken.
pub(super) type StretchAt<'a, C> = AssertUnwindSafe<&'a dyn Stretches<C>>;

pub(super) trait Stretches<C>: Sync {
    fn at(&self, offset: u32) -> Stretch<'_, C>;
}

/// How offsets of the new text map to the old one, as far as the parser has come.
#[derive(Clone, Copy)]
pub(super) struct Bookmark<'a> {
    /// The damage that the parser is not yet past.
    damage: &'a [Damage],
    /// Added to a new offset past the last damage, gives the old offset.
    to_old: i64,
    last_damage: Option<&'a Damage>,
}

struct Level<'a, C> {
    entries: &'a [Entry<C>],
    /// How many of them are passed or entered.
    passed: u32,
    /// The old offset of their record.
    base: u32,
}

impl<'a, C: Clone> OldTree<'a, C> {
    pub(super) fn new(
        entries: &'a [Entry<C>],
        stretches: Option<StretchAt<'a, C>>,
        damage: &'a [Damage],
    ) -> Self {
        Self {
            shift: Bookmark { damage, to_old: 0, last_damage: None },
            level: Level { entries, passed: 0, base: 0 },
            outer_levels: Vec::with_capacity(24),
            next_start: 0,
            range: 0..if stretches.is_some() { 0 } else { u32::MAX },
            stretches,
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
        if !self.range.contains(&old_offset) {
            self.enter_stretch(old_offset);
        }
        let next = self.next_record(old_offset);
        let distance = next.map_or(u32::MAX, |(start, _)| start - old_offset);
        self.next_start = offset.saturating_add(distance.min(unchanged_len));
        next.filter(|_| distance == 0).map(|(_, record)| (record, unchanged_len))
    }

    /// The damage at each seam keeps `next_start` from passing it, so no stretch is missed.
    #[cold]
    fn enter_stretch(&mut self, offset: u32) {
        if let Some(AssertUnwindSafe(stretches)) = self.stretches {
            let Stretch { range, entries } = stretches.at(offset);
            self.outer_levels.clear();
            (self.level, self.range) = (Level { entries, passed: 0, base: range.start }, range);
        }
    }

    /// The new offset at which the last damage before the offset sought ends.
    pub(super) fn last_damage_end(&self) -> Option<u32> {
        let Bookmark { last_damage, to_old, .. } = self.shift;
        last_damage.map(|damage| (i64::from(damage.old.end) - to_old) as u32)
    }

    #[inline]
    pub(super) fn bookmark(&self) -> Bookmark<'a> {
        self.shift
    }

    /// Goes back to the new `offset`, at which `bookmark` was made. That costs no more than the way
    /// forward did.
    pub(super) fn rewind(&mut self, bookmark: &Bookmark<'a>, offset: u32) {
        (self.shift, self.next_start) = (*bookmark, 0);
        let translated = self.translate(offset).map(|(old_offset, _)| old_offset);
        // Inside a damage, or at its end, nothing before its start will be sought.
        let old_offset = translated.unwrap_or_else(|| {
            let here = (i64::from(offset) + self.shift.to_old) as u32;
            self.shift.damage.first().map_or(here, |next| here.min(next.old.start))
        });
        while self.level.base >= old_offset
            && let Some(outer) = self.outer_levels.pop()
        {
            self.level = outer;
        }
        let Level { entries, passed, base } = &mut self.level;
        let stays_passed = |entry: &Entry<C>| match entry {
            Entry::Record(record) => *base + record.start + record.len <= old_offset,
            _ => false,
        };
        *passed = entries[..*passed as usize].iter().rposition(stays_passed).map_or(0, |it| it + 1)
            as u32;
    }

    #[inline]
    fn translate(&mut self, offset: u32) -> Option<(u32, u32)> {
        let shift = &mut self.shift;
        let (old_offset, unchanged_len) = loop {
            let old_offset = (i64::from(offset) + shift.to_old) as u32;
            let Some(next) = shift.damage.first() else { break (old_offset, u32::MAX) };
            if old_offset < next.old.start {
                break (old_offset, next.old.start - old_offset);
            }
            if old_offset - next.old.start < next.new_len {
                self.next_start = offset + (next.new_len - (old_offset - next.old.start));
                return None;
            }
            shift.to_old += next.old.len() as i64 - i64::from(next.new_len);
            (shift.last_damage, shift.damage) = (Some(next), &shift.damage[1..]);
        };
        let moved_line_start = shift
            .last_damage
            .is_some_and(|last| last.old.end == old_offset && last.moves_line_start);
        (!moved_line_start).then_some((old_offset, unchanged_len))
    }

    /// The outermost of the first records at or after the old `offset`, and its start.
    #[inline]
    fn next_record(&mut self, offset: u32) -> Option<(u32, &'a Record<C>)> {
        loop {
            let Level { entries, passed, base } = self.level;
            let Some(entry) = entries.get(passed as usize) else {
                self.level = self.outer_levels.pop()?;
                continue;
            };
            match entry.as_record() {
                Some(record) if base + record.start + record.len > offset => {
                    let start = base + record.start;
                    if start >= offset {
                        return Some((start, record));
                    }
                    self.outer_levels.push(Level { entries, passed: passed + 1, base });
                    self.level = Level { entries: record.entries(), passed: 0, base: start };
                }
                _ => self.level.passed += 1,
            }
        }
    }
}
