//! A pointer to a node that holds on to no tree.

use std::fmt;

use text_size::TextRange;

use crate::{Element, Node, SyntaxKind, tree::around};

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
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Handle<K> {
    pub(crate) range: TextRange,
    pub(crate) kind: K,
    /// How many nodes with this range and kind come before it: those around it, and empty ones.
    pub(crate) rank: u32,
}

impl<K: SyntaxKind> Handle<K> {
    /// The node's kind.
    pub fn kind(self) -> K {
        self.kind
    }

    /// The node's place in the text.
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
        let rank = match self.ancestors().last() {
            Some(root) if range.is_empty() => {
                // `==` goes by address and offset, which equal empty nodes may both share.
                let path = |node: &Self| node.to_raw().ancestors().map(|it| it.index());
                namesakes(&root, range, kind).take_while(|node| path(node).ne(path(self))).count()
            }
            _ => {
                let wrappers = self.ancestors().take_while(|node| node.range() == range);
                wrappers.filter(|node| node.kind() == kind).count()
            }
        };
        Handle { range, kind, rank: rank as u32 }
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

impl<K: SyntaxKind> fmt::Debug for Handle<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Handle({:?}@{:?})", self.kind, self.range)
    }
}
