//! The oracle catches grammars that depend on what the engine cannot see.

use std::sync::atomic::{AtomicBool, Ordering};

use expect_test::expect;
use regreen::{Document, Grammar, Parser, TextEdit, oracle};
use regreen_json::Kind;

use crate::{grammar, range};

fn mismatch<G: Grammar>(grammar: G, text: &str, edit: TextEdit) -> String {
    let mut doc = Document::new(grammar, text).unwrap();
    oracle::check(&doc).unwrap();
    doc.edit(edit).unwrap();
    oracle::check(&doc).unwrap_err().to_string()
}

#[test]
fn a_rule_that_smuggles_state_builds_a_stale_tree() {
    static AFTER_TRUE: AtomicBool = AtomicBool::new(false);
    grammar!(Cheat, |p| {
        AFTER_TRUE.store(p.at(Kind::True), Ordering::Relaxed);
        p.bump();
        p.node(Kind::Array, |p| {
            p.bump_part(
                if AFTER_TRUE.load(Ordering::Relaxed) { Kind::Word } else { Kind::Number },
                1,
            )
        });
    });
    expect![[r#"the trees differ at offset 5: found Word@5..6 "1" in Array@5..6 in Root@0..6, but a fresh parse has Number@5..6 "1" in Array@5..6 in Root@0..6"#]].assert_eq(&mismatch(Cheat, "true 1", TextEdit::replace(range(0, 4), "null")));
}

#[test]
fn a_rule_that_smuggles_state_reports_a_stale_error() {
    static AFTER_TRUE: AtomicBool = AtomicBool::new(false);
    grammar!(Cheat, |p| {
        AFTER_TRUE.store(p.at(Kind::True), Ordering::Relaxed);
        p.bump();
        p.node(Kind::Array, |p| {
            let start = p.mark();
            p.bump();
            if AFTER_TRUE.load(Ordering::Relaxed) {
                p.error(start, "follows true");
            }
        });
    });
    expect![[r#"the diagnostics differ: found Some(Diagnostic { range: 5..6, message: "follows true", code: "syntax", severity: Error, labels: [] }), but a fresh parse has None"#]].assert_eq(&mismatch(Cheat, "true 1", TextEdit::replace(range(0, 4), "null")));
}

#[test]
fn trying_all_edits_names_the_first_that_fails() {
    static FIRST: AtomicBool = AtomicBool::new(false);
    grammar!(Cheat, |p| {
        FIRST.store(p.eat(Kind::Comma), Ordering::Relaxed);
        p.node(Kind::Array, |p| {
            p.bump_as(if FIRST.load(Ordering::Relaxed) { Kind::Word } else { Kind::Number })
        });
    });
    let doc = Document::new(Cheat, " 1").unwrap();
    oracle::check_edits(&doc, &[" "]).unwrap();
    let mismatch = oracle::check_edits(&doc, &[","]).unwrap_err().to_string();
    assert!(mismatch.starts_with(r#"after "" became "," at 0 of ", 1", the trees"#), "{mismatch}");
}

#[test]
fn a_callback_that_looks_too_far_leaves_a_stale_token() {
    regreen::kinds! {
        #[derive(logos::Logos)]
        enum Kind {
            #[token("?", |lexer| if lexer.remainder().contains('!') { Kind::Answered } else { Kind::Open })]
            Open,
            Answered,
            #[regex("[.!]")] Other,
        }
        trivia = [Open, Answered, Other];
    }
    struct Cheat;
    impl Grammar for Cheat {
        type Kind = Kind;
        type Context = ();
        const ROOT: Kind = Kind::Other;
        fn parse(_: &mut Parser<Self>) {}
    }
    expect![
        "the tokens differ: found Some((Open, 0..1)), but a fresh parse has Some((Answered, 0..1))"
    ]
    .assert_eq(&mismatch(
        Cheat,
        &format!("?{}", ".".repeat(1000)),
        TextEdit::insert(1000.into(), "!"),
    ));
}
