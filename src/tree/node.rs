//! A node with its position.

use std::{fmt, iter, marker::PhantomData};

use rowan::{Direction, GreenNode, GreenNodeData, WalkEvent, cursor::SyntaxNode};
use text_size::{TextRange, TextSize};

use super::{AstNode, Element, GROUP, RawElement, Token, groups};
use crate::{NodeRef, SyntaxKind};

/// A node of a syntax tree, which knows its position and its parent. It is a cheap handle for one
/// thread; send a [`Snapshot`](crate::Snapshot) to another.
///
/// `==` means the same node in the same place. `{:#?}` prints the whole subtree.
///
/// ```
/// # use {regreen::Document, regreen_json::{Json, Kind}};
/// let doc = Document::new(Json::default(), r#"{"ports": [80, 443]}"#)?;
/// let port = doc.root().token_at(11.into()).unwrap();
/// let member = port.ancestors().find(|node| node.kind() == Kind::Member).unwrap();
/// assert_eq!(member.token(Kind::String).unwrap().text(), r#""ports""#);
/// # Ok::<(), regreen::EditError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Node<K> {
    raw: SyntaxNode,
    kind: PhantomData<K>,
}

impl<K: SyntaxKind> Node<K> {
    /// A copy of its text.
    pub fn text(&self) -> String {
        self.view().text()
    }

    /// The same node, borrowed, which is several times faster to walk.
    #[inline]
    pub fn view(&self) -> NodeRef<'_, K> {
        NodeRef::new(self.raw.green(), self.raw.text_range().start())
    }

    /// Its first node or token.
    pub fn first_element(&self) -> Option<Element<K>> {
        groups::end_child(&self.raw, Direction::Next).map(Element::from_raw)
    }

    /// Its last node or token.
    pub fn last_element(&self) -> Option<Element<K>> {
        groups::end_child(&self.raw, Direction::Prev).map(Element::from_raw)
    }

    /// The nodes and tokens directly in it.
    pub fn elements(&self) -> impl Iterator<Item = Element<K>> + use<K> {
        iter::successors(self.first_element(), Element::next_sibling)
    }

    /// The nodes directly in it.
    pub fn children(&self) -> impl Iterator<Item = Self> + use<K> {
        groups::child_nodes(&self.raw).map(Self::from_raw)
    }

    /// The nodes directly in it that are an `N`.
    pub fn children_as<N: AstNode<Kind = K>>(&self) -> impl Iterator<Item = N> + use<K, N> {
        self.children().filter_map(N::cast)
    }

    /// The first token of `kind` directly in it.
    pub fn token(&self, kind: K) -> Option<Token<K>> {
        let range = self.view().token(kind)?.range();
        if range.is_empty() {
            return self.elements().filter_map(Element::into_token).find(|it| it.kind() == kind);
        }
        groups::token_at(&self.raw, range).map(Token::from_raw)
    }

    /// Itself and all below it, in the order of the text, each with its depth below `self`.
    pub fn walk(&self) -> impl Iterator<Item = (usize, Element<K>)> + use<K> {
        let mut depth = 0;
        self.raw.preorder_with_tokens().filter_map(move |event| match event {
            WalkEvent::Enter(raw) if raw.kind() != GROUP => {
                depth += 1;
                Some((depth - 1, Element::from_raw(raw)))
            }
            WalkEvent::Leave(raw) if raw.kind() != GROUP => {
                depth -= 1;
                None
            }
            _ => None,
        })
    }

    /// All tokens below it, in the order of the text.
    pub fn tokens(&self) -> impl Iterator<Item = Token<K>> + use<K> {
        self.walk().filter_map(|(_, element)| element.into_token())
    }

    /// The token that holds the byte at `offset`, or at the node's end the last byte.
    pub fn token_at(&self, offset: TextSize) -> Option<Token<K>> {
        if self.range().is_empty() || !self.range().contains_inclusive(offset) {
            return None;
        }
        let byte = TextRange::at(offset.min(self.range().end() - TextSize::new(1)), 1.into());
        self.covering(byte)?.into_token()
    }

    /// The deepest element that holds all of `range`, or `None` if this node does not.
    pub fn covering(&self, range: TextRange) -> Option<Element<K>> {
        if !self.range().contains_range(range) {
            return None;
        }
        let raw = self.raw.covering_element(range);
        let visible = if raw.kind() == GROUP { groups::parent(&raw)?.into() } else { raw };
        Some(Element::from_raw(visible))
    }

    /// Whether both subtrees have the same kinds, shape and text, wherever they stand.
    pub fn same_content(&self, other: &Self) -> bool {
        self.view().same_content(other.view())
    }

    /// rowan's green node, which shows the group nodes under long lists with the raw kind `u16::MAX`.
    ///
    /// A tool should not need it. [`view`](Self::view) is as fast, a [`Fold`](crate::Fold) caches
    /// results, and an [`Export`](crate::Export) gives a rowan tree without groups.
    pub fn green(&self) -> &GreenNodeData {
        self.raw.green()
    }

    pub(crate) fn new_root(green: GreenNode) -> Self {
        Self::from_raw(SyntaxNode::new_root(green))
    }

    pub(crate) fn from_raw(raw: SyntaxNode) -> Self {
        Self { raw, kind: PhantomData }
    }

    #[inline]
    pub(super) fn raw_kind(&self) -> rowan::SyntaxKind {
        self.raw.kind()
    }

    pub(crate) fn to_raw(&self) -> RawElement {
        self.raw.clone().into()
    }
}

impl<K: SyntaxKind> fmt::Debug for Node<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view().fmt(f)
    }
}
