//! The rule that gives each comment of a gap its owner.

use std::{cell::LazyCell, iter};

use super::{Comment, Gap, Placement, Role, indentation, line_breaks, line_indentation};
use crate::{Element, Node, SyntaxKind, Token};

/// How a comment stands among the lines of its gap.
struct Position<K> {
    token: Token<K>,
    /// The width of its line's indentation, unless code is before it on that line.
    indent: Option<usize>,
    /// Whether a blank line is directly above it.
    is_apart: bool,
    /// Whether no separator is between the start of the gap and it.
    touches_before: bool,
    /// Whether neither a separator nor a line break is between it and the end of the gap.
    touches_after: bool,
    /// Whether a blank line is between it and the end of the gap.
    has_blank_after: bool,
}

impl<K: SyntaxKind> Gap<K> {
    pub(super) fn comments(&self) -> Vec<Comment<K>> {
        let positions = self.positions();
        if positions.is_empty() {
            return Vec::new();
        }
        let item = |it: &Option<Element<K>>| it.clone().filter(|it| Role::of(it) == Role::Item);
        let (before, after) = (item(&self.before), item(&self.after).map(first_item_of_block));
        // What a comment may yet trail, innermost last. Once one has left a block, no later one goes back.
        let mut open = before.as_ref().map(last_items_of_blocks).unwrap_or_default();
        let outer_indent = before.as_ref().map_or(0, |it| line_indentation(it).len());
        let next_indent = after.as_ref().and_then(indentation).map_or(0, |it| it.len());
        let can_dangle = LazyCell::new(|| self.is_near_an_end());

        let (mut comments, mut continues_line) = (Vec::new(), false);
        // Whether the comment before is one that the grammar keeps at the top of the file, or continues one.
        let mut is_in_header = false;
        for position in positions {
            if let Some(indent) = position.indent {
                let line_indent = open.last().map_or(outer_indent, |it| it.1);
                continues_line &= !position.is_apart && indent > line_indent.max(next_indent);
                open.retain(|it| it.1 <= indent);
            } else {
                continues_line = true;
            }
            let follows_node = position.touches_before && matches!(before, Some(Element::Node(_)));
            let follows_value = position.touches_before
                && before.is_some()
                && matches!(after, Some(Element::Token(_)));
            let is_inline = position.touches_after
                && (position.indent.is_some() || !follows_node && !follows_value);
            is_in_header &= !position.is_apart;
            let is_header = before.is_none() && position.has_blank_after || is_in_header;
            let usual = match () {
                () if is_inline && after.is_some() => Placement::Leading,
                () if before.is_some() && (continues_line || !open.is_empty()) => {
                    Placement::Trailing
                }
                () if after.is_some() && position.indent.is_some() && !is_header => {
                    Placement::Leading
                }
                () => Placement::Dangling,
            };
            let trailed = open.last().map(|it| it.0.clone()).or_else(|| before.clone());
            let owner = |placement| match placement {
                Placement::Leading => after.clone(),
                Placement::Trailing => trailed.clone(),
                Placement::Dangling => can_dangle.then(|| self.parent.clone().into()),
            };
            let wish = K::place_comment(&position.token);
            if let Some(wish) = wish {
                is_in_header = wish == Placement::Dangling && self.starts_text();
            }
            let wishes = wish.into_iter().chain([usual]);
            let (owner, placement) = wishes
                .filter_map(|placement| Some((owner(placement)?, placement)))
                .chain(self.before.clone().map(|it| (it, Placement::Trailing)))
                .next()
                .expect("a gap that is far from its parent's start has an element before it");
            if placement != Placement::Trailing {
                open.clear();
                continues_line = false;
            }
            comments.push(Comment { token: position.token, owner, placement });
        }
        comments
    }

    fn starts_text(&self) -> bool {
        self.before.is_none() && self.parent.parent().is_none()
    }

    fn positions(&self) -> Vec<Position<K>> {
        let mut positions: Vec<Position<K>> = Vec::new();
        let (mut indent, mut space, mut touches_before) =
            (self.starts_text().then_some(0), String::new(), true);
        // The comments before these indices have a line break or a separator, and a blank line, after them.
        let (mut parted, mut blank) = (0, 0);
        for token in self.tokens.iter().map(Some).chain([None]) {
            let role = token.map(|it| Role::of_token(it.kind(), it.text()));
            if role == Some(Role::Space) {
                space.extend(token.map(Token::text));
                continue;
            }
            // A comment's own text may start or end with the line break beside it.
            let text = token.map_or("", Token::text);
            space += &text[..text.len() - text.trim_start().len()];
            let breaks = line_breaks(&space);
            if breaks > 0 {
                indent = space.rsplit(['\n', '\r']).next().map(str::len);
                parted = positions.len();
            }
            if breaks > 1 {
                blank = positions.len();
            }
            match token {
                Some(token) if role == Some(Role::Comment) => positions.push(Position {
                    token: token.clone(),
                    indent,
                    is_apart: breaks > 1,
                    touches_before,
                    touches_after: false,
                    has_blank_after: false,
                }),
                Some(_) => (indent, touches_before, parted) = (None, false, positions.len()),
                None => {}
            }
            space = text[text.trim_end().len()..].to_owned();
        }
        for (index, position) in positions.iter_mut().enumerate() {
            (position.touches_after, position.has_blank_after) = (index >= parted, index < blank);
        }
        positions
    }
}

/// The block with which `element` ends, which may be itself.
pub(crate) fn last_block<K: SyntaxKind>(element: &Element<K>) -> Option<Node<K>> {
    let last = |node: &Node<K>| {
        let mut backwards = iter::successors(node.last_element(), Element::previous_sibling);
        backwards.find(|it| Role::of(it).is_code())?.into_node()
    };
    iter::successors(element.clone().into_node(), last).find(|node| node.kind().is_block())
}

/// The last item of each block on lines of its own that `element` ends with, and the block's indentation.
fn last_items_of_blocks<K: SyntaxKind>(element: &Element<K>) -> Vec<(Element<K>, usize)> {
    let inner = |outer: &Element<K>| {
        let block = last_block(outer)?;
        let mut backwards = iter::successors(block.last_element(), Element::previous_sibling);
        let last = backwards.find(|it| Role::of(it).is_code() && Role::of(it) != Role::Separator);
        Some((last.filter(|it| Role::of(it) == Role::Item)?, indentation(&block.into())?.len()))
    };
    iter::successors(inner(element), |(item, _)| inner(item)).collect()
}

fn first_item_of_block<K: SyntaxKind>(element: Element<K>) -> Element<K> {
    let block = element.clone().into_node().filter(|node| node.kind().is_block());
    let first = block.and_then(|block| block.elements().find(|it| Role::of(it).is_code()));
    first.filter(|it| Role::of(it) == Role::Item).unwrap_or(element)
}
