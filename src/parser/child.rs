//! An element on the parser's stack, which waits for its parent.

use rowan::{GreenNode, GreenToken, NodeOrToken};

use crate::tree::{GROUP, GreenElement, GreenRef};

pub(super) enum Child {
    Node {
        /// In nodes, without groups, which depend on the order of past edits.
        height: u16,
        node: GreenNode,
    },
    Token(GreenToken),
}

// Every token and node passes through one.
const _: () = assert!(size_of::<Child>() <= 16);

impl Child {
    /// The node of `kind` that holds `children`.
    #[inline(always)]
    pub(super) fn parent(
        kind: rowan::SyntaxKind,
        children: impl ExactSizeIterator<Item = Self>,
    ) -> Self {
        let mut height = 0;
        let children = children.map(|child| {
            height = child.height().max(height);
            child.into_green()
        });
        let node = GreenNode::new(kind, children);
        Self::Node { height: height + u16::from(kind != GROUP), node }
    }

    #[inline]
    pub(super) fn height(&self) -> u16 {
        match self {
            Self::Node { height, .. } => *height,
            Self::Token(_) => 0,
        }
    }

    #[inline]
    pub(super) fn green(&self) -> GreenRef<'_> {
        match self {
            Self::Node { node, .. } => NodeOrToken::Node(node),
            Self::Token(token) => NodeOrToken::Token(token),
        }
    }

    #[inline]
    pub(super) fn kind(&self) -> rowan::SyntaxKind {
        match self {
            Self::Node { node, .. } => node.kind(),
            Self::Token(token) => token.kind(),
        }
    }

    #[inline]
    pub(super) fn into_green(self) -> GreenElement {
        match self {
            Self::Node { node, .. } => NodeOrToken::Node(node),
            Self::Token(token) => NodeOrToken::Token(token),
        }
    }
}
