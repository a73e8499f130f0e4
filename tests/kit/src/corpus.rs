//! The folder that `REGREEN_CORPUS` names.

use std::{env, fs, path::PathBuf};

use regreen::TextEdit;
use serde_json::Value;

/// Where `name` is in it.
pub fn path(name: &str) -> PathBuf {
    PathBuf::from(env::var_os("REGREEN_CORPUS").expect("REGREEN_CORPUS names the corpus"))
        .join(name)
}

/// The text of one of its files.
pub fn read(name: &str) -> String {
    fs::read_to_string(path(name)).unwrap()
}

/// The examples of a spec, each with its text and its HTML.
pub fn examples(suite: &str) -> Vec<(String, String)> {
    let cases: Vec<Value> =
        serde_json::from_str(&read(&format!("conformance/{suite}.json"))).unwrap();
    let field = |case: &Value, key: &str| case[key].as_str().unwrap().to_owned();
    cases.iter().map(|case| (field(case, "markdown"), field(case, "html"))).collect()
}

/// The edits of a recorded trace.
pub fn trace(name: &str) -> Vec<TextEdit> {
    let lines = read(&format!("traces/{name}.jsonl"));
    lines.lines().map(|line| edit_from_json(&serde_json::from_str(line).unwrap())).collect()
}

/// From `{"start", "end", "text"}`.
pub fn edit_from_json(edit: &Value) -> TextEdit {
    let offset = |key: &str| edit[key].as_u64().unwrap() as usize;
    crate::edits::edit(offset("start")..offset("end"), edit["text"].as_str().unwrap())
}
