//! Reads the tokens in parts of a tree, and no others.

use rowan::{GreenTokenData, NodeOrToken};
use text_size::{TextRange, TextSize};

use super::reconcile::root_of;
use crate::{
    Element, SyntaxKind,
    tree::{GreenRef, green_of},
};

/// The tokens that overlap or touch one of the sorted `ranges`, each once and in order.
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

/// The text of the whole tokens in `range`, in the tree that `near` is part of.
pub(super) fn text_in<K: SyntaxKind>(near: &Element<K>, range: TextRange) -> String {
    let holder =
        near.lineage().find(|it| it.range().contains_range(range)).unwrap_or_else(|| root_of(near));
    let (raw, range) = (holder.to_raw(), range - holder.range().start());
    let tokens = tokens_near(green_of(&raw), &[range]);
    tokens.iter().filter(|it| range.contains_range(it.0)).map(|it| it.1.text()).collect()
}
