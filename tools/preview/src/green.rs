//! Reads rowan's green nodes.

use regreen::{SyntaxKind, TextRange, TextSize};
use regreen_markdown::Kind;
use rowan::{GreenNodeData, NodeOrToken};

/// `None` for a group.
pub(crate) fn kind_of(green: &GreenNodeData) -> Option<Kind> {
    Some(green.kind().0).filter(|&raw| raw != u16::MAX).map(Kind::from_raw)
}

pub(crate) fn address(green: &GreenNodeData) -> usize {
    std::ptr::from_ref(green).addr()
}

/// Unlike `==`, this does not look into what both share.
pub(crate) fn is_equal(a: &GreenNodeData, b: &GreenNodeData) -> bool {
    let outside = |it: &GreenNodeData| (it.kind(), it.text_len(), it.children().len());
    address(a) == address(b)
        || outside(a) == outside(b)
            && a.children().zip(b.children()).all(|pair| match pair {
                (NodeOrToken::Node(a), NodeOrToken::Node(b)) => is_equal(a, b),
                (a, b) => a == b,
            })
}

/// With their ranges, if `green` is at `start`.
pub(crate) fn child_nodes(
    green: &GreenNodeData,
    mut start: TextSize,
) -> impl Iterator<Item = (&GreenNodeData, TextRange)> {
    green.children().filter_map(move |child| {
        let range = TextRange::at(start, child.text_len());
        start = range.end();
        Some((child.into_node()?, range))
    })
}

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
pub(crate) fn mentions_notes(green: &GreenNodeData) -> bool {
    green.children().filter_map(|child| child.into_node()).any(|child| {
        matches!(kind_of(child), Some(Kind::FootnoteReference | Kind::InlineNote))
            || mentions_notes(child)
    })
}
