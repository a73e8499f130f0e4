//! Reads a field from its opening tag and its body.

use regreen::{AstNode, TextRange};
use regreen_markdown::{Kind, ast::CodeBlock};

use super::{Layout, Source, Unindented, choices, markup::Markup, table};
use crate::{Answer, Field, FieldKind, Value, check, error::Fault, model::Json};

pub(super) fn read(
    source: &Source,
    mut tag: Markup,
    body: TextRange,
    annotations: &[Markup],
) -> Result<(Field, Layout), Fault> {
    let kind = check::field(&tag.attributes).map_err(|message| (tag.range, message))?;
    tag.attributes.remove("kind");
    let state = tag.attributes.remove("state");
    let mut field = Field::blank(kind, tag.attributes);
    let (mut layout, mut parts) = (Layout { body, ..Layout::default() }, Vec::new());

    if kind.has_choices() {
        let checkboxes = choices::find(source, body, annotations);
        layout.is_nested =
            checkboxes.iter().any(|it| it.depth.is_none() || it.depth != checkboxes[0].depth);
        parts.extend(checkboxes.iter().map(|it| it.range));
        layout.marks = choices::fill(&mut field, checkboxes)?;
    } else if kind == FieldKind::Table {
        layout.table = table::fill(source, &mut field, body)?;
    }
    let fences: Vec<_> = value_fences(source, body).collect();
    let indented = fences.is_empty().then(|| indented_value_fences(source, body)).flatten();
    for (range, text) in indented.unwrap_or(fences) {
        if layout.fence.replace(range).is_some() {
            return Err((range, format!("`{}` has a second value fence", field.id())));
        }
        field.answer = fenced_answer(&field, &text).map_err(|message| (range, message))?;
    }
    field.answer = with_state(&field, state.as_ref().and_then(Json::as_str))
        .map_err(|message| (tag.range, message))?;

    parts.extend(layout.table.into_iter().chain(layout.fence));
    layout.prose = gaps(body, parts).into_iter().filter_map(|it| source.content(it)).collect();
    // A quote that holds only the field's data is layout.
    layout.prose.retain(|&it| source.text(it).contains(|c: char| c != '>' && !c.is_whitespace()));
    for &prose in &layout.prose {
        refuse_lost_value(source, kind, prose, annotations)?;
    }
    Ok((field, layout))
}

/// The range and the content of each.
pub(super) fn value_fences(
    source: &Source,
    range: TextRange,
) -> impl Iterator<Item = (TextRange, String)> {
    let fences = source.tokens(range).filter(|(token, _)| token.kind() == Kind::Fence);
    fences.filter_map(move |(token, _)| {
        let block = token.parent().and_then(CodeBlock::cast)?;
        let is_value = block.fences().next()? == token && block.language()? == "value";
        let whole = token.range().cover_offset(block.syntax().range().end().min(range.end()));
        is_value.then(|| {
            let mut text = block.text();
            text.pop();
            (source.trimmed(whole), text)
        })
    })
}

fn indented_value_fences(source: &Source, body: TextRange) -> Option<Vec<(TextRange, String)>> {
    let copy = source.text(body).contains("value").then(|| Unindented::new(source, body))??;
    let fences = value_fences(&copy.source, copy.source.range);
    Some(fences.map(|(range, text)| (copy.outer_block(range), text)).collect())
}

fn fenced_answer(field: &Field, text: &str) -> Result<Answer, String> {
    let (id, kind) = (field.id(), field.kind);
    match Answer::from_sentinel(text) {
        Some(answer) if field.answer.value().is_some() => Err(conflict(field, answer.state())),
        Some(answer) => Ok(answer),
        None if kind == FieldKind::String => Ok(text.into()),
        None if text.trim().is_empty() => Ok(field.answer.clone()),
        None if FieldKind::SIMPLE.contains(&kind) => Ok(text.trim().into()),
        None if kind.is_list() => {
            let items = text.lines().map(str::trim).filter(|it| !it.is_empty());
            Ok(Value::List(items.map(str::to_owned).collect()).into())
        }
        None => Err(format!("`{id}` is a {} field, whose value is not in a fence", kind.name())),
    }
}

fn with_state(field: &Field, state: Option<&str>) -> Result<Answer, String> {
    let answer = match (state, &field.answer) {
        (None, answer) => answer.clone(),
        (Some(state), answer) if state == answer.state() => answer.clone(),
        (Some("skipped"), Answer::Unanswered) => Answer::Skipped(None),
        (Some("aborted"), Answer::Unanswered) => Answer::Aborted(None),
        (Some(state), _) => return Err(conflict(field, state)),
    };
    check::may_skip(field, &answer).map(|()| answer)
}

fn conflict(field: &Field, state: &str) -> String {
    format!("`{}` is marked as {state}, but is {}", field.id(), field.answer.state())
}

fn gaps(body: TextRange, mut parts: Vec<TextRange>) -> Vec<TextRange> {
    parts.sort_by_key(|it| it.start());
    parts.push(TextRange::empty(body.end()));
    let mut start = body.start();
    let gap = |part: TextRange| {
        let gap = TextRange::new(start, part.start().max(start));
        start = part.end().max(start);
        gap
    };
    parts.into_iter().map(gap).collect()
}

/// Markdoc has no HTML blocks, so it may see a value where Markdown has none.
fn refuse_lost_value(
    source: &Source,
    kind: FieldKind,
    prose: TextRange,
    annotations: &[Markup],
) -> Result<(), Fault> {
    let later = annotations.partition_point(|it| it.range.start() < prose.start());
    let has_option = kind.has_choices()
        && annotations[later..]
            .iter()
            .take_while(|it| it.range.start() < prose.end())
            .any(|it| it.attributes.contains_key("id"));
    let outside_fences = source
        .tokens(prose)
        .filter(|(token, _)| token.parent().is_none_or(|it| it.kind() != Kind::FencedCode));
    let text: String = outside_fences.map(|(_, text)| text).collect();
    let what = text.split(['\n', '\r']).map(str::trim_start).find_map(|line| {
        let info = line.trim_start_matches(['`', '~']);
        if line.len() >= info.len() + 3 && info.trim_start().starts_with("value") {
            return Some("value fence");
        }
        (kind == FieldKind::Table && line.starts_with('|')).then_some("table row")
    });
    match what.or(has_option.then_some("option")) {
        None => Ok(()),
        Some(what) => Err((
            prose,
            format!(
                "this is no {what} of the field to Markdown; check its syntax and indentation, \
                 and that a blank line ends any HTML above"
            ),
        )),
    }
}
