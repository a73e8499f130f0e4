//! Lists, and the balanced groups that hold long ones.
//!
//! A list under way is a sequence of pieces of falling rank, like the digits of a counter: items
//! have rank 0, and a group of pieces has one rank more than they. Every group but those that end
//! the list holds at least `MIN_GROUP` pieces. An old group is taken only where that stays true;
//! elsewhere its parts are. So the height is logarithmic after any edits, and nothing is rotated.

use std::ops::Range;

use super::{
    Parser,
    checkpoint::{Frame, Start},
    record::{Dependencies, ListKind, Record, Shape},
};
use crate::{Grammar, SyntaxKind, tree::GROUP};

const MIN_GROUP: usize = 4;
/// The size of the groups that a first parse makes. One is made only when `MIN_GROUP` more pieces
/// follow it, so that an insertion splits one group and does not push an item through all the rest.
const FULL_GROUP: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Piece {
    start: Start,
    rank: u8,
    dependencies: Dependencies,
}

/// An open list.
#[derive(Clone, Copy)]
struct List {
    rule: usize,
    kind: ListKind,
    /// The index of its first piece.
    base: usize,
}

impl<G: Grammar> Parser<'_, G> {
    /// Runs `item` until it returns `false`. An item may consume any tokens and nodes, its
    /// separator included; they become children of the enclosing node.
    ///
    /// Use this in place of a loop: an edit in a long list then costs a logarithm of its length.
    /// It always ends: if `item` consumes nothing and asks for more, a token is skipped as an error.
    #[inline]
    pub fn list(&mut self, item: fn(&mut Parser<'_, G>) -> bool) {
        self.repeat(item as usize, ListKind::Items, item);
    }

    #[inline]
    pub(super) fn repeat(&mut self, rule: usize, kind: ListKind, item: impl Fn(&mut Self) -> bool) {
        let list = List { rule, kind, base: self.stacks.pieces.len() };
        while let Some(frame) = self.take_runs(list) {
            let wants_more = item(self);
            if !self.finish_item(list, frame, wants_more) {
                break;
            }
        }
        self.finish_list(list);
    }

    /// Takes old groups for as long as there are any, then opens the frame of the next item. Gives
    /// `None` if a group ended the list.
    #[inline]
    fn take_runs(&mut self, list: List) -> Option<Frame> {
        loop {
            let frame = self.open();
            // Lent out so that the test can read the pieces while the parser is borrowed.
            let pieces = std::mem::take(&mut self.stacks.pieces);
            let shape = self.reuse(list.rule, |old| fits(old, list.kind, &pieces[list.base..]));
            self.stacks.pieces = pieces;
            let Some(Shape::Run { rank, ends_list, .. }) = shape else { return Some(frame) };

            let dependencies = self.close(&frame);
            self.stacks.pieces.push(Piece { start: frame.start, rank, dependencies });
            self.raise_to(list, rank);
            self.carry(list, self.stacks.pieces.len());
            if ends_list {
                return None;
            }
        }
    }

    /// Gives whether the list goes on.
    #[inline]
    fn finish_item(&mut self, list: List, frame: Frame, mut wants_more: bool) -> bool {
        if wants_more && self.offset == frame.start.offset {
            wants_more = !self.at(G::Kind::EOF);
            if wants_more {
                self.skip_unexpected();
            }
        }
        let dependencies = self.close(&frame);
        self.stacks.pieces.push(Piece { start: frame.start, rank: 0, dependencies });
        self.carry(list, self.stacks.pieces.len());
        wants_more
    }

    /// Groups what is left below the highest rank. The pieces of that rank need no parent, so a
    /// short list has no groups at all.
    #[inline]
    fn finish_list(&mut self, list: List) {
        loop {
            let end = self.stacks.pieces.len();
            if self.stacks.pieces[list.base].rank == self.stacks.pieces[end - 1].rank {
                return self.stacks.pieces.truncate(list.base);
            }
            let end = self.group(list, self.same_rank_before(list, end), true);
            self.carry(list, end);
        }
    }

    /// Groups the pieces before the last until none is below its `rank`.
    #[inline]
    fn raise_to(&mut self, list: List, rank: u8) {
        while let [.., previous, _] = self.stacks.pieces[list.base..]
            && previous.rank < rank
        {
            let end =
                self.group(list, self.same_rank_before(list, self.stacks.pieces.len() - 1), false);
            self.carry(list, end);
        }
    }

    /// Makes a group wherever the piece before `end`, just added, completes one.
    #[inline]
    fn carry(&mut self, list: List, mut end: usize) {
        while let Some(first) = end.checked_sub(FULL_GROUP + MIN_GROUP)
            && first >= list.base
            && self.stacks.pieces[first].rank == self.stacks.pieces[end - 1].rank
        {
            end = self.group(list, first..first + FULL_GROUP, false);
        }
    }

    fn same_rank_before(&self, list: List, end: usize) -> Range<usize> {
        end - trailing(&self.stacks.pieces[list.base..end], self.stacks.pieces[end - 1].rank)..end
    }

    /// Replaces a range of pieces by their group, and gives the index after it.
    fn group(&mut self, list: List, range: Range<usize>, ends_list: bool) -> usize {
        let pieces = &self.stacks.pieces;
        let Piece { start, rank, dependencies } = pieces[range.start];
        let end = pieces.get(range.end).map_or(self.here(), |next| next.start);
        let dependencies = pieces[range.clone()]
            .iter()
            .fold(dependencies, |all, piece| all.union(piece.dependencies));

        self.build(start.child..end.child, GROUP);
        let shape = Shape::Run { list: list.kind, rank: rank + 1, ends_list };
        self.record(start, end, list.rule, shape, dependencies);

        let pieces = &mut self.stacks.pieces;
        for later in &mut pieces[range.end..] {
            later.start.child = later.start.child - end.child + start.child + 1;
            later.start.entry = later.start.entry - end.entry + start.entry + 1;
        }
        pieces[range.start] = Piece { start, rank: rank + 1, dependencies };
        pieces.drain(range.start + 1..range.end);
        range.start + 1
    }
}

/// Whether `old` is a group of a list of this `kind` that keeps the balance after `pieces`.
#[inline]
fn fits<C>(old: &Record<C>, kind: ListKind, mut pieces: &[Piece]) -> bool {
    let Shape::Run { list, rank, ends_list } = old.shape else { return false };
    if list != kind {
        return false;
    }
    let Some(last) = pieces.last() else {
        // A last group can be high and nearly empty; alone, it would keep a shrunken list high.
        return !ends_list;
    };
    // Each lower rank must become a group, which counts as one more piece of the next.
    (last.rank..rank).all(|lower| {
        let count = trailing(pieces, lower);
        pieces = &pieces[..pieces.len() - count];
        count + usize::from(lower > last.rank) >= MIN_GROUP
    })
}

fn trailing(pieces: &[Piece], rank: u8) -> usize {
    pieces.iter().rev().take_while(|piece| piece.rank == rank).count()
}
