//! Where an element stands on its line, as the trivia around it show.

use std::iter;

use super::Role;
use crate::{Element, SyntaxKind, Token};

/// White space, with the marks of byte order and of direction, which show nothing either.
pub(crate) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200E}' | '\u{200F}')
}

/// How many lines end in `space`. One that a `\` continues does not.
pub(crate) fn line_breaks(space: &str) -> usize {
    let bytes = space.as_bytes();
    let ends_line = |&at: &usize| {
        matches!(bytes[..=at], [.., b'\r' | b'\n'])
            && !matches!(bytes[..=at], [.., b'\r', b'\n'] | [.., b'\\', _])
    };
    (0..bytes.len()).filter(ends_line).count()
}

/// The white space directly before `element`, and the token before that.
pub(crate) fn space_before<K: SyntaxKind>(element: &Element<K>) -> (String, Option<Token<K>>) {
    let previous = element.lineage().find_map(|it| it.previous_sibling());
    let mut token = previous.and_then(|it| edge_token(it, true));
    let mut space = String::new();
    while let Some(blank) = token.take_if(|it| role(it) == Role::Space) {
        space.insert_str(0, blank.text());
        token = blank.previous_token();
    }
    // Some lexers give a line comment its line ending.
    if let Some(comment) = token.as_ref().filter(|it| role(it) == Role::Comment) {
        space.insert_str(0, &comment.text()[comment.text().trim_end_matches(['\r', '\n']).len()..]);
    }
    (space, token)
}

/// The white space before `element` on its line, if nothing else is there.
pub(crate) fn indentation<K: SyntaxKind>(element: &Element<K>) -> Option<String> {
    let (space, previous) = space_before(element);
    let last_line = space.rsplit(['\n', '\r', '\u{FEFF}']).next().unwrap_or_default();
    (previous.is_none() || line_breaks(&space) > 0).then(|| last_line.to_owned())
}

/// The indentation of `element`, or else of its nearest ancestor that starts a line.
pub(crate) fn line_indentation<K: SyntaxKind>(element: &Element<K>) -> String {
    let mut lineage = element.lineage().filter(|it| it.previous_sibling().is_some());
    lineage.find_map(|it| indentation(&it)).unwrap_or_default()
}

/// Whether only white space follows `element` on its line.
pub(crate) fn ends_line<K: SyntaxKind>(element: &Element<K>) -> bool {
    let next =
        element.lineage().find_map(|it| it.next_sibling()).and_then(|it| edge_token(it, false));
    let mut space = String::new();
    for token in iter::successors(next, Token::next_token) {
        if role(&token) != Role::Space {
            return line_breaks(&space) > 0;
        }
        space += token.text();
    }
    true
}

/// The comments after the last code of the line on which `element` starts.
pub(super) fn at_end_of_line<K: SyntaxKind>(element: &Element<K>) -> Vec<Token<K>> {
    let mut comments = Vec::new();
    for token in iter::successors(edge_token(element.clone(), false), Token::next_token) {
        let line_end = token.text().find(['\n', '\r']);
        match role(&token) {
            Role::Comment if line_end != Some(0) => comments.push(token),
            role if role.is_code() => comments.clear(),
            _ => {}
        }
        if line_end.is_some() {
            break;
        }
    }
    comments
}

fn role<K: SyntaxKind>(token: &Token<K>) -> Role {
    Role::of_token(token.kind(), token.text())
}

/// The first or the last token of `element`, or past an empty node, of the next one on that side.
fn edge_token<K: SyntaxKind>(mut element: Element<K>, is_last: bool) -> Option<Token<K>> {
    loop {
        element = match &element {
            Element::Token(token) => return Some(token.clone()),
            Element::Node(node) if is_last => node
                .last_element()
                .or_else(|| element.lineage().find_map(|it| it.previous_sibling()))?,
            Element::Node(node) => node
                .first_element()
                .or_else(|| element.lineage().find_map(|it| it.next_sibling()))?,
        };
    }
}
