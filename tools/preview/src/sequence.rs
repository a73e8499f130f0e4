//! The pieces in order, in a treap whose nodes know their parents. So an index can hold a piece's
//! [`Id`], and finding its positions or changing its length takes a logarithm of their number.

use std::{mem, ops::Index};

use slotmap::{SlotMap, new_key_type};

use crate::{piece::Piece, sums::Sums};

new_key_type! {
    /// Names a piece. No later piece gets the same.
    pub(crate) struct Id;
}

const LEFT: usize = 0;
const RIGHT: usize = 1;

#[derive(Clone, Default)]
pub(crate) struct Sequence {
    slots: SlotMap<Id, Slot>,
    root: Option<Id>,
    /// The state of a linear congruential generator.
    seed: u64,
}

#[derive(Clone)]
struct Slot {
    parent: Option<Id>,
    children: [Option<Id>; 2],
    /// No lower than its children's.
    priority: u32,
    own: Sums,
    subtree: Sums,
    piece: Box<Piece>,
}

impl Index<Id> for Sequence {
    type Output = Piece;

    fn index(&self, id: Id) -> &Piece {
        &self.slots[id].piece
    }
}

impl Sequence {
    pub(crate) fn total(&self) -> Sums {
        self.sums_of(self.root)
    }

    /// In no order.
    pub(crate) fn ids(&self) -> impl Iterator<Item = Id> {
        self.slots.keys()
    }

    /// The sums of the pieces before `id`.
    pub(crate) fn before(&self, id: Id) -> Sums {
        let mut sums = Sums::ZERO;
        self.find_before(id, |earlier| {
            sums = *earlier + sums;
            false
        });
        sums
    }

    /// Sorts `ids`, and gives the sums before each.
    pub(crate) fn in_order(&self, ids: impl Iterator<Item = Id>) -> Vec<(Id, Sums)> {
        // Pieces made together are near in the text, so in this order their paths stay in the cache.
        let mut ids: Vec<_> = ids.collect();
        ids.sort_unstable();
        let mut ids: Vec<_> = ids.into_iter().map(|id| (id, self.before(id))).collect();
        ids.sort_unstable_by_key(|(_, before)| before.blocks);
        ids
    }

    /// The first piece that `is_past`, given the sums through it, and the sums before it. All later
    /// pieces must be past too.
    pub(crate) fn find(&self, is_past: impl Fn(&Sums, Id) -> bool) -> Option<(Id, Sums)> {
        let (mut found, mut passed, mut next) = (None, Sums::ZERO, self.root);
        while let Some(id) = next {
            let slot = &self.slots[id];
            let before = passed + self.sums_of(slot.children[LEFT]);
            let through = before + slot.own;
            if is_past(&through, id) {
                (found, next) = (Some((id, before)), slot.children[LEFT]);
            } else {
                (passed, next) = (through, slot.children[RIGHT]);
            }
        }
        found
    }

    /// Goes back from `id` in stretches. Where one `holds` what is sought, it is tried in parts.
    pub(crate) fn find_before(
        &self,
        mut id: Id,
        mut holds: impl FnMut(&Sums) -> bool,
    ) -> Option<Id> {
        let mut subtree = self.slots[id].children[LEFT];
        while !subtree.is_some_and(|it| holds(&self.slots[it].subtree)) {
            id = self.ancestor_towards(id, LEFT)?;
            if holds(&self.slots[id].own) {
                return Some(id);
            }
            subtree = self.slots[id].children[LEFT];
        }
        loop {
            let slot = &self.slots[subtree?];
            subtree = match slot.children[RIGHT] {
                Some(right) if holds(&self.slots[right].subtree) => Some(right),
                _ if holds(&slot.own) => return subtree,
                _ => slot.children[LEFT],
            };
        }
    }

    pub(crate) fn next(&self, id: Id) -> Option<Id> {
        match self.slots[id].children[RIGHT] {
            Some(right) => Some(self.outermost(right, LEFT)),
            None => self.ancestor_towards(id, RIGHT),
        }
    }

