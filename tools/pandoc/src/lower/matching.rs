//! Tells which old block, item or row each new one stands for.

use std::{collections::HashMap, hash::Hash};

use regreen::pair_up;

use crate::walk::hash_of;

/// How much of its text, at either end, a changed node may have in common with the old one.
const LIKE_BYTES: usize = 16;
const PASSES: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Match {
    Same(usize),
    Moved(usize),
    Changed(usize),
    New,
}

impl Match {
    pub(super) fn old(self) -> Option<usize> {
        match self {
            Self::Same(old) | Self::Moved(old) | Self::Changed(old) => Some(old),
            Self::New => None,
        }
    }
}

/// What a node that has changed is known by.
pub(super) struct Likeness {
    pub(super) kind: &'static str,
    /// Nodes of one family can be changed into each other.
    pub(super) family: &'static str,
    pub(super) text: String,
}

impl Likeness {
    /// From the strictest to the loosest: all its text, the start, the end, three of its words, its
    /// kind and its family. Each word is the one with the least hash, so that two texts are as
    /// likely to agree on it as they are alike.
    fn keys(&self) -> [u64; PASSES] {
        let (text, len) = (self.text.as_bytes(), LIKE_BYTES.min(self.text.len()));
        let [all, start, end] = [text, &text[..len], &text[text.len() - len..]].map(hash_of);
        let words: Vec<_> = self.text.split_ascii_whitespace().map(hash_of).collect();
        let least = |turn| words.iter().map(|word| word.rotate_left(turn)).min().unwrap_or(0);
        let [a, b, c] = [0, 21, 42].map(least);
        let mut keys = [all, start, end, a, b, c, 0, 0].map(|key| hash_of((self.kind, key)));
        keys[PASSES - 1] = hash_of(self.family);
        keys
    }
}

/// Pairs the nodes that are equal: in order as far as can be, and then those that moved.
pub(super) fn match_equal<T: Hash + PartialEq>(old: &[T], new: &[T]) -> Vec<Match> {
    let head = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let ends = old[head..].iter().rev().zip(new[head..].iter().rev());
    let tail = ends.take_while(|(a, b)| a == b).count();
    let (lost, gained) = (head..old.len() - tail, head..new.len() - tail);
    let mut matches: Vec<_> = (0..head).map(Match::Same).collect();
    matches.resize(gained.end, Match::New);
    matches.extend((lost.end..old.len()).map(Match::Same));
    if lost.len() * gained.len() <= 1 {
        return matches;
    }

    let hashes = |nodes: &[T]| nodes.iter().map(hash_of).collect::<Vec<_>>();
    let (old_hashes, new_hashes) = (hashes(&old[lost.clone()]), hashes(&new[gained.clone()]));
    for (index, pair) in pair_up(&old_hashes, &new_hashes, &[&|hash| *hash]).into_iter().enumerate()
    {
        matches[head + index] = pair.map_or(Match::New, |pair| Match::Same(head + pair));
    }
    let mut gone: HashMap<_, Vec<_>> = HashMap::new();
    for index in unmatched(old.len(), &matches).into_iter().rev() {
        gone.entry(old_hashes[index - head]).or_default().push(index);
    }
    for (slot, hash) in matches[gained].iter_mut().zip(new_hashes).filter(|it| *it.0 == Match::New)
    {
        *slot = gone.get_mut(&hash).and_then(Vec::pop).map_or(Match::New, Match::Moved);
    }
    matches
}

/// The old nodes that nothing stands for.
pub(super) fn unmatched(old_count: usize, matches: &[Match]) -> Vec<usize> {
    let mut is_matched = vec![false; old_count];
    matches.iter().filter_map(|it| it.old()).for_each(|old| is_matched[old] = true);
    (0..old_count).filter(|&old| !is_matched[old]).collect()
}

/// Pairs what is left between the nodes that stay, but for the new ones that `is_free` refuses.
pub(super) fn match_changed<T>(
    old: &[T],
    new: &[T],
    matches: &mut [Match],
    is_free: impl Fn(usize) -> bool,
    likeness: impl Fn(&T) -> Likeness,
) {
    let keyed = |nodes: &[T], index: usize| (index, likeness(&nodes[index]).keys());
    let mut lost = unmatched(old.len(), matches).into_iter().peekable();
    let mut gained = Vec::new();
    for index in 0..=new.len() {
        let bound = match matches.get(index) {
            Some(&Match::Same(old)) => old,
            None => old.len(),
            Some(other) => {
                gained.extend((*other == Match::New && is_free(index)).then_some(index));
                continue;
            }
        };
        let lost: Vec<_> = std::iter::from_fn(|| lost.next_if(|&old| old < bound)).collect();
        if !lost.is_empty() && !gained.is_empty() {
            let lost: Vec<_> = lost.into_iter().map(|index| keyed(old, index)).collect();
            let gained: Vec<_> = gained.iter().map(|&index| keyed(new, index)).collect();
            let keys: [_; PASSES] =
                std::array::from_fn(|pass| move |it: &(usize, [u64; PASSES])| it.1[pass]);
            let pairs =
                pair_up(&lost, &gained, &keys.each_ref().map(|key| key as &dyn Fn(_) -> u64));
            for ((index, _), pair) in gained.iter().zip(pairs) {
                matches[*index] = pair.map_or(Match::New, |pair| Match::Changed(lost[pair].0));
            }
        }
        gained.clear();
    }
}
