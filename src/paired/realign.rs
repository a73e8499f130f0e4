//! Finds what two sides share after a difference.
//!
//! It works on the parts before the next fences. What they end with in common goes behind a new fence.
//! So does each node that both have in between. If there is none, the longest nodes are opened, since
//! a shorter one may yet be found inside a longer one on the other side.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{
    PairedWalk, openable,
    side::{Pending, Side},
};
use crate::{NodeRef, SyntaxKind, align::equal_pairs, tree::address};

/// With no more pairs than this, comparing them all is quicker than hashing.
const FEW_PAIRS: usize = 256;

/// Parts, with the next last.
type Stretch<'a, K> = SmallVec<[Pending<'a, K>; 4]>;

impl<'a, K: SyntaxKind> PairedWalk<'a, K> {
    /// For sides whose next parts differ.
    pub(super) fn realign(&mut self) {
        if !self.old.is_at_fence() && !self.new.is_at_fence() {
            self.fence_common_end();
        }
        if self.old.is_at_fence() || self.new.is_at_fence() {
            self.is_apart = true;
            return;
        }
        let (old, new) = (take_singly(&mut self.old), take_singly(&mut self.new));
        let anchors = self.anchors(&old, &new);
        if !anchors.is_empty() {
            put_back(&mut self.old, old, anchors.iter().map(|anchor| anchor.0));
            put_back(&mut self.new, new, anchors.iter().map(|anchor| anchor.1));
            return;
        }

        let closed = |part: &Pending<'a, K>| openable(part.first()?, self.enters);
        let longest =
            old.iter().chain(&new).filter_map(closed).map(|node| node.range().len()).max();
        self.is_apart = longest.is_none();
        let shortest = longest.map_or(0, u32::from) / 2;
        for (side, parts) in [(&mut self.old, old), (&mut self.new, new)] {
            for part in parts {
                let node = closed(&part).filter(|node| u32::from(node.range().len()) >= shortest);
                side.parts.push(part);
                node.into_iter().for_each(|node| side.open(node));
            }
        }
    }

    fn fence_common_end(&mut self) {
        let starts = (self.old.beyond_fence(), self.new.beyond_fence());
        let (mut i, mut j) = starts;
        while let (Some(old), Some(new)) = (self.old.parts.get(i), self.new.parts.get(j)) {
            match (old, new) {
                (Pending::Run(old), Pending::Run(new)) => {
                    let count = self.likeness.back(old, new);
                    if count == 0 {
                        break;
                    }
                    let differs = count < old.members.len().min(new.members.len());
                    split_off_end(&mut self.old, i, count);
                    split_off_end(&mut self.new, j, count);
                    (i, j) = (i + 1, j + 1);
                    if differs {
                        break;
                    }
                }
                _ if old.is_like(new) => (i, j) = (i + 1, j + 1),
                _ => break,
            }
        }
        if (i, j) != starts {
            self.old.parts.insert(i, Pending::Fence);
            self.new.parts.insert(j, Pending::Fence);
        }
    }

    /// The ascending indices of nodes that both sides have.
    fn anchors(&self, old: &Stretch<'a, K>, new: &Stretch<'a, K>) -> Vec<(usize, usize)> {
        let are_few = old.len().saturating_mul(new.len()) <= FEW_PAIRS;
        let is_in_new = |(_, a): (_, NodeRef<'a, K>)| {
            nodes(new).any(|(_, b)| address(a.green) == address(b.green))
        };
        if are_few && !nodes(old).any(is_in_new) {
            return Vec::new();
        }
        let found_in = |side: &Stretch<'a, K>, other: &FxHashSet<usize>| -> Vec<_> {
            nodes(side).filter(|&(_, node)| other.contains(&address(node.green))).collect()
        };
        let new = found_in(new, &nodes(old).map(|(_, node)| address(node.green)).collect());
        let old = found_in(old, &new.iter().map(|&(_, node)| address(node.green)).collect());

        let [old_keys, new_keys] =
            [&old, &new].map(|side| side.iter().map(|&(_, node)| address(node.green)));
        let pairs = if old_keys.clone().eq(new_keys.clone()) {
            (0..old.len()).zip(0..).collect()
        } else {
            equal_pairs(old_keys, new_keys)
        };
        let pairs = pairs.into_iter().map(|(i, j)| (old[i], new[j]));
        let allowed = pairs.filter(|(a, b)| self.likeness.allows(a.1.range(), b.1.range()));
        allowed.map(|(a, b)| (a.0, b.0)).collect()
    }
}

fn nodes<'a, K: Copy>(parts: &[Pending<'a, K>]) -> impl Iterator<Item = (usize, NodeRef<'a, K>)> {
    parts.iter().enumerate().filter_map(|(index, part)| Some((index, part.first()?.into_node()?)))
}

/// Leaves only the last `count` members in the run at `index`. The others become the part before it.
fn split_off_end<K: Copy>(side: &mut Side<'_, K>, index: usize, count: usize) {
    if let Pending::Run(run) = &mut side.parts[index]
        && count < run.members.len()
    {
        let front = run.split_front(run.members.len() - count);
        side.parts.insert(index + 1, Pending::Run(front));
    }
}

/// Takes the parts before the next fence, with a run for each member.
fn take_singly<'a, K: Copy>(side: &mut Side<'a, K>) -> Stretch<'a, K> {
    let mut parts = Stretch::new();
    while !side.is_at_fence() {
        parts.extend(side.take(1).map(Pending::Run).or_else(|| side.parts.pop()));
    }
    parts.reverse();
    parts
}

/// Puts a fence before each of the parts at the ascending `anchors`.
fn put_back<'a, K>(
    side: &mut Side<'a, K>,
    parts: Stretch<'a, K>,
    anchors: impl Iterator<Item = usize>,
) {
    let mut anchors = anchors.peekable();
    for (index, part) in parts.into_iter().enumerate() {
        side.parts.push(part);
        side.parts.extend(anchors.next_if_eq(&index).map(|_| Pending::Fence));
    }
}
