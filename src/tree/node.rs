//! A node with its position.

use std::{fmt, iter, marker::PhantomData};

use rowan::{Direction, GreenNode, GreenNodeData, NodeOrToken, WalkEvent, cursor::SyntaxNode};
use text_size::{TextRange, TextSize};

use super::{AstNode, Element, GROUP, RawElement, Token, groups, is_identical};
use crate::SyntaxKind;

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
        let mut text = String::with_capacity(self.range().len().into());
        let mut levels = vec![self.green().children()];
        while let Some(children) = levels.last_mut() {
            match children.next() {
                Some(NodeOrToken::Node(node)) => levels.push(node.children()),
                Some(NodeOrToken::Token(token)) => text.push_str(token.text()),
                None => drop(levels.pop()),
            }
        }
        text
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
        self.elements().filter_map(Element::into_node)
    }

    /// The nodes directly in it that are an `N`.
    pub fn children_as<N: AstNode<Kind = K>>(&self) -> impl Iterator<Item = N> + use<K, N> {
        self.children().filter_map(N::cast)
    }

    /// The first token of `kind` directly in it.
    pub fn token(&self, kind: K) -> Option<Token<K>> {
        self.elements().filter_map(Element::into_token).find(|token| token.kind() == kind)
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
        is_identical(NodeOrToken::Node(self.green()), NodeOrToken::Node(other.green()))
    }

    /// rowan's green node. A reused subtree keeps its address, so that can key a cache.
    ///
    /// Green trees show the group nodes under long lists, which have the raw kind `u16::MAX`.
    pub fn green(&self) -> &GreenNodeData {
        self.raw.green()
    }

    pub(crate) fn new_root(green: GreenNode) -> Self {
        Self::from_raw(SyntaxNode::new_root(green))
    }

    pub(crate) fn from_raw(raw: SyntaxNode) -> Self {
        Self { raw, kind: PhantomData }
    }

    pub(crate) fn to_raw(&self) -> RawElement {
        self.raw.clone().into()
    }
}

impl<K: SyntaxKind> fmt::Debug for Node<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !f.alternate() {
            return write!(f, "{:?}@{:?}", self.kind(), self.range());
        }
        self.walk()
            .try_for_each(|(depth, element)| writeln!(f, "{}{element:?}", "  ".repeat(depth)))
    }
}
