//! The public suite, and recorded typing.

use regreen::{Document, oracle};
use regreen_rust::{Edition, Rust};
use regreen_testkit::{Choices, check_edits_of, corpus, seeded_bytes};

use crate::rust;

#[test]
#[ignore = "needs the corpus"]
fn the_suite_gets_its_verdicts() {
    let cases = corpus::verdicts("rust-syntax");
    assert_eq!(cases.len(), 398);
    for (seed, (text, is_valid)) in (0..).zip(&cases) {
        let doc = rust(text);
        assert_eq!(doc.diagnostics().is_empty(), *is_valid, "{text}\n{doc:?}");
        check_edits_of(Rust::default(), text, 40, &mut Choices(&seeded_bytes(seed)));
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_recorded_edit_is_exact() {
    // The program uses `gen` as a name.
    let mut doc = Document::new(Rust::new(Edition::E2021), "").unwrap();
    let trace = corpus::trace("rustcode");
    assert_eq!(trace.len(), 40_173);
    for (index, edit) in trace.into_iter().enumerate() {
        doc.edit(edit).unwrap();
        oracle::check(&doc).unwrap_or_else(|mismatch| panic!("after edit {index}: {mismatch}"));
    }
    assert_eq!(doc.diagnostics(), []);
}
