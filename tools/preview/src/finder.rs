//! Finds the node that a piece renders.

use std::iter;

use regreen::{Element, Node, TextRange};
use regreen_markdown::Kind;

/// It starts from the node that it found last, since the next is mostly near.
pub(crate) struct Finder {
    last: Node<Kind>,
}

impl Finder {
    pub(crate) fn new(root: Node<Kind>) -> Self {
        Self { last: root }
    }

    /// The innermost node of `kind` around `range`.
    pub(crate) fn find(&mut self, range: TextRange, kind: Kind) -> Node<Kind> {
        let deepest = outwards(self.last.clone().into()).find_map(|node| node.covering(range));
        let found = deepest.and_then(|it| outwards(it).find(|node| node.kind() == kind));
        self.last = found.expect("every piece has its node");
        self.last.clone()
    }
}

/// The element if it is a node, and then its ancestors.
pub(crate) fn outwards(element: Element<Kind>) -> impl Iterator<Item = Node<Kind>> {
    let first = match element {
        Element::Node(node) => Some(node),
        Element::Token(token) => token.parent(),
    };
    iter::successors(first, Node::parent)
}
