//! What is lexed again, and what is not.

use regreen::TextEdit;
use regreen_json::Json;
use regreen_testkit::{check_edit, edit_at_mark, sexp};

use crate::{json, numbers, range};

#[test]
fn a_digit_after_a_point_joins_the_number() {
    assert_eq!(sexp(&edit_at_mark(Json::default(), "[1.|]", "5").0), "Array([ 1.5 ])");
}

#[test]
fn a_far_quote_closes_a_string_that_looked_for_it() {
    let marked = format!("[\"a{}|]", ", ".repeat(5000));
    let (doc, _) = edit_at_mark(Json::default(), &marked, "\"");
    assert_eq!((doc.root().tokens().count(), doc.diagnostics()), (3, vec![]));
}

#[test]
fn a_comment_opens_and_closes_over_a_long_text() {
    let mut doc = json(&numbers(5000));
    check_edit(&mut doc, TextEdit::insert(1.into(), "/*"));
    assert_eq!(doc.root().tokens().filter(|token| !token.range().is_empty()).count(), 2);
    check_edit(&mut doc, TextEdit::insert(3.into(), "*/"));
    assert_eq!(doc.diagnostics(), []);
}

#[test]
fn the_next_keystroke_lexes_only_its_own_token() {
    let text = numbers(5000);
    let at = text.find("2500").unwrap() + 2;
    let mut doc = json(&text);
    assert!(check_edit(&mut doc, TextEdit::replace(range(at, at), "1")).relexed_bytes() < 300);
    assert_eq!(
        check_edit(&mut doc, TextEdit::replace(range(at + 1, at + 1), "1")).relexed_bytes(),
        "251100".len()
    );
}

#[test]
fn a_long_token_does_not_slow_the_edits_behind_it() {
    let text = format!("[\"{}\", {}]", "x".repeat(140_000), numbers(20_000));
    let mut doc = json(&text);
    for at in [200_000, 150_000, 141_000] {
        assert!(doc.edit(TextEdit::replace(range(at, at), " ")).unwrap().relexed_bytes() < 600);
    }
}
