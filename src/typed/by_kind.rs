//! Finds the parts that share their kinds with no other part of the node.

use std::iter;

use super::Part;
use crate::{Element, Node, SyntaxKind};

/// The first element directly in `node` that is of one of the `kinds`.
///
/// It gives up at a kind in `until`. Those start a list that comes after the part, so a part that is
/// absent costs no scan of that list.
pub fn first<K: SyntaxKind, P: Part<K>>(node: &Node<K>, kinds: &[K], until: &[&[K]]) -> Option<P> {
    P::from_element(find(node.first_element(), Element::next_sibling, kinds, until)?)
}

/// The same as [`first`] from the node's end, for a part that comes after a list.
pub fn last<K: SyntaxKind, P: Part<K>>(node: &Node<K>, kinds: &[K], until: &[&[K]]) -> Option<P> {
    P::from_element(find(node.last_element(), Element::previous_sibling, kinds, until)?)
}

/// The elements directly in `node` that are of one of the `kinds`.
pub fn all<K: SyntaxKind, P: Part<K>>(
    node: &Node<K>,
    kinds: &'static [K],
) -> impl Iterator<Item = P> + use<K, P> {
    let mut next = node.first_element();
    iter::from_fn(move || {
        let found = find(next.take(), Element::next_sibling, kinds, &[])?;
        next = found.next_sibling();
        Some(found)
    })
    .filter_map(P::from_element)
}

fn find<K: SyntaxKind>(
    start: Option<Element<K>>,
    step: impl Fn(&Element<K>) -> Option<Element<K>>,
    kinds: &[K],
    until: &[&[K]],
) -> Option<Element<K>> {
    let mut element = start?;
    loop {
        let kind = element.kind();
        if !kind.is_trivia() {
            if kinds.contains(&kind) {
                return Some(element);
            }
            if until.iter().any(|stops| stops.contains(&kind)) {
                return None;
            }
        }
        element = step(&element)?;
    }
}
