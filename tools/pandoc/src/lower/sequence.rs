//! The blocks of one container.

use std::{collections::HashMap, ops::Range};

use regreen::{AstNode, Node, TextSize};
use regreen_markdown::{Kind, ast::FootnoteReference};

use super::{
    Lowered, Lowering, OldBlocks, Part,
    hidden::weave,
    matching::{Likeness, Match, match_changed, match_equal, unmatched},
};
use crate::{
    Action,
    ast::Block,
    normal::{is_task, set_tight},
    walk::{Nodes, hash_of},
};

/// A block's draft, and the offset of the old one whose place it has.
pub(super) struct Placed {
    pub(super) part: Part,
    pub(super) place: Option<TextSize>,
}

fn likeness(block: &Block) -> Likeness {
    let family = match block {
        Block::Plain(_) | Block::Para(_) | Block::Header(..) | Block::Figure(..) => "text",
        Block::BulletList(_) | Block::OrderedList(..) => "list",
        Block::CodeBlock(..) | Block::RawBlock(..) => "verbatim",
        Block::BlockQuote(_) | Block::Div(..) => "container",
        other => other.name(),
    };
    Likeness { kind: block.name(), family, text: Nodes::Blocks(std::slice::from_ref(block)).text() }
}

impl Lowering<'_> {
    /// The parts of a container that held the blocks of `old`. The first `layout_levels` of the last
    /// block's lists belong to a sugar.
    pub(super) fn blocks(
        &mut self,
        new: &[Block],
        old: Option<&Node<Kind>>,
        layout_levels: usize,
    ) -> Lowered<Vec<Part>> {
        let old = self.old_blocks(old);
        let is_tight = new.iter().any(|block| matches!(block, Block::Plain(_)));
        Ok(weave(self.sequence(new, &old, layout_levels)?, old.hidden, is_tight))
    }

    pub(super) fn sequence(
        &mut self,
        new: &[Block],
        old: &OldBlocks,
        layout_levels: usize,
    ) -> Lowered<Vec<Placed>> {
        let (matches, moved) = self.reconcile(new, old);
        for index in unmatched(old.blocks.len(), &matches) {
            self.at(old.blocks[index].name(), index, |it| {
                it.record(Action::Remove, Some(&old.nodes[index]))
            });
        }
        let mut placed = Vec::with_capacity(new.len());
        for group in groups(new, &matches, old) {
            let (blocks, index) = (&new[group.clone()], group.start);
            let found = matches[group.clone()].iter().copied().find(|it| *it != Match::New);
            let was = found.and_then(Match::old).map(|it| &old.blocks[same_node(old, it)]);
            let source = found.and_then(Match::old).map(|index| &old.nodes[index]);
            let is_equal = match (found, was) {
                (Some(Match::Same(_) | Match::Moved(_)), Some([_])) if blocks.len() == 1 => true,
                _ => was.is_some_and(|was| is_same(was, blocks)),
            };
            let (action, source) = match (found, moved.get(&index)) {
                (None, Some(moved)) if blocks.len() == 1 => (Action::Move, Some(moved)),
                (None, _) => (Action::Insert, None),
                (Some(Match::Moved(_)), _) if is_equal => (Action::Move, source),
                _ => (if is_equal { Action::Keep } else { Action::Change }, source),
            };
            let layout_levels = if group.end == new.len() { layout_levels } else { 0 };
            let part = self.at(blocks[0].name(), index, |this| {
                this.record(action, source);
                match source.filter(|_| action != Action::Change) {
                    Some(source) => Ok(source.clone().into()),
                    None => this.block(blocks, source.zip(was), layout_levels),
                }
            })?;
            let place = source.filter(|_| action != Action::Move).map(|it| it.range().start());
            placed.push(Placed { part, place });
        }
        Ok(placed)
    }

    /// What each block stands for in this container, and those that come from another.
    fn reconcile(
        &mut self,
        new: &[Block],
        old: &OldBlocks,
    ) -> (Vec<Match>, HashMap<usize, Node<Kind>>) {
        let loosened: Vec<_>;
        let new = match new.iter().any(|block| matches!(block, Block::Plain(_))) {
            true => {
                loosened = new.iter().cloned().map(loose).collect();
                &loosened
            }
            false => new,
        };
        let mut matches = match_equal(&old.blocks, new);
        let lost = unmatched(old.blocks.len(), &matches);
        if self.path.0.is_empty() {
            self.changed = lost.iter().map(|&index| old.nodes[index].clone()).collect();
            self.changed.dedup();
        }
        let gained: Vec<_> = (0..new.len()).filter(|&index| matches[index] == Match::New).collect();
        self.is_only_change &= matches!((&lost[..], &gained[..]), (&[a], &[b]) if old.blocks[a].name() == new[b].name());
        let find =
            |&index: &usize| Some((index, self.movable().get(&hash_of(&new[index]))?.clone()));
        let moved: HashMap<_, _> =
            gained.iter().filter(|_| !self.is_only_change).filter_map(find).collect();
        match_changed(
            &old.blocks,
            new,
            &mut matches,
            |index| !moved.contains_key(&index),
            likeness,
        );
        (matches, moved)
    }

    fn movable(&self) -> &HashMap<u64, Node<Kind>> {
        self.movable.get_or_init(|| {
            let (mut movable, mut pending) = (HashMap::new(), self.changed.clone());
            let notes = self.other_origins().notes.iter().filter_map(|(_, note)| {
                self.reader.references().footnote(&FootnoteReference::cast(note.clone())?.label())
            });
            let mut notes: Vec<_> = notes.map(AstNode::syntax).collect();
            notes.sort_by_key(|note| note.range().start());
            notes.dedup();
            pending.splice(..0, notes.into_iter().flat_map(Node::children));
            while let Some(node) = pending.pop() {
                if let [block] = &self.old_nodes([node.clone()]).blocks[..] {
                    movable.insert(hash_of(block), node.clone());
                }
                if matches!(
                    node.kind(),
                    Kind::Quote | Kind::Alert | Kind::Div | Kind::List | Kind::ListItem
                ) {
                    pending.extend(node.children());
                }
            }
            movable
        })
    }
}

