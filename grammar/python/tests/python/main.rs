//! The Python grammar, through its public API.

mod cpython;
mod edits;
mod errors;
mod fields;
mod limits;
mod trees;
mod verdicts;
mod views;

use regreen::Document;
use regreen_python::Python;

fn python(text: &str) -> Document<Python> {
    Document::new(Python::default(), text).unwrap()
}
