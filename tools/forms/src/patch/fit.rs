//! Fits a new answer to its field, or says why it does not fit.

use std::collections::HashMap;

use super::Outcome;
use crate::{
    Answer, Check, Choice, Column, Field, FieldKind, Row, Value, check,
    error::{one_of, quoted},
    model::unix_lines,
};

pub(super) fn wrong_shape(kind: FieldKind) -> String {
    let shape = match kind {
        FieldKind::Number | FieldKind::Year => "a number",
        FieldKind::StringList | FieldKind::UrlList => "an array of strings",
        FieldKind::SingleSelect => "an option's id",
        FieldKind::MultiSelect => "an array of options' ids",
        FieldKind::Checkboxes => "an object of options' states",
        FieldKind::Table => "an array of objects, each a row of strings and numbers by column",
        FieldKind::String | FieldKind::Url | FieldKind::Date => "a string",
    };
    format!("must be {shape}")
}

/// The answer as it will read back.
pub(super) fn fitted(field: &Field, answer: Answer) -> Outcome<Answer> {
    let kind = field.kind;
    let value = match answer {
        Answer::Skipped(_) | Answer::Aborted(_) if field.is_implicit => {
            return Err("has no tag that could say so; mark its options as `na`".to_owned());
        }
        Answer::Answered(value) => value,
        other => return fitted_scalar(kind, other),
    };
    match (kind, value) {
        (FieldKind::SingleSelect, Value::Text(id)) => chosen(field, [(id, Check::Done)]),
        (FieldKind::MultiSelect, Value::List(ids)) => {
            chosen(field, ids.into_iter().map(|id| (id, Check::Done)))
        }
        (FieldKind::Checkboxes, Value::Checks(checks)) if checks.is_empty() => {
            Ok(field.answer.clone())
        }
        (FieldKind::Checkboxes, Value::Checks(checks)) => chosen(field, checks),
        (FieldKind::Table, Value::Table(rows)) => {
            let columns = field.columns();
            let rows = rows.into_iter().map(|row| fitted_row(&columns, row));
            let mut rows = rows.collect::<Outcome<Vec<_>>>()?;
            rows.retain(|row| row.values().any(|it| it.value().is_some()));
            Ok(Value::Table(rows).into())
        }
        (_, Value::List(items)) if kind.is_list() => {
            let items = items.iter().map(|it| it.trim()).filter(|it| !it.is_empty());
            let items = items.map(|item| match cleaned(item)? {
                item if item.contains('\n') => {
                    Err(format!("has an item a line, so {} cannot be one", quoted(&item)))
                }
                item => Ok(item),
            });
            Ok(Value::List(items.collect::<Outcome<_>>()?).into())
        }
        (_, value) if FieldKind::SIMPLE.contains(&kind) => {
            fitted_scalar(kind, Answer::Answered(value))
        }
        _ => Err(wrong_shape(kind)),
    }
}

fn fitted_scalar(kind: FieldKind, answer: Answer) -> Outcome<Answer> {
    let reason =
        |it: Option<String>| it.filter(|it| !it.is_empty()).map(|it| cleaned(&it)).transpose();
    Ok(match answer {
        Answer::Unanswered => Answer::Unanswered,
        Answer::Skipped(it) => Answer::Skipped(reason(it)?),
        Answer::Aborted(it) => Answer::Aborted(reason(it)?),
        Answer::Answered(Value::Text(text)) if kind == FieldKind::String => cleaned(&text)?.into(),
        Answer::Answered(Value::Text(text)) => cleaned(text.trim())?.into(),
        Answer::Answered(_) => return Err(wrong_shape(kind)),
    })
}

fn cleaned(text: &str) -> Outcome<String> {
    if text.contains('\0') {
        return Err("cannot hold a NUL character, which Markdown replaces".to_owned());
    }
    Ok(unix_lines(text))
}

fn chosen(field: &Field, new: impl IntoIterator<Item = (String, Check)>) -> Outcome<Answer> {
    let ids = field.choices.iter().map(Choice::id);
    let places: HashMap<_, _> = ids.clone().zip(0..).collect();
    let mut checks = field.checks();
    if field.kind != FieldKind::Checkboxes {
        checks.fill(Check::Todo);
    }
    for (id, check) in new {
        let Some(&place) = places.get(id.as_str()) else {
            return Err(format!("has no option {}; it must be {}", quoted(&id), one_of(ids)));
        };
        if !field.states().contains(&check) {
            return Err(check::wrong_state(field, &id, check));
        }
        checks[place] = check;
    }
    Ok(field.answer_of(checks))
}

fn fitted_row(columns: &[Column], mut row: Row) -> Outcome<Row> {
    let mut fitted = Row::new();
    for column in columns {
        let cell = fitted_scalar(column.kind(), row.remove(column.id()).unwrap_or_default())?;
        fitted.extend((cell != Answer::Unanswered).then(|| (column.id().to_owned(), cell)));
    }
    row.keys().next().map_or(Ok(fitted), |id| {
        Err(format!(
            "has no column {}; it must be {}",
            quoted(id),
            one_of(columns.iter().map(Column::id))
        ))
    })
}
