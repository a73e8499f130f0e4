//! Reads rowan's green trees, which is several times faster than walking red ones.

use regreen::SyntaxKind;
use regreen_markdown::Kind;
use rowan::{GreenNodeData, GreenTokenData, NodeOrToken};

pub(crate) type Green<'a> = NodeOrToken<&'a GreenNodeData, &'a GreenTokenData>;

pub(crate) const GROUP: rowan::SyntaxKind = rowan::SyntaxKind(u16::MAX);

pub(crate) fn kind(raw: rowan::SyntaxKind) -> Kind {
    Kind::from_raw(raw.0)
}

/// Visits the children of `node`, looking through groups.
pub(crate) fn for_each_child<'a>(node: &'a GreenNodeData, visit: &mut impl FnMut(Green<'a>)) {
    for child in node.children() {
        match child {
            NodeOrToken::Node(group) if group.kind() == GROUP => for_each_child(group, visit),
            _ => visit(child),
        }
    }
}

/// Whether it is an inline whose `Text` is prose, in which white space only parts words.
pub(crate) fn holds_prose(kind: Kind) -> bool {
    use Kind::*;
    let is_styled = matches!(kind, Emphasis | Strong | Strikethrough | Superscript | Subscript);
    let is_cited = matches!(kind, Citation | CitationGroup | CitationItem);
    is_styled || is_cited || matches!(kind, Link | Image | Span | InlineNote)
}

/// Whether it is a link or an image whose text is also its label: `[a]` or `[a][]`.
pub(crate) fn is_own_label(node: &GreenNodeData) -> bool {
    let gives_target = |child: Green| match child {
        NodeOrToken::Node(it) => kind(it.kind()) == Kind::Label && it.children().len() > 2,
        NodeOrToken::Token(it) => kind(it.kind()) == Kind::Marker && it.text() == "(",
    };
    matches!(kind(node.kind()), Kind::Link | Kind::Image)
        && !node.children().rev().any(gives_target)
}
