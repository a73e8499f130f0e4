//! A form as JSON, in the shape of the specification's export.

use serde_json::json;

use crate::{
    Answer, Column, Field, FieldKind, Form, Note, Problem, Row, Tag, Value,
    model::{Attributes, Json, number},
};

impl Form {
    /// Its `schema`, `values`, `notes`, `docs` and `problems`, with `formState` and `isComplete`.
    pub fn to_json(&self) -> serde_json::Value {
        let problems = self.problems();
        let values: Attributes = self.fields().map(|it| (it.id().to_owned(), answer(it))).collect();
        let (notes, docs): (Vec<_>, Vec<_>) =
            self.tags.iter().filter_map(Tag::as_note).partition(|it| it.id().is_some());
        let is_complete = !problems.iter().any(Problem::is_error)
            && self.fields().all(|it| it.answer != Answer::Unanswered);
        json!({
            "schema": with(&self.header().attributes, json!({ "groups": self.groups() })),
            "values": values,
            "notes": notes.into_iter().map(note).collect::<Json>(),
            "docs": docs.into_iter().map(note).collect::<Json>(),
            "problems": problems.iter().map(problem).collect::<Json>(),
            "formState": self.state(&problems),
            "isComplete": is_complete,
        })
    }

    /// Nested groups are listed like any other, and the fields outside all are in `default`.
    fn groups(&self) -> Json {
        let ungrouped = Attributes::from_iter([("id".to_owned(), "default".into())]);
        let (mut groups, mut open, mut default) = (Vec::new(), Vec::new(), None);
        let mut add = |groups: &mut Vec<(_, Vec<_>)>, attributes: Option<_>| {
            let is_default = attributes.is_none_or(|it: &Attributes| it["id"] == "default");
            let index =
                if is_default { *default.get_or_insert(groups.len()) } else { groups.len() };
            groups.resize(groups.len().max(index + 1), (&ungrouped, Vec::new()));
            groups[index].0 = attributes.unwrap_or(groups[index].0);
            index
        };
        for tag in &self.tags {
            match tag {
                Tag::Group(section) => open.push(add(&mut groups, Some(&section.attributes))),
                Tag::GroupEnd => drop(open.pop()),
                Tag::Field(it) => {
                    let index = open.last().copied().unwrap_or_else(|| add(&mut groups, None));
                    groups[index].1.push(field(it));
                }
                _ => {}
            }
        }
        groups.into_iter().map(|(it, children)| with(it, json!({ "children": children }))).collect()
    }
}

/// `members` and the other attributes.
fn with(attributes: &Attributes, mut members: Json) -> Json {
    if let Some(members) = members.as_object_mut() {
        for (name, value) in attributes {
            members.entry(name).or_insert_with(|| value.clone());
        }
    }
    members
}

fn field(field: &Field) -> Json {
    let mut members = json!({ "kind": field.kind.name(), "required": field.is_required() });
    if field.kind.has_choices() {
        let options =
            field.choices.iter().map(|it| with(&it.attributes, json!({ "label": it.label })));
        members["options"] = options.collect();
    } else if field.kind == FieldKind::Table {
        let column =
            |it: Column| json!({ "id": it.id(), "label": it.label(), "type": it.kind().name() });
        members["columns"] = field.columns().into_iter().map(column).collect();
    }
    with(&field.attributes, members)
}

fn answer(field: &Field) -> Json {
    let mut members = json!({ "state": field.answer.state() });
    if let Some(reason) = field.answer.reason() {
        members["reason"] = reason.into();
    }
    if let Some(value) = field.answer.value() {
        members["value"] = match value {
            Value::Text(text) => scalar(field.kind, text),
            Value::List(items) => items.as_slice().into(),
            Value::Checks(checks) => checks.iter().map(|(id, it)| (id, it.name())).collect(),
            Value::Table(rows) => {
                let columns = field.columns();
                rows.iter().map(|it| row(&columns, it)).collect()
            }
        };
    }
    members
}

/// As a patch takes it.
fn row(columns: &[Column], row: &Row) -> Json {
    let cell = |column: &Column| {
        let answer = row.get(column.id())?;
        let text = answer.value().and_then(Value::as_text);
        text.map(|it| scalar(column.kind(), it)).or_else(|| answer.sentinel().map(Json::from))
    };
    columns.iter().map(|it| (it.id(), cell(it))).collect()
}

fn scalar(kind: FieldKind, text: &str) -> Json {
    match number(text).filter(|_| kind.is_numeric()) {
        Some(number) => text.parse::<i64>().map_or(number.into(), Json::from),
        None => text.into(),
    }
}

fn note(note: &Note) -> Json {
    with(&note.attributes, json!({ "tag": note.kind.name(), "text": note.text }))
}

fn problem(problem: &Problem) -> Json {
    json!({
        "ref": problem.id(),
        "line": problem.line(),
        "code": problem.code(),
        "severity": if problem.is_error() { "error" } else { "warning" },
        "message": problem.message(),
    })
}
