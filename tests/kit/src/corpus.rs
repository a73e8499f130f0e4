//! The folder that `REGREEN_CORPUS` names.

use std::{env, fs, path::PathBuf};

use regreen::TextEdit;
use regreen_interchange::{EditJson, read_trace};
use regreen_markdown::Markdown;
use serde_json::Value;

use crate::markdown::DIALECTS;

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

/// The cases of a suite of syntax, each with its text and whether that is valid.
pub fn verdicts(suite: &str) -> Vec<(String, bool)> {
    let cases: Vec<Value> =
        serde_json::from_str(&read(&format!("conformance/{suite}.json"))).unwrap();
    cases.iter().map(|it| (it["text"].as_str().unwrap().to_owned(), it["valid"] == true)).collect()
}

/// The texts of both specs' examples.
pub fn all_examples() -> Vec<String> {
    let suites = ["commonmark-0.31.2", "gfm-extensions"].map(examples);
    suites.into_iter().flatten().map(|(text, _)| text).collect()
}

/// The real Markdown documents, each with its dialect.
pub fn documents() -> Vec<(Markdown, String)> {
    let names = [
        "documents/commonmark-spec.md",
        "traces/seph-blog1.final.md",
        "traces/json-crdt-patch.final.md",
    ];
    let pages = fs::read_dir(path("documents/quarto")).unwrap();
    let mut pages: Vec<_> = pages.map(|page| page.unwrap().path()).collect();
    pages.sort();
    let pages = pages.iter().map(|page| (Markdown::quarto(), fs::read_to_string(page).unwrap()));
    names.map(|name| (Markdown::gfm(), read(name))).into_iter().chain(pages).collect()
}

/// Each example in each dialect, and then the documents.
pub fn markdown() -> Vec<(Markdown, String)> {
    let examples =
        all_examples().into_iter().flat_map(|text| DIALECTS.map(|it| (it, text.clone())));
    examples.chain(documents()).collect()
}

/// The edits of a recorded trace.
pub fn trace(name: &str) -> Vec<TextEdit> {
    let trace = read_trace(&read(&format!("traces/{name}.jsonl"))).unwrap();
    trace.into_iter().map(|(_, edit)| edit).collect()
}

/// From `{"start", "end", "text"}`.
pub fn edit_from_json(edit: &Value) -> TextEdit {
    serde_json::from_value::<EditJson>(edit.clone()).unwrap().0
}
