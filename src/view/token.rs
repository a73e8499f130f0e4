//! A borrowed token.

use std::{fmt, marker::PhantomData};

use rowan::GreenTokenData;
use text_size::{TextRange, TextSize};

use crate::SyntaxKind;

/// A borrowed token with its position. `==` means the same kind and text in the same place.
#[derive(Clone, Copy, PartialEq)]
pub struct TokenRef<'a, K> {
    pub(crate) green: &'a GreenTokenData,
    start: TextSize,
    kind: PhantomData<K>,
}

impl<'a, K> TokenRef<'a, K> {
    #[inline]
    pub(crate) fn new(green: &'a GreenTokenData, start: TextSize) -> Self {
        Self { green, start, kind: PhantomData }
    }

    /// Its text, which lives as long as the tree.
    #[inline]
    pub fn text(self) -> &'a str {
        self.green.text()
    }

    /// Its place in the text.
    #[inline]
    pub fn range(self) -> TextRange {
        TextRange::at(self.start, TextSize::new(self.green.text().len() as u32))
    }
}

impl<K: SyntaxKind> TokenRef<'_, K> {
    /// Its kind.
    #[inline]
    pub fn kind(self) -> K {
        K::from_raw(self.green.kind().0)
    }
}

impl<K: Eq> Eq for TokenRef<'_, K> {}

impl<K: SyntaxKind> fmt::Debug for TokenRef<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?} {:?}", self.kind(), self.range(), self.text())
    }
}
