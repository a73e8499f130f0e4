//! What the attributes of one tag must be. Unknown ones are kept unchecked.

use std::collections::HashSet;

use super::scalar::{is_date, malformed};
use crate::{
    FieldKind, NoteKind,
    error::one_of,
    model::{Attributes, Json, text_of},
};

/// A short row is written and exported with all its cells, so this bounds how much a table grows.
const MAX_COLUMNS: usize = 256;

type Checked = Result<(), String>;

pub(crate) fn section(name: &str, attributes: &Attributes) -> Checked {
    needs(name, attributes, &["id"])?;
    are(attributes, "title parallel", "a string", Json::is_string)?;
    are(attributes, "order", "a number", Json::is_number)
}

pub(crate) fn note(kind: NoteKind, attributes: &Attributes) -> Checked {
    let names: &[_] = if kind == NoteKind::Note { &["id", "ref", "role"] } else { &["ref"] };
    needs(kind.name(), attributes, names)
}

pub(crate) fn field(attributes: &Attributes) -> Result<FieldKind, String> {
    needs("field", attributes, &["kind", "id", "label"])?;
    let kinds: Vec<_> = FieldKind::ALL.iter().map(|it| it.name()).collect();
    is_among(attributes, "kind", &kinds)?;
    let kind = FieldKind::from_name(text_of(attributes, "kind")).unwrap_or(FieldKind::String);
    is_among(attributes, "state", &["unanswered", "answered", "skipped", "aborted"])?;
    is_among(attributes, "priority", &["high", "medium", "low"])?;
    is_among(attributes, "checkboxMode", &["multi", "simple", "explicit"])?;
    are(attributes, "role parallel placeholder", "a string", Json::is_string)?;
    are(attributes, "uniqueItems multiline", "true or false", Json::is_boolean)?;
    let counts = "minItems maxItems itemMinLength itemMaxLength minSelections maxSelections \
                  minRows maxRows minDone order";
    are(attributes, counts, "a number", Json::is_number)?;
    constraints(kind, attributes)?;
    examples(kind, attributes)?;
    let is_explicit = text_of(attributes, "checkboxMode") == "explicit";
    if is_explicit && attributes.get("required") == Some(&false.into()) {
        return Err("explicit checkboxes are always required; remove `required=false`".to_owned());
    }
    if kind == FieldKind::Table {
        columns(attributes)?;
    }
    Ok(kind)
}

/// Those that fields and columns share.
fn constraints(kind: FieldKind, attributes: &Attributes) -> Checked {
    are(attributes, "required integer", "true or false", Json::is_boolean)?;
    are(attributes, "minLength maxLength", "a number", Json::is_number)?;
    are(attributes, "pattern", "a string", Json::is_string)?;
    are(attributes, "enum", "an array of strings", is_strings)?;
    if kind == FieldKind::Date {
        are(attributes, "min max", "a date such as \"2030-12-31\"", |it| {
            it.as_str().is_some_and(is_date)
        })
    } else {
        are(attributes, "min max", "a number", Json::is_number)
    }
}

fn examples(kind: FieldKind, attributes: &Attributes) -> Checked {
    if kind.has_choices() {
        are(attributes, "placeholder examples", "left out of a field with options", |_| false)?;
    }
    are(attributes, "examples", "an array of strings", is_strings)?;
    let kind = if kind == FieldKind::UrlList { FieldKind::Url } else { kind };
    let examples = strings(attributes, "examples");
    let mut checked = examples.filter(|_| matches!(kind, FieldKind::Number | FieldKind::Url));
    checked
        .find_map(|it| malformed(kind, it))
        .map_or(Ok(()), |it| Err(format!("an example {}", it.1)))
}

fn columns(attributes: &Attributes) -> Checked {
    are(attributes, "columnIds columnLabels", "an array of strings", is_strings)?;
    let mut ids = HashSet::new();
    if let Some(id) = strings(attributes, "columnIds").find(|&id| !ids.insert(id)) {
        return Err(format!("`columnIds` has `{id}` twice"));
    }
    if !(1..=MAX_COLUMNS).contains(&ids.len()) {
        return Err(format!("a table needs `columnIds`, with 1 to {MAX_COLUMNS} of them"));
    }
    are(attributes, "columnLabels columnTypes", "an array as long as `columnIds`", |it| {
        it.as_array().is_some_and(|it| it.len() == ids.len())
    })?;
    for column in attributes.get("columnTypes").and_then(Json::as_array).into_iter().flatten() {
        let kind = column.get("type").unwrap_or(column).as_str().and_then(FieldKind::from_name);
        let kind = kind.filter(|it| FieldKind::SIMPLE.contains(it)).ok_or_else(|| {
            format!("a column's type must be {}", one_of(FieldKind::SIMPLE.map(FieldKind::name)))
        })?;
        column.as_object().map_or(Ok(()), |it| constraints(kind, it))?;
    }
    Ok(())
}

fn needs(tag: &str, attributes: &Attributes, names: &[&str]) -> Checked {
    let missing = names.iter().find(|name| text_of(attributes, name).is_empty());
    missing.map_or(Ok(()), |name| Err(format!("this {tag} tag needs `{name}=\"...\"`")))
}

fn are(attributes: &Attributes, names: &str, what: &str, test: impl Fn(&Json) -> bool) -> Checked {
    let is_wrong = |name: &&str| attributes.get(*name).is_some_and(|it| !test(it));
    names.split(' ').find(is_wrong).map_or(Ok(()), |name| Err(format!("`{name}` must be {what}")))
}

fn is_among(attributes: &Attributes, name: &str, valid: &[&str]) -> Checked {
    if attributes.contains_key(name) && !valid.contains(&text_of(attributes, name)) {
        return Err(format!("`{name}` must be {}", one_of(valid.iter().copied())));
    }
    Ok(())
}

fn is_strings(value: &Json) -> bool {
    value.as_array().is_some_and(|items| items.iter().all(Json::is_string))
}

pub(super) fn strings<'a>(
    attributes: &'a Attributes,
    name: &str,
) -> impl Iterator<Item = &'a str> + use<'a> {
    attributes.get(name).and_then(Json::as_array).into_iter().flatten().filter_map(Json::as_str)
}
