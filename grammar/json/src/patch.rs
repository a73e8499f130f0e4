//! JSON Patch (RFC 6902).

use regreen::{Draft, Snapshot, Written};

use crate::{
    Error, Input, Json,
    ast::{Object, Value},
    editor::{Editor, Put, read},
    pointer,
};

/// How many keys, values and members the `copy` operations of one patch may add. Each can double
/// the document, so a short patch could otherwise fill the memory.
const MAX_COPIED: usize = 4_000_000;

/// Applies the RFC 6902 patch in the text `patch`, whole or not at all. The patch may have
/// comments.
///
/// A moved or copied value keeps its text, indented for its new place.
///
/// ```
/// # use {regreen::Document, regreen_json::Json};
/// let doc = Document::new(Json::default(), "[1.50, 2]")?;
/// let written = regreen_json::patch(&doc, r#"[{"op": "move", "from": "/0", "path": "/1"}]"#)?;
/// assert_eq!(written.text(), "[2, 1.50]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn patch(document: &Snapshot<Json>, patch: &str) -> Result<Written<Json>, Error> {
    let patch = read(Input::Patch, Json::with_comments(), patch)?;
    let operations = operations(&patch)?;
    let mut editor = Editor::new(document)?;
    let mut copied = 0;
    for (path, operation) in operations {
        match operation {
            Operation::Put(mode, value) => editor.put(&path, value, mode)?,
            Operation::Remove => drop(editor.take(&path)?),
            Operation::Test(value) => editor.test(&path, &value)?,
            Operation::Move(from) if from == path => drop(editor.get(&from)?),
            Operation::Move(from) => {
                let item = editor.take(&from)?;
                editor.put(&path, item, Put::Move)?;
            }
            Operation::Copy(from) => {
                let value = editor.get(&from)?;
                copied += size(value);
                if copied > MAX_COPIED {
                    let reason = format!(
                        "the patch copies more than {MAX_COPIED} values, with every 64 bytes of a long one as another; split it"
                    );
                    return Err(editor.refuse(&from, 0.into(), &reason));
                }
                editor.put(&path, value.clone(), Put::Add)?;
            }
        }
    }
    editor.write()
}

enum Operation {
    Put(Put, Draft<Json>),
    Remove,
    Test(Draft<Json>),
    Move(String),
    Copy(String),
}

/// Each operation with its `path`.
fn operations(patch: &Snapshot<Json>) -> Result<Vec<(String, Operation)>, Error> {
    let Some(Value::Array(array)) = Value::of(patch) else {
        return Err(Error::syntax(
            Input::Patch,
            patch,
            0.into(),
            "expected an array of operations",
        ));
    };
    let read = |value: Value| {
        let start = value.syntax().range().start();
        let result = match value {
            Value::Object(object) => operation(&object),
            _ => Err("an operation is an object with \"op\" and \"path\"".to_owned()),
        };
        result.map_err(|message| Error::syntax(Input::Patch, patch, start, &message))
    };
    array.values().map(read).collect()
}

fn operation(object: &Object) -> Result<(String, Operation), String> {
    let field = |key: &str| {
        let mut members = object.members().filter(|member| member.key().as_deref() == Some(key));
        match (members.next().and_then(|member| member.value()), members.next()) {
            (Some(value), None) => Ok(value),
            (None, _) => Err(format!("this operation needs \"{key}\"")),
            (Some(_), Some(_)) => Err(format!("this operation has \"{key}\" twice")),
        }
    };
    let text = |key: &str| {
        field(key)?.as_str().map(String::from).ok_or_else(|| format!("\"{key}\" must be a string"))
    };
    let pointer = |key: &str| {
        let pointer = text(key)?;
        pointer::steps(&pointer).map(|_| pointer).map_err(|error| error.to_string())
    };
    let value = || field("value").map(|value| Draft::from(value.syntax()).detached());

    let (name, path) = (text("op")?, pointer("path")?);
    let operation = match name.as_str() {
        "add" => Operation::Put(Put::Add, value()?),
        "replace" => Operation::Put(Put::Replace, value()?),
        "remove" => Operation::Remove,
        "test" => Operation::Test(value()?),
        "copy" => Operation::Copy(pointer("from")?),
        "move" => match pointer("from")? {
            from if path.starts_with(&format!("{from}/")) => {
                return Err(format!("`{from}` cannot move into itself"));
            }
            from => Operation::Move(from),
        },
        _ => {
            return Err(format!(
                "unknown \"op\" {name:?}; use add, remove, replace, move, copy or test"
            ));
        }
    };
    Ok((path, operation))
}

/// The number of parts in `value`, with long tokens counted as several.
fn size(value: &Draft<Json>) -> usize {
    let (mut size, mut pending) = (0, vec![value]);
    while let Some(draft) = pending.pop() {
        size += 1 + draft.token_text().map_or(0, str::len) / 64;
        pending.extend(draft.parts());
    }
    size
}
