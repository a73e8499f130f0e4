//! Lists, and the balanced groups that hold long ones.
//!
//! A list under way is a row of groups of falling rank, like the digits of a counter, and then the
//! items that are in no group yet. A group of items has rank 1, and a group of groups one more than
//! they. Every group but those that end the list is at least half full. An old group is taken only
//! where that stays true; elsewhere its members are. So the height is logarithmic after any edits,
//! and nothing is ever rotated.
//!
//! A full group is made only when half as much again follows it. An insertion then splits one
//! group, and does not push an item through all the rest.

use std::ops::Range;

use super::{
    Parser,
    checkpoint::{Frame, Start},
    record::{Call, Dependencies, Entry, ListKind, Origin, Record, Shape},
};
use crate::Grammar;

/// How many groups fill a higher one.
const FULL_GROUP: usize = 8;
const HALF_GROUP: usize = FULL_GROUP / 2;
/// What fills a group of items: sixteen small ones, or fewer long ones. An edit runs the items of
/// its group again, and the tokens of long ones lie far apart in memory.
const FULL_WEIGHT: u32 = 512;
const ITEM_WEIGHT: u32 = FULL_WEIGHT / 16;

/// A group, or with rank 0 a stretch of items.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    start: Start,
    rank: u8,
    dependencies: Dependencies,
}

/// An open list.
struct List {
    rule: Call,
    kind: ListKind,
    /// The index of its first piece.
    base: usize,
    /// Whether the last piece is a full stretch of items, waiting for the tail to be half full.
    has_stretch: bool,
    /// Open over the items that are in no piece.
    tail: Frame,
    /// The weight of those items: for each, its length or `ITEM_WEIGHT` if that is more.
    weight: u32,
}

