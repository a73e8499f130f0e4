//! Finds the old part that each part of a draft stands for.

use std::{collections::HashMap, ops::Range};

use super::{Draft, Printer, draft::view};
use crate::{
    Element,
    align::{Pair, align},
    tree::{fingerprint, green_of, hash_of},
};

/// The pairs of `old` parts and those of `new`. `is_in_place` says that `old` are the parts of its source.
pub(super) fn pairs<G: Printer>(
    old: &[Element<G::Kind>],
    new: &Draft<G>,
    is_in_place: bool,
) -> Vec<Pair> {
    match new.places() {
        Some(places) if is_in_place => pair_by_place(old.len(), places),
        _ => pair_by_likeness(old, new.parts()),
    }
}

/// The new parts, by index, that equal an old part which goes. They take its text.
pub(super) fn moves<G: Printer>(
    pairs: &[Pair],
    old: &[Element<G::Kind>],
    new: &[Draft<G>],
) -> HashMap<usize, Draft<G>> {
    let mut gone: HashMap<u64, Vec<_>> = HashMap::new();
    for pair in pairs.iter().rev() {
        if let Pair::Old(i) = *pair {
            gone.entry(fingerprint(green_of(&old[i].to_raw()), view::<G>()))
                .or_default()
                .push(&old[i]);
        }
    }
    let moved = pairs.iter().filter_map(|pair| {
        let Pair::New(j) = *pair else { return None };
        let alike = gone.get_mut(&fingerprint(new[j].green(), view::<G>()))?;
        let source = alike.pop_if(|old| new[j].source().is_none() && new[j].means(old))?;
        Some((j, source.clone().into()))
    });
    moved.collect()
}

/// A draft that was changed in place knows its pairs, which tells equal parts apart.
fn pair_by_place(old_count: usize, places: &[Option<u32>]) -> Vec<Pair> {
    let mut pairs = Vec::new();
    let mut next_old = 0;
    for (new, &place) in places.iter().enumerate() {
        let Some(old) = place.map(|old| old as usize) else {
            pairs.push(Pair::New(new));
            continue;
        };
        pairs.extend((next_old..old).map(Pair::Old));
        pairs.push(Pair::Both(old, new));
        next_old = old + 1;
    }
    pairs.extend((next_old..old_count).map(Pair::Old));
    pairs
}

/// Pairs parts by identity, then by content, then by kind, and then by position.
fn pair_by_likeness<G: Printer>(old: &[Element<G::Kind>], new: &[Draft<G>]) -> Vec<Pair> {
    type OldKey<G> = fn(&Element<<G as crate::Grammar>::Kind>) -> u64;
    let by = |old_key: OldKey<G>, new_key: fn(&Draft<G>) -> u64| {
        move |lost: Range<usize>, gained: Range<usize>| {
            (old[lost].iter().map(old_key).collect(), new[gained].iter().map(new_key).collect())
        }
    };
    let identity = by(|old| hash_of(Some(old)), |new| hash_of(new.source()));
    let content = by(
        |old| fingerprint(green_of(&old.to_raw()), view::<G>()),
        |new| fingerprint(new.green(), view::<G>()),
    );
    let kind_and_key = |part: &Draft<G>| hash_of((part.kind(), G::key(part)));
    let kind = by(|old| hash_of((old.kind(), G::key(&old.clone().into()))), kind_and_key);
    let position = by(|old| hash_of(G::key(&old.clone().into())), |new| hash_of(G::key(new)));
    let mut pairs = Vec::new();
    align(0..old.len(), 0..new.len(), &[&identity, &content, &kind, &position], &mut pairs);
    pairs
}
