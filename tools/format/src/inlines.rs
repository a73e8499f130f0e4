//! Facts about inlines that the planners and the judge both need.

use regreen::{ElementRef, NodeRef};
use regreen_markdown::Kind;

/// Whether it is an inline whose `Text` is prose, in which white space only parts words.
pub(crate) fn holds_prose(kind: Kind) -> bool {
    use Kind::*;
    let is_styled = matches!(kind, Emphasis | Strong | Strikethrough | Superscript | Subscript);
    let is_cited = matches!(kind, Citation | CitationGroup | CitationItem);
    is_styled || is_cited || matches!(kind, Link | Image | Span | InlineNote)
}

/// Whether it is a link or an image whose text is also its label: `[a]` or `[a][]`.
#[inline]
pub(crate) fn is_own_label(node: NodeRef<'_, Kind>) -> bool {
    let gives_target = |child: ElementRef<'_, Kind>| match child {
        ElementRef::Node(it) => it.kind() == Kind::Label && it.elements().nth(2).is_some(),
        ElementRef::Token(it) => it.kind() == Kind::Marker && it.text() == "(",
    };
    matches!(node.kind(), Kind::Link | Kind::Image) && !node.elements().rev().any(gives_target)
}
