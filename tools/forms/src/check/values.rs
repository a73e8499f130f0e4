//! Checks a field's answer against its constraints.

use std::collections::HashSet;

use super::{
    pattern::Patterns,
    problem::{Finding, SPARSE_ROW},
    scalar::{self, malformed, out_of_range},
};
use crate::{
    Answer, Check, Column, Field, FieldKind, Row, Value,
    error::{one_of, quoted},
    model::{Attributes, Json, is_set},
};

/// The codes of what is not wrong, but not done yet.
pub(super) const UNFINISHED: [&str; 3] =
    ["REQUIRED_MISSING", "CHECKBOX_INCOMPLETE", "EXPLICIT_CHECKBOX_UNFILLED"];
const REQUIRED_MISSING: &str = UNFINISHED[0];

pub(crate) fn may_skip(field: &Field, answer: &Answer) -> Result<(), String> {
    if field.is_required() && matches!(answer, Answer::Skipped(_)) {
        return Err(format!("`{}` is required, so it cannot be skipped", field.id()));
    }
    Ok(())
}

/// How its value is of the wrong kind, if it is.
pub(crate) fn misfit(field: &Field) -> Option<Finding> {
    misfit_of(field, field.answer.value()?)
}

/// The same for a value that it does not have yet.
pub(crate) fn misfit_of(field: &Field, value: &Value) -> Option<Finding> {
    let not_numeric = |kind: FieldKind, text| malformed(kind, text).filter(|_| kind.is_numeric());
    match value {
        Value::Text(text) => not_numeric(field.kind, text),
        Value::List(ids) => (field.kind == FieldKind::SingleSelect)
            .then(|| ("SELECTION_COUNT_ERROR", format!("takes one option, but has {}", ids.len()))),
        Value::Checks(checks) => {
            let (id, check) = checks.iter().find(|(_, it)| !field.states().contains(it))?;
            Some(("INVALID_CHECKBOX_STATE", wrong_state(field, id, *check)))
        }
        Value::Table(rows) => {
            let columns = field.columns();
            rows.iter().enumerate().find_map(|(index, row)| {
                columns.iter().find_map(|column| {
                    let text = row.get(column.id())?.value()?.as_text()?;
                    Some(in_cell(index, column, not_numeric(column.kind(), text)?))
                })
            })
        }
    }
}

pub(crate) fn wrong_state(field: &Field, option: &str, check: Check) -> String {
    let valid = one_of(field.states().iter().map(|it| it.name()));
    format!("option `{option}` must be {valid}, not `{}`", check.name())
}

pub(super) fn findings(field: &Field, patterns: &mut Patterns) -> Vec<Finding> {
    let (rules, value) = (&field.attributes, field.answer.value());
    let is_blank = value.is_none_or(|it| it.as_text().is_some_and(|it| it.trim().is_empty()));
    match &field.answer {
        Answer::Skipped(_) => return Vec::new(),
        Answer::Aborted(_) => return vec![("FIELD_ABORTED", "is aborted".to_owned())],
        _ if is_blank && field.is_required() && field.kind != FieldKind::Checkboxes => {
            return vec![(REQUIRED_MISSING, "is required, but has no value".to_owned())];
        }
        _ => {}
    }
    let items = if let Some(Value::List(items)) = value { &items[..] } else { &[] };
    let rows = field.answer.rows();
    let count = |code, bounds, len: usize, unit| {
        Vec::from_iter(out_of_range(code, rules, bounds, len as f64, unit))
    };
    match field.kind {
        FieldKind::StringList | FieldKind::UrlList => [
            count("ITEM_COUNT_ERROR", ["minItems", "maxItems"], items.len(), "items"),
            list(field, items),
        ]
        .concat(),
        FieldKind::MultiSelect => {
            let bounds = ["minSelections", "maxSelections"];
            count("SELECTION_COUNT_ERROR", bounds, items.len(), "selections")
        }
        FieldKind::Table => [
            count("ROW_COUNT_ERROR", ["minRows", "maxRows"], rows.len(), "rows"),
            table(field, rows, patterns),
        ]
        .concat(),
        FieldKind::SingleSelect => misfit(field).into_iter().collect(),
        FieldKind::Checkboxes => misfit(field).or_else(|| unfinished(field)).into_iter().collect(),
        kind => (value.and_then(Value::as_text))
            .map_or_else(Vec::new, |text| scalar::findings(kind, text, rules, patterns)),
    }
}

fn list(field: &Field, items: &[String]) -> Vec<Finding> {
    let (rules, mut seen, mut findings) = (&field.attributes, HashSet::new(), Vec::new());
    for (number, item) in (1..).zip(items) {
        let (bounds, len) = (["itemMinLength", "itemMaxLength"], item.chars().count() as f64);
        let is_repeat = is_set(rules, "uniqueItems") && !seen.insert(item);
        let found = [
            malformed(FieldKind::Url, item).filter(|_| field.kind == FieldKind::UrlList),
            out_of_range("ITEM_LENGTH_ERROR", rules, bounds, len, "characters"),
            is_repeat.then(|| ("DUPLICATE_ITEMS", format!("repeats {}", quoted(item)))),
        ];
        let located = |(code, predicate)| (code, format!("item {number} {predicate}"));
        findings.extend(found.into_iter().flatten().map(located));
    }
    findings
}

fn unfinished(field: &Field) -> Option<Finding> {
    let checks = field.checks();
    let is_final =
        |it: &&Check| matches!(it, Check::Done | Check::NotApplicable | Check::Yes | Check::No);
    let finished = checks.iter().filter(is_final).count();
    let min_done = field.attribute("minDone").and_then(Json::as_f64);
    // The specification's own example of `minDone` has no mode.
    let is_simple = field.attribute("checkboxMode").is_none_or(|it| it == "simple");
    let needed = match min_done.filter(|&it| it >= 0.0 && is_simple) {
        Some(least) => checks.len().min(least.ceil() as usize),
        None if field.is_required() => checks.len(),
        None => 0,
    };
    let [missing, incomplete, unfilled] = UNFINISHED;
    let code = match field.checkbox_mode() {
        _ if field.answer == Answer::Unanswered => missing,
        Some("explicit") => unfilled,
        _ => incomplete,
    };
    (finished < needed).then(|| (code, format!("has {finished} of {needed} options finished")))
}

fn table(field: &Field, rows: &[Row], patterns: &mut Patterns) -> Vec<Finding> {
    let (columns, none, mut findings) = (field.columns(), Attributes::new(), Vec::new());
    for (index, row) in rows.iter().enumerate() {
        for column in &columns {
            let rules = column.constraints.unwrap_or(&none);
            let found = match row.get(column.id()).and_then(Answer::value).and_then(Value::as_text)
            {
                Some(text) => scalar::cell_findings(column.kind(), text, rules, patterns),
                None if is_set(rules, "required") => vec![(REQUIRED_MISSING, "is required".into())],
                None => continue,
            };
            findings.extend(found.into_iter().map(|it| in_cell(index, column, it)));
        }
        let filled = row.values().filter_map(Answer::value).count();
        if filled * 2 < columns.len() {
            let predicate =
                format!("row {} has {filled} of {} cells filled", index + 1, columns.len());
            findings.push((SPARSE_ROW, predicate));
        }
    }
    findings
}

fn in_cell(row: usize, column: &Column, (code, predicate): Finding) -> Finding {
    (code, format!("row {}, column `{}`, {predicate}", row + 1, column.id()))
}
