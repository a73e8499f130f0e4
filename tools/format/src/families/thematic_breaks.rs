//! `---`, `***` or `___`.

use std::{cell::LazyCell, iter};

use regreen::{Element, Node};
use regreen_markdown::Kind;

use crate::{
    line,
    planner::{Planner, Reason, unless},
};

pub(super) fn plan(planner: &mut Planner, sign: &'static str) {
    let (text, rule) = (planner.text, sign.repeat(3));
    // Whether some `---` above lacks only a closing line to be metadata.
    let mut is_open = false;
    let breaks = planner.nodes(Kind::ThematicBreak);
    let last_closer = LazyCell::new(|| {
        let last_break = breaks.last().map(|it| it.range().start().into());
        let closers = ["\n---", "\n...", "\r---", "\r..."].map(|it| text.rfind(it));
        closers.into_iter().fold(last_break, Option::max).unwrap_or(0)
    });
    for node in &breaks {
        let Some(marker) = node.token(Kind::Marker) else { continue };
        let start = usize::from(node.range().start());
        // Pandoc and pulldown-cmark find metadata anywhere, whatever the dialect says.
        let may_open = sign == "-" && line::has_text_below(text, start) && start < *last_closer;
        let Some(edit) = planner.replace(marker.range(), &rule) else {
            is_open |= may_open;
            continue;
        };
        let hazard = check(node, sign)
            .and_then(|()| unless(may_open || is_open, "`---` could be a fence of metadata"));
        planner.offer(node, hazard.map(|()| vec![edit]));
    }
}

fn check(rule: &Node<Kind>, sign: &str) -> Result<(), Reason> {
    use Kind::*;
    let mut before = iter::successors(rule.previous_sibling(), Element::previous_sibling)
        .filter(|it| !matches!(it.kind(), Prefix | Whitespace));
    let Some(previous) = before.next() else { return Ok(()) };
    let is_below_text = match previous.kind() {
        Paragraph | Definition | Table | GridTable | LineBlock | Error => true,
        Newline => before.next().is_some_and(|it| matches!(it.kind(), TaskMarker | AlertMarker)),
        ListMarker => {
            return unless(previous.text() == sign, "it would merge with its item's marker");
        }
        _ => false,
    };
    unless(sign == "-" && is_below_text, "`---` would make a heading of the line above")
}
