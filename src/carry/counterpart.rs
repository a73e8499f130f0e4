//! Finds the node of one tree that stands for a node of the other, by the text that both hold.

use rowan::GreenNode;
use text_size::{TextRange, TextSize};

use super::{Direction, TextMap};
use crate::{Element, Handle, Node, SyntaxKind, tree::around};

/// How many of a node's first children may name it. A keyword or an opener stands among them, and
/// the rest may be a list of any length.
const HEAD: usize = 12;

pub(crate) fn carry<K: SyntaxKind>(
    handle: Handle<K>,
    roots: [&GreenNode; 2],
    map: &TextMap,
) -> Option<Handle<K>> {
    let [old_root, new_root] = roots.map(|green| Node::<K>::new_root(green.clone()));
    let old = handle.resolve(&old_root)?;
    if old == old_root {
        return Some(new_root.handle());
    }
    if map.replaces(handle.range) && !is_recognizable(&old, map.forward()) {
        return None;
    }
    let new = counterpart(&old, &new_root, map.forward())?;
    // A node's text may have gone to one that stands for another: its parent, or a sibling that it joined.
    (counterpart(&new, &old_root, map.backward())?.handle() == handle).then(|| new.handle())
}

/// Whether its first line or most of its text is kept. In replaced text a few signs match by chance.
fn is_recognizable<K: SyntaxKind>(node: &Node<K>, direction: Direction<'_>) -> bool {
    let (range, text) = (node.range(), node.text());
    let weight = |text: &str| text.chars().filter(|it| !it.is_whitespace()).count();
    let kept = || direction.kept(range).map(|kept| kept.old - range.start());
    let first_line = TextRange::up_to(TextSize::of(text.lines().next().unwrap_or("").trim_end()));
    kept().next().is_some_and(|kept| kept.contains_range(first_line))
        || 2 * kept().map(|kept| weight(&text[kept])).sum::<usize>() > weight(&text)
}

fn counterpart<K: SyntaxKind>(
    node: &Node<K>,
    root: &Node<K>,
    direction: Direction<'_>,
) -> Option<Node<K>> {
    let found = untouched(node, root, direction)
        .or_else(|| by_own_token(node, root, direction))
        .or_else(|| by_overlap(node, root, direction));
    found.filter(|found| found != root)
}

/// The node of its kind that has exactly its text.
fn untouched<K: SyntaxKind>(
    node: &Node<K>,
    root: &Node<K>,
    direction: Direction<'_>,
) -> Option<Node<K>> {
    let handle = node.handle();
    let at = |range| Handle { range, ..handle }.resolve(root);
    if handle.range.is_empty() {
        // It may belong to the text on either side of an insertion.
        let after = direction.offset(handle.range.start())?;
        let before = direction.end(handle.range.start());
        return at(TextRange::empty(before)).or_else(|| at(TextRange::empty(after)));
    }
    at(direction.kept(handle.range).next().filter(|kept| kept.old == handle.range)?.new)
}

/// The node of its kind that now has the first of its own tokens that is kept, such as `def` or `[`.
fn by_own_token<K: SyntaxKind>(
    node: &Node<K>,
    root: &Node<K>,
    direction: Direction<'_>,
) -> Option<Node<K>> {
    let head = node.view().elements().take(HEAD).filter_map(|element| element.into_token());
    let mut own = head.filter(|token| !token.kind().is_trivia());
    let kept = own.find_map(|token| direction.kept(token.range()).next())?;
    root.token_at(kept.new.start())?.parent().filter(|parent| parent.kind() == node.kind())
}

/// Of the nodes of its kind around either end of its kept text, the one whose range is most like
/// that text's. Of two that do equally well, the inner one wins.
fn by_overlap<K: SyntaxKind>(
    node: &Node<K>,
    root: &Node<K>,
    direction: Direction<'_>,
) -> Option<Node<K>> {
    let mut kept = direction.kept(node.range()).map(|kept| kept.new);
    let first = kept.next()?;
    let whole = first.cover(kept.last().unwrap_or(first));
    let ends =
        [whole.start(), whole.end() - TextSize::new(1)].map(|byte| TextRange::at(byte, 1.into()));

    let candidates = ends.into_iter().rev().flat_map(|byte| around(root, byte));
    let candidates =
        candidates.filter_map(Element::into_node).filter(|it| it.kind() == node.kind());
    let score = |candidate: &Node<K>| {
        let range = candidate.range();
        let common = range.intersect(whole).map_or(0, |common| u32::from(common.len()));
        f64::from(common) / f64::from(u32::from(range.cover(whole).len()))
    };
    candidates.max_by(|a, b| score(a).total_cmp(&score(b)))
}
