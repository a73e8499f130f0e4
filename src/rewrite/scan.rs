//! A snapshot with its text and its nodes at hand. All families share it until one commits.

use std::{cell::OnceCell, iter, ptr};

use rowan::{Children, GreenNodeData, NodeOrToken, cursor::SyntaxNode};
use text_size::{TextRange, TextSize};

use super::shifts::Shifts;
use crate::{Grammar, Node, Snapshot, SyntaxKind, TextEdit, tree::GROUP};

/// Where a node is. A red node costs ten times as much, so it is made only if it is asked for.
struct Entry {
    address: usize,
    kind: rowan::SyntaxKind,
    range: TextRange,
    parent: u32,
    /// Among its parent's nodes.
    position: u32,
    red: OnceCell<SyntaxNode>,
}

impl Entry {
    fn new(green: &GreenNodeData, range: TextRange, parent: u32, position: u32) -> Self {
        let address = ptr::from_ref(green).addr();
        Self { address, kind: green.kind(), range, parent, position, red: OnceCell::new() }
    }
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
    /// Every node and group, parents first.
    entries: Vec<Entry>,
    by_kind: Vec<OfKind<G::Kind>>,
}

impl<G: Grammar> Scan<G> {
    pub(super) fn of(snapshot: Snapshot<G>) -> Self {
        Self::sharing(snapshot, &[], &Shifts::default())
    }

    /// That of the snapshot that `edits` led to.
    pub(super) fn after(&self, edits: &[TextEdit], snapshot: Snapshot<G>) -> Self {
        let mut shifts = Shifts::default();
        shifts.then(edits);
        Self::sharing(snapshot, &self.entries, &shifts)
    }

    /// Copying the `old` entries of a subtree that was reused is much faster than reading it.
    fn sharing(snapshot: Snapshot<G>, old: &[Entry], shifts: &Shifts) -> Self {
        let (root, text) = (snapshot.parse.green.clone(), snapshot.text());
        let entries = Vec::with_capacity(old.len());
        let mut scan = Self { text, snapshot, entries, by_kind: Vec::new() };
        let red = SyntaxNode::new_root(root.clone()).into();
        scan.add(Entry { red, ..Entry::new(&root, TextRange::up_to(root.text_len()), 0, 0) });
        let (mut levels, mut passed) = (vec![Level::new(&root, 0, TextSize::new(0))], 0);
        while let Some(level) = levels.last_mut() {
            let (parent, position) = (level.entry, level.position);
            let Some((child, range)) = level.next_node() else {
                levels.pop();
                continue;
            };
            let (entry, start) =
                (Entry::new(child, range, parent, position), shifts.old_offset(range.start()));
            passed += old[passed..].iter().take_while(|it| it.range.start() < start).count();
            let mut here = old[passed..].iter().take_while(|it| it.range.start() == start);
            if let Some(found) = here.position(|it| it.address == entry.address) {
                passed = scan.copy(entry, old, passed + found);
                continue;
            }
            let below = Level::new(child, scan.entries.len() as u32, range.start());
            scan.add(entry);
            levels.extend((below.nodes > 0).then_some(below));
        }
        scan
    }

    /// Adds `top`, and what is below its old entry. Gives the index past those.
    fn copy(&mut self, top: Entry, old: &[Entry], index: usize) -> usize {
        let (new_index, start) = (self.entries.len() as u32, top.range.start());
        self.add(top);
        for entry in old[index + 1..].iter().take_while(|it| it.parent as usize >= index) {
            let range = entry.range - old[index].range.start() + start;
            let parent = entry.parent - index as u32 + new_index;
            self.add(Entry { range, parent, red: OnceCell::new(), ..*entry });
        }
        index + self.entries.len() - new_index as usize
    }

    #[inline(always)]
    fn add(&mut self, entry: Entry) {
        if entry.kind != GROUP {
            let kind = usize::from(entry.kind.0);
            while self.by_kind.len() <= kind {
                self.by_kind.push(OfKind { entries: Vec::new(), nodes: OnceCell::new() });
            }
            self.by_kind[kind].entries.push(self.entries.len() as u32);
        }
        self.entries.push(entry);
    }

    pub(super) fn nodes(&self, kind: G::Kind) -> &[Node<G::Kind>] {
        let Some(OfKind { nodes, .. }) = self.by_kind.get(usize::from(kind.to_raw())) else {
            return &[];
        };
        nodes.get_or_init(|| self.nodes_where(kind, |_| true))
    }

    pub(super) fn nodes_where(
        &self,
        kind: G::Kind,
        mut is_wanted: impl FnMut(TextRange) -> bool,
    ) -> Vec<Node<G::Kind>> {
        let entries =
            self.by_kind.get(usize::from(kind.to_raw())).map_or(&[][..], |it| &it.entries);
        let wanted = entries.iter().filter(|&&it| is_wanted(self.entries[it as usize].range));
        wanted.map(|&it| Node::from_raw(self.red(it).clone())).collect()
    }

    fn red(&self, index: u32) -> &SyntaxNode {
        let Entry { range, parent, position, red, .. } = &self.entries[index as usize];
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

    /// The range of a node of `kind` that holds all of `range`.
    pub(super) fn owner(&self, kind: G::Kind, range: TextRange) -> Option<TextRange> {
        let entries = &self.by_kind.get(usize::from(kind.to_raw()))?.entries;
        let entry = |index: u32| &self.entries[index as usize];
        // It is the last to start before `range`, or is above that one.
        let started = entries.partition_point(|&it| entry(it).range.start() <= range.start());
        let above = |&index: &u32| (index > 0).then(|| entry(index).parent);
        iter::successors(entries[..started].last().copied(), above)
            .map(entry)
            .find(|it| it.kind.0 == kind.to_raw() && it.range.contains_range(range))
            .map(|it| it.range)
    }
}
