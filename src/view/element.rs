//! A borrowed node or token.

use std::fmt;

use rowan::NodeOrToken;
use text_size::{TextRange, TextSize};

use super::{NodeRef, TokenRef};
use crate::{SyntaxKind, tree::GreenRef};

/// A borrowed node or token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ElementRef<'a, K> {
    /// A node.
    Node(NodeRef<'a, K>),
    /// A token.
    Token(TokenRef<'a, K>),
}

impl<'a, K: Copy> ElementRef<'a, K> {
    #[inline]
    pub(crate) fn new(green: GreenRef<'a>, start: TextSize) -> Self {
        match green {
            NodeOrToken::Node(node) => Self::Node(NodeRef::new(node, start)),
            NodeOrToken::Token(token) => Self::Token(TokenRef::new(token, start)),
        }
    }

    /// The node, if it is one.
    #[inline]
    pub fn into_node(self) -> Option<NodeRef<'a, K>> {
        match self {
            Self::Node(node) => Some(node),
            Self::Token(_) => None,
        }
    }

    /// The token, if it is one.
    #[inline]
    pub fn into_token(self) -> Option<TokenRef<'a, K>> {
        match self {
            Self::Node(_) => None,
            Self::Token(token) => Some(token),
        }
    }

    /// Its place in the text.
    #[inline]
    pub fn range(self) -> TextRange {
        match self {
            Self::Node(node) => node.range(),
            Self::Token(token) => token.range(),
        }
    }

    #[inline]
    pub(crate) fn green(self) -> GreenRef<'a> {
        match self {
            Self::Node(node) => NodeOrToken::Node(node.green),
            Self::Token(token) => NodeOrToken::Token(token.green),
        }
    }
}

impl<K: SyntaxKind> ElementRef<'_, K> {
    /// Its kind.
    #[inline]
    pub fn kind(self) -> K {
        K::from_raw(self.green().kind().0)
    }
}

impl<K: SyntaxKind> fmt::Debug for ElementRef<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Node(node) => node.fmt(f),
            Self::Token(token) => token.fmt(f),
        }
    }
}
