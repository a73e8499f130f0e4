//! A pointer to a node that holds on to no tree.

use std::{
    fmt,
    hash::{Hash, Hasher},
};

use text_size::{TextRange, TextSize};

use crate::{Element, Node, SyntaxKind, tree::around};

/// A rank that no node has.
const DORMANT: u32 = u32::MAX;

/// A small pointer to a node of one version of a document. It is `Copy` and `Send`, and keeps no tree
/// alive. [`Change::map_handle`](crate::Change::map_handle) carries it to the next version.
///
/// ```
/// use regreen::{Document, TextEdit};
/// use regreen_python::Python;
///
/// let mut doc = Document::new(Python::default(), "stir()\nstir()\n")?;
/// let second = doc.root().children().nth(1).unwrap().handle();
///
/// let change = doc.edit(TextEdit::insert(7.into(), "if is_lumpy:\n    "))?;
/// let second = change.map_handle(second).unwrap();
/// assert_eq!(format!("{:?}", second.resolve(&doc.root())), "Some(Expr@24..30)");
///
/// let change = doc.edit(TextEdit::delete(second.range()))?;
/// assert_eq!(change.map_handle(second), None);
/// # Ok::<(), regreen::EditError>(())
/// ```
///
/// `==` means the same node.
#[derive(Clone, Copy)]
pub struct Handle<K> {
    pub(crate) range: TextRange,
    /// Where the text starts that the node had when the handle was made. What is typed before a node
    /// is part of it for a few keys, and must not take the handle along when it splits off.
    pub(crate) anchor: TextSize,
    pub(crate) kind: K,
    /// How many nodes with this range and kind come before it: those around it, and empty ones.
    pub(crate) rank: u32,
}

impl<K: SyntaxKind> Handle<K> {
    /// The node's kind.
    pub fn kind(self) -> K {
        self.kind
    }

    /// Whether the node's text is there, but is no node of its kind for now. That is usual while one
    /// types: an open quote hides all below it. A dormant handle does not [`resolve`](Self::resolve).
    pub fn is_dormant(self) -> bool {
        self.rank == DORMANT
    }

    pub(crate) fn dormant(kind: K, range: TextRange, anchor: TextSize) -> Self {
        Self { range, anchor, kind, rank: DORMANT }
    }

    /// The node's place in the text, or that of its text while it is dormant.
    pub fn range(self) -> TextRange {
        self.range
    }

    /// The node, in the tree of the version that the handle is of. In another version this gives
    /// whatever has its kind and range there, so map a handle across each edit.
    pub fn resolve(self, root: &Node<K>) -> Option<Node<K>> {
        namesakes(root, self.range, self.kind).nth(self.rank as usize)
    }
}

impl<K: SyntaxKind> Node<K> {
    /// A pointer to it that can be stored, sent to another thread and carried across edits.
    pub fn handle(&self) -> Handle<K> {
        let (range, kind) = (self.range(), self.kind());
        let rank = match range.is_empty().then(|| self.ancestors().last()).flatten() {
            Some(root) => {
                // `==` goes by address and offset, which equal empty nodes may both share.
                let path = |node: &Self| node.to_raw().ancestors().map(|it| it.index());
                namesakes(&root, range, kind).take_while(|node| path(node).ne(path(self))).count()
            }
            None => {
                let wrappers = self.ancestors().take_while(|node| node.range() == range);
                wrappers.filter(|node| node.kind() == kind).count()
            }
        };
        Handle { range, anchor: range.start(), kind, rank: rank as u32 }
    }
}

fn namesakes<K: SyntaxKind>(
    root: &Node<K>,
    range: TextRange,
    kind: K,
) -> impl Iterator<Item = Node<K>> + use<K> {
    let nodes = around(root, range).filter_map(Element::into_node);
    nodes.filter(move |node| (node.range(), node.kind()) == (range, kind))
}

impl<K: SyntaxKind> PartialEq for Handle<K> {
    fn eq(&self, other: &Self) -> bool {
        (self.range, self.kind, self.rank) == (other.range, other.kind, other.rank)
    }
}

impl<K: SyntaxKind> Eq for Handle<K> {}

impl<K: SyntaxKind> Hash for Handle<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.range, self.kind, self.rank).hash(state);
    }
}

impl<K: SyntaxKind> fmt::Debug for Handle<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let state = if self.is_dormant() { ", dormant" } else { "" };
        write!(f, "Handle({:?}@{:?}{state})", self.kind, self.range)
    }
}
