//! The blocks of one container.

use std::{collections::HashMap, ops::Range};

use regreen::{Node, TextSize};
use regreen_markdown::Kind;

use super::{
    Lowered, Lowering, OldBlocks, Part, hidden::weave, summary::Summary, ticks::match_ticked_blocks,
};
use crate::{
    Action,
    ast::Block,
    matching::{Match, match_changed, match_equal, unmatched},
    normal::is_task,
    read::Reader,
    sugar::Layer,
};

/// Each piece of a split paragraph is compared with all of it, so further ones are written anew.
const MAX_PIECES: usize = 16;

/// A block's draft, and the offset of the old one whose place it has.
pub(super) struct Placed {
    pub(super) part: Part,
    pub(super) place: Option<TextSize>,
}

/// What a container says about the blocks in it.
#[derive(Clone, Copy, Default)]
pub(super) struct Nest {
    /// The levels of the last block's lists that belong to a sugar.
    pub(super) layers: &'static [Layer],
    pub(super) is_tight: bool,
}

impl Lowering<'_> {
    /// The parts of a container that held the blocks of `old`.
    pub(super) fn blocks(
        &mut self,
        new: &[Block],
        old: Option<&Node<Kind>>,
        nest: Nest,
    ) -> Lowered<Vec<Part>> {
        let old = self.old_blocks(old);
        Ok(weave(self.sequence(new, &old, nest.layers)?, old.hidden, nest.is_tight))
    }

    pub(super) fn sequence(
        &mut self,
        new: &[Block],
        old: &OldBlocks,
        layers: &'static [Layer],
    ) -> Lowered<Vec<Placed>> {
        let (matches, mut arrivals) = self.reconcile(new, old);
        self.record_removed(&matches, &old.nodes, |index| old.blocks[index].name());
        let mut placed = Vec::with_capacity(new.len());
        for group in groups(new, &matches, old, self.afresh.is_empty()) {
            let (blocks, index) = (&new[group.clone()], group.start);
            let found = matches[group.clone()].iter().copied().find(|it| *it != Match::New);
            let arrived =
                arrivals.remove(&index).filter(|_| found.is_none()).map(|it| self.old_nodes([it]));
            let was = match (found.and_then(Match::old), &arrived) {
                (Some(index), _) => Some((&old.nodes[index], &old.blocks[same_node(old, index)])),
                (None, Some(arrived)) => {
                    arrived.nodes.first().map(|node| (node, &arrived.blocks[..]))
                }
                (None, None) => None,
            };
            let starts_afresh = self.afresh.split_last().is_some_and(|(&last, around)| {
                group.contains(&last) && self.path.0.iter().map(|step| &step.1).eq(around)
            });
            let was = was.filter(|_| !starts_afresh);
            let stays = matches!(found, Some(Match::Same(_) | Match::Changed(_)));
            let action = match (found, was) {
                (_, None) => Action::Insert,
                (Some(Match::Same(_)), Some((_, [_]))) if blocks.len() == 1 => Action::Keep,
                (_, Some((_, was))) if !is_same(was, blocks) => Action::Change,
                _ if stays => Action::Keep,
                _ => Action::Move,
            };
            let layers = if group.end == new.len() { layers } else { &[] };
            let source = was.map(|(node, _)| node);
            let part = self.at(blocks[0].name(), index, |this| {
                this.record(action, source);
                if let Some(source) = source.filter(|_| action != Action::Change) {
                    return Ok(source.clone().into());
                }
                let was_afresh = this.is_afresh;
                this.is_afresh |= starts_afresh;
                let part = this.block(blocks, was, layers);
                this.is_afresh = was_afresh;
                part
            })?;
            placed.push(Placed {
                part,
                place: source.filter(|_| stays).map(|it| it.range().start()),
            });
        }
        Ok(placed)
    }

    /// What each block stands for in this container, and the nodes of those that come from another.
    fn reconcile(
        &mut self,
        new: &[Block],
        old: &OldBlocks,
    ) -> (Vec<Match>, HashMap<usize, Node<Kind>>) {
        if self.is_afresh {
            return (vec![Match::New; new.len()], HashMap::new());
        }
        let new = &Vec::from_iter(new.iter().map(Summary::of_new));
        let mut matches = match_equal(&old.blocks, new);
        // One change alone is paired below, without the copies that this takes.
        let is_one_change = self.is_only_change
            && matches.iter().enumerate().filter(|&(at, it)| *it != Match::Same(at)).count() <= 1;
        let ticked =
            if is_one_change { None } else { match_ticked_blocks(&self.reader, &old.blocks, new) };
        let lost = match &ticked {
            Some(ticked) => (0..new.len()).filter(|&at| ticked[at] != Match::Same(at)).collect(),
            None => unmatched(old.blocks.len(), &matches),
        };
        if self.path.0.is_empty() {
            let afresh = self.afresh.first().and_then(|&index| matches.get(index)?.old());
            self.changed =
                lost.iter().copied().chain(afresh).map(|index| old.nodes[index].clone()).collect();
            self.changed.dedup();
        }
        if let Some(ticked) = ticked {
            return (ticked, HashMap::new());
        }
        let gained: Vec<_> = (0..new.len()).filter(|&index| matches[index] == Match::New).collect();
        if let ([a], [b]) = (&lost[..], &gained[..])
            && self.is_only_change
            && old.blocks[*a].name() == new[*b].name()
            && a == b
        {
            matches[*b] = Match::Changed(*a);
            return (matches, HashMap::new());
        }
        self.is_only_change &= lost.is_empty() && gained.is_empty();

        let equal = |&index: &usize| Some((index, self.equal_elsewhere(&new[index])?));
        let mut arrivals: HashMap<_, _> = gained.iter().filter_map(equal).collect();
        let is_free = |index| !arrivals.contains_key(&index);
        let likeness = |block: &Summary<'_>| block.likeness(&self.reader);
        for (index, likeness) in match_changed(&old.blocks, new, &mut matches, is_free, likeness) {
            let home = old.nodes.first().and_then(Node::parent);
            let is_elsewhere = |node: &Node<Kind>| {
                home.as_ref().is_none_or(|home| {
                    node.parent().as_ref() != Some(home)
                        && !node.range().contains_range(home.range())
                })
            };
            if let Some(node) = self.alike_elsewhere(&likeness).filter(is_elsewhere) {
                matches[index] = Match::New;
                arrivals.insert(index, node);
            }
        }
        share_split_paragraphs(&self.reader, &old.blocks, new, &mut matches, &arrivals);
        (matches, arrivals)
    }
}

