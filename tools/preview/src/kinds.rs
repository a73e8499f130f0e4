//! How the preview sorts Markdown's nodes.

use regreen::NodeRef;
use regreen_markdown::Kind;

pub(crate) fn is_container(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Quote | Alert | List | ListItem | Div | Table)
}

pub(crate) fn is_footnote(kind: Kind) -> bool {
    matches!(kind, Kind::FootnoteDefinition | Kind::FencedNote)
}

/// Whether a node of `kind` that stands among blocks has pieces of its own.
pub(crate) fn is_block(kind: Kind) -> bool {
    !matches!(kind, Kind::Attributes | Kind::Caption | Kind::TableDelimiter)
}

/// Whether there is a footnote reference or an inline note in a leaf block or a caption.
pub(crate) fn mentions_notes(node: NodeRef<'_, Kind>) -> bool {
    node.children().any(|child| {
        matches!(child.kind(), Kind::FootnoteReference | Kind::InlineNote) || mentions_notes(child)
    })
}
