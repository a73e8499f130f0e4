//! A node or a token.

use std::fmt;

use rowan::NodeOrToken;

use super::{Node, RawElement, Token};
use crate::SyntaxKind;

/// A node or a token.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Element<K> {
    /// A node.
    Node(Node<K>),
    /// A token.
    Token(Token<K>),
}

impl<K: SyntaxKind> Element<K> {
    /// The node, if it is one.
    pub fn into_node(self) -> Option<Node<K>> {
        match self {
            Self::Node(node) => Some(node),
            Self::Token(_) => None,
        }
    }

    /// The token, if it is one.
    pub fn into_token(self) -> Option<Token<K>> {
        match self {
            Self::Node(_) => None,
            Self::Token(token) => Some(token),
        }
    }

    /// A copy of its text.
    pub fn text(&self) -> String {
        match self {
            Self::Node(node) => node.text(),
            Self::Token(token) => token.text().to_owned(),
        }
    }

    pub(crate) fn from_raw(raw: RawElement) -> Self {
        match raw {
            NodeOrToken::Node(node) => Self::Node(Node::from_raw(node)),
            NodeOrToken::Token(token) => Self::Token(Token::from_raw(token)),
        }
    }

    #[inline]
    pub(super) fn raw_kind(&self) -> rowan::SyntaxKind {
        match self {
            Self::Node(node) => node.raw_kind(),
            Self::Token(token) => token.raw_kind(),
        }
    }

    pub(crate) fn to_raw(&self) -> RawElement {
        match self {
            Self::Node(node) => node.to_raw(),
            Self::Token(token) => token.to_raw(),
        }
    }
}

impl<K> From<Node<K>> for Element<K> {
    fn from(node: Node<K>) -> Self {
        Self::Node(node)
    }
}

impl<K> From<Token<K>> for Element<K> {
    fn from(token: Token<K>) -> Self {
        Self::Token(token)
    }
}

impl<K: SyntaxKind> fmt::Debug for Element<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Node(node) => node.fmt(f),
            Self::Token(token) => token.fmt(f),
        }
    }
}
