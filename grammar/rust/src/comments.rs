//! The comments whose owner the language decides.

use regreen::{Element, Token, comments::Placement};

use crate::Kind::{self, *};

/// `///` documents what follows it, and `//!` what holds it.
pub(crate) fn place(comment: &Token<Kind>) -> Option<Placement> {
    match comment.kind() {
        InnerDocComment | Shebang | Frontmatter => Some(Placement::Dangling),
        OuterDocComment if follows_attribute(comment) => Some(Placement::Dangling),
        OuterDocComment => Some(Placement::Leading),
        _ => None,
    }
}

/// An item's node starts at its first attribute, so a doc comment after one is already inside the item.
fn follows_attribute(comment: &Token<Kind>) -> bool {
    let first = comment.parent().and_then(|parent| parent.first_element());
    first.is_some_and(is_outer_attribute)
}

fn is_outer_attribute(element: Element<Kind>) -> bool {
    element.into_node().is_some_and(|node| node.kind() == Attr && node.token(Bang).is_none())
}
