//! Patches in the specification's JSON.

use std::collections::BTreeMap;

use serde_json::{from_str, value::RawValue};

use super::{Action, Outcome, Patch, fit::wrong_shape};
use crate::{
    Answer, Check, Error, FieldKind, Row, Value,
    error::{one_of, quoted},
    model::{Attributes, Json, number},
};

impl Patch {
    /// Reads a JSON array of operations, such as
    /// `[{"op": "set_string", "fieldId": "name", "value": "Ada"}]`.
    pub fn parse(json: &str) -> Result<Vec<Self>, Error> {
        let json = json.strip_prefix('\u{FEFF}').unwrap_or(json);
        let operations: Vec<&RawValue> = from_str(json).map_err(|error| {
            Error::malformed(format!("a patch is a JSON array of operations: {error}"))
                .in_patch(u32::try_from(error.line()).ok())
        })?;
        let (mut line, mut counted) = (1, 0);
        let located = operations.into_iter().map(|raw| {
            let offset = raw.get().as_ptr().addr() - json.as_ptr().addr();
            line += json[counted..offset].matches('\n').count() as u32;
            counted = offset;
            let members = from_str(raw.get()).map_err(|error| {
                Error::malformed(format!("an operation is a JSON object: {error}"))
            });
            let patch = members.and_then(|it| operation(Members(it)));
            patch.map(|it| Self { line: Some(line), ..it }).map_err(|it| it.in_patch(Some(line)))
        });
        located.collect()
    }
}

/// Those of an operation that are not read yet.
struct Members<'a>(BTreeMap<String, &'a RawValue>);

impl<'a> Members<'a> {
    fn take(&mut self, key: &str) -> Result<&'a str, Error> {
        self.0
            .remove(key)
            .map(RawValue::get)
            .ok_or_else(|| Error::malformed(format!("this operation needs `{key}`")))
    }

    fn text(&mut self, key: &str) -> Result<String, Error> {
        from_str(self.take(key)?).map_err(|_| Error::malformed(format!("`{key}` must be a string")))
    }

    fn optional(&mut self, key: &str) -> Result<Option<String>, Error> {
        self.0.retain(|name, value| name != key || value.get() != "null");
        self.0.contains_key(key).then(|| self.text(key)).transpose()
    }
}

fn operation(mut members: Members) -> Result<Patch, Error> {
    let op = members.text("op")?;
    let patch = match op.as_str() {
        "clear_field" => Patch::clear(&members.text("fieldId")?),
        "skip_field" => {
            Patch::skip(&members.text("fieldId")?, members.optional("reason")?.as_deref())
        }
        "abort_field" => {
            Patch::abort(&members.text("fieldId")?, members.optional("reason")?.as_deref())
        }
        "remove_note" => Patch::remove_note(&members.text("noteId")?),
        "add_note" => {
            members.optional("state")?;
            Patch::add_note(&members.text("ref")?, &members.text("role")?, &members.text("text")?)
        }
        _ => with_value(&op, &mut members)?,
    };
    // A file has no place for who changed a field.
    members.optional("role")?;
    let unknown = members.0.keys().next();
    unknown
        .map_or(Ok(patch), |key| Err(Error::malformed(format!("`{op}` takes no {}", quoted(key)))))
}

fn with_value(op: &str, members: &mut Members) -> Result<Patch, Error> {
    let is_known = |&(verb, kind): &(&str, FieldKind)| match verb {
        "append" | "delete" => kind.is_list() || kind == FieldKind::Table,
        _ => verb == "set",
    };
    let parts =
        op.split_once('_').and_then(|(verb, kind)| Some((verb, FieldKind::from_name(kind)?)));
    let (verb, kind) = parts.filter(is_known).ok_or_else(|| {
        Error::malformed(format!(
            "{} is no operation; use `set_` and a field's kind, `append_` or `delete_` and that of a \
             list or table, or `clear_field`, `skip_field`, `abort_field`, `add_note` or `remove_note`",
            quoted(op)
        ))
    })?;
    let (id, json) = (members.text("fieldId")?, members.take("value")?);
    let action = match verb {
        "set" if json == "null" => Ok(Action::Set(Answer::Unanswered)),
        "set" => value(kind, json).map(|it| Action::Set(Answer::Answered(it))),
        "append" => value(kind, json).map(Action::Append),
        _ if kind.is_list() => {
            from_str(json).map(Action::DeleteItems).map_err(|_| wrong_shape(kind))
        }
        _ => from_str(json)
            .map(Action::DeleteRows)
            .map_err(|_| "loses rows by an array of their numbers, from 0".to_owned()),
    };
    let action =
        action.map_err(|predicate| Error::new(format!("in `{op}`, `{id}` {predicate}")))?;
    Ok(Patch { kind: Some(kind), ..Patch::new(&id, action) })
}

/// Reads well-formed JSON.
pub(super) fn value(kind: FieldKind, json: &str) -> Outcome<Value> {
    let value = match kind {
        FieldKind::Number | FieldKind::Year => digits(json).map(Value::from),
        FieldKind::StringList | FieldKind::UrlList | FieldKind::MultiSelect => {
            from_str(json).ok().map(Value::List)
        }
        FieldKind::Table => {
            let rows = from_str::<Vec<_>>(json).ok();
            rows.and_then(|it| it.into_iter().map(row).collect()).map(Value::Table)
        }
        FieldKind::Checkboxes => {
            let checks = from_str::<Attributes>(json).ok().map(|it| it.iter().map(check).collect());
            checks.transpose()?.map(Value::Checks)
        }
        _ => from_str(json).ok().map(Value::Text),
    };
    value.ok_or_else(|| wrong_shape(kind))
}

/// A number's own, since a float would round them. But as JavaScript writes it, `2.0` is `2`.
fn digits(json: &str) -> Option<&str> {
    number(json).map(|_| json.strip_suffix(".0").unwrap_or(json))
}

fn check((id, state): (&String, &Json)) -> Outcome<(String, Check)> {
    let check = state.as_str().and_then(Check::from_name).ok_or_else(|| {
        format!(
            "option `{id}` must be {}, not {state}",
            one_of(Check::ALL.iter().map(|it| it.name()))
        )
    })?;
    Ok((id.clone(), check))
}

fn row(cells: BTreeMap<String, &RawValue>) -> Option<Row> {
    let cell = |json: &str| match from_str::<Option<String>>(json) {
        Ok(None) => Some(Answer::Unanswered),
        Ok(Some(text)) => Some(Answer::from_cell_sentinel(&text).unwrap_or_else(|| text.into())),
        Err(_) => digits(json).map(Answer::from),
    };
    cells.into_iter().map(|(id, json)| Some((id, cell(json.get())?))).collect()
}
