//! Finds the stretches of pieces that two trees do not share.
//!
//! A container is only two ends among its children, so blocks are also found again when one is opened
//! around them or split between them. The ends of a changed container are always rendered again.

use std::mem;

use regreen::{Paired, PairedWalk, TextSize};

use crate::{
    kinds::is_container,
    outline::{Entry, Outliner, has_pieces},
    piece::Role,
};

/// A stretch between two shared ones.
#[derive(Default)]
pub(crate) struct Gap<'a> {
    /// Where it starts in the new text.
    pub(crate) start: TextSize,
    pub(crate) old_len: TextSize,
    pub(crate) new_len: TextSize,
    /// How many pieces it had, …
    pub(crate) removed: usize,
    /// … and how many of those closed a container right at its start.
    pub(crate) closes_at_start: usize,
    pub(crate) added: Vec<Entry<'a>>,
}

/// Without an `old` tree, everything is new.
pub(crate) fn gaps<'a>(old: Option<Outliner<'a>>, mut new: Outliner<'a>) -> Vec<Gap<'a>> {
    let new_len = new.root().range().len();
    let Some(mut old) = old else {
        return vec![Gap { new_len, added: new.all(), ..Gap::default() }];
    };
    let (mut gaps, mut old_start, mut new_start) = (Vec::new(), TextSize::new(0), TextSize::new(0));
    let mut end_gap =
        |old: &mut Outliner<'a>, new: &mut Outliner<'a>, ends: [_; 2], next: [_; 2]| {
            let closes =
                |entry: &&Entry| entry.role == Role::Close && entry.position() == old_start;
            let gap = Gap {
                start: new_start,
                old_len: ends[0] - old_start,
                new_len: ends[1] - new_start,
                removed: old.entries.len(),
                closes_at_start: old.entries.iter().filter(closes).count(),
                added: mem::take(&mut new.entries),
            };
            if gap.removed > 0 || !gap.added.is_empty() || gap.old_len != gap.new_len {
                gaps.push(gap);
            }
            old.entries.clear();
            [old_start, new_start] = next;
        };

    let mut walk = PairedWalk::new(old.root(), new.root()).entering(is_container);
    while let Some(step) = walk.next() {
        match step {
            Paired::Old(visit) => old.visit(visit),
            Paired::New(visit) => new.visit(visit),
            Paired::Shared(run, _) if !has_pieces(&run) => {}
            Paired::Shared(a, b) => match (old.arrive_at(&a), new.arrive_at(&b)) {
                (Some(was), Some(is)) if was == is => {
                    let ranges = [a.range(), b.range()];
                    end_gap(
                        &mut old,
                        &mut new,
                        ranges.map(|it| it.start()),
                        ranges.map(|it| it.end()),
                    );
                }
                _ => walk.split(a, b),
            },
        }
    }
    let ends = [old.root().range().end(), new_len];
    end_gap(&mut old, &mut new, ends, ends);
    gaps
}
