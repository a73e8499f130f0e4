//! Pairs up the items of two sequences.

use std::{hash::Hash, ops::Range};

use imara_diff::{Algorithm, Diff, InternedInput, Interner};

use crate::tree::hash_of;

/// The ranges in which two sequences differ: what the old one loses, and what the new one gains.
pub(crate) fn hunks<T: Hash + Eq>(
    old: impl Iterator<Item = T>,
    new: impl Iterator<Item = T>,
) -> Vec<(Range<usize>, Range<usize>)> {
    let mut input =
        InternedInput { before: Vec::new(), after: Vec::new(), interner: Interner::new(0) };
    input.update_before(old);
    input.update_after(new);
    let widen = |range: Range<u32>| range.start as usize..range.end as usize;
    let diff = Diff::compute(Algorithm::Myers, &input);
    diff.hunks().map(|hunk| (widen(hunk.before), widen(hunk.after))).collect()
}

/// Indices into the old and the new sequence.
#[derive(Clone, Copy)]
pub(crate) enum Pair {
    Both(usize, usize),
    Old(usize),
    New(usize),
}

/// Gives the keys of a range of old items and a range of new ones. Items with equal keys may pair.
pub(crate) type Pass<'a> = &'a dyn Fn(Range<usize>, Range<usize>) -> (Vec<u64>, Vec<u64>);

/// For each of `new`, the index of the item of `old` that it stands for. The indices ascend.
///
/// Items pair if the hashes of their first keys are equal. Each later key pairs what is left
/// between those pairs, so list the strictest first.
///
/// ```
/// let (old, new) = (["tea", "milk", "jam"], ["milk", "honey", "jelly"]);
/// let pairs = regreen::pair_up(&old, &new, &[&|word| *word, &|word| &word[..1]]);
/// assert_eq!(pairs, [Some(1), None, Some(2)]);
/// ```
pub fn pair_up<'a, T, K: Hash>(
    old: &'a [T],
    new: &'a [T],
    keys: &[&dyn Fn(&'a T) -> K],
) -> Vec<Option<usize>> {
    let passes = keys.iter().map(|key| {
        let hashes = |items: &'a [T]| items.iter().map(|item| hash_of(key(item))).collect();
        move |lost: Range<usize>, gained: Range<usize>| (hashes(&old[lost]), hashes(&new[gained]))
    });
    let passes: Vec<_> = passes.collect();
    let passes: Vec<_> = passes.iter().map(|pass| pass as Pass<'_>).collect();
    let mut pairs = Vec::new();
    align(0..old.len(), 0..new.len(), &passes, &mut pairs);
    let of_new = |pair| match pair {
        Pair::Both(old, _) => Some(Some(old)),
        Pair::New(_) => Some(None),
        Pair::Old(_) => None,
    };
    pairs.into_iter().filter_map(of_new).collect()
}

/// Aligns two sequences in order. Each pass works on the gaps that those before it left.
pub(crate) fn align(
    old: Range<usize>,
    new: Range<usize>,
    passes: &[Pass<'_>],
    out: &mut Vec<Pair>,
) {
    let Some((pass, later)) = passes.split_first().filter(|_| !old.is_empty() && !new.is_empty())
    else {
        out.extend(old.map(Pair::Old).chain(new.map(Pair::New)));
        return;
    };
    let (old_keys, new_keys) = pass(old.clone(), new.clone());
    let mut gaps =
        if old_keys == new_keys { Vec::new() } else { hunks(old_keys.iter(), new_keys.iter()) };
    gaps.push((old.len()..old.len(), new.len()..new.len()));
    let (mut next_old, mut next_new) = (old.start, new.start);
    for (lost, gained) in gaps {
        let lost = old.start + lost.start..old.start + lost.end;
        let gained = new.start + gained.start..new.start + gained.end;
        out.extend((next_old..lost.start).zip(next_new..).map(|(old, new)| Pair::Both(old, new)));
        (next_old, next_new) = (lost.end, gained.end);
        align(lost, gained, later, out);
    }
}
