//! The caches of tokens.

use rowan::{GreenToken, SyntaxKind};

use super::{
    Interner,
    key::{HEAD_LEN, LongKey, MAX_LEN, Text},
    mix,
};

#[derive(Default)]
#[repr(align(16))]
pub(super) struct ShortSlot {
    key: u64,
    token: Option<GreenToken>,
}

#[derive(Default)]
#[repr(align(32))]
pub(super) struct LongSlot {
    key: LongKey,
    /// The hash that last missed here. A token takes another's slot only when it comes twice running,
    /// so that unique ones, such as coordinates, neither evict others nor pay for being kept.
    missed: u32,
    token: Option<GreenToken>,
}

// Each lies within one line of the processor's cache.
const _: () = assert!(size_of::<ShortSlot>() == 16 && size_of::<LongSlot>() == 32);

/// For each kind, how many long tokens in a row were new. Past 32 kinds some share a count.
pub(super) type Misses = [u8; 32];

/// After this many, only one token in `SAMPLE` is looked up, until one is found.
const MOST_MISSES: u8 = 48;
const SAMPLE: u8 = 16;

impl Interner {
    /// Whether a search for this token is likely to pay. It does not in a run of unique ones, such as
    /// coordinates. The search counts as a miss unless [`note_hit`](Self::note_hit) follows.
    #[inline(always)]
    pub(in crate::parser) fn may_have(&mut self, kind: SyntaxKind, len: usize) -> bool {
        len <= HEAD_LEN || {
            let misses = &mut self.misses[usize::from(kind.0) % 32];
            *misses = if *misses < MOST_MISSES + SAMPLE { *misses + 1 } else { MOST_MISSES };
            *misses <= MOST_MISSES && len <= MAX_LEN
        }
    }

    #[inline(always)]
    pub(in crate::parser) fn note_hit(&mut self, kind: SyntaxKind, len: usize) {
        if len > HEAD_LEN {
            self.misses[usize::from(kind.0) % 32] = 0;
        }
    }

    #[inline(always)]
    pub(in crate::parser) fn token(&self, kind: SyntaxKind, text: Text<'_>) -> Option<&GreenToken> {
        if text.is_short() {
            let key = text.short_key(kind);
            return self.short.slot(mix(0, key)).filter(|slot| slot.key == key)?.token.as_ref();
        }
        let key = text.long_key(kind);
        let token = self.long.slot(key.hash(0)).filter(|slot| slot.key == key)?.token.as_ref();
        token.filter(|token| text.is(|| token.text()))
    }

    /// Keeps a token that [`token`](Self::token) did not find, if that is likely to pay.
    #[inline(always)]
    pub(in crate::parser) fn offer_token(&mut self, token: &GreenToken, text: Text<'_>) {
        if text.is_short() {
            let key = text.short_key(token.kind());
            *self.short.slot_mut(mix(0, key)) = ShortSlot { key, token: Some(token.clone()) };
        } else {
            let key = text.long_key(token.kind());
            let (slot, hash) = (self.long.slot_mut(key.hash(0)), (key.hash(0) >> 22) as u32);
            if slot.token.is_none() || std::mem::replace(&mut slot.missed, hash) == hash {
                *slot = LongSlot { key, missed: 0, token: Some(token.clone()) };
            }
        }
    }
}
