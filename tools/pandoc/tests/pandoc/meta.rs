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
    check_change("[a,  \"b\"]", "\n  - a\n  - b\n  - c, d", "[a,  \"b\", \"c, d\"]");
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
        &fenced("a: &x 2\nb: 1 # Kept.\n"),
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

#[track_caller]
fn check_yaml(old: &str, new: &str, result: &str) {
    check_text(GFM, &fenced(old), &fenced(new), &fenced(result));
}

#[test]
fn values_beside_a_change_keep_their_spelling() {
    check_yaml("v: [3.9, 3.10]\n", "v: [3.9, 3.1, 4]\n", "v: [3.9, 3.10, 4]\n");
    check_yaml("v: [ 01, no,  x ]\n", "v: [z, 1, false]\n", "v: [ z, 01, no ]\n");
    check_yaml("v: [3.10, 3.9]\n", "v: [3.9, 3.1]\n", "v: [3.9, 3.10]\n");
    check_yaml("v: []\nw: [a]\n", "v: [a]\nw: []\n", "v: [a]\nw: []\n");
    check_yaml("m: {a: 1, h_: 2}\n", "m: {a: 2, b: 3}\n", "m: {a: 2, h_: 2, b: 3}\n");
    check_yaml("old:\n- __init__.py\n", "new: [__init__.py]\n", "new:\n- __init__.py\n");
    check_yaml(
        "d: &x 'a' # C\nv: &y [1.0] # D\n",
        "d: b\nv: [1, 2]\n",
        "d: &x 'b' # C\nv: &y [1.0, 2] # D\n",
    );
    check_yaml(
        "m: &x\n  a: 1.0\nv:\n- &y a # C\n",
        "m: {a: 1, b: 2}\nv: [a, b]\n",
        "m: &x\n  a: 1.0\n  b: 2\nv:\n- &y a # C\n- b\n",
    );
    check_yaml("d: !expr f()\n", "d: g()\n", "d: !expr g()\n");
    check_yaml("d: >-\n  one two\n  three\n", "d: one 2 three\n", "d: >-\n  one 2\n  three\n");
    check_yaml(
        "d: >-\n  one two\n  three\n",
        "d: one two three 4\n",
        "d: >-\n  one two\n  three 4\n",
    );
    check_yaml("d: one two\n  three\n", "d: one three\n", "d: one\n  three\n");
}

#[test]
fn comments_stay_with_their_values() {
    check_yaml(
        "v:\n- b # B\n- a # A\n- c # C\n",
        "v: [c, a, b]\n",
        "v:\n- c # C\n- a # A\n- b # B\n",
    );
    check_yaml(
        "v: [\n  a, # A\n  b # B\n  ]\n",
        "v: [a, b, c]\n",
        "v: [\n  a, # A\n  b, # B\n  c\n  ]\n",
    );
    check_yaml("d: | # C\n  one\n", "d: |\n  two\n", "d: | # C\n  two\n");
    check_yaml("d: | # C\n  one\n", "d: true\n", "d: true # C\n");
    check_yaml("m:\n  # C\n  a: 1\n", "m: {}\n", "m: {}\n  # C\n");
    check_yaml("v: [a: b, c] # C\nw: 1.0 # D\n", "v: []\nw: 1\n", "v: [] # C\nw: 1.0 # D\n");
    check_yaml("m:\n  a: # C\nv:\n  - # D\n  -\n", "m: x\nv: z\n", "m: x # C\nv: z\n");
    check_yaml("v: # C\n  - a # D\n", "v: |\n  x\n", "v: | # C # D\n  x\n");
    check_yaml("{a: 1} # C\n", "a: 1\nb: 2\n", "{a: 1, b: 2} # C\n");
}
