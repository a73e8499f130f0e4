//! Front matter between two plain `---` lines, with one blank line after it.

use std::iter;

use regreen::{AstNode, Element, TextRange};
use regreen_markdown::{Kind, ast::Root};

use crate::{line, options::Canonical, planner::Planner};

pub(super) fn plan(planner: &mut Planner, _: Canonical) {
    let root = planner.nodes(Kind::Root).pop().and_then(Root::cast);
    let Some(metadata) = root.and_then(|root| root.front_matter()) else { return };
    let (node, text) = (metadata.syntax(), planner.text);

    let fences = metadata.fences().filter_map(|fence| {
        let start = fence.range().start();
        planner.replace(TextRange::new(start, (line::end(text, start.into()) as u32).into()), "---")
    });
    let edits = fences.collect();
    planner.offer(node, Ok(edits));

    let mut below = iter::successors(node.next_sibling(), Element::next_sibling);
    if let Some(block) = below.find(|it| it.kind() != Kind::BlankLine) {
        let between = TextRange::new(node.range().end(), block.range().start());
        let closing = metadata.fences().last().map_or(0, |it| it.range().start().into());
        let edit = planner.replace(between, line::ending(text, closing));
        planner.offer_within(Kind::Root, node, Ok(edit.into_iter().collect()));
    }
}
