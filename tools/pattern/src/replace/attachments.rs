//! Keeps attributes, visibilities and decorators with their items, though a pattern need not show them.

use regreen::{ElementRef, NodeRef, Patterns, TextRange};

use super::{
    anchors::{documentation, immovable},
    output::Output,
    paste::Job,
    plan::Plan,
};
use crate::reading::Reading;

/// Splits a gap between two matched parts before its first attachment.
pub fn split<G: Patterns>(root: NodeRef<'_, G::Kind>, gap: TextRange) -> (TextRange, TextRange) {
    let may_have = !G::ATTACHMENTS.is_empty() && gap.len() > 2.into();
    let first = may_have.then(|| in_range::<G>(root, gap).next()).flatten();
    let cut = first.map_or(gap.end(), |it| it.range().start());
    (TextRange::new(gap.start(), cut), TextRange::new(cut, gap.end()))
}

pub fn is_attachment<G: Patterns>(reading: &Reading<G::Kind>, part: usize) -> bool {
    reading.kind(part).is_some_and(|it| G::ATTACHMENTS.contains(&it))
}

/// Whether the template puts attachments before an item, which must then come before those that it has.
pub fn are_added<G: Patterns>(pattern: &Reading<G::Kind>, template: &Reading<G::Kind>) -> bool {
    template.parts.len() > 2
        && template.kind(1) == pattern.kind(1)
        && is_attachment::<G>(template, 2)
}

/// Fails if the template has no place for an attachment that the pattern passed over.
pub fn check_kept<G: Patterns>(job: &Job<'_, G>, out: &Output<'_, G>) -> Result<(), String> {
    let is_matched = |range: TextRange| {
        let mut parts = job.captures.iter().enumerate().skip(1);
        parts.any(|(part, it)| {
            it.outer == range || job.pattern.kind(part).is_none() && it.outer.contains_range(range)
        })
    };
    let is_lost =
        |range| !out.kept.iter().any(|it| it.old.contains_range(range)) && !is_matched(range);
    let may_have = !G::ATTACHMENTS.is_empty() && job.place.range.len() > 2.into();
    match may_have
        .then(|| in_range::<G>(job.place.node, job.place.range).find(|it| is_lost(it.range())))
        .flatten()
    {
        Some(lost) => Err(format!(
            "the template has no place for `{}`, which the pattern does not show",
            first_line(lost)
        )),
        None => Ok(()),
    }
}

/// Fails if one item becomes several, and what stands before it would not go to the one that takes its place.
pub fn check_heir<G: Patterns>(job: &Job<'_, G>, plan: &Plan<G::Kind>) -> Result<(), String> {
    let (template, place) = (&plan.template, job.place);
    let count = |part| {
        if template.form(part).is_run() { job.capture_of(template.form(part)).items } else { 1 }
    };
    let is_alike =
        |part| template.kind(part).is_some() && template.kind(part) == job.pattern.kind(1);
    let has_heir = || {
        is_alike(1)
            && (plan.links[1].copy == Some(1) || !template.children(0).skip(1).any(is_alike))
    };
    if template.children(0).map(count).sum::<u32>() < 2 || has_heir() {
        return Ok(());
    }
    let before = TextRange::new(place.item.start(), place.range.start());
    match (in_range::<G>(job.doc.view(), before).next(), documentation(job.doc, place.item.start()))
    {
        (Some(first), _) => {
            Err(format!("`{}` would apply to only the first of several items", first_line(first)))
        }
        (None, Some(comment)) => Err(immovable(comment)),
        (None, None) => Ok(()),
    }
}

fn in_range<G: Patterns>(
    root: NodeRef<'_, G::Kind>,
    range: TextRange,
) -> impl Iterator<Item = NodeRef<'_, G::Kind>> {
    let nodes = root.walk().within(range).filter_map(ElementRef::into_node);
    nodes.filter(move |it| G::ATTACHMENTS.contains(&it.kind()) && range.contains_range(it.range()))
}

fn first_line<K: regreen::SyntaxKind>(node: NodeRef<'_, K>) -> String {
    node.text().lines().next().unwrap_or_default().to_owned()
}
