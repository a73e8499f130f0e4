//! Shares the allocations of equal tokens, within a fixed bound.

use rowan::{GreenToken, SyntaxKind};

const SLOT_BITS: u32 = 10;
/// Longer tokens rarely repeat.
const MAX_LEN: usize = 48;

/// A direct-mapped cache: a token evicts whichever had its slot.
#[derive(Default)]
pub(super) struct Interner {
    /// Empty until the first token comes.
    slots: Vec<Option<GreenToken>>,
}

impl Interner {
    #[inline]
    pub(super) fn token(&mut self, kind: SyntaxKind, text: &str) -> GreenToken {
        if text.len() > MAX_LEN {
            return GreenToken::new(kind, text);
        }
        if self.slots.is_empty() {
            self.slots.resize(1 << SLOT_BITS, None);
        }
        match &mut self.slots[slot(kind, text.as_bytes())] {
            Some(token) if token.kind() == kind && token.text() == text => token.clone(),
            slot => slot.insert(GreenToken::new(kind, text)).clone(),
        }
    }
}

/// Hashes the length and both ends, so that it takes constant time.
#[inline]
fn slot(kind: SyntaxKind, bytes: &[u8]) -> usize {
    let ends = match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&head), Some(&tail)) => {
            u64::from_le_bytes(head) ^ u64::from_le_bytes(tail).rotate_left(29)
        }
        _ => bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    };
    let key = ends ^ (bytes.len() as u64) << 20 ^ u64::from(kind.0) << 40;
    (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - SLOT_BITS)) as usize
}
