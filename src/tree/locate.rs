//! Finds the elements of a red tree by their places.

use std::{iter, ptr};

use rowan::{NodeOrToken, cursor::SyntaxNode};
use text_size::{TextRange, TextSize};

use super::{Element, GROUP, Node, RawElement, green_of};
use crate::{ElementRef, NodeRef, SyntaxKind};

/// `root` and the elements below it that contain `range`, in the order of the text. Unless the range
/// is empty, each is the parent of the next.
pub(crate) fn around<K: SyntaxKind>(
    root: &Node<K>,
    range: TextRange,
) -> impl Iterator<Item = Element<K>> + use<K> {
    let mut next = Some(root.to_raw()).filter(|root| root.text_range().contains_range(range));
    let mut later = Vec::new();
    let all = iter::from_fn(move || {
        let raw = next.take().or_else(|| later.pop())?;
        match &raw {
            NodeOrToken::Node(node) if range.is_empty() => {
                let first = later.len();
                later.extend(touching(node, range.start()));
                later[first..].reverse();
            }
            NodeOrToken::Node(node) => next = node.child_or_token_at_range(range),
            NodeOrToken::Token(_) => {}
        }
        Some(raw)
    });
    all.filter(|raw| raw.kind() != GROUP).map(Element::from_raw)
}

fn touching(node: &SyntaxNode, offset: TextSize) -> impl Iterator<Item = RawElement> {
    let first = if offset > node.text_range().start() {
        node.child_or_token_at_range(TextRange::new(offset - TextSize::new(1), offset))
    } else {
        node.first_child_or_token()
    };
    iter::successors(first, RawElement::next_sibling_or_token)
        .take_while(move |raw| raw.text_range().start() <= offset)
}

impl<K: SyntaxKind> Node<K> {
    /// The node at or below this one that `view` shows, or `None` if it is from elsewhere.
    pub fn locate(&self, view: NodeRef<'_, K>) -> Option<Self> {
        let mut nodes = around(self, view.range()).filter_map(Element::into_node);
        nodes.find(|node| node.view() == view)
    }
}

/// Finds many elements in the order of the text. It starts from the last, since the next is mostly near.
pub(crate) struct Locator<K> {
    root: Node<K>,
    last: Node<K>,
}

impl<K: SyntaxKind> Locator<K> {
    pub(crate) fn new(root: &Node<K>) -> Self {
        Self { root: root.clone(), last: root.clone() }
    }

    /// Without a `parent` it is the root. The parent tells apart empty elements in one place.
    pub(crate) fn find(
        &mut self,
        parent: Option<NodeRef<'_, K>>,
        element: ElementRef<'_, K>,
    ) -> Option<Element<K>> {
        let Some(parent) = parent else { return Some(self.root.clone().into()) };
        let mut outwards = iter::successors(Some(self.last.clone()), Node::parent);
        self.last = outwards.find_map(|node| node.locate(parent))?;
        around(&self.last, element.range()).find(|found| {
            let is_it = match (green_of(&found.to_raw()), element.green()) {
                (NodeOrToken::Node(a), NodeOrToken::Node(b)) => ptr::eq(a, b),
                (NodeOrToken::Token(a), NodeOrToken::Token(b)) => ptr::eq(a, b),
                _ => false,
            };
            is_it && found.parent().as_ref() == Some(&self.last)
        })
    }
}
