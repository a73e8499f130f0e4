//! Reuse within one parse. What holds for an old node also holds for an earlier one: the same rule
//! on the same tokens builds the same node. Real data repeat themselves a great deal
//! (`"deleted": false`), so a long parse remembers small nodes and shares them.

use super::{
    Parser,
    interner::mix,
    record::{Entry, Origin, Record},
};
use crate::{Grammar, tokens::Cursor, tree::raw_kind};

/// How many bytes at a node's start choose its slot.
const HEAD_LEN: usize = 24;
const MAX_SLOTS: usize = 512;

/// A direct-mapped cache of nodes.
pub(super) struct Repeats<'a, G: Grammar> {
    /// How many slots it gets on first use. Most edits never use it.
    size: usize,
    /// The hash that last came to each slot. A node is remembered only when its hash comes twice
    /// running, so that text without repeats pays little.
    hashes: Vec<u32>,
    /// Boxed, since code fills few of them.
    slots: Vec<Option<Box<Slot<'a, G>>>>,
}

struct Slot<'a, G: Grammar> {
    first_token: Cursor<'a, G::Kind>,
    /// `None` while the rule is still running.
    record: Option<Record<G::Context>>,
}

pub(super) enum Lookup {
    Taken,
    /// The node should be passed to `remember` with this slot.
    Wanted(u16),
    Unknown,
}

impl<G: Grammar> Repeats<'_, G> {
    /// Sized for a text of `len` bytes. With 0 it remembers nothing.
    pub(super) fn new(len: u32) -> Self {
        let size = if len == 0 { 0 } else { (len as usize / 16).next_power_of_two() };
        Self { size: size.min(MAX_SLOTS), hashes: Vec::new(), slots: Vec::new() }
    }

    #[cold]
    fn allocate(&mut self) {
        self.hashes = vec![0; self.size];
        self.slots = (0..self.size).map(|_| None).collect();
    }

    /// The slot for a node with this text, if it is also the last that asked for it.
    #[inline]
    fn slot_for(&mut self, kind: rowan::SyntaxKind, text: &[u8]) -> Option<usize> {
        let mask = self.size.checked_sub(1)?;
        if self.hashes.is_empty() {
            self.allocate();
        }
        // Each multiplication would wait for the last, so words are only added up until the end.
        let add = |sum: u64, &word| sum.rotate_left(7).wrapping_add(u64::from_le_bytes(word));
        let words = text.as_chunks().0.iter().chain(text.last_chunk());
        let hash = mix(0, words.fold(kind.0.into(), add));
        let hash = mix(hash, 0);
        let (index, hash) = ((hash >> 48) as usize & mask, (hash >> 24) as u32);
        (std::mem::replace(&mut self.hashes[index], hash) == hash).then_some(index)
    }
}

impl<G: Grammar> Parser<'_, G> {
    /// Takes an earlier node if `origin` would build it again here. Trivia must have been taken.
    #[inline]
    pub(super) fn take_repeat(&mut self, origin: Origin, kind: G::Kind) -> Lookup {
        // Short nodes of some kinds have no records, and the interner shares those.
        if G::shortest_reused(kind) > 0 || self.offset < self.near_until {
            return Lookup::Unknown;
        }
        let kind = raw_kind(kind);
        let head = self.cursor.bytes_from(self.offset).first_chunk::<HEAD_LEN>();
        match head.and_then(|head| self.repeats.slot_for(kind, head)) {
            Some(index) => self.try_slots(index, origin, kind),
            None => Lookup::Unknown,
        }
    }

    /// Records with the same fields start alike. So where the node in the first slot is not the
    /// one, its length says how much text should choose a second slot.
    #[inline(never)]
    fn try_slots(&mut self, mut index: usize, origin: Origin, kind: rowan::SyntaxKind) -> Lookup {
        if self.cursor.start() != self.offset {
            return Lookup::Unknown;
        }
        for is_first in [true, false] {
            let Some(Slot { first_token, record: Some(record) }) =
                self.repeats.slots[index].as_deref()
            else {
                break;
            };
            if (record.rule, record.shape, record.green.kind()) == (origin.rule, origin.shape, kind)
                && self.cursor.starts_same_tokens(first_token, record.len + record.lookahead)
                && self.holds(record, u32::MAX)
            {
                self.adopt(record.clone());
                return Lookup::Taken;
            }
            let text =
                self.cursor.bytes_from(self.offset).get(..record.len as usize).filter(|_| is_first);
            let Some(second) = text.and_then(|text| self.repeats.slot_for(kind, text)) else {
                break;
            };
            index = second;
        }
        let wanted = Slot { first_token: self.cursor, record: None };
        match &mut self.repeats.slots[index] {
            Some(slot) => **slot = wanted,
            empty => *empty = Some(Box::new(wanted)),
        }
        Lookup::Wanted(index as u16)
    }

    /// Remembers the node that was just recorded, unless an inner one took its slot. One with
    /// surroundings is left out, since facts are tracked by the address of their record.
    #[inline(never)]
    pub(super) fn remember(&mut self, index: u16) {
        if let Some(Slot { first_token, record: slot @ None }) =
            self.repeats.slots[usize::from(index)].as_deref_mut()
            && let Some(Entry::Record(record)) = self.stacks.entries.last()
            && record.start == first_token.start()
            && record.len > 0
            && record.surroundings.is_none()
        {
            *slot = Some(record.clone());
        }
    }
}
