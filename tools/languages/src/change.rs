//! What can be read of a change without knowing its grammar.

use std::fmt;

use regreen::TextRange;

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
}

impl fmt::Debug for AnyChange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        dispatch!(self, AnyChange(it) => it.fmt(f))
    }
}
