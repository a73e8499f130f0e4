//! A token's kind and text as a few words, so that finding it reads nothing but its slot.

use rowan::SyntaxKind;

use super::mix;

/// A short key holds this many bytes of a text.
const SHORT_LEN: usize = 5;
/// A long key holds this many.
pub(super) const HEAD_LEN: usize = 16;
/// Longer tokens rarely repeat.
pub(super) const MAX_LEN: usize = 64;

/// A token's text, and whatever follows it in memory. A key reads a fixed number of bytes and masks
/// them, which is quicker than copying the right number.
#[derive(Clone, Copy)]
pub(in crate::parser) struct Text<'a> {
    pub(in crate::parser) source: &'a [u8],
    pub(in crate::parser) len: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(C, packed(4))]
pub(super) struct LongKey {
    head: [u64; 2],
    /// The length counts up to one past `MAX_LEN`.
    kind_and_len: u32,
}

impl Text<'_> {
    #[inline(always)]
    pub(super) fn is_short(self) -> bool {
        self.len <= SHORT_LEN
    }

    /// Whether a key can be read without running out of memory to read.
    #[inline(always)]
    pub(in crate::parser) fn is_padded(self) -> bool {
        self.source.len() >= HEAD_LEN
    }

    /// Whether its key alone tells it from any other text.
    #[inline(always)]
    pub(in crate::parser) fn fits_key(self) -> bool {
        self.len <= HEAD_LEN
    }

    /// Whether it is `other`, whose key is the same.
    #[inline(always)]
    pub(super) fn is<'o>(self, other: impl FnOnce() -> &'o str) -> bool {
        self.fits_key() || other().as_bytes() == &self.source[..self.len]
    }

    #[inline(always)]
    pub(super) fn short_key(self, kind: SyntaxKind) -> u64 {
        let text = self.head() as u64 & MASKS[self.len.min(SHORT_LEN)] as u64;
        text << 24 | u64::from(kind.0) << 8 | self.len as u64
    }

    #[inline(always)]
    pub(super) fn long_key(self, kind: SyntaxKind) -> LongKey {
        let head = self.head() & MASKS[self.len.min(HEAD_LEN)];
        let kind_and_len = u32::from(kind.0) << 8 | self.len.min(MAX_LEN + 1) as u32;
        LongKey { head: [head as u64, (head >> 64) as u64], kind_and_len }
    }

    #[inline(always)]
    fn head(self) -> u128 {
        match self.source.first_chunk() {
            Some(&head) => u128::from_le_bytes(head),
            None => unpadded_head(self.source),
        }
    }
}

impl LongKey {
    #[inline(always)]
    pub(super) fn hash(self, seed: u64) -> u64 {
        mix(mix(seed ^ u64::from(self.kind_and_len), self.head[0]), self.head[1])
    }
}

#[cold]
fn unpadded_head(source: &[u8]) -> u128 {
    source.iter().rev().fold(0, |head, &byte| head << 8 | u128::from(byte))
}

/// For each length, the bits of that many bytes.
static MASKS: [u128; HEAD_LEN + 1] = {
    let (mut masks, mut len) = ([u128::MAX; HEAD_LEN + 1], 0);
    while len < HEAD_LEN {
        masks[len] = (1 << (8 * len)) - 1;
        len += 1;
    }
    masks
};
