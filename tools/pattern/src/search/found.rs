//! One match.

use std::{fmt, sync::Arc};

use regreen::{TextRange, TextSize};

/// What one part of a pattern matched.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bound {
    pub range: TextRange,
    /// How many elements. Only a run can have more than one.
    pub items: u32,
}

/// A match without its place, as a fold keeps it.
#[derive(Clone, PartialEq, Eq)]
pub struct Found {
    /// Which of the pattern's readings it has.
    pub reading: usize,
    /// For each part of that, counted from the match's start.
    pub bounds: Arc<[Bound]>,
    /// Each name with the first part that has it.
    pub names: Arc<[(String, usize)]>,
}

/// A place where a [`Pattern`](crate::Pattern) matches, and what its holes stand for there.
#[derive(Clone, PartialEq, Eq)]
pub struct Match {
    pub(crate) range: TextRange,
    pub(crate) found: Found,
}

impl Match {
    /// From its first token to its last.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// The range of what `$name` or `$$$name` matched. It is empty for a run of nothing.
    pub fn capture(&self, name: &str) -> Option<TextRange> {
        self.bound_of(name).map(|it| it.range)
    }

    /// Each name with its range, in the order of the pattern.
    pub fn captures(&self) -> impl Iterator<Item = (&str, TextRange)> {
        self.found.names.iter().map(|(name, part)| (name.as_str(), self.bound(*part).range))
    }

    pub(crate) fn bound(&self, part: usize) -> Bound {
        let bound = self.found.bounds[part];
        Bound { range: bound.range + self.range.start(), ..bound }
    }

    pub(crate) fn bound_of(&self, name: &str) -> Option<Bound> {
        self.found.names.iter().find(|it| it.0 == name).map(|it| self.bound(it.1))
    }

    /// `bounds` count from the start of the text, and the first is that of the whole.
    pub(crate) fn new(reading: usize, names: &Arc<[(String, usize)]>, bounds: &[Bound]) -> Self {
        let range = bounds[0].range;
        let inside = |offset: TextSize| offset.clamp(range.start(), range.end()) - range.start();
        let relative = |it: &Bound| Bound {
            range: TextRange::new(inside(it.range.start()), inside(it.range.end())),
            ..*it
        };
        Self {
            range,
            found: Found {
                reading,
                bounds: bounds.iter().map(relative).collect(),
                names: names.clone(),
            },
        }
    }
}

impl fmt::Debug for Match {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Match@{:?} ", self.range)?;
        f.debug_map().entries(self.captures()).finish()
    }
}
