//! A snapshot with its text and its nodes at hand. All families share it until one commits.

use std::{cell::OnceCell, iter};

use rowan::{Children, GreenNodeData, NodeOrToken, cursor::SyntaxNode};
use text_size::{TextRange, TextSize};

use crate::{Grammar, Node, Snapshot, SyntaxKind, tree::GROUP};

/// About as dense as prose gets.
const BYTES_PER_NODE: usize = 48;

/// Where a node is. A red node costs ten times as much, so it is made only if it is asked for.
struct Entry {
    range: TextRange,
    parent: u32,
    /// Among its parent's nodes.
    position: u32,
    red: OnceCell<SyntaxNode>,
}

struct OfKind<K> {
    entries: Vec<u32>,
    nodes: OnceCell<Vec<Node<K>>>,
}

/// A node whose children are being visited.
struct Level<'a> {
    children: Children<'a>,
    entry: u32,
    offset: TextSize,
    position: u32,
    /// How many children are nodes. Reading a token's length is a cache miss, which this spares the
    /// tokens after the last node.
    nodes: u32,
}

impl<'a> Level<'a> {
    fn new(node: &'a GreenNodeData, entry: u32, offset: TextSize) -> Self {
        let nodes = node.children().filter(|child| child.as_node().is_some()).count() as u32;
        Self { children: node.children(), entry, offset, position: 0, nodes }
    }

    fn next_node(&mut self) -> Option<(&'a GreenNodeData, TextRange)> {
        (self.position < self.nodes).then(|| self.position += 1)?;
        self.children.find_map(|child| {
            let range = TextRange::at(self.offset, child.text_len());
            self.offset = range.end();
            Some((child.into_node()?, range))
        })
    }
}

pub(super) struct Scan<G: Grammar> {
    pub(super) snapshot: Snapshot<G>,
    pub(super) text: String,
    /// Every node, and the groups above them, parents first.
    entries: Vec<Entry>,
    by_kind: Vec<OfKind<G::Kind>>,
}

impl<G: Grammar> Scan<G> {
    pub(super) fn of(snapshot: Snapshot<G>) -> Self {
        let root = snapshot.parse.green.clone();
        let text = snapshot.text();
        let entries = Vec::with_capacity(text.len() / BYTES_PER_NODE);
        let mut scan = Self { text, snapshot, entries, by_kind: Vec::new() };
        scan.add(root.kind(), TextRange::up_to(root.text_len()), 0, 0);
        scan.entries[0].red = SyntaxNode::new_root(root.clone()).into();
        let mut levels = vec![Level::new(&root, 0, TextSize::new(0))];
        while let Some(level) = levels.last_mut() {
            let (parent, position) = (level.entry, level.position);
            let Some((child, range)) = level.next_node() else {
                levels.pop();
                continue;
            };
            let below = Level::new(child, scan.entries.len() as u32, range.start());
            if below.nodes > 0 || child.kind() != GROUP {
                scan.add(child.kind(), range, parent, position);
            }
            levels.extend((below.nodes > 0).then_some(below));
        }
        scan
    }

    #[inline(always)]
    fn add(&mut self, kind: rowan::SyntaxKind, range: TextRange, parent: u32, position: u32) {
        let index = self.entries.len() as u32;
        self.entries.push(Entry { range, parent, position, red: OnceCell::new() });
        if kind != GROUP {
            while self.by_kind.len() <= kind.0.into() {
                self.by_kind.push(OfKind { entries: Vec::new(), nodes: OnceCell::new() });
            }
            self.by_kind[usize::from(kind.0)].entries.push(index);
        }
    }

    pub(super) fn nodes(&self, kind: G::Kind) -> &[Node<G::Kind>] {
        let Some(OfKind { entries, nodes }) = self.by_kind.get(usize::from(kind.to_raw())) else {
            return &[];
        };
        nodes.get_or_init(|| {
            entries.iter().map(|&it| Node::from_raw(self.red(it).clone())).collect()
        })
    }

    fn red(&self, index: u32) -> &SyntaxNode {
        let Entry { range, parent, position, red } = &self.entries[index as usize];
        if let Some(red) = red.get() {
            return red;
        }
        let parent = self.red(*parent);
        let node = match range.is_empty() {
            true => parent.children().nth(*position as usize),
            false => parent.child_or_token_at_range(*range).and_then(NodeOrToken::into_node),
        };
        red.get_or_init(|| node.expect("an entry is a child of its parent's"))
    }

    /// Whether a node of `kind` holds all of `range`.
    pub(super) fn owns(&self, kind: G::Kind, range: TextRange) -> bool {
        let Some(OfKind { entries, .. }) = self.by_kind.get(usize::from(kind.to_raw())) else {
            return false;
        };
        let entry = |index: u32| &self.entries[index as usize];
        // A node that holds it is the last to start before it, or is above that one.
        let started = entries.partition_point(|&it| entry(it).range.start() <= range.start());
        let above = |&index: &u32| (index > 0).then(|| entry(index).parent);
        iter::successors(entries[..started].last().copied(), above)
            .any(|it| entry(it).range.contains_range(range) && entries.binary_search(&it).is_ok())
    }
}
