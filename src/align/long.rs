//! Pairs up long sequences in close to linear time, whatever they hold.

use imara_diff::Token;

use super::{hunks_between, intern, myers};

/// How many items of each side Myers's algorithm sees at once.
const WINDOW: usize = 1024;

/// Ascending indices into the old and the new sequence.
type Pairs = Vec<(usize, usize)>;

/// How often each side has each token.
type Counts = [[usize; 2]];

pub(super) fn pairs(old: &[Token], new: &[Token], token_count: usize) -> Pairs {
    let mut counts = vec![[0; 2]; token_count];
    old.iter().for_each(|token| counts[token.0 as usize][0] += 1);
    new.iter().for_each(|token| counts[token.0 as usize][1] += 1);
    evident_pairs(old, new, &mut counts.clone()).unwrap_or_else(|| shared_pairs(old, new, &counts))
}

/// Compares only the items that both sides have. Windows lose their way after a long move, and
/// anchors are misled by one rare item that moved past many common ones, so the better counts.
fn shared_pairs(old: &[Token], new: &[Token], counts: &Counts) -> Pairs {
    let shared = |side: &[Token]| -> (Vec<_>, Vec<_>) {
        side.iter().copied().enumerate().filter(|it| !counts[it.1.0 as usize].contains(&0)).unzip()
    };
    let ((old_places, old), (new_places, new)) = (shared(old), shared(new));
    let mut pairs = windowed_pairs(&old, &new);
    if old.len().max(new.len()) > WINDOW {
        let anchors = anchors(&old, &new, counts);
        let mut anchored = anchors.clone();
        for (lost, gained) in hunks_between(anchors, old.len(), new.len()) {
            let (i, j) = (lost.start, gained.start);
            let inner = windowed_pairs(&old[lost], &new[gained]);
            anchored.extend(inner.into_iter().map(|pair| (i + pair.0, j + pair.1)));
        }
        if anchored.len() > pairs.len() {
            anchored.sort_unstable();
            pairs = anchored;
        }
    }
    pairs.into_iter().map(|(i, j)| (old_places[i], new_places[j])).collect()
}

/// Of each window but the last only the first half counts, since the rest may pair better with what
/// follows.
fn windowed_pairs(old: &[Token], new: &[Token]) -> Pairs {
    let (mut pairs, mut i, mut j) = (Pairs::new(), 0, 0);
    while i < old.len() && j < new.len() {
        let (old, new) = (&old[i..], &new[j..]);
        let is_last = old.len().max(new.len()) <= WINDOW;
        let (mut lost, mut gained) = (0, 0);
        for (a, b) in myers(&intern(old.iter().take(WINDOW), new.iter().take(WINDOW))) {
            if !is_last && lost.max(gained) >= WINDOW / 2 {
                break;
            }
            pairs.push((i + a, j + b));
            (lost, gained) = (a + 1, b + 1);
        }
        if is_last {
            break;
        }
        if lost.max(gained) < WINDOW / 2 {
            *if old.len() > new.len() { &mut lost } else { &mut gained } = WINDOW / 2;
        }
        (i, j) = (i + lost, j + gained);
    }
    pairs
}

/// The longest ascending chain of the items that each side has once.
fn anchors(old: &[Token], new: &[Token], counts: &Counts) -> Pairs {
    let mut new_places = vec![0; counts.len()];
    new.iter().enumerate().for_each(|(j, token)| new_places[token.0 as usize] = j);
    // Each candidate with the one before it in its chain, and the best end for each length of chain.
    let (mut links, mut ends) = (Vec::<(_, Option<usize>)>::new(), Vec::<(usize, usize)>::new());
    for (i, token) in old.iter().enumerate().filter(|it| counts[it.1.0 as usize] == [1, 1]) {
        let j = new_places[token.0 as usize];
        let len = ends.partition_point(|&(end, _)| end < j);
        links.push(((i, j), len.checked_sub(1).map(|before| ends[before].1)));
        ends.splice(len..ends.len().min(len + 1), [(j, links.len() - 1)]);
    }
    let chain = std::iter::successors(ends.last().map(|end| end.1), |&link| links[link].1);
    let mut anchors: Pairs = chain.map(|link| links[link].0).collect();
    anchors.reverse();
    anchors
}

/// Tries two alignments that take linear time, and gives one that pairs all the items which could
/// pair. That covers items that only change, only come or only go, however alike the others are.
fn evident_pairs(old: &[Token], new: &[Token], counts: &mut Counts) -> Option<Pairs> {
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
