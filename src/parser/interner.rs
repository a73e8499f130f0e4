//! Shares the allocations of equal tokens, within a fixed bound.

use rowan::{GreenToken, SyntaxKind};

const SLOT_BITS: u32 = 9;
/// A token this short fits in a key whole, with its length and its kind.
const EXACT_LEN: usize = 5;
/// Longer tokens rarely repeat.
const MAX_LEN: usize = 64;

/// A direct-mapped cache.
#[derive(Default)]
pub(super) struct Interner {
    /// Empty until the first token comes.
    slots: Vec<Slot>,
}

#[derive(Clone, Default)]
struct Slot {
    key: u64,
    token: Option<GreenToken>,
    /// The key that last missed here. A token takes a slot only when it comes twice running, so
    /// that unique ones, such as coordinates, neither evict others nor pay for being kept.
    missed: u64,
}

impl Interner {
    #[inline]
    pub(super) fn token(&mut self, kind: SyntaxKind, text: &str) -> GreenToken {
        let key = key(kind, text.as_bytes());
        let index = (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - SLOT_BITS)) as usize;
        if let Some(Slot { key: held, token: Some(token), .. }) = self.slots.get(index)
            && *held == key
            && (text.len() <= EXACT_LEN || token.kind() == kind && token.text() == text)
        {
            return token.clone();
        }
        self.miss(index, key, kind, text)
    }

    #[inline(never)]
    fn miss(&mut self, index: usize, key: u64, kind: SyntaxKind, text: &str) -> GreenToken {
        if self.slots.is_empty() {
            self.slots.resize(1 << SLOT_BITS, Slot::default());
        }
        let (slot, token) = (&mut self.slots[index], GreenToken::new(kind, text));
        if std::mem::replace(&mut slot.missed, key) == key && text.len() <= MAX_LEN {
            (slot.key, slot.token) = (key, Some(token.clone()));
        }
        token
    }
}

/// Identifies a token of up to `EXACT_LEN` bytes. For a longer one it is a hash of both ends, with
/// the top bit set to keep the two sorts apart.
#[inline]
fn key(kind: SyntaxKind, bytes: &[u8]) -> u64 {
    let head = u64::from(kind.0) << 40 | (bytes.len() as u64) << 56;
    let packed = || bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
    match (bytes, bytes.first_chunk(), bytes.last_chunk()) {
        ([byte], ..) => head | u64::from(*byte),
        (_, Some(&first), Some(&last)) => {
            (head ^ u64::from_le_bytes(first) ^ u64::from_le_bytes(last).rotate_left(29)) | 1 << 63
        }
        _ => (head ^ packed()) | u64::from(bytes.len() > EXACT_LEN) << 63,
    }
}
