//! What an operation makes of a field's answer.

use std::collections::{HashMap, HashSet};

use super::{Action, Outcome, Patch, fit::fitted, typed};
use crate::{Answer, Column, Field, FieldKind, Row, Value, check, model::inline};

pub(super) fn change(field: &mut Field, patch: &Patch) -> Result<(), String> {
    act(field, patch).map_err(|predicate| format!("`{}` {predicate}", field.id()))?;
    check::may_skip(field, &field.answer)
}

/// Does what takes time with the whole answer, so it comes once, after all operations.
pub(super) fn finish(field: &mut Field, old: &Field) -> Result<(), String> {
    let is_sentinel = |text: String| Answer::from_sentinel(&text).is_some();
    if field.answer.value().is_some() && field.fence_text().is_some_and(is_sentinel) {
        let id = field.id();
        return Err(format!(
            "`{id}` cannot hold this text, which marks a skipped or aborted field"
        ));
    }
    if field.kind == FieldKind::Table {
        field.grid = grid(old, &field.answer);
    }
    Ok(())
}

fn act(field: &mut Field, patch: &Patch) -> Outcome<()> {
    let kind = field.kind;
    if let Some(other) = patch.kind.filter(|&it| it != kind) {
        return Err(format!(
            "is a {} field, but the operation is for a {}",
            kind.name(),
            other.name()
        ));
    }
    match &patch.action {
        Action::Set(answer) => field.answer = checked(field, answer.clone())?,
        Action::SetText(text) if text.is_empty() => field.answer = Answer::Unanswered,
        Action::SetText(text) => {
            field.answer = checked(field, Answer::Answered(typed::value(field, text)?))?
        }
        Action::Append(new) if kind.is_list() || kind == FieldKind::Table => {
            let new = checked(field, Answer::Answered(new.clone()))?;
            append(&mut field.answer, new);
        }
        Action::DeleteItems(gone) if kind.is_list() => {
            let gone: HashSet<_> = gone.iter().map(|it| it.trim()).collect();
            if let Answer::Answered(Value::List(items)) = &mut field.answer {
                items.retain(|it| !gone.contains(it.as_str()));
            }
        }
        Action::DeleteRows(gone) if kind == FieldKind::Table => {
            let count = field.answer.rows().len();
            if let Some(index) = gone.iter().find(|&&it| it >= count) {
                return Err(format!("has no row {index}; it has {count}, counted from 0"));
            }
            if let Answer::Answered(Value::Table(rows)) = &mut field.answer {
                let mut stays = vec![true; count];
                gone.iter().for_each(|&index| stays[index] = false);
                let mut stays = stays.into_iter();
                rows.retain(|_| stays.next() == Some(true));
            }
        }
        _ => return Err(format!("is a {} field, which has no such items or rows", kind.name())),
    }
    if field.answer.value().is_some_and(Value::is_empty) {
        field.answer = Answer::Unanswered;
    }
    Ok(())
}

fn append(old: &mut Answer, new: Answer) {
    use Answer::Answered;
    match (old, new) {
        (Answered(Value::List(items)), Answered(Value::List(new))) => items.extend(new),
        (Answered(Value::Table(rows)), Answered(Value::Table(new))) => rows.extend(new),
        // Adding nothing must not undo a skip.
        (_, Answer::Unanswered) => {}
        (old, new) => *old = new,
    }
}

fn checked(field: &Field, answer: Answer) -> Outcome<Answer> {
    let answer = fitted(field, answer)?;
    let misfit = answer.value().and_then(|it| check::misfit_of(field, it));
    misfit.map_or(Ok(answer), |(_, predicate)| Err(predicate))
}

/// The Markdown of a table's cells. One whose answer was in its column before keeps its markup.
fn grid(field: &Field, answer: &Answer) -> Vec<Vec<String>> {
    let (columns, mut known) = (field.columns(), HashMap::new());
    for (row, cells) in field.answer.rows().iter().zip(field.grid.iter().skip(1)) {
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
    let body = answer.rows().iter().map(|row| columns.iter().map(|it| cell(row, it)).collect());
    header.into_iter().chain(body).collect()
}

fn spelled(cell: Option<&Answer>) -> String {
    let Some(cell) = cell else { return String::new() };
    match cell.sentinel() {
        Some(sentinel) => format!("%{}", inline(&sentinel[1..])),
        None => inline(cell.value().and_then(Value::as_text).unwrap_or_default()),
    }
}
