//! A borrowed node.

use std::{fmt, marker::PhantomData, ptr};

use rowan::{GreenNodeData, NodeOrToken};
use text_size::{TextRange, TextSize};

use super::{ElementRef, Elements, Run, TokenRef, Walk};
use crate::{Node, SyntaxKind, tree::is_identical};

/// A borrowed node with its position, from [`Snapshot::view`](crate::Snapshot::view) or
/// [`Node::view`]. It is `Copy` and `Send`, and several times faster to walk than a [`Node`],
/// because it does not know its parent.
///
/// `==` means the same subtree, by its address, in the same place.
///
/// ```
/// # use {regreen::Document, regreen_json::{Json, Kind}};
/// let doc = Document::new(Json::default(), r#"{"ports": [80, 443]}"#)?;
/// let array = doc.view().descendants().find(|node| node.kind() == Kind::Array).unwrap();
/// let ports = array.tokens().filter(|token| token.kind() == Kind::Number);
/// assert_eq!(ports.map(|port| port.text()).collect::<Vec<_>>(), ["80", "443"]);
///
/// // The `Node` in the same place has the parent, and the typed views.
/// assert_eq!(doc.root().locate(array).unwrap().parent().unwrap().kind(), Kind::Member);
/// # Ok::<(), regreen::EditError>(())
/// ```
#[derive(Clone, Copy)]
pub struct NodeRef<'a, K> {
    pub(crate) green: &'a GreenNodeData,
    pub(crate) start: TextSize,
    kind: PhantomData<K>,
}

impl<'a, K: Copy> NodeRef<'a, K> {
    #[inline]
    pub(crate) fn new(green: &'a GreenNodeData, start: TextSize) -> Self {
        Self { green, start, kind: PhantomData }
    }

    /// Its place in the text.
    #[inline]
    pub fn range(self) -> TextRange {
        TextRange::at(self.start, self.green.text_len())
    }

    /// The nodes and tokens directly in it, from either end.
    #[inline]
    pub fn elements(self) -> Elements<'a, K> {
        Run::inside(self).elements()
    }
}

impl<'a, K: SyntaxKind> NodeRef<'a, K> {
    /// Its kind.
    #[inline]
    pub fn kind(self) -> K {
        K::from_raw(self.green.kind().0)
    }

    /// A copy of its text.
    pub fn text(self) -> String {
        let mut text = String::with_capacity(self.green.text_len().into());
        self.tokens().for_each(|token| text.push_str(token.text()));
        text
    }

    /// A copy of its text in `range`, which must cut no character.
    pub(crate) fn slice(self, range: TextRange) -> String {
        let tokens = self.walk().within(range).filter_map(ElementRef::into_token);
        tokens
            .filter_map(|it| Some(&it.text()[it.range().intersect(range)? - it.range().start()]))
            .collect()
    }

    /// The nodes directly in it.
    #[inline]
    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.elements().filter_map(ElementRef::into_node)
    }

    /// The first node of `kind` directly in it.
    #[inline]
    pub fn child(self, kind: K) -> Option<Self> {
        self.children().find(|node| node.kind() == kind)
    }

    /// The first token of `kind` directly in it.
    #[inline]
    pub fn token(self, kind: K) -> Option<TokenRef<'a, K>> {
        self.elements().filter_map(ElementRef::into_token).find(|token| token.kind() == kind)
    }

    /// Itself and all below it, in the order of the text. The walk can skip subtrees, keep to a
    /// range, and name the ancestors of where it is.
    #[inline]
    pub fn walk(self) -> Walk<'a, K> {
        Walk::new(self)
    }

    /// Itself and all nodes below it, in the order of the text.
    #[inline]
    pub fn descendants(self) -> impl Iterator<Item = Self> + Clone {
        self.walk().filter_map(ElementRef::into_node)
    }

    /// All tokens below it, in the order of the text.
    #[inline]
    pub fn tokens(self) -> impl Iterator<Item = TokenRef<'a, K>> + Clone {
        self.walk().filter_map(ElementRef::into_token)
    }

    /// Whether both subtrees have the same kinds, shape and text, wherever they stand.
    pub fn same_content(self, other: NodeRef<'_, K>) -> bool {
        is_identical(NodeOrToken::Node(self.green), NodeOrToken::Node(other.green))
    }

    /// The same subtree as the root of a tree of its own, for typed views to read. Its ranges count
    /// from its own start, as those in a [`Fold`](crate::Fold) do. [`Node::locate`] gives the node
    /// in its place instead.
    pub fn detached(self) -> Node<K> {
        Node::new_root(self.green.to_owned())
    }
}

impl<K> PartialEq for NodeRef<'_, K> {
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self.green, other.green) && self.start == other.start
    }
}

impl<K> Eq for NodeRef<'_, K> {}

impl<K: SyntaxKind> fmt::Debug for NodeRef<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !f.alternate() {
            return write!(f, "{:?}@{:?}", self.kind(), self.range());
        }
        let mut walk = self.walk();
        while let Some(element) = walk.next() {
            writeln!(f, "{}{element:?}", "  ".repeat(walk.depth()))?;
        }
        Ok(())
    }
}
