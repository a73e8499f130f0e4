//! Texts at the edges of the language. `tests/analyzer` checks these lists against `rustc` too.

use regreen::Document;
use regreen_rust::Rust;
use regreen_testkit::rust::{EDITIONS, edges};

#[test]
fn each_text_is_valid_in_just_its_editions() {
    for (text, editions) in edges::all() {
        for edition in EDITIONS {
            let errors = Document::new(Rust::new(edition), &text).unwrap().diagnostics();
            assert_eq!(
                errors.is_empty(),
                editions.contains(&edition),
                "{text:?} in {edition:?}: {errors:?}"
            );
        }
    }
}
