//! The Rust grammar beside its peers, and on the files of the crates in `Cargo.lock`. This is a package
//! of its own so that a plain `cargo test` compiles no peer.

mod crates;
mod recovery;
mod rewrites;
mod trees;
mod verdicts;
mod views;

use regreen::Document;
use regreen_rust::{Edition, Rust};

fn rust(text: &str, edition: Edition) -> Document<Rust> {
    Document::new(Rust::new(edition), text).unwrap()
}

/// Fails with the shortest of `failures`, if there are any.
#[track_caller]
fn expect_none(mut failures: Vec<String>) {
    failures.sort_by_key(String::len);
    let shown = failures[..failures.len().min(60)].join("\n");
    assert!(failures.is_empty(), "{} failed:\n{shown}", failures.len());
}
