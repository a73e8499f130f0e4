//! Shares the allocations of equal tokens and of small equal nodes, within a fixed bound.

mod key;
mod nodes;
mod tokens;

pub(super) use self::{key::Text, nodes::LeafKey};

/// Direct-mapped caches: each value has one slot, and replaces whatever else is in that.
#[derive(Default)]
pub(super) struct Interner {
    /// Most tokens are a few bytes long, and one word tells them apart.
    short: Table<tokens::ShortSlot>,
    long: Table<tokens::LongSlot>,
    misses: tokens::Misses,
    /// Nodes of one sound token.
    leaves: Table<nodes::LeafSlot>,
    /// Nodes of children that are shared.
    parents: Table<nodes::ParentSlot>,
}

const SLOTS: usize = 1024;

/// It takes no memory until something is kept in it.
#[derive(Default)]
struct Table<S>(Option<Box<[S; SLOTS]>>);

impl<S: Default> Table<S> {
    #[inline(always)]
    fn slot(&self, hash: u64) -> Option<&S> {
        Some(&self.0.as_ref()?[index(hash)])
    }

    #[inline]
    fn slot_mut(&mut self, hash: u64) -> &mut S {
        &mut self.0.get_or_insert_with(Self::empty_slots)[index(hash)]
    }

    #[cold]
    fn empty_slots() -> Box<[S; SLOTS]> {
        let slots: Box<[S]> = (0..SLOTS).map(|_| S::default()).collect();
        slots.try_into().unwrap_or_else(|_| unreachable!("there are that many"))
    }
}

/// A product mixes its highest bits best.
#[inline(always)]
fn index(hash: u64) -> usize {
    (hash >> (u64::BITS - SLOTS.ilog2())) as usize
}

#[inline(always)]
pub(super) fn mix(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(26) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}
