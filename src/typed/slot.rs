//! A production as a table of the places where its elements stand.

use std::iter;

/// One place in a production, such as the second operand of `a + b`.
///
/// In a table of these, slot 0 is the node's edge: it comes before the first element and after the last.
#[derive(Clone, Copy, Debug)]
pub struct Slot<K: 'static> {
    pub(super) part: &'static str,
    pub(super) kinds: &'static [K],
    next: SlotSet,
}

impl<K> Slot<K> {
    /// A slot of the accessor `part`, for an element of one of the `kinds`. `next` has the indices of
    /// the slots that may follow it. A constant with one above 127 fails to compile.
    pub const fn new(part: &'static str, kinds: &'static [K], mut next: &[u8]) -> Self {
        let mut set = 0;
        while let [index, rest @ ..] = next {
            assert!(*index < 128, "a production has at most 128 slots");
            (set, next) = (set | 1 << *index, rest);
        }
        Self { part, kinds, next: set }
    }
}

/// One bit for each slot.
pub(super) type SlotSet = u128;

pub(super) const EDGE: usize = 0;

pub(super) fn members(mut set: SlotSet) -> impl Iterator<Item = usize> {
    iter::from_fn(move || {
        let index = set.trailing_zeros() as usize;
        set &= set.checked_sub(1)?;
        Some(index)
    })
}

/// A table of slots, as it is read from one end.
#[derive(Clone, Copy)]
pub(super) struct Route<K: 'static> {
    pub(super) slots: &'static [Slot<K>],
    pub(super) is_backward: bool,
}

impl<K: Copy> Route<K> {
    /// The slots that may come right after `index`.
    pub(super) fn after(self, index: usize) -> SlotSet {
        if !self.is_backward {
            return self.slots[index].next;
        }
        self.slots.iter().rev().fold(0, |set, slot| set << 1 | slot.next >> index & 1)
    }

    /// Each slot that may come anywhere after `index`, with the least number of slots between the two.
    pub(super) fn reachable(self, index: usize) -> impl Iterator<Item = (usize, u32)> {
        let mut seen = 0;
        let layers = iter::successors(Some(self.after(index)), move |&layer| {
            seen |= layer;
            let inner = members(layer).filter(|&it| it != EDGE);
            Some(inner.fold(0, |set, it| set | self.after(it)) & !seen).filter(|&it| it != 0)
        });
        layers.zip(0..).flat_map(|(layer, between)| members(layer).map(move |it| (it, between)))
    }
}
