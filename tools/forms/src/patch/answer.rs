//! What an operation makes of a field's answer.

use std::collections::{HashMap, HashSet};

use super::{Action, Patch, json};
use crate::{
    Answer, Check, Choice, Column, Field, FieldKind, Row, Value, check,
    error::{one_of, quoted},
    model::{Json, inline, unix_lines},
};

/// An error is what must be said of the field.
type Outcome<T> = Result<T, String>;

pub(super) fn change(field: &mut Field, patch: &Patch) -> Result<(), String> {
    let id = field.id().to_owned();
    let answer = wanted(field, patch).and_then(|it| fitted(field, it));
    let answer = answer.map_err(|predicate| format!("`{id}` {predicate}"))?;
    check::may_skip(field, &answer)?;
    if field.kind == FieldKind::Table {
        field.grid = grid(field, &answer);
    }
    field.answer = answer;
    let is_sentinel = |text: String| Answer::from_sentinel(&text).is_some();
    if field.answer.value().is_some() && field.fence_text().is_some_and(is_sentinel) {
        return Err(format!(
            "`{id}` cannot hold this text, which marks a skipped or aborted field"
        ));
    }
    check::misfit(field).map_or(Ok(()), |(_, predicate)| Err(format!("`{id}` {predicate}")))
}

fn wanted(field: &Field, patch: &Patch) -> Outcome<Answer> {
    let kind = field.kind;
    if let Some(other) = patch.kind.filter(|&it| it != kind) {
        return Err(format!(
            "is a {} field, but the operation is for a {}",
            kind.name(),
            other.name()
        ));
    }
    let old = field.answer.value();
    let items = if let Some(Value::List(items)) = old { &items[..] } else { &[] };
    let rows = if let Some(Value::Table(rows)) = old { &rows[..] } else { &[] };
    let value = match &patch.action {
        Action::Set(answer) => return Ok(answer.clone()),
        Action::SetText(text) if text.is_empty() => return Ok(Answer::Unanswered),
        Action::SetText(text) => typed(field, text)?,
        Action::Append(Value::List(new)) if kind.is_list() => Value::List([items, new].concat()),
        Action::Append(Value::Table(new)) => Value::Table([rows, new].concat()),
        Action::DeleteItems(gone) if kind.is_list() => {
            let gone: HashSet<_> = gone.iter().map(|it| it.trim()).collect();
            Value::List(items.iter().filter(|it| !gone.contains(it.as_str())).cloned().collect())
        }
        Action::DeleteRows(gone) if kind == FieldKind::Table => {
            if let Some(index) = gone.iter().find(|&&it| it >= rows.len()) {
                return Err(format!("has no row {index}; it has {}, counted from 0", rows.len()));
            }
            let gone: HashSet<_> = gone.iter().collect();
            let kept = rows.iter().enumerate().filter(|(index, _)| !gone.contains(index));
            Value::Table(kept.map(|(_, row)| row.clone()).collect())
        }
        _ => return Err(format!("is a {} field, which has no such items or rows", kind.name())),
    };
    // Adding or deleting nothing must not undo a skip.
    let is_idle = old.is_none() && value.is_empty() && !matches!(patch.action, Action::SetText(_));
    Ok(if is_idle { field.answer.clone() } else { Answer::Answered(value) })
}

fn typed(field: &Field, text: &str) -> Outcome<Value> {
    let kind = field.kind;
    if FieldKind::SIMPLE.contains(&kind) || kind == FieldKind::SingleSelect {
        return check::malformed(kind, text.trim()).map_or(Ok(text.into()), |it| Err(it.1));
    }
    let ids = || text.split(',').map(|it| it.trim().to_owned());
    let is_json = text.trim_start().starts_with(['[', '{']);
    match serde_json::from_str(text) {
        Ok(json) if is_json && kind == FieldKind::Checkboxes => {
            json::value(kind, &with_states(field, json))
        }
        Ok(json) if is_json => json::value(kind, &json),
        Err(error) if is_json && (!kind.is_list() || text.contains('"')) => {
            Err(format!("is given malformed JSON: {error}"))
        }
        _ if kind.is_list() => {
            Ok(Value::List(unix_lines(text).lines().map(str::to_owned).collect()))
        }
        _ if kind == FieldKind::MultiSelect => Ok(Value::List(ids().collect())),
        _ if kind == FieldKind::Checkboxes => {
            Ok(Value::Checks(ids().map(|id| (id, field.states()[1])).collect()))
        }
        _ => Err(wrong_shape(kind)),
    }
}

/// Checkboxes may be typed as `true` and `false`, or as an array of the ids to tick.
fn with_states(field: &Field, json: Json) -> Json {
    let ticked = field.states()[1];
    let unticked = if ticked == Check::Yes { Check::No } else { Check::Todo };
    let named = |state: Json| {
        state.as_bool().map_or(state, |it| if it { ticked } else { unticked }.name().into())
    };
    match json {
        Json::Object(states) => states.into_iter().map(|(id, state)| (id, named(state))).collect(),
        Json::Array(ids) => {
            ids.iter().map(|id| (id.as_str().unwrap_or_default(), ticked.name())).collect()
        }
        other => other,
    }
}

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
fn fitted(field: &Field, answer: Answer) -> Outcome<Answer> {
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

/// The Markdown of a table's cells. One whose answer was in its column before keeps its markup.
fn grid(field: &Field, answer: &Answer) -> Vec<Vec<String>> {
    fn rows(answer: &Answer) -> &[Row] {
        if let Some(Value::Table(rows)) = answer.value() { rows } else { &[] }
    }
    let (columns, mut known) = (field.columns(), HashMap::new());
    for (row, cells) in rows(&field.answer).iter().zip(field.grid.iter().skip(1)) {
        known.extend(
            columns.iter().zip(cells).map(|(it, cell)| ((it.id(), row.get(it.id())), cell)),
        );
    }
    let cell = |row: &Row, column: &Column| {
        let answer = row.get(column.id());
        known.get(&(column.id(), answer)).map_or_else(|| spelled(answer), |&it| it.clone())
    };
    let labels = || columns.iter().map(|it| inline(it.label())).collect();
    let header = field.grid.first().cloned().or_else(|| answer.value().map(|_| labels()));
    let body = rows(answer).iter().map(|row| columns.iter().map(|it| cell(row, it)).collect());
    header.into_iter().chain(body).collect()
}

fn spelled(cell: Option<&Answer>) -> String {
    let Some(cell) = cell else { return String::new() };
    match cell.sentinel() {
        Some(sentinel) => format!("%{}", inline(&sentinel[1..])),
        None => inline(cell.value().and_then(Value::as_text).unwrap_or_default()),
    }
}
