//! Front matter.

use expect_test::expect;
use regreen_pandoc::{ast::MetaValue, read};

use crate::{GFM, QUARTO, check, check_text, parse, try_change};

const YAML: &str = "# About.\ntitle:   'Thé _day_'  # Short.\ntags: [a,  \"b\"]\nby:\n  # First.\n  - name: C\n    age: 3\n  - D\nnote: |\n  One.\n\nskip_: 1\n";

fn fenced(yaml: &str) -> String {
    format!("---\n{yaml}---\n\nBody.\n")
}

#[track_caller]
fn check_change(old: &str, new: &str, result: &str) {
    assert!(YAML.contains(old));
    let [new, result] = [new, result].map(|it| fenced(&YAML.replace(old, it)));
    check_text(GFM, &fenced(YAML), &new, &result);
}

#[test]
fn one_key_changes_alone() {
    check_change("'Thé _day_'", "Thé *day* isn't", "'Thé _day_ isn''t'");
    check_change("[a,  \"b\"]", "\n  - a\n  - b\n  - c, d", "[a, \"b\", \"c, d\"]");
    check_change("age: 3", "age: \"4\"", "age: 4");
    check_change("  - D\n", "  - \"E\"\n  - {f: no}\n", "  - E\n  - f: false\n");
    check_change("  One.\n", "  One.\n\n  Two.\n", "  One.\n\n  Two.\n");
    check_change("tags: [a,  \"b\"]\n", "", "");
    check_change(
        "skip_: 1\n",
        "skip_: 1\nz: [\"true\", 'a: b']\n",
        "skip_: 1\nz:\n  - \"true\"\n  - \"a: b\"\n",
    );
    check_change("   'Thé _day_'  # Short.", " [x]", "  # Short.\n  - x");
}

#[test]
fn a_change_of_the_body_leaves_it_alone() {
    let old = fenced(YAML).replace('\n', "\r\n");
    check(GFM, &old, &fenced(YAML).replace("Body", "Text"), &old.replace("Body", "«Body→Text»"));
}

#[test]
fn it_comes_and_goes() {
    check_text(GFM, "\u{FEFF}\na\n", "---\nk: v\n---\na\n", "\u{FEFF}---\nk: v\n---\n\na\n");
    check_text(GFM, "---\nk: v\n...\n\na\n", "a\n", "a\n");
    check_text(GFM, "---\n# Kept.\nk: v\n---\na\n", "a\n", "---\n# Kept.\n---\na\n");
    check_text(GFM, "---\nk:\nl: 1\n---\n", "---\nk: v\nl:\n---\n", "---\nk: v\nl:\n---\n");
}

#[test]
fn an_alias_does_not_follow_its_anchor() {
    check_text(
        GFM,
        &fenced("a: &x 1\nb: *x # Kept.\n"),
        &fenced("a: 2\nb: 1\n"),
        &fenced("a: 2\nb: 1 # Kept.\n"),
    );
}

#[test]
fn a_string_is_written_as_text() {
    let set = |text: &str| {
        let value = MetaValue::MetaString(text.to_owned());
        try_change(GFM, "", |ast| drop(ast.meta.insert("k".to_owned(), value))).unwrap().text()
    };
    let values = ["my_file [1].pdf", "*a*", "1.10", "no", "- a", "a\nb", "#fff", "https://a.b"];
    expect![[r##"
        k: my_file [1].pdf
        k: \*a\*
        k: "1.10"
        k: "no"
        k: \- a
        k: "a\nb"
        k: "#fff"
        k: https://a.b
    "##]]
    .assert_eq(&values.map(|it| set(it).replace("---\n", "")).concat());
}

#[test]
fn a_key_changes_in_the_block_that_counts() {
    let old = "---\na: 1\nb: 1\n---\n\nx\n\n---\na: 2\n---\n";
    check(
        QUARTO,
        old,
        "---\na: 3\nb: 1\nc: 4\n---\nx\n",
        "---\na: 1\nb: 1\n«→c: 4\n»---\n\nx\n\n---\na: «2→3»\n---\n",
    );
}

#[test]
fn bad_yaml_is_an_error_with_its_place() {
    let error = read(&parse(GFM, "---\na: 1\nb: \"x\" y\n---\n")).unwrap_err();
    expect![
        "the metadata is not valid YAML at 3:8: invalid trailing content after double-quoted scalar"
    ]
    .assert_eq(&error.to_string());
}
