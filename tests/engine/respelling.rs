//! An edit inside a token runs no rule, unless one could tell.

use std::cell::Cell;

use regreen::{Document, Grammar, Parser, TextEdit};
use regreen_json::{Json, Kind};
use regreen_testkit::{check_edit, edit_at_mark, sexp};

use crate::{grammar, json, range};

/// How often the root's rule runs for an edit, where each value is read by `READ`.
fn runs<const READ: u8>(marked: &str, typed: &str) -> usize {
    thread_local!(static RUNS: Cell<usize> = const { Cell::new(0) });
    struct Counted<const READ: u8>;
    impl<const READ: u8> Grammar for Counted<READ> {
        type Kind = Kind;
        type Context = ();
        const ROOT: Kind = Kind::Root;

        fn parse(p: &mut Parser<Self>) {
            RUNS.set(RUNS.get() + 1);
            p.bump();
            match READ {
                1 => drop(p.text().to_owned()),
                2 => drop(p.whole_text().0.to_owned()),
                3 => drop(p.lookahead().next().map(|it| it.1.to_owned())),
                4 => p.bump_part(Kind::Word, 1),
                5 => _ = p.at_text("42"),
                _ => assert!(p.kinds_ahead().count() > 0),
            }
            p.list(|p| !p.at(Kind::Eof) && (p.bump(), true).1);
        }
    }
    let mut doc = Document::new(Counted::<READ>, &marked.replace('|', "")).unwrap();
    let (at, before) = (marked.find('|').unwrap(), RUNS.get());
    doc.edit(TextEdit::replace(range(at, at), typed)).unwrap();
    let runs = RUNS.get() - before;
    regreen::oracle::check(&doc).unwrap();
    runs
}

#[test]
fn a_token_that_keeps_its_kind_runs_no_rule() {
    for marked in ["[1|]", "[|1]", "[\"a|b\"]", "[1 /* | */]"] {
        assert_eq!(runs::<0>(marked, "7"), 0, "{marked}");
    }
    assert_eq!(runs::<1>("[1, \"a|\"]", "b"), 0);
}

#[test]
fn rules_run_if_one_read_that_kind_of_text() {
    let runs = [runs::<1>, runs::<2>, runs::<3>, runs::<4>];
    assert_eq!(runs.map(|runs| runs("[1|]", "7")), [1; 4]);
}

#[test]
fn rules_run_if_the_kinds_or_the_line_starts_change() {
    for (marked, typed) in [("[1|]", "x"), ("[1|1]", " "), ("[ |1]", "\n")] {
        assert_eq!(runs::<0>(marked, typed), 1, "{marked}");
    }
}

#[test]
fn a_token_gains_and_loses_its_own_error() {
    let grammar = Json::with_comments();
    assert_eq!(edit_at_mark(grammar, "1 /* *|/|", "").0.diagnostics().len(), 1);
    assert_eq!(edit_at_mark(grammar, "1 /* *|", "/").0.diagnostics(), []);
}

#[test]
fn errors_around_the_token_move_and_stretch() {
    let (doc, _) = edit_at_mark(Json::default(), "[1 {2|, 3] 4", "00");
    assert_eq!(sexp(&doc), sexp(&Document::new(Json::default(), "[1 {200, 3] 4").unwrap()));
}

#[test]
fn a_node_still_depends_on_what_it_saw_past_a_token_that_grew() {
    grammar!(Peeks, |p| p.list(|p| {
        p.node(Kind::Array, |p| {
            let kind = if p.nth(2) == Kind::True { Kind::Word } else { Kind::Number };
            p.bump_as(kind);
        });
        !p.at(Kind::Eof)
    }));
    let mut doc = Document::new(Peeks, &"1 2 null ".repeat(20)).unwrap();
    check_edit(&mut doc, TextEdit::insert(3.into(), "0000000000"));
    check_edit(&mut doc, TextEdit::replace(range(14, 18), "true"));
    assert_eq!(doc.root().tokens().next().unwrap().kind(), Kind::Word);
}

#[test]
fn a_snapshot_and_a_repeated_node_keep_their_own_lengths() {
    let mut doc = json(&format!("[{}0]", r#"{"point": [1, 2], "open": true}, "#.repeat(100)));
    let mut copy = doc.clone();
    for at in [1 + 33 * 50 + 12, 1 + 33 * 20 + 12] {
        check_edit(&mut doc, TextEdit::insert(at.into(), "000"));
        check_edit(&mut doc, TextEdit::insert((at + 60).into(), " "));
        check_edit(&mut copy, TextEdit::insert(at.into(), ","));
    }
}

#[test]
fn a_soft_keyword_runs_rules_only_when_it_comes_or_goes() {
    let runs = runs::<5>;
    assert_eq!(
        [runs("[1|]", "7"), runs("[1, 4|]", "3"), runs("[4|]", "2"), runs("[42|]", "0")],
        [0, 0, 1, 1]
    );
}

#[test]
fn a_fault_that_only_a_failed_attempt_saw_still_runs_rules() {
    struct Tries;
    impl Grammar for Tries {
        type Kind = Kind;
        type Context = ();
        const ROOT: Kind = Kind::Root;

        fn parse(p: &mut Parser<Self>) {
            p.attempt(|p| (p.bump_as(Kind::Null), false).1);
            let is_short = p.attempt(|p| {
                let start = p.mark();
                p.bump_as(Kind::Word);
                !p.has_errors(start)
            });
            p.bump_as(if is_short { Kind::True } else { Kind::False });
        }

        fn check_token(&self, kind: Kind, text: &str) -> Option<regreen::SmolStr> {
            (kind == Kind::Word && text.len() > 1).then(|| "too long".into())
        }
    }
    let (doc, _) = edit_at_mark(Tries, "1|2|", "");
    assert_eq!(doc.root().tokens().next().unwrap().kind(), Kind::Word);
}
