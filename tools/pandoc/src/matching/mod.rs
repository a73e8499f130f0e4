//! Tells which old block, item, row or YAML value each new one stands for.

mod likeness;

use std::{
    collections::{HashMap, HashSet},
    hash::Hash,
};

use regreen::pair_up;

use self::likeness::PASSES;
pub(crate) use self::likeness::{Likeness, Lookalikes};
use crate::{Action, walk::hash_of};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Match {
    Same(usize),
    Moved(usize),
    Changed(usize),
    /// Both moved and changed.
    Reworked(usize),
    New,
}

impl Match {
    pub(crate) fn old(self) -> Option<usize> {
        match self {
            Self::Same(old) | Self::Moved(old) | Self::Changed(old) | Self::Reworked(old) => {
                Some(old)
            }
            Self::New => None,
        }
    }

    pub(crate) fn action(self) -> Action {
        match self {
            Self::Same(_) => Action::Keep,
            Self::Moved(_) => Action::Move,
            Self::Changed(_) | Self::Reworked(_) => Action::Change,
            Self::New => Action::Insert,
        }
    }
}

/// Pairs the nodes that are equal: in order as far as can be, and then those that moved.
pub(crate) fn match_equal<T: Hash + PartialEq>(old: &[T], new: &[T]) -> Vec<Match> {
    let (head, tail) = equal_ends(old, new);
    let (lost, gained) = (head..old.len() - tail, head..new.len() - tail);
    let mut matches: Vec<_> = (0..head).map(Match::Same).collect();
    matches.resize(gained.end, Match::New);
    matches.extend((lost.end..old.len()).map(Match::Same));
    if lost.len() * gained.len() <= 1 {
        return matches;
    }

    let hashes = |nodes: &[T]| nodes.iter().map(hash_of).collect::<Vec<_>>();
    let (old_hashes, new_hashes) = (hashes(&old[lost.clone()]), hashes(&new[gained.clone()]));
    for (index, pair) in in_order(&old_hashes, &new_hashes).into_iter().enumerate() {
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

/// How many items are equal at the start of both, and how many more at their end.
pub(crate) fn equal_ends<T: PartialEq>(old: &[T], new: &[T]) -> (usize, usize) {
    let head = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let ends = old[head..].iter().rev().zip(new[head..].iter().rev());
    (head, ends.take_while(|(a, b)| a == b).count())
}

/// Among identical nodes many alignments are as good, and the one that shifts none is meant.
fn in_order(old: &[u64], new: &[u64]) -> Vec<Option<usize>> {
    let shifting = pair_up(old, new, &[&|hash| *hash]);
    let by_place: Vec<_> =
        (0..new.len()).map(|at| (old.get(at) == Some(&new[at])).then_some(at)).collect();
    let count = |pairs: &[Option<usize>]| pairs.iter().flatten().count();
    if count(&by_place) >= count(&shifting) { by_place } else { shifting }
}

/// The old nodes that nothing stands for.
pub(crate) fn unmatched(old_count: usize, matches: &[Match]) -> Vec<usize> {
    let mut is_matched = vec![false; old_count];
    matches.iter().filter_map(|it| it.old()).for_each(|old| is_matched[old] = true);
    (0..old_count).filter(|&old| !is_matched[old]).collect()
}

/// Pairs what is left, but for the new nodes that `is_free` refuses. Gives the new nodes that resemble
/// no old one, though they may have taken the place of one.
pub(crate) fn match_changed<T>(
    old: &[T],
    new: &[T],
    matches: &mut [Match],
    is_free: impl Fn(usize) -> bool,
    likeness: impl Fn(&T) -> Likeness,
) -> Vec<(usize, Likeness)> {
    let lost =
        unmatched(old.len(), matches).into_iter().map(|index| (likeness(&old[index]), index));
    let gained = (0..new.len()).filter(|&index| matches[index] == Match::New && is_free(index));
    let (lost, gained): (Vec<_>, Vec<_>) =
        (lost.collect(), gained.map(|index| (likeness(&new[index]), index)).collect());
    pair_in_gaps(&lost, &gained, matches);

    let resembles = |(new, index): &(Likeness, usize)| {
        let old =
            matches[*index].old().and_then(|old| lost.binary_search_by_key(&old, |it| it.1).ok());
        old.filter(|&old| lost[old].0.resembles(new)).map(|old| lost[old].1)
    };
    let mut taken: HashSet<_> = gained.iter().filter_map(resembles).collect();
    let mut strangers: Vec<_> = gained.into_iter().filter(|it| resembles(it).is_none()).collect();
    let free =
        lost.into_iter().filter(|(_, index)| !strangers.is_empty() && !taken.contains(index));
    let free = Lookalikes::new(free.collect());
    strangers.retain(|(new, index)| {
        let found = free.find(new).filter(|&&old| taken.insert(old));
        found.map(|&old| matches[*index] = Match::Reworked(old)).is_none()
    });
    for (_, index) in &strangers {
        if matches[*index].old().is_some_and(|old| taken.contains(&old)) {
            matches[*index] = Match::New;
        }
    }
    strangers.into_iter().map(|(likeness, index)| (index, likeness)).collect()
}

/// Pairs, in order, the nodes that lie between the same two that stay.
fn pair_in_gaps(
    mut lost: &[(Likeness, usize)],
    mut gained: &[(Likeness, usize)],
    matches: &mut [Match],
) {
    let keys: [_; PASSES] =
        std::array::from_fn(|pass| move |it: &(Likeness, usize)| it.0.keys[pass]);
    for index in 0..=matches.len() {
        let bound = match matches.get(index) {
            Some(&Match::Same(old)) => old,
            Some(_) => continue,
            None => usize::MAX,
        };
        let (old, new);
        (old, lost) = lost.split_at(lost.iter().take_while(|it| it.1 < bound).count());
        (new, gained) = gained.split_at(gained.iter().take_while(|it| it.1 < index).count());
        if !old.is_empty() && !new.is_empty() {
            let pairs = pair_up(old, new, &keys.each_ref().map(|key| key as &dyn Fn(_) -> u64));
            for ((_, index), pair) in new.iter().zip(pairs) {
                matches[*index] = pair.map_or(Match::New, |pair| Match::Changed(old[pair].1));
            }
        }
    }
}
