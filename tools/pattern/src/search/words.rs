//! Tells quickly that a text cannot hold a match.

use std::cmp::Reverse;

use memchr::memmem::Finder;

use crate::reading::Reading;

/// Each further word costs a pass over the text, and excludes few more files.
const MOST_WORDS: usize = 4;

/// Some tokens that every match has.
pub struct Words(Vec<Finder<'static>>);

impl Words {
    pub fn of<K>(reading: &Reading<K>) -> Self {
        let mut words: Vec<_> = reading.parts.iter().filter_map(|it| it.form.text()).collect();
        words.sort_by_key(|word| (Reverse(word.len()), *word));
        words.dedup();
        Self(words.iter().take(MOST_WORDS).map(|word| Finder::new(word).into_owned()).collect())
    }

    pub fn are_in(&self, text: &[u8]) -> bool {
        self.0.iter().all(|word| {
            let needle = word.needle();
            let is_word = needle.iter().all(|it| is_letter(it) || it.is_ascii_digit())
                && needle.first().is_some_and(is_letter);
            word.find_iter(text)
                .any(|at| !is_word || stands_alone(&text[..at], &text[at + needle.len()..]))
        })
    }
}

fn is_letter(byte: &u8) -> bool {
    byte.is_ascii_alphabetic() || *byte == b'_'
}

/// Whether a word between these can be a token. It may follow a number directly, as in Python's `0xfor x`.
fn stands_alone(before: &[u8], after: &[u8]) -> bool {
    let word_start = before.iter().rev().take(64).find(|it| !is_letter(it));
    let may_start = !before.last().is_some_and(is_letter)
        || word_start.is_some_and(|it| it.is_ascii_digit() || *it == b'.');
    may_start && !after.first().is_some_and(is_letter)
}
