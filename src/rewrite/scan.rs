//! A snapshot with its text and its nodes at hand. All families share it until one commits.

use std::{cell::OnceCell, iter};

use memchr::memchr;
use rowan::{Children, GreenNodeData, NodeOrToken, cursor::SyntaxNode};
use text_size::{TextRange, TextSize};

use crate::{Grammar, Node, Snapshot, SyntaxKind, TextEdit, tree::address};

/// How many entries one mask covers.
const NEAR: usize = u32::BITS as usize;

/// Where a node or a group is.
#[derive(Clone, Copy)]
struct Entry {
    address: usize,
    range: TextRange,
    /// How many entries back its parent's is.
    up: u32,
    kind: u16,
}

impl Entry {
    fn new(green: &GreenNodeData, start: TextSize, up: usize) -> Self {
        let (address, range) = (address(green), TextRange::at(start, green.text_len()));
        Self { address, range, up: up as u32, kind: green.kind().0 }
    }
}

/// A node whose children are being visited.
struct Level<'a> {
    children: Children<'a>,
    entry: usize,
    offset: TextSize,
    /// How many of the children left are nodes. Reading a token's length is a cache miss, which this
    /// spares the tokens after the last node.
    nodes: usize,
}

impl<'a> Level<'a> {
    /// `None` for a node that has only tokens, as most do.
    fn new(node: &'a GreenNodeData, entry: usize, offset: TextSize) -> Option<Self> {
        let nodes = node.children().filter(|child| child.as_node().is_some()).count();
        (nodes > 0).then(|| Self { children: node.children(), entry, offset, nodes })
    }

    fn next_node(&mut self) -> Option<(&'a GreenNodeData, TextSize)> {
        self.nodes = self.nodes.checked_sub(1)?;
        self.children.find_map(|child| {
            let start = self.offset;
            self.offset += child.text_len();
            Some((child.into_node()?, start))
        })
    }
}

/// The entries of the tree before some edits, read in step with the tree after them.
#[derive(Default)]
struct OldEntries<'a> {
    entries: &'a [Entry],
    edits: &'a [TextEdit],
    /// Of the edits that are passed.
    growth: isize,
}

impl<'a> OldEntries<'a> {
    /// The entries below `node`, in their new places, if it was reused.
    fn below(&mut self, node: Entry) -> Option<impl Iterator<Item = Entry> + use<'a>> {
        self.entries.first()?;
        let mut start = usize::from(node.range.start()).saturating_add_signed(-self.growth);
        while let Some(edit) = self.edits.first().filter(|edit| edit.start() <= start) {
            if start < edit.start() + edit.text().len() {
                return None;
            }
            start = start.saturating_add_signed(-edit.growth());
            (self.growth, self.edits) = (self.growth + edit.growth(), &self.edits[1..]);
        }
        let start = TextSize::new(start as u32);
        let passed = self.entries.iter().take_while(|it| it.range.start() < start).count();
        self.entries = &self.entries[passed..];
        let mut here = self.entries.iter().take_while(|it| it.range.start() == start);
        let rest = &self.entries[here.position(|it| it.address == node.address)? + 1..];
        let len = iter::zip(rest, 1..).take_while(|&(it, distance)| it.up <= distance).count();
        self.entries = &rest[len..];
        let moved = move |it: &Entry| Entry { range: it.range - start + node.range.start(), ..*it };
        Some(rest[..len].iter().map(moved))
    }
}

pub(super) struct Scan<G: Grammar> {
    pub(super) snapshot: Snapshot<G>,
    pub(super) text: String,
    /// Parents first.
    entries: Vec<Entry>,
    /// The low byte of each entry's kind, to search with vector instructions.
    tags: Vec<u8>,
    /// A red node costs ten times as much as an entry, so it is made only if it is asked for.
    reds: Vec<OnceCell<SyntaxNode>>,
}

