//! Keystrokes that change the rest of a text. Their work is counted in allocations.

use allocation_counter::{AllocationInfo, measure};
use regreen::{Document, Grammar, TextEdit, oracle};
use regreen_json::Json;
use regreen_markdown::Markdown;
use regreen_python::Python;
use regreen_rust::Rust;

use crate::range;

fn copies(piece: &str) -> String {
    (0..600_000 / piece.len()).map(|n| piece.replace('§', &n.to_string())).collect()
}

/// Types at the start and takes that back. The undo may allocate little more than a fresh parse.
fn check_undo<G: Grammar + Copy>(grammar: G, text: &str, typed: &str) {
    let mut doc = None;
    let fresh = measure(|| doc = Document::new(grammar, text).ok());
    let mut doc = doc.unwrap();
    let change = doc.edit(TextEdit::insert(0.into(), typed)).unwrap();
    assert!(change.reparsed_bytes() > text.len() / 10 * 9, "{typed}: {}", change.reparsed_bytes());
    oracle::check(&doc).unwrap();

    let (_kept, undo) = (doc.snapshot(), TextEdit::delete(range(0, typed.len())));
    let undone = measure(|| drop(doc.edit(undo).unwrap()));
    oracle::check(&doc).unwrap();
    let ratio = |of: fn(&AllocationInfo) -> f64| of(&undone) / of(&fresh);
    let ratios = [ratio(|it| it.count_total as f64), ratio(|it| it.bytes_current as f64)];
    assert!(ratios.iter().all(|&it| it < 1.15), "{typed}: {ratios:?}");
}

#[test]
fn an_undo_costs_what_a_fresh_parse_does() {
    let records =
        copies(r#"{"id": §, "tags": ["green", "hot"], "deleted": false, "parent": null},"#);
    check_undo(Json::default(), &format!("[{records}0]"), "/*");
    let functions = copies("fn f§(a: u8) -> u8 {\n    g(a + 1, \"the words of it\").len()\n}\n\n");
    check_undo(Rust::default(), &functions, "/*");
    check_undo(Rust::default(), &functions, "\"");
    let functions =
        copies("def f§(a):\n    \"\"\"The words.\"\"\"\n    return g(a + 1, a.size)\n\n");
    check_undo(Python::default(), &functions, "\"\"\"");
    let prose = copies("The *words* of §.\n\n- a\n- b\n\n");
    check_undo(Markdown::gfm(), &prose, "<!--");
    check_undo(Markdown::gfm(), &prose, "```\n");
}

#[test]
fn equal_errors_share_their_words() {
    let text = format!("[{}]", "1 ".repeat(50_000));
    let mut doc = None;
    let allocated = measure(|| doc = Document::new(Json::default(), &text).ok());
    assert_eq!(doc.unwrap().error_count(), 49_999);
    assert!(allocated.count_current < 15_000, "{allocated:?}");
}

/// The lexer compares only some of its tokens with the old ones by then.
#[test]
fn a_long_run_of_new_tokens_ends_soon_after_it_meets_the_old_ones() {
    let items = "1, ".repeat(5000);
    let mut doc = crate::json(&format!("[/*{items}*/ {items}{items}1]"));
    let change = doc.edit(TextEdit::delete(range(1, 3))).unwrap();
    oracle::check(&doc).unwrap();
    assert!((items.len()..items.len() + 600).contains(&change.relexed_bytes()), "{change:?}");
}

#[test]
fn the_place_of_an_edit_gets_fine_records_however_far_into_the_text_it_is() {
    let text = copies("fn f§() {\n    g(first_argument, 1);\n    h(second_argument, 2);\n}\n");
    let (mut doc, at) = (Document::new(Rust::default(), &text).unwrap(), text.rfind('1').unwrap());
    doc.edit(TextEdit::replace(range(at, at), "-")).unwrap();
    let change = doc.edit(TextEdit::replace(range(at, at), "-")).unwrap();
    assert!(change.reparsed_bytes() < 45, "{change:?}");
}
