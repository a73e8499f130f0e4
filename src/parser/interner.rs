//! Shares the allocations of equal tokens, within a fixed bound.

use rowan::{GreenToken, SyntaxKind};

const SLOTS: usize = 512;
/// How many bytes of a token its key holds.
const KEY_LEN: usize = 32;
/// Longer tokens rarely repeat.
const MAX_LEN: usize = 128;

/// A direct-mapped cache. Tokens of one byte, which are most tokens, have slots of their own.
#[derive(Default)]
pub(super) struct Interner {
    /// Both are empty until the first token comes.
    bytes: Vec<Option<GreenToken>>,
    slots: Vec<Slot>,
}

#[derive(Clone, Default)]
struct Slot {
    key: Key,
    token: Option<GreenToken>,
    /// The hash that last missed here. A token takes a slot only when it comes twice running, so
    /// that unique ones, such as coordinates, neither evict others nor pay for being kept.
    missed: u32,
}

/// A token's first bytes, padded with zeros, and then its length and kind.
#[derive(Clone, Copy, Default)]
struct Key([u64; KEY_LEN / 8], u32);

impl Interner {
    /// The token that is the first `len` bytes of `source`, if it is kept. `source` goes on past
    /// the token so that a key can be read in whole words.
    #[inline(always)]
    pub(super) fn get(
        &mut self,
        kind: SyntaxKind,
        source: &[u8],
        len: usize,
    ) -> Result<GreenToken, Miss> {
        if let (1, [byte, ..]) = (len, source) {
            let token = self.bytes.get(usize::from(*byte)).and_then(Option::as_ref);
            return token.filter(|token| token.kind() == kind).cloned().ok_or(Miss { keep: true });
        }
        let key = Key::new(kind, source, len);
        let hash = key.hash();
        let Some(slot) = self.slots.get_mut(hash as usize % SLOTS) else {
            return Err(Miss { keep: true });
        };
        match &slot.token {
            Some(token)
                if slot.key.equals(&key)
                    && (len <= KEY_LEN || token.text().as_bytes() == &source[..len]) =>
            {
                Ok(token.clone())
            }
            _ => Err(Miss { keep: std::mem::replace(&mut slot.missed, hash) == hash }),
        }
    }

    #[cold]
    pub(super) fn keep(&mut self, token: &GreenToken) {
        self.bytes.resize(128, None);
        self.slots.resize(SLOTS, Slot::default());
        match token.text().as_bytes() {
            [byte] => self.bytes[usize::from(*byte)] = Some(token.clone()),
            text if text.len() <= MAX_LEN => {
                let key = Key::new(token.kind(), text, text.len());
                self.slots[key.hash() as usize % SLOTS] =
                    Slot { key, token: Some(token.clone()), missed: 0 };
            }
            _ => {}
        }
    }
}

/// A token that the interner does not have.
pub(super) struct Miss {
    /// Whether it is worth keeping.
    pub(super) keep: bool,
}

impl Key {
    #[inline]
    fn new(kind: SyntaxKind, source: &[u8], len: usize) -> Self {
        /// A window into this has as many leading ones as wanted.
        static MASKS: [[u8; KEY_LEN]; 2] = [[0xFF; KEY_LEN], [0; KEY_LEN]];
        let mask = &MASKS.as_flattened()[KEY_LEN - len.min(KEY_LEN)..][..KEY_LEN];
        let bytes = source.first_chunk().copied().unwrap_or_else(|| padded(source));
        let word = |bytes: &[u8], index: usize| u64::from_ne_bytes(bytes.as_chunks().0[index]);
        let words = std::array::from_fn(|index| word(&bytes, index) & word(mask, index));
        Self(words, (len.min(MAX_LEN + 1) as u32) << 16 | u32::from(kind.0))
    }

    #[inline]
    fn hash(&self) -> u32 {
        let Self([a, b, c, d], tag) = *self;
        let folded = a ^ b.rotate_left(13) ^ c.rotate_left(27) ^ d.rotate_left(41) ^ u64::from(tag);
        let product = u128::from(folded) * 0x9E37_79B9_7F4A_7C15;
        (product >> 64 ^ product >> 32) as u32
    }

    #[inline]
    fn equals(&self, other: &Self) -> bool {
        self.1 == other.1
            && self.0.iter().zip(other.0).fold(0, |differs, (a, b)| differs | a ^ b) == 0
    }
}

#[cold]
fn padded(source: &[u8]) -> [u8; KEY_LEN] {
    let mut bytes = [0; KEY_LEN];
    bytes[..source.len()].copy_from_slice(source);
    bytes
}