/// Has the pieces of a paragraph that was split all stand for it.
fn share_split_paragraphs(
    reader: &Reader<'_>,
    old: &[Summary<'_>],
    new: &[Summary<'_>],
    matches: &mut [Match],
    arrivals: &HashMap<usize, Node<Kind>>,
) {
    for index in 0..new.len() {
        let Match::Changed(whole) = matches[index] else { continue };
        let is_free = |at: &usize| {
            matches[*at] == Match::New
                && !arrivals.contains_key(at)
                && matches!(new[*at].block(), Some(Block::Para(_)))
        };
        let (before, after) =
            ((0..index).rev().take_while(is_free), (index + 1..new.len()).take_while(is_free));
        let free: Vec<_> = before.chain(after).collect();
        if let (false, Some(Block::Para(_))) = (free.is_empty(), old[whole].block()) {
            let words = old[whole].likeness(reader);
            let pieces = free.into_iter().filter(|&at| new[at].likeness(reader).is_part_of(&words));
            pieces.take(MAX_PIECES).for_each(|at| matches[at] = Match::Reworked(whole));
        }
    }
}

fn is_same(old: &[Summary<'_>], new: &[Block]) -> bool {
    old.len() == new.len() && old.iter().zip(new).all(|(old, new)| *old == Summary::of_new(new))
}

/// The old blocks that have the same node as the one at `index`.
fn same_node(old: &OldBlocks, index: usize) -> Range<usize> {
    let start = old.nodes[index].range().start();
    old.nodes.partition_point(|it| it.range().start() < start)
        ..old.nodes.partition_point(|it| it.range().start() <= start)
}

/// The new blocks that make one node each: runs of tasks and of other items are one list, unless
/// they were two. An item that starts with a literal `☐` only looks like a task, so with
/// `keeps_literals` the runs that such items parted stay one list too.
fn groups(
    new: &[Block],
    matches: &[Match],
    old: &OldBlocks,
    keeps_literals: bool,
) -> Vec<Range<usize>> {
    let holds_tasks = |block: &Block| match block {
        Block::BulletList(items) => items.first().map(|item| is_task(item)),
        _ => None,
    };
    let were_parted_alike = |index: usize| {
        matches[index - 1].old().zip(matches[index].old()).is_some_and(|(a, b)| {
            a + 1 == b
                && old.nodes[a] == old.nodes[b]
                && old.blocks[a].holds_tasks() == old.blocks[b].holds_tasks()
        })
    };
    let (mut groups, mut list) = (Vec::<Range<usize>>::new(), None);
    for (index, found) in matches.iter().enumerate() {
        let node = found.old().map(|index| &old.nodes[index]);
        let goes_on = index > 0
            && (holds_tasks(&new[index]).zip(holds_tasks(&new[index - 1])))
                .is_some_and(|(a, b)| a != b || keeps_literals && were_parted_alike(index))
            && list.zip(node).is_none_or(|(a, b)| a == b);
        match groups.last_mut().filter(|_| goes_on) {
            Some(group) => (group.end, list) = (index + 1, list.or(node)),
            None => {
                groups.push(index..index + 1);
                list = node;
            }
        }
    }
    groups
}
