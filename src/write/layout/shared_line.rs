//! Comments that end a line of several items. The last item owns such a comment, but a pragma like
//! `# noqa` is about the whole line.

use std::iter;

use crate::{
    Element, SyntaxKind,
    comments::{Comment, Placement, Role, ends_line},
};

/// The code before the owner of `comment` on the line that the comment ends, nearest first.
pub(in crate::write) fn code_on_line<K: SyntaxKind>(comment: &Comment<K>) -> Vec<Element<K>> {
    if comment.placement != Placement::Trailing || !ends_line(&comment.token.clone().into()) {
        return Vec::new();
    }
    let previous = |it: &Element<K>| {
        let is_in_line = !it.text().contains(['\n', '\r']);
        is_in_line.then(|| it.lineage().find_map(|it| it.previous_sibling()))?
    };
    let elements = iter::successors(Some(comment.owner.clone()), previous);
    elements.skip(1).filter(|it| Role::of(it).is_code()).collect()
}

/// The items of that code which are siblings of the owner.
pub(in crate::write) fn line_mates<K: SyntaxKind>(comment: &Comment<K>) -> Vec<Element<K>> {
    let (mut code, parent) = (code_on_line(comment), comment.owner.parent());
    code.retain(|it| Role::of(it) == Role::Item && it.parent() == parent);
    code
}

/// Whether `comment` can go with its owner to a place after `items`, which come nearest first. It can
/// if its whole line goes there.
pub(in crate::write) fn follows_line<'a, K: SyntaxKind>(
    comment: &Comment<K>,
    mut items: impl Iterator<Item = Option<&'a Element<K>>>,
) -> bool {
    line_mates(comment).iter().all(|mate| items.next() == Some(Some(mate)))
}
