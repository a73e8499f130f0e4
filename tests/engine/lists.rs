//! Long lists: balance, and the reuse of runs.

use std::collections::HashSet;

use regreen::{TextEdit, oracle};
use regreen_testkit::{check_edit, height};

use crate::{json, numbers, range};

#[test]
fn the_height_stays_logarithmic_however_a_list_grows() {
    let places: [fn(usize) -> usize; 4] =
        [|_| 0, |count| count, |count| count / 2, |count| count * 7919 % (count / 3 + 1)];
    for place in places {
        let mut doc = json("[]");
        for count in 0..3000 {
            let at = 1 + 2 * place(count);
            let change = doc.edit(TextEdit::replace(range(at, at), "0,")).unwrap();
            assert!(change.reparsed_bytes() < 120, "{change:?}");
        }
        let fresh = height(&json(&doc.text()).root());
        assert!(height(&doc.root()) <= fresh + 1);
        assert!(doc.root().children().next().unwrap().green().children().len() < 16);
        oracle::check(&doc).unwrap();
    }
}

#[test]
fn a_list_that_shrinks_gets_lower() {
    for (keep_start, keep_end) in [(1, 6), (4, 1), (4, 6)] {
        let text = numbers(20_000);
        let mut doc = json(&text);
        assert!(height(&doc.root()) > 4);
        check_edit(&mut doc, TextEdit::delete(range(keep_start, text.len() - keep_end)));
        assert_eq!(height(&doc.root()), 2);
    }
}

#[test]
fn runs_are_reused_in_broken_text() {
    let text = format!("{{\"a\": {}, \"b\": 1}}", numbers(10_000));
    let at = text.find("5000").unwrap();
    for typed in ["[", "]", "{", "}", "@", "\"k\": ", "1 "] {
        let mut doc = json(&text);
        let change = check_edit(&mut doc, TextEdit::replace(range(at, at), typed));
        assert!(!doc.diagnostics().is_empty());
        assert!(change.reparsed_bytes() < 600, "{typed}: {}", change.reparsed_bytes());
    }
}

#[test]
fn a_long_run_of_junk_is_reused_too() {
    let mut doc = json(&"@ ".repeat(10_000));
    assert!(check_edit(&mut doc, TextEdit::insert(9000.into(), "#")).reparsed_bytes() < 200);
}

#[test]
fn a_first_parse_shares_the_nodes_that_repeat() {
    let doc = json(&format!("[{}]", r#"{"deleted": false, "tags": []}, "#.repeat(100)));
    let objects: Vec<_> = doc.root().children().next().unwrap().children().collect();
    let distinct: HashSet<_> = objects.iter().map(|it| std::ptr::from_ref(it.green())).collect();
    assert!(distinct.len() < 30, "{}", distinct.len());
    assert_ne!(objects[10], objects[11]);
    oracle::check(&doc).unwrap();
}

#[test]
fn the_last_kind_is_found_past_an_empty_group() {
    use regreen_json::Kind;
    crate::grammar!(Last, |p| {
        let start = p.mark();
        p.list(|p| p.eat(Kind::Number));
        assert_eq!(p.last_kind(start), Kind::Number);
    });
    for count in 1..70 {
        assert_eq!(regreen::Document::new(Last, &"1 ".repeat(count)).unwrap().diagnostics(), []);
    }
}
