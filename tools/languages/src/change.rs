//! What can be read of a change without knowing its grammar.

use std::fmt;

use regreen::{TextRange, TextSize};

use crate::AnyChange;

impl AnyChange {
    /// Where the tree changed; see [`Change::ranges`](regreen::Change::ranges).
    pub fn ranges(&self) -> Vec<TextRange> {
        dispatch!(self, AnyChange(it) => it.ranges())
    }

    /// What was built again; see [`Change::reparsed_ranges`](regreen::Change::reparsed_ranges).
    pub fn reparsed_ranges(&self) -> &[TextRange] {
        dispatch!(self, AnyChange(it) => it.reparsed_ranges())
    }

    /// Where an offset of the old text is now; see [`Change::map_offset`](regreen::Change::map_offset).
    pub fn map_offset(&self, offset: TextSize) -> Option<TextSize> {
        dispatch!(self, AnyChange(it) => it.map_offset(offset))
    }

    /// Where a range of the old text is now; see [`Change::map_range`](regreen::Change::map_range).
    pub fn map_range(&self, range: TextRange) -> Option<TextRange> {
        dispatch!(self, AnyChange(it) => it.map_range(range))
    }
}

impl fmt::Debug for AnyChange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        dispatch!(self, AnyChange(it) => it.fmt(f))
    }
}
