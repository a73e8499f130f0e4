//! Carries offsets, ranges and handles across an edit.

mod carrier;
mod counterpart;
mod direction;
mod lines;
mod refine;

use smallvec::SmallVec;
use text_size::{TextRange, TextSize};

pub(crate) use self::carrier::carry;
use self::direction::Direction;
use crate::{NodeRef, SyntaxKind, TextEdit};

/// A range of the old text, and what took its place in the new.
#[derive(Clone, Copy, Default)]
pub(crate) struct Shift {
    pub(crate) old: TextRange,
    pub(crate) new: TextRange,
}

/// Sorted and disjoint. A keystroke's one needs no allocation.
pub(crate) type Replaced = SmallVec<[Shift; 1]>;

impl Shift {
    /// Those of sorted, disjoint edits.
    #[inline]
    pub(crate) fn of(edits: &[TextEdit]) -> Replaced {
        let mut last = Self::default();
        let shift = |edit: &TextEdit| {
            let start = last.to_new(edit.range().start());
            last = Self { old: edit.range(), new: TextRange::at(start, TextSize::of(edit.text())) };
            last
        };
        edits.iter().map(shift).collect()
    }

    /// For an offset between this shift and the next.
    pub(crate) fn to_old(self, offset: TextSize) -> TextSize {
        offset - self.new.end() + self.old.end()
    }

    pub(crate) fn to_new(self, offset: TextSize) -> TextSize {
        offset - self.old.end() + self.new.end()
    }
}

/// Which bytes of an old text are which of a new one.
#[derive(Clone)]
pub(crate) struct TextMap {
    pub(crate) forward: Direction,
    backward: Direction,
}

impl TextMap {
    pub(crate) fn new<K: SyntaxKind>(edits: &[Shift], roots: [NodeRef<'_, K>; 2]) -> Self {
        let is_replacement = |edit: &&Shift| !edit.old.is_empty() && !edit.new.is_empty();
        let edits = refine::slid(edits, roots);
        let texts: Vec<_> =
            edits.iter().map(|it| [roots[0].slice(it.old), roots[1].slice(it.new)]).collect();
        let forward = Direction {
            shifts: refine::shifts(&edits, &texts),
            replaced: edits.iter().filter(is_replacement).copied().collect(),
            moved: lines::moved(&edits, &texts),
            len: roots[0].range().end(),
        };
        Self { backward: forward.reversed(roots[1].range().end()), forward }
    }
}
