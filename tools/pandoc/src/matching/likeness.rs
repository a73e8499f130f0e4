//! What a node that has changed is known by.

use std::collections::HashMap;

use crate::walk::hash_of;

/// How much of its text, at either end, a changed node may have in common with the old one.
const END_BYTES: usize = 16;
/// How many nodes are remembered under one word, so that a search takes constant time.
const PER_WORD: usize = 4;
pub(crate) const PASSES: usize = 5;

pub(crate) struct Likeness {
    /// From the strictest to the loosest: all its text, the start, the end, its kind, its family.
    pub(crate) keys: [u64; PASSES],
    /// The hashes of its words, sorted.
    words: Vec<u64>,
}

impl Likeness {
    /// Nodes of one `family` can be changed into each other.
    pub(crate) fn new(kind: &str, family: &str, text: &str) -> Self {
        let text = text.to_lowercase();
        let (bytes, len) = (text.as_bytes(), END_BYTES.min(text.len()));
        let texts = [bytes, &bytes[..len], &bytes[bytes.len() - len..], &[]];
        let [all, start, end, none] = texts.map(|text| hash_of((kind, text)));
        let mut words: Vec<_> = text.split_ascii_whitespace().map(hash_of).collect();
        words.sort_unstable();
        words.dedup();
        Self { keys: [all, start, end, none, hash_of(family)], words }
    }

    /// The share of their words that both have, in percent, or 0 across families.
    fn overlap(&self, other: &Self) -> usize {
        let (few, many) =
            if self.words.len() < other.words.len() { (self, other) } else { (other, self) };
        let shared = few.words.iter().filter(|word| many.words.binary_search(word).is_ok()).count();
        let is_akin = self.keys[PASSES - 1] == other.keys[PASSES - 1];
        if is_akin { 200 * shared / (self.words.len() + other.words.len()).max(1) } else { 0 }
    }

    /// Whether nearly all its words are among those of `whole`.
    pub(crate) fn is_part_of(&self, whole: &Self) -> bool {
        let shared = self.words.iter().filter(|word| whole.words.binary_search(word).is_ok());
        self.keys[PASSES - 1] == whole.keys[PASSES - 1] && 4 * shared.count() > 3 * self.words.len()
    }

    pub(crate) fn resembles(&self, other: &Self) -> bool {
        self.overlap(other) >= 50
    }

    /// A few of its words, each the least in some order. Two texts are as likely to agree on one as
    /// they are alike.
    fn samples(&self) -> impl Iterator<Item = u64> {
        (0..8)
            .filter_map(|turn| self.words.iter().copied().min_by_key(|it| it.rotate_left(8 * turn)))
    }
}

/// Finds the old node that most resembles a new one.
pub(crate) struct Lookalikes<T> {
    nodes: Vec<(Likeness, T)>,
    by_word: HashMap<u64, Vec<usize>>,
}

impl<T> Lookalikes<T> {
    pub(crate) fn new(nodes: Vec<(Likeness, T)>) -> Self {
        let mut by_word: HashMap<_, Vec<_>> = HashMap::new();
        for (index, (likeness, _)) in nodes.iter().enumerate() {
            for word in likeness.samples().chain(likeness.keys[..1].iter().copied()) {
                let known = by_word.entry(word).or_default();
                known.extend(
                    (known.len() < PER_WORD && known.last() != Some(&index)).then_some(index),
                );
            }
        }
        Self { nodes, by_word }
    }

    pub(crate) fn find(&self, new: &Likeness) -> Option<&T> {
        let known = new.samples().chain([new.keys[0]]).filter_map(|word| self.by_word.get(&word));
        let best =
            known.flatten().map(|&index| &self.nodes[index]).max_by_key(|it| it.0.overlap(new));
        best.filter(|best| best.0.resembles(new)).map(|best| &best.1)
    }
}
