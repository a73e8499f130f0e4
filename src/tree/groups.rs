//! Steps through a raw tree as if its group nodes were not there.

use std::{iter, mem};

use rowan::{
    Direction, NodeOrToken,
    cursor::{SyntaxNode, SyntaxToken},
};
use text_size::TextRange;

use super::RawElement;

/// The kind of the nodes that balance long lists. No grammar has so many kinds.
pub(crate) const GROUP: rowan::SyntaxKind = rowan::SyntaxKind(u16::MAX);

pub(super) fn parent(element: &RawElement) -> Option<SyntaxNode> {
    element.parent()?.ancestors().find(|node| node.kind() != GROUP)
}

/// The first child for `Next`, and the last for `Prev`.
pub(super) fn end_child(node: &SyntaxNode, direction: Direction) -> Option<RawElement> {
    match raw_end_child(node, direction) {
        Some(group) if group.kind() == GROUP => visible(Some(group), node.clone(), direction),
        child => child,
    }
}

#[inline]
pub(super) fn sibling(element: &RawElement, direction: Direction) -> Option<RawElement> {
    match raw_sibling(element, direction) {
        Some(next) if next.kind() != GROUP => Some(next),
        next => visible(next, element.parent()?, direction),
    }
}

/// The nodes directly in `node`. It makes no red token on the way.
pub(super) fn child_nodes(node: &SyntaxNode) -> impl Iterator<Item = SyntaxNode> + use<> {
    // The next is the first child of `last` if `is_first`, and else its next sibling.
    let (mut last, mut is_first) = (Some(node.clone()), true);
    iter::from_fn(move || {
        loop {
            let from = last.take()?;
            let enters = mem::take(&mut is_first);
            match if enters { from.first_child() } else { from.next_sibling() } {
                Some(node) if node.kind() != GROUP => return Some(last.insert(node).clone()),
                Some(group) => (last, is_first) = (Some(group), true),
                None if enters => last = Some(from).filter(|it| it.kind() == GROUP),
                None => last = from.parent().filter(|it| it.kind() == GROUP),
            }
        }
    })
}

/// The token directly in `node` that has the `range`, which is not empty.
pub(super) fn token_at(node: &SyntaxNode, range: TextRange) -> Option<SyntaxToken> {
    let mut child = node.child_or_token_at_range(range)?;
    while let NodeOrToken::Node(group) = child {
        child = group.child_or_token_at_range(range)?;
    }
    child.into_token()
}

/// The first element from `next` on that is no group. `next` is a child of `parent`, or `None`
/// past its end.
fn visible(
    mut next: Option<RawElement>,
    mut parent: SyntaxNode,
    direction: Direction,
) -> Option<RawElement> {
    loop {
        (next, parent) = match next {
            Some(NodeOrToken::Node(group)) if group.kind() == GROUP => {
                (raw_end_child(&group, direction), group)
            }
            None if parent.kind() == GROUP => {
                let above = parent.parent()?;
                (raw_sibling(&parent.into(), direction), above)
            }
            _ => return next,
        };
    }
}

fn raw_end_child(node: &SyntaxNode, direction: Direction) -> Option<RawElement> {
    match direction {
        Direction::Next => node.first_child_or_token(),
        Direction::Prev => node.last_child_or_token(),
    }
}

#[inline]
fn raw_sibling(element: &RawElement, direction: Direction) -> Option<RawElement> {
    match direction {
        Direction::Next => element.next_sibling_or_token(),
        Direction::Prev => element.prev_sibling_or_token(),
    }
}
