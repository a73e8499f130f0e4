//! The inside of an object or an array, cut into pieces that can be removed one by one.

use std::{iter, ops::Range};

use regreen::{Element, Node, TextRange, TextSize};

use super::style::is_item;
use crate::Kind;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Bracket,
    Item,
    Comma,
    Comment,
    Space,
    LineEnd,
}

pub(super) struct Piece {
    pub(super) role: Role,
    pub(super) range: TextRange,
    /// The text of white space and comments.
    pub(super) text: String,
    pub(super) is_removed: bool,
}

/// A member or an element, by the indices of its pieces.
pub(super) struct Item {
    pub(super) piece: usize,
    /// The comma after it.
    pub(super) comma: Option<usize>,
    /// The item with the comma and the comments on its lines.
    pub(super) extent: Range<usize>,
}

/// The pieces of a container, brackets included.
pub(super) fn pieces(container: &Node<Kind>) -> Vec<Piece> {
    pieces_of(container.elements())
}

/// The comments that belong to an item before and after it, each side joined by spaces.
pub(super) fn own_comments(element: &Element<Kind>) -> (String, String) {
    let neighbours = |step: fn(&Element<Kind>) -> Option<Element<Kind>>| {
        let mut side: Vec<_> =
            iter::successors(step(element), step).take_while(|it| !is_item(it)).collect();
        side.extend(step(side.last().unwrap_or(element)));
        side
    };
    let before = neighbours(Element::previous_sibling).into_iter().rev();
    let pieces =
        pieces_of(before.chain([element.clone()]).chain(neighbours(Element::next_sibling)));
    let Some(item) =
        items(&pieces).into_iter().find(|it| pieces[it.piece].range == element.range())
    else {
        return Default::default();
    };
    let comments = |range: Range<usize>| pieces[range].iter().filter(|it| it.role == Role::Comment);
    (
        comments(item.extent.start..item.piece).flat_map(|it| [&it.text, " "]).collect(),
        comments(item.piece..item.extent.end).flat_map(|it| [" ", &it.text]).collect(),
    )
}

fn pieces_of(elements: impl Iterator<Item = Element<Kind>>) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut push = |role, range, text| pieces.push(Piece { role, range, text, is_removed: false });
    for element in elements {
        match element.kind() {
            Kind::Whitespace => {
                let text = element.text();
                let (mut start, mut rest) = (element.range().start(), text.as_str());
                while !rest.is_empty() {
                    let (role, len) = match rest.find(['\n', '\r']) {
                        Some(0) => (Role::LineEnd, if rest.starts_with("\r\n") { 2 } else { 1 }),
                        other => (Role::Space, other.unwrap_or(rest.len())),
                    };
                    let range = TextRange::at(start, TextSize::of(&rest[..len]));
                    push(role, range, rest[..len].to_owned());
                    (start, rest) = (range.end(), &rest[len..]);
                }
            }
            Kind::Comment => push(Role::Comment, element.range(), element.text()),
            Kind::Comma => push(Role::Comma, element.range(), String::new()),
            _ if is_item(&element) => push(Role::Item, element.range(), String::new()),
            _ => push(Role::Bracket, element.range(), String::new()),
        }
    }
    pieces
}

/// Finds the items, and whose each comment is. One that shares a line with an item is that item's;
/// between two items on one line, the comma divides them.
pub(super) fn items(pieces: &[Piece]) -> Vec<Item> {
    let mut items: Vec<Item> = Vec::new();
    for (piece, _) in pieces.iter().enumerate().filter(|(_, it)| it.role == Role::Item) {
        let floor = items.last().map_or(0, |previous| previous.extent.end);
        let is_lead = |&index: &usize| matches!(pieces[index].role, Role::Space | Role::Comment);
        let is_text = |&index: &usize| pieces[index].role != Role::Space;
        let start =
            (floor..piece).rev().take_while(is_lead).filter(is_text).last().unwrap_or(piece);

        let gap = (piece + 1..pieces.len())
            .take_while(|&index| !matches!(pieces[index].role, Role::Item | Role::Bracket));
        let comma = gap.clone().find(|&index| pieces[index].role == Role::Comma);
        let line_end =
            gap.take_while(|&index| pieces[index].role != Role::LineEnd).count() + piece + 1;
        let shares_line = pieces.get(line_end).is_some_and(|next| next.role == Role::Item);
        let limit = comma.filter(|_| shares_line).map_or(line_end, |comma| comma + 1);
        let end = (piece..limit).rfind(is_text).unwrap_or(piece) + 1;
        items.push(Item { piece, comma, extent: start..end });
    }
    items
}
