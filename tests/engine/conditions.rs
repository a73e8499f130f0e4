//! Each condition of reuse, at its edge.

use std::{collections::HashSet, ptr};

use regreen::{Document, Grammar, Parser, TextEdit, oracle};
use regreen_json::{Json, Kind};
use regreen_testkit::{check_edit, edit_at_mark, reparsed};

use crate::{grammar, json, range};

#[track_caller]
fn check(marked: &str, typed: &str, expected: &str) {
    let (doc, change) = edit_at_mark(Json::with_comments(), marked, typed);
    assert_eq!(reparsed(&doc, &change), expected);
}

fn distinct_children<G: Grammar>(doc: &Document<G>) -> usize {
    oracle::check(doc).unwrap();
    doc.root().children().map(|node| ptr::from_ref(node.green())).collect::<HashSet<_>>().len()
}

#[test]
fn the_node_right_after_an_edit_is_reused() {
    check("[|[1]]", "2,", "[2,…]");
    check("[[1],|2,|[3]]", "", "[…,…]");
}

#[test]
fn a_node_keeps_the_context_that_it_had_and_not_its_siblings() {
    struct Tagged;
    impl Grammar for Tagged {
        type Kind = Kind;
        type Context = Kind;
        const ROOT: Kind = Kind::Root;

        fn parse(p: &mut Parser<Self>) {
            while !p.at(Kind::Eof) {
                let tag = p.current();
                p.bump();
                p.within(tag, |p| {
                    p.node(Kind::Array, |p| {
                        let tag = p.context()[0];
                        p.bump_as(tag);
                    })
                });
            }
        }
    }
    let mut doc = Document::new(Tagged, "true 1 null 2 null 3").unwrap();
    let change = check_edit(&mut doc, TextEdit::replace(range(7, 11), "true"));
    assert_eq!(reparsed(&doc, &change), "true … true 2 null …");
}

#[test]
fn only_a_node_with_the_same_tokens_is_repeated() {
    grammar!(Arrays, |p| p.list(|p| {
        p.node(Kind::Array, |p| (0..3).for_each(|_| p.bump()));
        !p.at(Kind::Eof)
    }));
    let text = |tail: fn(usize) -> usize| -> String {
        (0..20).map(|n| format!("[\"a start that fills the head {}\"] ", tail(n))).collect()
    };
    assert_eq!(distinct_children(&Document::new(Arrays, &text(|n| n)).unwrap()), 20);
    assert_eq!(distinct_children(&Document::new(Arrays, &text(|_| 0)).unwrap()), 2);
}

#[test]
fn a_repeat_must_agree_in_all_that_its_rule_saw() {
    grammar!(Peeks, |p| p.list(|p| {
        p.node(Kind::Array, |p| {
            let is_marked = p.at_line_start() || p.nth(1) == Kind::Comma;
            p.bump_as(if is_marked { Kind::Word } else { Kind::String });
        });
        p.bump();
        !p.at(Kind::Eof)
    }));
    let text =
        |ends: [&str; 6]| ends.map(|end| format!("\"a start that fills the head\"{end}")).concat();
    for ends in [[": ", ": ", ": ", ": ", ", ", ": "], [": ", ": ", ": ", ":\n", ": ", ": "]] {
        assert!(distinct_children(&Document::new(Peeks, &text(ends)).unwrap()) < 6);
    }
}

#[test]
fn a_repeat_must_fit_under_the_nesting_limit() {
    let inner = r#"[["a start that fills the head"]]"#;
    let depth = regreen::MAX_NESTING - 2;
    let deep = format!("{}{inner}{}", "[".repeat(depth), "]".repeat(depth));
    assert_eq!(json(&format!("[{inner},{inner},{inner},{deep}]")).diagnostics().len(), 1);
}

#[test]
fn equal_text_with_other_tokens_is_no_repeat() {
    grammar!(Triples, |p| p.list(|p| {
        p.node(Kind::Array, |p| (0..3).for_each(|_| p.bump()));
        !p.at(Kind::Eof)
    }));
    let text = [1, 1, 1, 1, 12].map(|n| format!("[\"a start that fills the head\"{n} ")).concat();
    assert_eq!(distinct_children(&Document::new(Triples, &text).unwrap()), 3);
}

#[test]
fn a_reused_node_counts_its_depth_where_it_now_stands() {
    let nest = |depth: usize| "[".repeat(depth) + &"]".repeat(depth);
    let mut doc = json(&nest(regreen::MAX_NESTING - 1));
    for errors in [0, 1] {
        let old = doc.text_len();
        let wrap = [TextEdit::insert(0.into(), "[\n"), TextEdit::insert(old, " ]")];
        let change = doc.edit_all(wrap).unwrap();
        oracle::check(&doc).unwrap();
        assert_eq!(
            (doc.diagnostics().len(), change.reused_bytes() == usize::from(old)),
            (errors, errors == 0)
        );
    }
}

#[test]
fn a_node_is_reused_at_any_depth_under_the_limit() {
    let nest = |inner| format!("{}{inner}{}", "[".repeat(500), "]".repeat(500));
    check(&nest("|[1]"), "2,", &nest("2,…"));
}

#[test]
fn a_look_far_ahead_finds_the_token_that_a_walk_finds() {
    grammar!(Counts, |p| p.list(|p| {
        let kinds: Vec<_> = p.kinds_ahead().collect();
        let end = kinds.len();
        for n in [63, 64, 65, 200, end.saturating_sub(1), end, end + 65, usize::MAX] {
            assert_eq!(p.nth(n), kinds.get(n).copied().unwrap_or(Kind::Eof), "{n} of {end}");
        }
        p.bump_part(Kind::Word, 3);
        end > 0
    }));
    let only_trivia = "/**/ ".repeat(700);
    let text = format!("{0}{only_trivia}{0}{only_trivia}", "[1, true]: null{".repeat(25));
    let mut doc = Document::new(Counts, &text).unwrap();
    check_edit(&mut doc, TextEdit::insert(2000.into(), "1 \"a\" ".repeat(100)));
    check_edit(&mut doc, TextEdit::replace(range(100, 2300), ""));
    assert_eq!(Document::new(Counts, "").unwrap().text(), "");
}

#[test]
fn a_look_far_ahead_depends_on_the_tokens_up_to_there() {
    grammar!(Peeks, |p| {
        p.node(Kind::Array, |p| {
            let kind = p.nth(100);
            p.bump_as(kind);
        });
        p.list(|p| p.eat(Kind::Number) || p.eat(Kind::Colon));
    });
    for (token, is_reused) in [(100, false), (101, true)] {
        let mut doc = Document::new(Peeks, &"1 ".repeat(120)).unwrap();
        let change = check_edit(&mut doc, TextEdit::replace(range(2 * token, 2 * token + 1), ":"));
        assert_eq!(reparsed(&doc, &change).starts_with('…'), is_reused);
    }
}

/// Enough pairs to fill any cache that they might share with the single tokens.
#[test]
fn a_node_of_one_token_is_never_a_larger_one_that_starts_alike() {
    grammar!(Pairs, |p| p.list(|p| {
        let start = p.mark();
        if p.nth(1) == Kind::Number {
            (0..2).for_each(|_| p.bump());
            p.wrap(start, Kind::Array);
        } else {
            p.bump_into(Kind::Array);
        }
        !p.at(Kind::Eof)
    }));
    let pairs: String = (0..60_000).map(|n| format!(":{n}")).collect();
    let text = format!("::0{pairs}:");
    assert!(Document::new(Pairs, &text).unwrap().root().text() == text);
}
