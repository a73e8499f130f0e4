//! How many blocks an update renders, in documents of a thousand or more.

use crate::update;

fn lines(line: impl Fn(usize) -> String) -> String {
    (0..1000).map(line).collect()
}

/// The counts include both ends of each container around a change.
#[track_caller]
fn check(text: &str, replacements: &[(&str, &str)], most: usize) {
    let rendered = update(text, replacements).0.preview.rendered_blocks();
    assert!((1..=most).contains(&rendered), "{rendered} blocks were rendered");
}

#[test]
fn in_prose() {
    let text = lines(|n| format!("word {n}.\n\n"));
    check(&text, &[("500.", "x")], 1);
    check(&text, &[("100.", "x"), ("900.", "y"), ("500.", "z\n\nz")], 4);
    check(&text, &[("word 1.", "::: div\nword 1.")], 3);
    check(
        &("same\n\n".repeat(500) + "other\n\n" + &"same\n\n".repeat(500)),
        &[("other", "same")],
        1,
    );
}

#[test]
fn in_lists() {
    for marker in ["- ", "1. ", "- [ ] "] {
        let text = lines(|n| format!("{marker}item {n}.\n"));
        check(&text, &[("500.", "x")], 5);
        check(&text, &[("500.", &format!("x\n{marker}new"))], 8);
        check(&text, &[("500.", "x\n\n# Splits it")], 11);
        check(&text.replace('\n', "\n\n"), &[("500.", "x")], 5);
    }
    check(&("- top\n".to_owned() + &lines(|n| format!("  - item {n}.\n"))), &[("500.", "x")], 9);
    check(&("- top\n".to_owned() + &lines(|n| format!("  # heading {n}.\n"))), &[("500.", "x")], 5);
}

#[test]
fn after_a_long_block() {
    check(&(lines(|n| format!("    code {n}\n")) + "\nword\n"), &[("word", "other")], 1);
}

#[test]
fn in_tables() {
    let text = "a | b\n-|-\n".to_owned() + &lines(|n| format!("row | {n}.\n"));
    check(&text, &[("500.", "x")], 5);
    check(&text, &[("500.", "x\nnew | row")], 6);
    check(&text, &[("a | b", "c | d")], 5);
}

#[test]
fn among_definitions() {
    let text = lines(|n| format!("[link {n}]\n\n[link {n}]: /{n}.\n\n"));
    check(&text, &[("/500.", "/x")], 2);
    let repeated = "[a]\n\n".to_owned() + &lines(|n| format!("[a]: /{n}.\n"));
    check(&repeated, &[("/500.", "/x")], 1);
    check(&repeated, &[("[a]: /0.\n", "")], 1);
}

#[test]
fn among_footnotes() {
    let text = lines(|n| format!("word {n}.[^{n}]\n\n[^{n}]: note {n}.\n\n"));
    check(&text, &[("word 500.", "x")], 1);
    check(&text, &[("note 500.", "x")], 4);
    check(&text, &[("word 999.[^999]", "word 999.[^999]^[new]")], 4);
    check(&text, &[("word 700.", "again[^5]")], 2);
    check(&lines(|n| format!("word {n}.^[note {n}.]\n\n")), &[("note 500.", "x")], 4);
}