    /// Puts `piece` before `next`, or at the end.
    pub(crate) fn insert(&mut self, next: Option<Id>, piece: Piece) -> Id {
        self.seed = self.seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        let (own, priority) = (piece.sums(), (self.seed >> 32) as u32);
        let (parent, side) = match next.map_or(self.root, |next| self.slots[next].children[LEFT]) {
            Some(earlier) => (Some(self.outermost(earlier, RIGHT)), RIGHT),
            None => (next, LEFT),
        };
        let piece = Box::new(piece);
        let id = self.slots.insert(Slot {
            parent,
            children: [None; 2],
            priority,
            own,
            subtree: own,
            piece,
        });
        self.attach(parent, side, Some(id));
        while self.slots[id].parent.is_some_and(|it| self.slots[it].priority < priority) {
            self.raise(id);
        }
        self.add_up_from(Some(id));
        id
    }

    pub(crate) fn remove(&mut self, id: Id) -> Piece {
        while let [Some(left), Some(right)] = self.slots[id].children {
            let is_left = self.slots[left].priority > self.slots[right].priority;
            self.raise(if is_left { left } else { right });
        }
        let side = self.side_of(id);
        let Slot { parent, children: [left, right], piece, .. } =
            self.slots.remove(id).expect("a piece is removed once");
        self.attach(parent, side, left.or(right));
        self.add_up_from(parent);
        *piece
    }

    /// Gives the piece a new id, as if it had been removed and inserted.
    pub(crate) fn renew(&mut self, old: Id) -> Id {
        let side = self.side_of(old);
        let slot = self.slots.remove(old).expect("a piece is removed once");
        let (parent, children) = (slot.parent, slot.children);
        let id = self.slots.insert(slot);
        self.attach(parent, side, Some(id));
        [LEFT, RIGHT].into_iter().for_each(|side| self.attach(Some(id), side, children[side]));
        id
    }

    pub(crate) fn change<T>(&mut self, id: Id, change: impl FnOnce(&mut Piece) -> T) -> T {
        let slot = &mut self.slots[id];
        let result = change(&mut slot.piece);
        if mem::replace(&mut slot.own, slot.piece.sums()) != slot.own {
            self.add_up_from(Some(id));
        }
        result
    }

    fn sums_of(&self, subtree: Option<Id>) -> Sums {
        subtree.map_or(Sums::ZERO, |id| self.slots[id].subtree)
    }

    fn side_of(&self, id: Id) -> usize {
        let parent = self.slots[id].parent;
        usize::from(parent.is_some_and(|it| self.slots[it].children[RIGHT] == Some(id)))
    }

    fn outermost(&self, mut id: Id, side: usize) -> Id {
        while let Some(child) = self.slots[id].children[side] {
            id = child;
        }
        id
    }

    /// The nearest ancestor that stands on that `side` of `id`.
    fn ancestor_towards(&self, mut id: Id, side: usize) -> Option<Id> {
        loop {
            let parent = self.slots[id].parent?;
            if self.slots[parent].children[side] != Some(id) {
                return Some(parent);
            }
            id = parent;
        }
    }

    fn attach(&mut self, parent: Option<Id>, side: usize, child: Option<Id>) {
        match parent {
            Some(parent) => self.slots[parent].children[side] = child,
            None => self.root = child,
        }
        if let Some(child) = child {
            self.slots[child].parent = parent;
        }
    }

    /// Rotates `id` above its parent. Its own sums are left to the caller.
    fn raise(&mut self, id: Id) {
        let Some(parent) = self.slots[id].parent else { return };
        let (side, parent_side) = (self.side_of(id), self.side_of(parent));
        self.attach(self.slots[parent].parent, parent_side, Some(id));
        self.attach(Some(parent), side, self.slots[id].children[1 - side]);
        self.attach(Some(id), 1 - side, Some(parent));
        self.add_up(parent);
    }

    /// Gives the parent.
    fn add_up(&mut self, id: Id) -> Option<Id> {
        let &Slot { children: [left, right], own, parent, .. } = &self.slots[id];
        self.slots[id].subtree = self.sums_of(left) + own + self.sums_of(right);
        parent
    }

    fn add_up_from(&mut self, mut next: Option<Id>) {
        while let Some(id) = next {
            next = self.add_up(id);
        }
    }
}
