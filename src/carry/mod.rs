//! Carries offsets, ranges and handles across an edit.

mod counterpart;
mod direction;
mod refine;

use smallvec::SmallVec;
use text_size::{TextRange, TextSize};

pub(crate) use self::counterpart::carry;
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
    /// The old ranges of the edits that both removed and inserted text.
    replaced: Vec<TextRange>,
    /// What changed, without the text that an edit replaced by the same.
    forward: Vec<Shift>,
    /// The same with old and new swapped.
    backward: Vec<Shift>,
    lens: [TextSize; 2],
}

impl TextMap {
    pub(crate) fn new<K: SyntaxKind>(edits: &[Shift], roots: [NodeRef<'_, K>; 2]) -> Self {
        let is_replacement = |edit: &&Shift| !edit.old.is_empty() && !edit.new.is_empty();
        let replaced = edits.iter().filter(is_replacement).map(|edit| edit.old).collect();
        let forward = refine::shifts(edits, roots);
        let backward = forward.iter().map(|it| Shift { old: it.new, new: it.old }).collect();
        Self { replaced, forward, backward, lens: roots.map(|root| root.range().end()) }
    }

    pub(crate) fn forward(&self) -> Direction<'_> {
        Direction { shifts: &self.forward, len: self.lens[0] }
    }

    fn backward(&self) -> Direction<'_> {
        Direction { shifts: &self.backward, len: self.lens[1] }
    }

    /// Whether one edit put other text in place of all of `range`.
    fn replaces(&self, range: TextRange) -> bool {
        let next = self.replaced.partition_point(|edit| edit.end() < range.end());
        self.replaced.get(next).is_some_and(|edit| edit.contains_range(range))
    }
}

/// `range` must lie in the tree, and cut no character.
fn text_of<K: SyntaxKind>(root: NodeRef<'_, K>, range: TextRange) -> String {
    let tokens = root.walk().within(range).filter_map(|element| element.into_token());
    tokens
        .filter_map(|it| Some(&it.text()[it.range().intersect(range)? - it.range().start()]))
        .collect()
}
