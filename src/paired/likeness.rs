//! Decides which parts of two trees stand for each other.

use std::{iter, ptr};

use rowan::{GreenNodeData, NodeOrToken};
use text_size::{TextRange, TextSize};

use crate::{
    Run, TextEdit,
    tree::{GROUP, GreenRef, is_identical, len_of},
};

/// Whether they are one node, or equal tokens. It reads no node.
#[inline]
pub(crate) fn is_shared(old: GreenRef<'_>, new: GreenRef<'_>) -> bool {
    match (old, new) {
        (NodeOrToken::Node(old), NodeOrToken::Node(new)) => ptr::eq(old, new),
        (NodeOrToken::Token(old), NodeOrToken::Token(new)) => ptr::eq(old, new) || old == new,
        _ => false,
    }
}

/// A range of the old text and one of the new, outside which the two are equal.
#[derive(Clone, Copy, Default)]
pub(crate) struct Edited {
    old: TextRange,
    new: TextRange,
}

impl Edited {
    /// From the first to the last of sorted `edits`, which gave a text of `new_len` from one of `old_len`.
    pub(crate) fn by(edits: &[TextEdit], old_len: TextSize, new_len: TextSize) -> Self {
        let (Some(first), Some(last)) = (edits.first(), edits.last()) else {
            return Self::default();
        };
        let old = first.range().cover(last.range());
        Self { old, new: TextRange::new(old.start(), new_len - (old_len - old.end())) }
    }

    /// Whether the two ranges hold the same text after the edits.
    #[inline]
    pub(crate) fn precedes(self, old: TextRange, new: TextRange) -> bool {
        old.checked_sub(self.old.end())
            .is_some_and(|it| Some(it) == new.checked_sub(self.new.end()))
    }

    /// Whether the two ranges hold the same text before the edits.
    #[inline]
    pub(crate) fn follows(self, old: TextRange, new: TextRange) -> bool {
        old == new && old.end() <= self.old.start().min(self.new.start())
    }

    #[inline]
    fn overlaps(self, old: TextRange, new: TextRange) -> bool {
        let overlap = |a: TextRange, b: TextRange| a.start() < b.end() && b.start() < a.end();
        overlap(self.old, old) && overlap(self.new, new)
    }
}

#[derive(Clone, Default)]
pub(super) struct Likeness<'a> {
    /// If it is known, equal siblings pair only with those that have their text.
    pub(super) edited: Option<Edited>,
    /// The last nodes that were read and found to differ. A walk asks again from each direction.
    unequal: Option<[&'a GreenNodeData; 2]>,
}

impl<'a> Likeness<'a> {
    /// How many members the runs start with that are the same.
    pub(super) fn front<K: Copy>(&mut self, old: &Run<'a, K>, new: &Run<'a, K>) -> usize {
        let mut starts = [old.start, new.start];
        let is_same = |&(old, new): &(GreenRef<'a>, GreenRef<'a>)| {
            let (len, here) = (TextSize::new(len_of(old)), starts);
            starts = here.map(|start| start + len);
            self.is_same(old, new, here.map(|start| TextRange::at(start, len)))
        };
        iter::zip(old.members.clone(), new.members.clone()).take_while(is_same).count()
    }

    /// How many members the runs end with that are the same.
    pub(super) fn back<K: Copy>(&mut self, old: &Run<'a, K>, new: &Run<'a, K>) -> usize {
        let mut ends = [old.end, new.end];
        let is_same = |&(old, new): &(GreenRef<'a>, GreenRef<'a>)| {
            let len = TextSize::new(len_of(old).min(ends[1].into()));
            ends = ends.map(|end| end - len);
            self.is_same(old, new, ends.map(|start| TextRange::at(start, len)))
        };
        iter::zip(old.members.clone().rev(), new.members.clone().rev()).take_while(is_same).count()
    }

    /// Whether elements in these places may stand for each other.
    #[inline]
    pub(super) fn allows(&self, old: TextRange, new: TextRange) -> bool {
        self.edited.is_none_or(|edited| {
            edited.follows(old, new) || edited.precedes(old, new) || edited.overlaps(old, new)
        })
    }

    #[inline]
    fn is_same(&mut self, old: GreenRef<'a>, new: GreenRef<'a>, [a, b]: [TextRange; 2]) -> bool {
        match (old, new) {
            _ if is_shared(old, new) => self.allows(a, b),
            (NodeOrToken::Node(old), NodeOrToken::Node(new)) => {
                // What holds an edit is hardly ever as it was, and reading it at each level would
                // take the square of its depth.
                let is_beside = |edited: Edited| edited.follows(a, b) || edited.precedes(a, b);
                self.edited.is_none_or(is_beside) && self.is_equal(old, new)
            }
            _ => false,
        }
    }

    /// What stands next to an edit is often parsed again, and comes out as it was.
    fn is_equal(&mut self, old: &'a GreenNodeData, new: &'a GreenNodeData) -> bool {
        let is_known = self.unequal.is_some_and(|[a, b]| ptr::eq(a, old) && ptr::eq(b, new));
        if is_known || old.kind() == GROUP || old.text_len() != new.text_len() {
            return false;
        }
        let is_equal = is_identical(NodeOrToken::Node(old), NodeOrToken::Node(new));
        if !is_equal {
            self.unequal = Some([old, new]);
        }
        is_equal
    }
}
