//! The types that accessors give.

use crate::{AstNode, Element, Node, SyntaxKind, Token};

/// What an accessor gives: a typed view, or a plain token, node or element.
pub trait Part<K>: Sized {
    /// Views `element` as this type, if it is one.
    fn from_element(element: Element<K>) -> Option<Self>;

    /// The element that this views.
    fn into_element(self) -> Element<K>;
}

impl<N: AstNode> Part<N::Kind> for N {
    fn from_element(element: Element<N::Kind>) -> Option<Self> {
        N::cast(element.into_node()?)
    }

    fn into_element(self) -> Element<N::Kind> {
        self.syntax().clone().into()
    }
}

impl<K: SyntaxKind> Part<K> for Token<K> {
    fn from_element(element: Element<K>) -> Option<Self> {
        element.into_token()
    }

    fn into_element(self) -> Element<K> {
        self.into()
    }
}

impl<K: SyntaxKind> Part<K> for Node<K> {
    fn from_element(element: Element<K>) -> Option<Self> {
        element.into_node()
    }

    fn into_element(self) -> Element<K> {
        self.into()
    }
}

impl<K> Part<K> for Element<K> {
    fn from_element(element: Self) -> Option<Self> {
        Some(element)
    }

    fn into_element(self) -> Self {
        self
    }
}
