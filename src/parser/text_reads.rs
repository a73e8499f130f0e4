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
    /// Most grammars have none.
    details: Option<Arc<Details>>,
}

#[derive(Clone, Default)]
struct Details {
    /// The texts that a rule has compared a token with, such as soft keywords.
    compared: Vec<&'static str>,
    /// The raw kinds that the lexer and then a rule gave to one token. A rule can learn whether the
    /// text has a fault as that kind, even in an attempt that leaves no such token in the tree.
    renamed: Vec<(u16, u16)>,
}

impl TextReads {
    /// Takes on what the rules of another parse have learned.
    pub(super) fn add(&mut self, other: &Self) {
        self.kinds.iter_mut().zip(other.kinds).for_each(|(own, more)| *own |= more);
        if let Some(details) = &other.details {
            details.compared.iter().for_each(|text| self.compare(text));
            details.renamed.iter().for_each(|&(own, given)| self.rename(own, given));
        }
    }

    #[inline]
    pub(super) fn read(&mut self, kind: impl SyntaxKind) {
        let (word, bit) = place(kind.to_raw());
        self.kinds[word] |= bit;
    }

    #[inline]
    pub(super) fn was_read(&self, raw_kind: u16) -> bool {
        let (word, bit) = place(raw_kind);
        self.kinds[word] & bit != 0
    }

    #[inline]
    pub(super) fn compare(&mut self, text: &'static str) {
        // A rule passes the same constant each time, so its address mostly finds it.
        let is_known = |it: &Arc<Details>| it.compared.iter().any(|&it| std::ptr::eq(it, text));
        if !self.details.as_ref().is_some_and(is_known) {
            self.add_compared(text);
        }
    }

    #[cold]
    fn add_compared(&mut self, text: &'static str) {
        Arc::make_mut(self.details.get_or_insert_default()).compared.push(text);
    }

    #[inline]
    pub(super) fn was_compared(&self, text: &str) -> bool {
        self.details.as_ref().is_some_and(|it| it.compared.contains(&text))
    }

    #[inline]
    pub(super) fn rename(&mut self, own: u16, given: u16) {
        if own != given && !self.was_read(own) {
            self.add_renamed(own, given);
        }
    }

    #[inline(never)]
    fn add_renamed(&mut self, own: u16, given: u16) {
        if self.kinds_given_to(own).all(|it| it != given) {
            Arc::make_mut(self.details.get_or_insert_default()).renamed.push((own, given));
        }
    }

    #[inline]
    pub(super) fn kinds_given_to(&self, own: u16) -> impl Iterator<Item = u16> {
        let renamed = self.details.as_ref().map_or(&[][..], |it| &it.renamed);
        renamed.iter().filter(move |it| it.0 == own).map(|it| it.1)
    }
}

#[inline]
fn place(raw_kind: u16) -> (usize, u64) {
    (usize::from(raw_kind / 64) % WORDS, 1 << (raw_kind % 64))
}
