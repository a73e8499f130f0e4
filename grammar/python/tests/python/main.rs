//! The Python grammar, through its public API.

mod cpython;
mod edits;
mod errors;
mod limits;
mod trees;
mod verdicts;

use regreen::Document;
use regreen_python::Python;

fn python(text: &str) -> Document<Python> {
    Document::new(Python::default(), text).unwrap()
}
