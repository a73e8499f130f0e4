//! Pairs up the items of two sequences.

use std::{hash::Hash, ops::Range};

use imara_diff::{Algorithm, Diff, InternedInput, Interner, Token};

use crate::tree::hash_of;

/// Myers's algorithm takes time with the square of the differences, which matters from about here.
const LONG: usize = 512;

/// The ranges in which two sequences differ: what the old one loses, and what the new one gains.
pub(crate) fn hunks<T: Hash + Eq>(
    old: impl Iterator<Item = T>,
    new: impl Iterator<Item = T>,
) -> Vec<(Range<usize>, Range<usize>)> {
    let mut input =
        InternedInput { before: Vec::new(), after: Vec::new(), interner: Interner::new(0) };
    input.update_before(old);
    input.update_after(new);
    let InternedInput { before: old, after: new, interner } = &input;
    if old.len() + new.len() <= LONG {
        let widen = |range: Range<u32>| range.start as usize..range.end as usize;
        let diff = Diff::compute(Algorithm::Myers, &input);
        return diff.hunks().map(|hunk| (widen(hunk.before), widen(hunk.after))).collect();
    }
    let mut counts = vec![[0usize; 2]; interner.num_tokens() as usize];
    old.iter().for_each(|token| counts[token.0 as usize][0] += 1);
    new.iter().for_each(|token| counts[token.0 as usize][1] += 1);
    let pairs =
        evident_pairs(old, new, counts.clone()).unwrap_or_else(|| shared_pairs(old, new, &counts));
    let starts = [(0, 0)].into_iter().chain(pairs.iter().map(|(i, j)| (i + 1, j + 1)));
    let ends = pairs.iter().copied().chain([(old.len(), new.len())]);
    let gaps = starts.zip(ends).filter(|(start, end)| start != end);
    gaps.map(|(start, end)| (start.0..end.0, start.1..end.1)).collect()
}

/// Compares only the items that both sides have. imara-diff drops the others too, but for each frequent
/// item among them it goes back over all the rest, which is quadratic.
fn shared_pairs(old: &[Token], new: &[Token], counts: &[[usize; 2]]) -> Vec<(usize, usize)> {
    let shared = |side: &[Token]| -> (Vec<_>, Vec<_>) {
        side.iter().copied().enumerate().filter(|it| !counts[it.1.0 as usize].contains(&0)).unzip()
    };
    let ((old_places, old), (new_places, new)) = (shared(old), shared(new));
    let mut diff = Diff::default();
    diff.compute_with(Algorithm::Myers, &old, &new, counts.len() as u32);
    let old = old_places.into_iter().zip(0..).filter(|it| !diff.is_removed(it.1));
    let new = new_places.into_iter().zip(0..).filter(|it| !diff.is_added(it.1));
    old.zip(new).map(|(old, new)| (old.0, new.0)).collect()
}

/// Tries two alignments that take linear time, and gives one that pairs all the items which could
/// pair. That covers items that only change, only come or only go, however alike the others are.
fn evident_pairs(
    old: &[Token],
    new: &[Token],
    mut counts: Vec<[usize; 2]>,
) -> Option<Vec<(usize, usize)>> {
    let most: usize = counts.iter().map(|[old, new]| old.min(new)).sum();

    let mut pairs: Vec<_> =
        (0..old.len().min(new.len())).filter(|&at| old[at] == new[at]).map(|at| (at, at)).collect();
    if pairs.len() < most {
        pairs.clear();
        let (mut i, mut j) = (0, 0);
        while let Some((a, b)) = old.get(i).zip(new.get(j)) {
            let is_spare = |token: &Token, side: usize| {
                counts[token.0 as usize][side] > counts[token.0 as usize][1 - side]
            };
            let (takes_old, takes_new) = match (a == b, is_spare(a, 0), is_spare(b, 1)) {
                (true, ..) => (true, true),
                (_, true, true) if counts[b.0 as usize][0] == 0 => (false, true),
                (_, true, _) => (true, false),
                (_, _, true) => (false, true),
                _ => return None,
            };
            pairs.extend((a == b).then_some((i, j)));
            counts[a.0 as usize][0] -= usize::from(takes_old);
            counts[b.0 as usize][1] -= usize::from(takes_new);
            (i, j) = (i + usize::from(takes_old), j + usize::from(takes_new));
        }
    }
    Some(pairs)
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
    let mut gaps = match (&old_keys[..], &new_keys[..]) {
        (old, new) if old == new => Vec::new(),
        ([_], [_]) => vec![(0..1, 0..1)],
        (old, new) => hunks(old.iter(), new.iter()),
    };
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
