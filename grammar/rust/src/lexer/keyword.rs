//! [Keywords](https://doc.rust-lang.org/reference/keywords.html). One lookup tells them from names.
//! As patterns they would cost a branch at each letter of most names.

use std::hint::select_unpredictable;

use crate::{
    Edition,
    Kind::{self, *},
};

#[rustfmt::skip]
const KEYWORDS: &[(&str, Kind)] = &[
    ("_", Underscore), ("as", AsKeyword), ("async", AsyncKeyword), ("await", AwaitKeyword),
    ("become", BecomeKeyword), ("box", BoxKeyword), ("break", BreakKeyword),
    ("const", ConstKeyword), ("continue", ContinueKeyword), ("crate", CrateKeyword),
    ("do", DoKeyword), ("dyn", DynKeyword), ("else", ElseKeyword), ("enum", EnumKeyword),
    ("extern", ExternKeyword), ("false", FalseKeyword), ("fn", FnKeyword), ("for", ForKeyword),
    ("gen", GenKeyword), ("if", IfKeyword), ("impl", ImplKeyword), ("in", InKeyword),
    ("let", LetKeyword), ("loop", LoopKeyword), ("macro", MacroKeyword), ("match", MatchKeyword),
    ("mod", ModKeyword), ("move", MoveKeyword), ("mut", MutKeyword), ("pub", PubKeyword),
    ("ref", RefKeyword), ("return", ReturnKeyword), ("self", SelfKeyword),
    ("Self", SelfTypeKeyword), ("static", StaticKeyword), ("struct", StructKeyword),
    ("super", SuperKeyword), ("trait", TraitKeyword), ("true", TrueKeyword), ("try", TryKeyword),
    ("type", TypeKeyword), ("unsafe", UnsafeKeyword), ("use", UseKeyword), ("where", WhereKeyword),
    ("while", WhileKeyword), ("yield", YieldKeyword), ("abstract", ReservedKeyword),
    ("final", ReservedKeyword), ("override", ReservedKeyword), ("priv", ReservedKeyword),
    ("typeof", ReservedKeyword), ("unsized", ReservedKeyword), ("virtual", ReservedKeyword),
];

const LONGEST: usize = size_of::<u64>();
const SLOTS: usize = 128;
/// Any number will do that gives each keyword a slot of its own.
const MULTIPLIER: u64 = 0x203D_5D64_077C_F60D;

/// For each slot, a packed keyword and its kind.
static TABLE: ([u64; SLOTS], [Kind; SLOTS]) = {
    let (mut words, mut kinds, mut rest) = ([0; SLOTS], [Identifier; SLOTS], KEYWORDS);
    while let [(word, kind), later @ ..] = rest {
        let packed = pack(word.as_bytes());
        assert!(word.len() <= LONGEST && words[slot(packed)] == 0, "choose another multiplier");
        (words[slot(packed)], kinds[slot(packed)], rest) = (packed, *kind, later);
    }
    (words, kinds)
};

/// The kind of the word in the first `len` bytes of `source`.
#[inline(always)]
pub(super) fn kind_of(source: &[u8], len: usize, edition: Edition) -> Kind {
    let head = source.first_chunk().map_or_else(|| pack(source), |&it| u64::from_le_bytes(it));
    let packed = head & u64::MAX >> (8 * (LONGEST - len.clamp(1, LONGEST)));
    let (word, kind) = (TABLE.0[slot(packed)], TABLE.1[slot(packed)]);
    let kind = select_unpredictable((word == packed) & (len <= LONGEST), kind, Identifier);
    if edition == Edition::E2024 { kind } else { before_2024(kind, edition) }
}

/// Whether `word` is a keyword wherever it stands.
pub(crate) fn is_keyword(word: &str, edition: Edition) -> bool {
    kind_of(word.as_bytes(), word.len(), edition).is_strict_keyword()
}

#[inline]
fn before_2024(kind: Kind, edition: Edition) -> Kind {
    match kind {
        AsyncKeyword | AwaitKeyword | DynKeyword | TryKeyword if edition == Edition::E2015 => {
            Identifier
        }
        GenKeyword => Identifier,
        _ => kind,
    }
}

const fn pack(text: &[u8]) -> u64 {
    let [first, rest @ ..] = text else { return 0 };
    *first as u64 | pack(rest) << 8
}

const fn slot(packed: u64) -> usize {
    (packed.wrapping_mul(MULTIPLIER) >> (u64::BITS - SLOTS.ilog2())) as usize
}
