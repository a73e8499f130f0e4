//! Constant sets of kinds.

use std::{fmt, marker::PhantomData};

use crate::SyntaxKind;

/// A constant set of kinds, such as those that start an expression. [`token_set!`](crate::token_set)
/// makes one, and [`Parser::at_set`](crate::Parser::at_set) tests it in constant time.
///
/// It has room for the first `64 * WORDS` kinds of a language. A constant with a later one fails to
/// compile, and then needs a larger `WORDS`.
///
/// ```
/// use regreen::{TokenSet, token_set};
/// use regreen_json::Kind::{self, *};
///
/// const OPENERS: TokenSet<Kind> = token_set![LeftBrace, LeftBracket];
/// const VALUE_START: TokenSet<Kind> = OPENERS.union(token_set![Number, String]);
/// assert!(VALUE_START.contains(LeftBrace) && !OPENERS.contains(Number));
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TokenSet<K, const WORDS: usize = 4> {
    bits: [u64; WORDS],
    kind: PhantomData<K>,
}

impl<K: SyntaxKind, const WORDS: usize> TokenSet<K, WORDS> {
    /// The set without any kind.
    pub const EMPTY: Self = Self { bits: [0; WORDS], kind: PhantomData };

    /// For the macro. A constant cannot call `to_raw`, so that passes the number too.
    #[doc(hidden)]
    pub const fn with(mut self, _kind: K, raw: usize) -> Self {
        assert!(raw < 64 * WORDS, "this kind needs a `TokenSet` with more `WORDS`");
        self.bits[raw / 64] |= 1 << (raw % 64);
        self
    }

    /// The kinds that are in either set.
    #[must_use]
    pub const fn union(mut self, other: Self) -> Self {
        let mut word = 0;
        while word < WORDS {
            self.bits[word] |= other.bits[word];
            word += 1;
        }
        self
    }

    /// Whether `kind` is in it.
    #[inline]
    pub fn contains(&self, kind: K) -> bool {
        let raw = usize::from(kind.to_raw());
        self.bits.get(raw / 64).is_some_and(|word| word & 1 << (raw % 64) != 0)
    }
}

impl<K: SyntaxKind, const WORDS: usize> fmt::Debug for TokenSet<K, WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let raws = (0..64 * WORDS).filter(|raw| self.bits[raw / 64] & 1 << (raw % 64) != 0);
        f.debug_set().entries(raws.map(|raw| K::from_raw(raw as u16))).finish()
    }
}

/// Makes a [`TokenSet`] of kinds that [`kinds!`](crate::kinds) declared.
#[macro_export]
macro_rules! token_set {
    ($($kind:expr),* $(,)?) => {
        $crate::TokenSet::EMPTY$(.with($kind, $kind as usize))*
    };
}
