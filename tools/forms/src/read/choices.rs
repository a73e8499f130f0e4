//! Reads options: `- [x] Label {% #id %}`.

use std::collections::HashSet;

use regreen::{Node, TextRange, TextSize, Token};
use regreen_markdown::Kind;

use super::{Source, Unindented, markup::Markup, span};
use crate::{
    Check, Choice, Field, FieldKind,
    error::{Fault, one_of},
    model::text_of,
};

/// A list item that starts with a mark in brackets.
pub(super) struct Checkbox {
    /// From its bullet through its annotation.
    pub(super) range: TextRange,
    mark: (char, TextRange),
    /// `None` if it has no id.
    pub(super) choice: Option<Choice>,
    /// In the Markdown tree, or `None` if it is indented too far to be an item there.
    pub(super) depth: Option<usize>,
}

pub(super) fn find(source: &Source, range: TextRange, annotations: &[Markup]) -> Vec<Checkbox> {
    if !source.text(range).contains('[') {
        return Vec::new();
    }
    let checkboxes = items(source, range, annotations);
    let has_id = |it: &&Markup| !text_of(&it.attributes, "id").is_empty();
    let is_complete = options(&checkboxes) == annotations.iter().filter(has_id).count();
    let indented = (!is_complete).then(|| indented_items(source, range, annotations)).flatten();
    indented.filter(|it| options(it) > options(&checkboxes)).unwrap_or(checkboxes)
}

fn options(checkboxes: &[Checkbox]) -> usize {
    checkboxes.iter().filter(|it| it.choice.is_some()).count()
}

fn indented_items(
    source: &Source,
    range: TextRange,
    annotations: &[Markup],
) -> Option<Vec<Checkbox>> {
    let copy = Unindented::new(source, range)?;
    let moved =
        |it: &Markup<'_>| TextRange::new(copy.inner(it.range.start()), copy.inner(it.range.end()));
    let annotations: Vec<_> =
        annotations.iter().map(|it| Markup { range: moved(it), ..it.clone() }).collect();
    let in_document = |Checkbox { range, mark: (mark, place), choice, .. }| Checkbox {
        range: copy.outer(range),
        mark: (mark, copy.outer(place)),
        choice,
        depth: None,
    };
    Some(
        items(&copy.source, copy.source.range, &annotations).into_iter().map(in_document).collect(),
    )
}

fn items(source: &Source, range: TextRange, annotations: &[Markup]) -> Vec<Checkbox> {
    let bullets = source.tokens(range).filter(|(token, _)| token.kind() == Kind::ListMarker);
    bullets.filter_map(|(bullet, _)| checkbox(source, &bullet, range.end(), annotations)).collect()
}

fn checkbox(
    source: &Source,
    bullet: &Token<Kind>,
    limit: TextSize,
    annotations: &[Markup],
) -> Option<Checkbox> {
    let item = bullet.parent()?;
    let first_block = item.children().next().as_ref().map_or(item.range(), Node::range);
    let end = first_block.end().min(limit);
    let content = source.trimmed(TextRange::new(bullet.range().end().min(end), end));
    let mut chars = source.text(content).strip_prefix('[')?.chars();
    let (mark, rest) = (chars.next()?, chars.as_str().strip_prefix(']')?);
    if !(rest.is_empty() || rest.starts_with([' ', '\t', '\r', '\n', '{', '<'])) {
        return None;
    }
    let label_start = content.end() - TextSize::of(rest);
    let later = &annotations[annotations.partition_point(|it| it.range.start() < label_start)..];
    let annotation = (later.iter().take_while(|it| it.range.start() < end))
        .find(|it| !text_of(&it.attributes, "id").is_empty());
    let choice = annotation.map(|annotation| {
        let label = source.trimmed(TextRange::new(label_start, annotation.range.start()));
        let spelling = source.spelling(label).trim_end().to_owned();
        Choice { attributes: annotation.attributes.clone(), label: source.decoded(label), spelling }
    });
    Some(Checkbox {
        range: bullet.range().cover(annotation.map_or(content, |it| it.range)),
        mark: (mark, span(content.start() + TextSize::new(1), mark.len_utf8())),
        choice,
        depth: Some(item.ancestors().count()),
    })
}

/// Makes them the field's options and its answer. Gives where their marks are.
pub(super) fn fill(field: &mut Field, checkboxes: Vec<Checkbox>) -> Result<Vec<TextRange>, Fault> {
    // A state of another mode is a problem with the value, which a patch can mend.
    let others = if field.kind == FieldKind::Checkboxes { Check::ALL } else { &[] };
    let (mut ids, mut checks, mut marks) = (HashSet::new(), Vec::new(), Vec::new());
    for Checkbox { range, mark: (mark, place), choice, .. } in checkboxes {
        let choice = choice.ok_or_else(|| {
            (range, "this option has no id; end it with {% #name %} or <!-- #name -->".to_owned())
        })?;
        if !ids.insert(choice.id().to_owned()) {
            return Err((range, format!("`{}` has two options `{}`", field.id(), choice.id())));
        }
        let mut states = field.states().iter().chain(others);
        checks.push(*states.find(|it| it.mark() == mark.to_ascii_lowercase()).ok_or_else(
            || {
                let valid: Vec<_> =
                    field.states().iter().map(|it| format!("[{}]", it.mark())).collect();
                (place, format!("this mark must be {}", one_of(valid.iter().map(String::as_str))))
            },
        )?);
        marks.push(place);
        field.choices.push(choice);
    }
    field.answer = field.answer_of(checks);
    Ok(marks)
}
