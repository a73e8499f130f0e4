//! `-`, `*` or `+`, before the items of a list.

use std::iter;

use regreen::{AstNode, Element, Node, TextEdit, TextRange, Token};
use regreen_markdown::{Kind, ast::List};

use crate::{
    line,
    planner::{Outcome, Planner, unless},
};

pub(super) fn plan(planner: &mut Planner, bullet: &'static str) {
    // The starts of the lists that take the bullet, in order.
    let mut changed = Vec::new();
    let has_other = |range: TextRange| {
        let sign = planner.text[range].trim_start_matches([' ', '\t']);
        sign.starts_with(['-', '*', '+']) && !sign.starts_with(bullet)
    };
    for list in &planner.nodes_where(Kind::List, has_other) {
        let has_bullet = |other: Node<Kind>| {
            changed.binary_search(&other.range().start()).is_ok()
                || markers(&other).next().is_some_and(|first| first.text() == bullet)
        };
        let neighbours = [Element::previous_sibling, Element::next_sibling];
        let merges =
            neighbours.into_iter().filter_map(|step| neighbour(list, step)).any(has_bullet);
        let outcome = unless(merges, "it would merge with the list next to it")
            .and(unless(
                goes_on_from_html(list, planner.text),
                "its first items may be in the HTML above",
            ))
            .and_then(|()| restyle(list, bullet, planner.text));
        if planner.offer(list, outcome) {
            changed.push(list.range().start());
        }
    }
}

fn markers(list: &Node<Kind>) -> impl Iterator<Item = Token<Kind>> + use<> {
    List::cast(list.clone()).into_iter().flat_map(|list| list.items()).map(|item| item.marker())
}

fn neighbour(
    list: &Node<Kind>,
    step: fn(&Element<Kind>) -> Option<Element<Kind>>,
) -> Option<Node<Kind>> {
    iter::successors(step(&list.clone().into()), step)
        .find(|it| !matches!(it.kind(), Kind::BlankLine | Kind::Prefix))?
        .into_node()
}

/// To MDX a list may start right below a tag.
fn goes_on_from_html(list: &Node<Kind>, text: &str) -> bool {
    let has_item = |html: Node<Kind>| {
        let mut lines = line::all_from(&text[html.range()], 0);
        lines.any(|(_, line)| ["- ", "* ", "+ "].iter().any(|it| line.trim_start().starts_with(it)))
    };
    neighbour(list, Element::previous_sibling)
        .filter(|it| it.kind() == Kind::HtmlBlock)
        .is_some_and(has_item)
}

fn restyle(list: &Node<Kind>, bullet: &str, text: &str) -> Outcome {
    let edit = |marker: Token<Kind>| {
        let is_rule = bullet != "+" && may_become_rule(text, marker.range().start().into());
        unless(is_rule, "an item's line could become a thematic break")?;
        Ok(TextEdit::replace(marker.range(), bullet))
    };
    markers(list).map(edit).collect()
}

/// Whether only signs stand from the marker to the end of its line, with three or more around it.
fn may_become_rule(text: &str, marker: usize) -> bool {
    let is_part = |c: char| "-*+|: \t".contains(c);
    let after = text[marker..].trim_start_matches(is_part);
    let signs = &text[text[..marker].trim_end_matches(is_part).len()..text.len() - after.len()];
    (after.is_empty() || after.starts_with(['\n', '\r']))
        && signs.matches(['-', '*', '+', '|']).nth(2).is_some()
}
