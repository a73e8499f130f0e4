//! What an element is to a pattern, going by the grammar's facts.

use regreen::{ElementRef, NodeRef, Patterns, SyntaxKind, TokenRef};

pub const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// Whether it is white space, a comment or a byte-order mark.
#[inline]
pub fn is_layout<K: SyntaxKind>(element: ElementRef<'_, K>) -> bool {
    matches!(element, ElementRef::Token(it) if it.kind().is_trivia() || it.text() == "\u{feff}")
}

pub fn is_comment<K: SyntaxKind>(token: TokenRef<'_, K>) -> bool {
    token.kind().is_comment(token.text())
}

/// Whether it is layout and no comment.
pub fn is_space<K: SyntaxKind>(token: TokenRef<'_, K>) -> bool {
    is_layout(ElementRef::Token(token)) && !is_comment(token)
}

#[inline]
pub fn text_of<K: Copy>(element: ElementRef<'_, K>) -> Option<&str> {
    element.into_token().map(TokenRef::text)
}

pub fn is_opener(text: &str) -> bool {
    matches!(text, "(" | "[" | "{" | "<")
}

pub fn is_closer(text: &str) -> bool {
    matches!(text, ")" | "]" | "}" | ">")
}

pub fn is_list<G: Patterns>(kind: G::Kind) -> bool {
    G::separator(kind).is_some()
}

pub fn is_wrapper<G: Patterns>(kind: G::Kind) -> bool {
    kind == G::ROOT || G::WRAPPERS.contains(&kind)
}

/// Whether it is a list that may have the very range of its one item, as a Python block does.
pub fn is_bare_list<G: Patterns>(kind: G::Kind) -> bool {
    is_wrapper::<G>(kind) && is_list::<G>(kind)
}

#[inline]
pub fn is_separator<G: Patterns>(list: G::Kind, text: &str) -> bool {
    !text.is_empty() && G::separator(list) == Some(text)
}

pub fn is_terminator<G: Patterns>(element: ElementRef<'_, G::Kind>) -> bool {
    G::TERMINATOR.is_some() && text_of(element) == G::TERMINATOR
}

pub fn is_parenthesis<G: Patterns>(element: ElementRef<'_, G::Kind>) -> bool {
    text_of(element).is_some_and(|text| G::PARENTHESES.contains(&text))
}

/// The children that a pattern must match: all but layout and separators.
#[inline]
pub fn parts<G: Patterns>(
    node: NodeRef<'_, G::Kind>,
) -> impl DoubleEndedIterator<Item = ElementRef<'_, G::Kind>> {
    let separator = G::separator(node.kind()).filter(|it| !it.is_empty());
    (node.elements())
        .filter(move |&it| !is_layout(it) && (separator.is_none() || text_of(it) != separator))
}

/// The child that is all of `element`, if there is one.
pub fn only_child<K: SyntaxKind>(element: ElementRef<'_, K>) -> Option<ElementRef<'_, K>> {
    element.into_node()?.elements().next().filter(|it| it.range() == element.range())
}

/// What a wrapper or a pair of parentheses holds.
pub fn content<G: Patterns>(element: ElementRef<'_, G::Kind>) -> Option<ElementRef<'_, G::Kind>> {
    let (node, kind) = (element.into_node()?, element.kind());
    if !G::GROUPS.contains(&kind) {
        return only_child(element).filter(|_| is_wrapper::<G>(kind) && !is_list::<G>(kind));
    }
    let mut inside = parts::<G>(node).filter(|&it| !is_parenthesis::<G>(it));
    inside.next().filter(|_| inside.next().is_none())
}

/// The kind that `regreen parse` prints as `name`.
pub fn kind_named<K: SyntaxKind>(name: &str) -> Option<K> {
    let kinds = (0..).map_while(|raw| Some(K::from_raw(raw)).filter(|it| it.to_raw() == raw));
    kinds.into_iter().find(|kind| format!("{kind:?}") == name)
}
