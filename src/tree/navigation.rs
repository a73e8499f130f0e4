//! The methods that nodes, tokens and elements have in common.

use std::iter;

use rowan::Direction;
use text_size::TextRange;

use super::{Element, Node, Token, groups};
use crate::SyntaxKind;

macro_rules! navigation {
    ($($type:ident),*) => {$(
        impl<K: SyntaxKind> $type<K> {
            /// Its kind.
            pub fn kind(&self) -> K {
                K::from_raw(self.raw_kind().0)
            }

            /// Its place in the text.
            pub fn range(&self) -> TextRange {
                self.to_raw().text_range()
            }

            /// The node that holds it.
            pub fn parent(&self) -> Option<Node<K>> {
                groups::parent(&self.to_raw()).map(Node::from_raw)
            }

            /// Its parent, and so on up to the root.
            pub fn ancestors(&self) -> impl Iterator<Item = Node<K>> + use<K> {
                iter::successors(self.parent(), Node::parent)
            }

            /// The next node or token of its parent.
            pub fn next_sibling(&self) -> Option<Element<K>> {
                groups::sibling(&self.to_raw(), Direction::Next).map(Element::from_raw)
            }

            /// The previous node or token of its parent.
            pub fn previous_sibling(&self) -> Option<Element<K>> {
                groups::sibling(&self.to_raw(), Direction::Prev).map(Element::from_raw)
            }
        }
    )*};
}

navigation!(Node, Token, Element);
