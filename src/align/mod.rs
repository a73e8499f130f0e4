//! Pairs up the items of two sequences.

mod long;

use std::{collections::HashMap, hash::Hash, ops::Range};

use imara_diff::{Algorithm, Diff, InternedInput, Interner};

/// Myers's algorithm takes time with the square of the differences, which matters from about here.
const LONG: usize = 512;

/// The ranges in which two sequences differ, in order: what the old one loses, and what the new one
/// gains. For long sequences they are not always the fewest, which keeps the time close to linear.
///
/// ```
/// assert_eq!(regreen::hunks("tea time".chars(), "team time".chars()), [(3..3, 3..4)]);
/// ```
pub fn hunks<T: Hash + Eq>(
    old: impl IntoIterator<Item = T>,
    new: impl IntoIterator<Item = T>,
) -> Vec<(Range<usize>, Range<usize>)> {
    let input = intern(old.into_iter(), new.into_iter());
    hunks_between(pairs_of(&input), input.before.len(), input.after.len()).collect()
}

/// The ascending indices of the items that lie between the [`hunks`].
pub(crate) fn equal_pairs<T: Hash + Eq>(
    old: impl Iterator<Item = T>,
    new: impl Iterator<Item = T>,
) -> Vec<(usize, usize)> {
    pairs_of(&intern(old, new))
}

fn pairs_of<T>(input: &InternedInput<T>) -> Vec<(usize, usize)> {
    let InternedInput { before: old, after: new, interner } = input;
    match old.len() + new.len() {
        ..=LONG => myers(input),
        _ => long::pairs(old, new, interner.num_tokens() as usize),
    }
}

fn hunks_between(
    pairs: Vec<(usize, usize)>,
    old_len: usize,
    new_len: usize,
) -> impl Iterator<Item = (Range<usize>, Range<usize>)> {
    let mut next = (0, 0);
    pairs.into_iter().chain([(old_len, new_len)]).filter_map(move |end| {
        let start = std::mem::replace(&mut next, (end.0 + 1, end.1 + 1));
        (start != end).then_some((start.0..end.0, start.1..end.1))
    })
}

fn intern<T: Hash + Eq>(
    old: impl Iterator<Item = T>,
    new: impl Iterator<Item = T>,
) -> InternedInput<T> {
    let mut input =
        InternedInput { before: Vec::new(), after: Vec::new(), interner: Interner::new(0) };
    input.update_before(old);
    input.update_after(new);
    input
}

/// The indices of the items that pair.
fn myers<T>(input: &InternedInput<T>) -> Vec<(usize, usize)> {
    let diff = Diff::compute(Algorithm::Myers, input);
    let old = (0..input.before.len()).filter(|&i| !diff.is_removed(i as u32));
    old.zip((0..input.after.len()).filter(|&j| !diff.is_added(j as u32))).collect()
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
/// Items pair if their first keys are equal. Each later key pairs what is left
/// between those pairs, so list the strictest first.
///
/// ```
/// let (old, new) = (["tea", "milk", "jam"], ["milk", "honey", "jelly"]);
/// let pairs = regreen::pair_up(&old, &new, &[&|word| *word, &|word| &word[..1]]);
/// assert_eq!(pairs, [Some(1), None, Some(2)]);
/// ```
pub fn pair_up<'a, T, K: Hash + Eq>(
    old: &'a [T],
    new: &'a [T],
    keys: &[&dyn Fn(&'a T) -> K],
) -> Vec<Option<usize>> {
    let passes = keys.iter().map(|key| {
        move |lost: Range<usize>, gained: Range<usize>| {
            let mut numbers = HashMap::with_capacity(lost.len());
            let mut number = |item| {
                let next = numbers.len() as u64;
                *numbers.entry(key(item)).or_insert(next)
            };
            (old[lost].iter().map(&mut number).collect(), new[gained].iter().map(number).collect())
        }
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
        (old, new) => hunks(old, new),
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
