//! Reads the tokens in parts of a tree, and no others.

use rowan::{GreenTokenData, NodeOrToken};
use text_size::{TextRange, TextSize};

use crate::{Element, SyntaxKind, tree::GreenRef};

/// The tokens that overlap or touch one of the sorted `ranges`, each once and in order. A walk
/// for each range would read the children of a wide node again for each.
pub(super) fn tokens_near<'a>(
    root: GreenRef<'a>,
    mut ranges: &[TextRange],
) -> Vec<(TextRange, &'a GreenTokenData)> {
    let (mut tokens, mut levels, mut offset) = (Vec::new(), Vec::new(), TextSize::new(0));
    let mut next = Some(root);
    loop {
        while ranges.first().is_some_and(|range| range.end() < offset) {
            ranges = &ranges[1..];
        }
        let Some(wanted) = ranges.first() else { return tokens };
        match next.map(|element| (element, TextRange::at(offset, element.text_len()))) {
            Some((_, range)) if range.end() < wanted.start() => offset = range.end(),
            Some((NodeOrToken::Node(node), _)) => levels.push(node.children()),
            Some((NodeOrToken::Token(token), range)) => {
                tokens.push((range, token));
                offset = range.end();
            }
            None => drop(levels.pop()),
        }
        let Some(children) = levels.last_mut() else { return tokens };
        next = children.next();
    }
}

/// The text in `range`, which cuts no token, of the tree that `near` is part of.
pub(super) fn text_in<K: SyntaxKind>(near: &Element<K>, range: TextRange) -> String {
    let mut nodes = near.lineage().filter_map(Element::into_node);
    let holder = nodes.find(|it| it.range().contains_range(range) || it.parent().is_none());
    holder.map(|holder| holder.view().slice(range)).unwrap_or_default()
}