impl<G: Grammar> Scan<G> {
    pub(super) fn of(snapshot: Snapshot<G>) -> Self {
        Self::sharing(snapshot, OldEntries::default())
    }

    /// That of the snapshot that the sorted `edits` led to. It reads only what was parsed again.
    pub(super) fn after(&self, edits: &[TextEdit], snapshot: Snapshot<G>) -> Self {
        Self::sharing(snapshot, OldEntries { entries: &self.entries, edits, growth: 0 })
    }

    fn sharing(snapshot: Snapshot<G>, mut old: OldEntries) -> Self {
        let root = &snapshot.parse.green;
        let mut entries = Vec::with_capacity(old.entries.len() * 9 / 8);
        entries.push(Entry::new(root, 0.into(), 0));
        let mut levels = Vec::from_iter(Level::new(root, 0, 0.into()));
        while let Some(level) = levels.last_mut() {
            let Some((child, start)) = level.next_node() else {
                levels.pop();
                continue;
            };
            let entry = Entry::new(child, start, entries.len() - level.entry);
            entries.push(entry);
            match old.below(entry) {
                Some(below) => entries.extend(below),
                None => levels.extend(Level::new(child, entries.len() - 1, start)),
            }
        }
        let tags = entries.iter().map(|entry| entry.kind as u8).collect();
        let mut reds = vec![OnceCell::new(); entries.len()];
        reds[0] = SyntaxNode::new_root(root.clone()).into();
        Self { text: snapshot.text(), snapshot, entries, tags, reds }
    }

    pub(super) fn nodes(
        &self,
        kind: G::Kind,
        mut is_wanted: impl FnMut(TextRange) -> bool,
    ) -> Vec<Node<G::Kind>> {
        let kind = kind.to_raw();
        let (mut nodes, mut next) = (Vec::new(), 0);
        // Nodes of one kind often come close together. A search takes long to start, and the processor
        // cannot predict a test of each, so the entries after a hit are sifted without a branch.
        while let Some(distance) = memchr(kind as u8, &self.tags[next..]) {
            let start = next + distance;
            next = self.tags.len().min(start + NEAR);
            let add = |mask: u32, &tag: &u8| mask << 1 | u32::from(tag == kind as u8);
            let mut mask = self.tags[start..next].iter().rfold(0, add);
            while mask != 0 {
                let index = start + mask.trailing_zeros() as usize;
                mask &= mask - 1;
                if self.entries[index].kind == kind && is_wanted(self.entries[index].range) {
                    nodes.push(Node::from_raw(self.red(index).clone()));
                }
            }
        }
        nodes
    }

    fn parent(&self, index: usize) -> Option<usize> {
        (index > 0).then(|| index - self.entries[index].up as usize)
    }

    fn red(&self, index: usize) -> &SyntaxNode {
        self.reds[index].get_or_init(|| {
            let parent = self.parent(index).expect("the root has its red node");
            let range = self.entries[index].range;
            let node = if range.is_empty() {
                let siblings = (parent..index).filter(|&it| self.parent(it) == Some(parent));
                self.red(parent).children().nth(siblings.count())
            } else {
                self.red(parent).child_or_token_at_range(range).and_then(NodeOrToken::into_node)
            };
            node.expect("an entry is a child of its parent's")
        })
    }

    /// The range of a node of `kind` that holds all of `range`.
    pub(super) fn owner(&self, kind: G::Kind, range: TextRange) -> Option<TextRange> {
        // It starts with `range`, or is the last node to start before that, or is above that one.
        let earlier = self.entries.partition_point(|it| it.range.start() < range.start());
        let above = iter::successors(earlier.checked_sub(1), |&it| self.parent(it));
        (self.entries[earlier..].iter().take_while(|it| it.range.start() == range.start()))
            .chain(above.map(|it| &self.entries[it]))
            .find(|it| it.kind == kind.to_raw() && it.range.contains_range(range))
            .map(|it| it.range)
    }
}
