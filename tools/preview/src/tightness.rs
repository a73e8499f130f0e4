//! Tells whether a list is tight without reading all of it.

use regreen::{Findings, Fold, NodeRef, TextRange};
use regreen_markdown::Kind;

use crate::kinds::{is_container, is_footnote};

/// The first byte of each list that is not [tight](regreen_markdown::ast::List::is_tight).
pub(crate) type LooseLists = Findings<()>;

/// Its flag says whether a blank line stands directly in a node, or directly in one of its items.
pub(crate) fn fold() -> Fold<Kind, (bool, LooseLists)> {
    let node = |node: NodeRef<'_, Kind>, (has_blank_line, loose): &mut (bool, LooseLists)| {
        if node.kind() == Kind::List && *has_blank_line {
            loose.push(first_byte(node), ());
        }
        *has_blank_line &= node.kind() == Kind::ListItem;
    };
    Fold::new(node)
        .with_tokens(|token, (is_blank_line, _)| *is_blank_line = token.kind() == Kind::BlankLine)
        .entering(|kind| {
            kind == Kind::Root || is_footnote(kind) || is_container(kind) && kind != Kind::Table
        })
}

pub(crate) fn is_tight(list: NodeRef<'_, Kind>, loose: &LooseLists) -> bool {
    loose.within(first_byte(list)).len() == 0
}

fn first_byte(node: NodeRef<'_, Kind>) -> TextRange {
    TextRange::at(node.range().start(), 1.into())
}
