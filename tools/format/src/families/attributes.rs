//! A heading's `{#identifier .class key=value}`, in that order and with single spaces.

use regreen::{Element, Node};
use regreen_markdown::Kind;

use crate::{
    options::Canonical,
    planner::{Outcome, Planner, unless},
};

const ORDER: [Kind; 3] = [Kind::Identifier, Kind::Class, Kind::Pair];

pub(super) fn plan(planner: &mut Planner, _: Canonical) {
    for node in &planner.nodes(Kind::Attributes) {
        if node
            .parent()
            .is_some_and(|it| matches!(it.kind(), Kind::AtxHeading | Kind::SetextHeading))
        {
            let outcome = sort(node, planner);
            planner.offer(node, outcome);
        }
    }
}

fn sort(attributes: &Node<Kind>, planner: &Planner) -> Outcome {
    let rank = |it: &Element<Kind>| ORDER.iter().position(|&kind| kind == it.kind());
    let mut parts: Vec<_> = attributes.elements().filter(|it| rank(it).is_some()).collect();
    let is_sorted = parts.is_sorted_by_key(rank);
    parts.sort_by_key(rank);
    let parts: Vec<_> = parts.iter().map(|it| &planner.text[it.range()]).collect();
    let Some(edit) = planner.replace(attributes.range(), &format!("{{{}}}", parts.join(" ")))
    else {
        return Ok(Vec::new());
    };
    unless(planner.text[attributes.range()].contains(['\n', '\r']), "they span lines")?;
    let has_alias = parts.iter().any(|it| it.starts_with("id=") || it.starts_with("class="));
    unless(has_alias && !is_sorted, "the place of `id=` or `class=` counts")?;
    Ok(vec![edit])
}