impl<G: Grammar> Parser<'_, G> {
    /// Runs `item` until it returns `false`. An item may consume any tokens and nodes, its
    /// separator included; they become children of the enclosing node.
    ///
    /// Use this in place of a loop: an edit in a long list then costs a logarithm of its length.
    /// It always ends: if `item` consumes nothing and asks for more, a token is skipped as an error.
    #[inline]
    pub fn list(&mut self, item: fn(&mut Parser<'_, G>) -> bool) {
        self.repeat(Call::new(item as usize, 0), ListKind::Items, item);
    }

    /// [`list`](Self::list) for an item with an argument, as in [`rule_with`](Self::rule_with).
    #[inline]
    pub fn list_with<A: Copy + Into<u16>>(
        &mut self,
        argument: A,
        item: fn(&mut Parser<'_, G>, A) -> bool,
    ) {
        let call = Call::new(item as usize, argument.into());
        self.repeat(call, ListKind::Items, |p| item(p, argument));
    }

    #[inline]
    pub(super) fn repeat(&mut self, rule: Call, kind: ListKind, item: impl Fn(&mut Self) -> bool) {
        let mut list = List {
            rule,
            kind,
            base: self.stacks.pieces.len(),
            has_stretch: false,
            tail: self.open(),
            weight: 0,
        };
        while !(self.old.may_start_at(self.offset) && self.take_groups(&mut list)) {
            let start = self.offset;
            let goes_on = item(self) && (self.offset > start || self.skip_unexpected());
            list.weight = list.weight.saturating_add(ITEM_WEIGHT.max(self.offset - start));
            if list.weight >= self.full_weight() / 2 {
                self.group_items(&mut list);
            }
            if !goes_on {
                break;
            }
        }
        if self.stacks.pieces.len() > list.base {
            self.finish_groups(&mut list);
        }
        self.close(&list.tail);
    }

    /// A grammar that keeps no records of short nodes also gets fewer groups, until an edit splits them.
    #[inline]
    fn full_weight(&self) -> u32 {
        self.shortest_reused(G::ROOT).clamp(FULL_WEIGHT, 2 * FULL_WEIGHT)
    }

    /// Takes old groups for as long as there are any. Says whether one ended the list.
    #[inline(never)]
    fn take_groups(&mut self, list: &mut List) -> bool {
        while let Some(old) = self.find_reusable(list.rule, |p, old| p.fits(list, old))
            && let Some((_, rank, ends_list)) = old.shape.as_run()
        {
            self.raise_to(list, rank, false);
            self.adopt_old(old);
            self.cut_tail(list, rank);
            self.carry(list, self.stacks.pieces.len());
            if ends_list {
                return true;
            }
        }
        false
    }

    /// Whether `old` is a group for this list that keeps the balance if it comes next.
    #[inline]
    fn fits(&self, list: &List, old: &Record<G::Context>) -> bool {
        let Some((kind, rank, ends_list)) = old.shape.as_run() else { return false };
        let mut groups = &self.stacks.pieces
            [list.base..self.stacks.pieces.len() - usize::from(list.has_stretch)];
        let has_items = list.has_stretch || list.weight > 0;
        // A last group can be high and nearly empty; alone, it would keep a shrunken list high.
        let is_alone = ends_list && groups.is_empty() && !has_items;
        if kind != list.kind
            || is_alone
            || !list.has_stretch && (1..FULL_WEIGHT / 2).contains(&list.weight)
        {
            return false;
        }
        // What there is of each lower rank must become a group, which adds one to the next rank.
        let mut count = usize::from(has_items);
        (1..rank).all(|lower| {
            let present = trailing(groups, lower);
            groups = &groups[..groups.len() - present];
            count = present + usize::from(count > 0);
            count == 0 || count >= HALF_GROUP
        })
    }

    /// For a tail that is at least half full.
    #[inline(never)]
    fn group_items(&mut self, list: &mut List) {
        if std::mem::take(&mut list.has_stretch) {
            let end = self.stacks.pieces.len();
            self.group(list, end - 1..end, false);
        }
        if list.weight >= self.full_weight() {
            self.cut_tail(list, 0);
            list.has_stretch = true;
        }
    }

    /// Groups what is left below the highest rank. The members of that rank need no parent, so a
    /// short list has no groups at all.
    #[inline(never)]
    fn finish_groups(&mut self, list: &mut List) {
        let mut rank = 0;
        while self.stacks.pieces[list.base].rank > rank {
            rank += 1;
            self.raise_to(list, rank, true);
        }
        self.stacks.pieces.truncate(list.base);
    }

    /// Groups the last items and groups until nothing is below `rank`.
    #[inline]
    fn raise_to(&mut self, list: &mut List, rank: u8, ends_list: bool) {
        list.has_stretch = false;
        if list.weight > 0 {
            self.cut_tail(list, 0);
        }
        while let [.., last] = self.stacks.pieces[list.base..]
            && last.rank < rank
        {
            let end = self.stacks.pieces.len();
            let count = trailing(&self.stacks.pieces[list.base..], last.rank);
            self.group(list, end - count..end, ends_list);
        }
    }

    /// Makes a piece of the tail, and opens a new one.
    #[inline]
    fn cut_tail(&mut self, list: &mut List, rank: u8) {
        let dependencies = self.close(&list.tail);
        self.stacks.pieces.push(Piece { start: list.tail.start, rank, dependencies });
        (list.tail, list.weight) = (self.open(), 0);
    }

    /// Makes a group if the piece before `end`, which is new, completes one.
    #[inline]
    fn carry(&mut self, list: &mut List, end: usize) {
        if let Some(first) = end.checked_sub(FULL_GROUP + HALF_GROUP)
            && first >= list.base
            && self.stacks.pieces[first].rank == self.stacks.pieces[end - 1].rank
        {
            self.group(list, first..first + FULL_GROUP, false);
        }
    }

    /// Replaces a range of pieces by their group.
    fn group(&mut self, list: &mut List, range: Range<usize>, ends_list: bool) {
        let pieces = &self.stacks.pieces;
        let Piece { start, rank, dependencies } = pieces[range.start];
        let end = pieces.get(range.end).map_or(list.tail.start, |next| next.start);
        let dependencies = pieces[range.clone()]
            .iter()
            .fold(dependencies, |all, piece| all.union::<G>(piece.dependencies));

        self.build_group(start.child..end.child);
        let shape = Shape::run(list.kind, rank + 1, ends_list);
        let origin = Origin { rule: list.rule, shape };
        if let Some(record) = self.record(start, end, origin, dependencies) {
            self.stacks.entries.insert(start.entry, Entry::Record(record));
        }

        let pieces = &mut self.stacks.pieces;
        for later in
            pieces[range.end..].iter_mut().map(|it| &mut it.start).chain([&mut list.tail.start])
        {
            later.child = later.child - end.child + start.child + 1;
            later.entry = later.entry - end.entry + start.entry + 1;
        }
        pieces[range.start] = Piece { start, rank: rank + 1, dependencies };
        pieces.drain(range.start + 1..range.end);
        self.carry(list, range.start + 1);
    }
}

fn trailing(pieces: &[Piece], rank: u8) -> usize {
    pieces.iter().rev().take_while(|piece| piece.rank == rank).count()
}
