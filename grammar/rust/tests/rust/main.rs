//! The Rust grammar, through its public API. `tests/analyzer` compares it with its peers.

mod corpus;
mod edits;
mod errors;
mod limits;
mod macro_arguments;
mod trees;
mod verdicts;
mod views;

use regreen::Document;
use regreen_rust::Rust;

fn rust(text: &str) -> Document<Rust> {
    Document::new(Rust::default(), text).unwrap()
}