/// Old blocks are read as if they stood in no tight list.
fn loose(mut block: Block) -> Block {
    set_tight(&mut block, false);
    block
}

fn is_same(old: &[Block], new: &[Block]) -> bool {
    match (old, new) {
        ([Block::Para(old)], [Block::Plain(new)]) => old == new,
        _ => old == new,
    }
}

/// The old blocks that have the same node as the one at `index`.
fn same_node(old: &OldBlocks, index: usize) -> Range<usize> {
    let start = old.nodes[index].range().start();
    old.nodes.partition_point(|it| it.range().start() < start)
        ..old.nodes.partition_point(|it| it.range().start() <= start)
}

/// The new blocks that make one node each: runs of tasks and of other items are one list, unless
/// they were two.
fn groups(new: &[Block], matches: &[Match], old: &OldBlocks) -> Vec<Range<usize>> {
    let holds_tasks = |index: usize| match &new[index] {
        Block::BulletList(items) => items.first().map(|item| is_task(item)),
        _ => None,
    };
    let (mut groups, mut list) = (Vec::<Range<usize>>::new(), None);
    for (index, found) in matches.iter().enumerate() {
        let node = found.old().map(|index| &old.nodes[index]);
        let goes_on = index > 0
            && holds_tasks(index).zip(holds_tasks(index - 1)).is_some_and(|(a, b)| a != b)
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

impl Lowering<'_> {
    /// The items, rows or lines of a block. `lower` gets the index of each that is not as it was,
    /// and that of the old one which it stands for.
    pub(super) fn entries<T: std::hash::Hash + PartialEq>(
        &mut self,
        name: &'static str,
        new: &[T],
        old: &[T],
        nodes: &[Node<Kind>],
        text: impl Fn(&T) -> String,
        mut lower: impl FnMut(&mut Self, usize, Option<usize>) -> Lowered,
    ) -> Lowered<Vec<Part>> {
        let mut matches = match_equal(old, new);
        self.is_only_change &= old.len() == new.len() && unmatched(old.len(), &matches).len() == 1;
        match_changed(
            old,
            new,
            &mut matches,
            |_| true,
            |it| Likeness { kind: name, family: name, text: text(it) },
        );
        for index in unmatched(old.len(), &matches) {
            self.at(name, index, |this| this.record(Action::Remove, Some(&nodes[index])));
        }
        let entry = |(index, found): (usize, Match)| {
            self.at(name, index, |this| {
                let action = match found {
                    Match::Same(_) => Action::Keep,
                    Match::Moved(_) => Action::Move,
                    Match::Changed(_) => Action::Change,
                    Match::New => Action::Insert,
                };
                this.record(action, found.old().map(|old| &nodes[old]));
                match found {
                    Match::Same(old) | Match::Moved(old) => Ok(nodes[old].clone().into()),
                    _ => lower(this, index, found.old()),
                }
            })
        };
        matches.into_iter().enumerate().map(entry).collect()
    }
}
