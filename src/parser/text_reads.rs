//! What rules have learned of the text of tokens, beyond their kinds. An edit inside a token runs no
//! rule unless one could tell the difference: see `respell.rs`.

use std::sync::Arc;

use crate::SyntaxKind;

const WORDS: usize = 4;

/// It only grows, over all the versions of a document.
#[derive(Clone, Default)]
pub(super) struct TextReads {
    /// The kinds of token whose text or length a rule has read. Past 256 kinds some share a bit,
    /// which only costs a parse.
    kinds: [u64; WORDS],
    /// The texts that a rule has compared a token with, such as soft keywords.
    compared: Option<Arc<Vec<&'static str>>>,
}

impl TextReads {
    #[inline]
    pub(super) fn read(&mut self, kind: impl SyntaxKind) {
        let (word, bit) = place(kind.to_raw());
        self.kinds[word] |= bit;
    }

    pub(super) fn was_read(&self, raw_kind: u16) -> bool {
        let (word, bit) = place(raw_kind);
        self.kinds[word] & bit != 0
    }

    #[inline]
    pub(super) fn compare(&mut self, text: &'static str) {
        if !self.was_compared(text) {
            Arc::make_mut(self.compared.get_or_insert_default()).push(text);
        }
    }

    #[inline]
    pub(super) fn was_compared(&self, text: &str) -> bool {
        self.compared.as_ref().is_some_and(|texts| texts.contains(&text))
    }
}

#[inline]
fn place(raw_kind: u16) -> (usize, u64) {
    (usize::from(raw_kind / 64) % WORDS, 1 << (raw_kind % 64))
}
