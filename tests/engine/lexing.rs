//! What is lexed again, and what is not.

use std::sync::atomic::{AtomicUsize, Ordering};

use regreen::{Document, Grammar, Parser, TextEdit, oracle};
use regreen_json::Json;
use regreen_testkit::{check_edit, edit_at_mark, outline::Outline, sexp};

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

#[test]
fn none_of_many_long_tokens_slows_the_edits_behind_it() {
    let pair = format!("\"{}\", {}, ", "x".repeat(9000), numbers(2000));
    let mut doc = json(&format!("[{}0]", pair.repeat(8)));
    for at in (0..8).rev().map(|index| index * pair.len() + 10_000) {
        assert!(doc.edit(TextEdit::replace(range(at, at), " ")).unwrap().relexed_bytes() < 600);
    }
}

/// A lookahead is stored exactly up to 2,047 bytes, and rounded up from there.
#[test]
fn a_far_lookahead_is_neither_too_short_nor_much_too_long() {
    for len in 2040..2056 {
        let (doc, _) = edit_at_mark(Json::default(), &format!("\"a{}|", " ".repeat(len)), "\"");
        assert_eq!(doc.diagnostics(), []);
    }
    let text = format!("[\"a{}\n{}]", " ".repeat(5000), numbers(20_000));
    let change = json(&text).edit(TextEdit::insert(50_000.into(), " ")).unwrap();
    assert!(change.relexed_bytes() < 600);
}

#[test]
fn a_token_that_looks_far_is_lexed_only_a_few_times() {
    static TIMES: AtomicUsize = AtomicUsize::new(0);
    regreen::kinds! {
        #[derive(logos::Logos)]
        enum Kind {
            #[regex(r"<(\.*>)?", |_| { TIMES.fetch_add(1, Ordering::Relaxed); })] Open,
            #[regex("[.!]")] Other,
        }
        trivia = [Open, Other];
    }
    struct Far;
    impl Grammar for Far {
        type Kind = Kind;
        type Context = ();
        const ROOT: Kind = Kind::Other;
        fn parse(_: &mut Parser<Self>) {}
    }
    Document::new(Far, &format!("<{}!", ".".repeat(20_000))).unwrap();
    assert!((1..10).contains(&TIMES.load(Ordering::Relaxed)));
}

#[test]
fn an_edit_at_any_offset_starts_from_the_lexers_state_there() {
    let text = format!("%\n{}", format!("{}\n", "raw ".repeat(24)).repeat(24));
    let doc = Document::new(Outline, &text).unwrap();
    for at in 2..text.len() {
        let mut doc = doc.clone();
        doc.edit(TextEdit::replace(range(at, at), "x")).unwrap();
        oracle::check(&doc).unwrap();
    }
}

#[test]
fn a_later_edit_of_a_batch_does_not_reach_back_past_an_earlier_one() {
    let mut doc = json("\"a, , , ,");
    doc.edit_all([TextEdit::insert(3.into(), "\n"), TextEdit::insert(9.into(), "\"")]).unwrap();
    oracle::check(&doc).unwrap();
}

#[test]
fn tokens_that_only_have_another_state_are_no_damage() {
    use regreen_testkit::questions::Questions;
    let middle = "(a b) ".repeat(200);
    let (doc, change) =
        regreen_testkit::edit_at_mark(Questions::<false>, &format!("a |a {middle}% {middle}"), ")");
    assert!(change.relexed_bytes() > 2000 && change.reparsed_bytes() < 100, "{change:?}");
    assert!(regreen_testkit::reparsed(&doc, &change).contains('%'));
}

regreen::kinds! {
    #[derive(logos::Logos)]
    enum Anchored {
        #[token("a")] Letter,
        #[regex("a$", priority = 3)] LastLetter,
        #[token(" ")] Space,
        Letters,
    }
    trivia = [Space];
}

struct Letters;

impl Grammar for Letters {
    type Kind = Anchored;
    type Context = ();
    const ROOT: Anchored = Anchored::Letters;

    fn parse(p: &mut Parser<Self>) {
        p.list(|p| p.eat(Anchored::Letter) || p.eat(Anchored::LastLetter));
    }
}

/// To logos, the end of each window is a `$`.
#[test]
fn a_pattern_with_a_dollar_matches_only_at_the_end_of_the_text() {
    let mut doc = Document::new(Letters, &"a".repeat(2000)).unwrap();
    for at in [2000, 1000, 256, 0, 2004] {
        check_edit(&mut doc, TextEdit::replace(range(at, at), "a"));
        let last = doc.root().tokens().filter(|it| it.kind() == Anchored::LastLetter);
        assert_eq!(Vec::from_iter(last.map(|it| it.range().end())), [doc.text_len()]);
    }
    oracle::check_edits(&Document::new(Letters, "a aa").unwrap(), &["a", " "]).unwrap();
}
