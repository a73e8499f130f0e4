//! `set`, `remove` and `patch`.

use expect_test::{Expect, expect};
use regreen::Document;
use regreen_json::{Error, Json};

/// A change is `POINTER = VALUE`, a pointer to remove, or a patch.
fn change(text: &str, change: &str) -> Result<String, Error> {
    let doc = Document::new(Json::with_comments(), text).unwrap();
    let written = match change.split_once(" = ") {
        _ if change.starts_with(['[', '{']) => regreen_json::patch(&doc, change),
        Some((pointer, value)) => regreen_json::set(&doc, pointer, value),
        None => regreen_json::remove(&doc, change),
    };
    written.map(|written| written.text())
}

#[track_caller]
fn check(text: &str, what: &str, expected: &str) {
    assert_eq!(change(text, what).unwrap(), expected);
}

fn check_refused(text: &str, changes: &[&str], expected: Expect) {
    expected.assert_eq(
        &changes
            .iter()
            .map(|it| format!("{}\n", change(text, it).unwrap_err()))
            .collect::<String>(),
    );
}

#[test]
fn new_items_copy_the_spacing_of_a_line() {
    check("[1, 2]", "/- = 3", "[1, 2, 3]");
    check("[1,2]", "/2 = [3, 4]", "[1,2,[3,4]]");
    check(r#"{"a":1}"#, r#"/b = {"c": 2, "d": 3}"#, r#"{"a":1,"b":{"c":2,"d":3}}"#);
    check(r#"{ "a": 1 }"#, r#"/b = {"c":2}"#, r#"{ "a": 1, "b": { "c": 2 } }"#);
    check(r#"{"a" : 1}"#, "/b = 2", r#"{"a" : 1, "b" : 2}"#);
    check("[ 1 ]", r#"[{"op": "add", "path": "/0", "value": 0}]"#, "[ 0, 1 ]");
    check("[\n  1, 2\n]", "/- = 3", "[\n  1, 2, 3\n]");
}

#[test]
fn new_lines_copy_indentation_line_ends_and_trailing_commas() {
    check(
        "{\r\n\t\"a\": 1,\r\n}",
        "/b = [2]",
        "{\r\n\t\"a\": 1,\r\n\t\"b\": [\r\n\t\t2,\r\n\t],\r\n}",
    );
    check("[\r 1\r]", "/- = 2", "[\r 1,\r 2\r]");
    check("[\n  {\"a\": 1}\n]", r#"/- = {"a": 2}"#, "[\n  {\"a\": 1},\n  {\"a\": 2}\n]");
    check("\u{feff}[\n  1\n]", "/- = 2", "\u{feff}[\n  1,\n  2\n]");
}

#[test]
fn an_empty_container_follows_its_file() {
    check("{}", "/a = 1", r#"{"a": 1}"#);
    check("{}\n", "/a = 1", "{\n  \"a\": 1\n}\n");
    check("[]\n", "/- = 1", "[1]\n");
    check("{\n    \"a\": []\n}", "/a/- = 1", "{\n    \"a\": [\n        1\n    ]\n}");
    check("{\n\t// none yet\n}", "/a = 1", "{\n\t// none yet\n\t\"a\": 1\n}");
    check("[ /* none */ ]", "/- = 1", "[ /* none */ 1 ]");
}

#[test]
fn removal_takes_the_comma_and_the_space() {
    for (pointer, expected) in [("/0", "[ 2, 3 ]"), ("/1", "[ 1, 3 ]"), ("/2", "[ 1, 2 ]")] {
        check("[ 1, 2, 3 ]", pointer, expected);
    }
    check("[\n  1,\n  2,\n]", "/1", "[\n  1,\n]");
    check("[\n  1, 2\n]", "/0", "[\n  2\n]");
    check("[\n  1, 2]", "/1", "[\n  1]");
    check("{\n  \"a\": 1\n}\n", "/a", "{}\n");
}

#[test]
fn removal_leaves_no_stray_blank_line() {
    check("[\n  1,\n\n  2,\n\n  3\n]", "/0", "[\n  2,\n\n  3\n]");
    check("[\n  1,\n\n  2,\n\n  3\n]", "/1", "[\n  1,\n\n  3\n]");
    check("[\n  1,\n\n  2,\n\n  3\n]", "/2", "[\n  1,\n\n  2\n]");
    check("[\n  1,\n\n  2,\n  3\n]", "/1", "[\n  1,\n\n  3\n]");
}

#[test]
fn commas_that_lead_their_lines_stay_that_way() {
    let text = "[ 1\n, 2\n, 3\n]";
    check(text, "/0", "[ 2\n, 3\n]");
    check(text, "/1", "[ 1\n, 3\n]");
    check(text, "/2", "[ 1\n, 2\n]");
    check(text, "/- = 4", "[ 1\n, 2\n, 3\n, 4\n]");
}

#[test]
fn a_comment_on_an_items_line_goes_with_it() {
    check("[\n  1, // one\n  1 // uno\n]", "/0", "[\n  1 // uno\n]");
    check("[\n  1, // one\n  1 // uno\n]", "/1", "[\n  1 // one\n]");
    check("[\n  /* a */ 1,\n  2\n]", "/0", "[\n  2\n]");
    check("[1 /* a */, /* b */ 2]", "/1", "[1 /* a */]");
    check("[ // list\n  1\n]", "/0", "[ // list\n]");
    check("{\"a\": 1 // one\n}", "/b = 2", "{\"a\": 1, // one\n  \"b\": 2\n}");
    check("[\n  1 // one\n]", "/0 = \"x\"", "[\n  \"x\" // one\n]");
}

#[test]
fn setting_a_container_changes_only_what_differs() {
    check(
        "{\n  // size\n  \"w\": 1, // px\n  \"h\": 2\n}",
        r#" = {"w": 3, "h": 2}"#,
        "{\n  // size\n  \"w\": 3, // px\n  \"h\": 2\n}",
    );
    check(
        "{\n  \"w\": 1, // px\n  \"h\": 2\n}",
        r#" = {"name": "x", "h": 2}"#,
        "{\n  \"name\": \"x\",\n  \"h\": 2\n}",
    );
    check(r#"{"a": "caf\u00e9"}"#, r#"/a = "café""#, r#"{"a": "café"}"#);
}

#[test]
fn numbers_keep_their_spelling() {
    check(
        "[1.0, 1E+400]",
        "/- = 12345678901234567890.10",
        "[1.0, 1E+400, 12345678901234567890.10]",
    );
    check("[]", r#"[{"op": "add", "path": "/-", "value": -0.0e0}]"#, "[-0.0e0]");
}

#[test]
fn keys_are_decoded_and_encoded() {
    check(r#"{"\u0061/~": 1}"#, "/a~1~0 = 2", r#"{"\u0061/~": 2}"#);
    check("{}", "/\"\\\n\u{1} = 1", r#"{"\"\\\n\u0001": 1}"#);
    check(r#"{"a": 1, "a": 2}"#, "/a = 3", r#"{"a": 1, "a": 3}"#);
    check(r#"{"a": 1, "b": 0, "a": 2}"#, "/a", r#"{"b": 0}"#);
}

#[test]
fn a_move_keeps_text_and_comments() {
    let patch = r#"[{"op": "move", "from": "/a", "path": "/b/c"}, {"op": "add", "path": "/b/c/-", "value": 2}]"#;
    check(
        "{\n  \"a\": [\n    // first\n    1.0\n  ], // list\n  \"b\": {}\n}",
        patch,
        "{\n  \"b\": {\n    \"c\": [\n      // first\n      1.0,\n      2\n    ] // list\n  }\n}",
    );
}

#[test]
fn a_comment_follows_a_value_between_members_and_elements() {
    let text = "{\n  \"a\": /* ms */ 1, // A\n  \"l\": [\n    2 // L\n  ] // list\n}";
    let moving = |from: &str, path: &str| {
        format!(r#"[{{"op": "move", "from": "{from}", "path": "{path}"}}]"#)
    };
    check(
        text,
        &moving("/a", "/l/-"),
        "{\n  \"l\": [\n    2, // L\n    /* ms */ 1 // A\n  ] // list\n}",
    );
    check(
        text,
        &moving("/l/0", "/z"),
        "{\n  \"a\": /* ms */ 1, // A\n  \"l\": [], // list\n  \"z\": 2 // L\n}",
    );
    check(text, &moving("/a", "/l"), "{\n  \"l\": /* ms */ 1 // A\n}");
}

#[test]
fn reordered_members_keep_their_comments() {
    check(
        "{\n  \"a\": 1, // A\n  \"b\": 2 // B\n}",
        r#" = {"b": 2, "a": 1}"#,
        "{\n  \"b\": 2, // B\n  \"a\": 1 // A\n}",
    );
}

#[test]
fn a_comment_on_its_own_line_after_a_key_stays() {
    check("{\n  \"a\":\n    // why\n    1,\n  \"b\": 2\n}", "/a", "{\n  // why\n  \"b\": 2\n}");
}

#[test]
fn a_new_record_spreads_as_its_neighbours_do() {
    check(
        "[{\n  \"a\": 1\n}, {\n  \"a\": 2\n}]",
        r#"/- = {"a": 3}"#,
        "[{\n  \"a\": 1\n}, {\n  \"a\": 2\n}, {\n  \"a\": 3\n}]",
    );
}

#[test]
fn test_compares_values_not_spellings() {
    let text = r#"{"a": [1.0, "\u00e9", -0], "b": 10000000000000000000001}"#;
    check(
        text,
        r#"[{"op": "test", "path": "", "value": {"b": 1.0000000000000000000001e22, "a": [10e-1, "é", 0]}}]"#,
        text,
    );
    for value in ["10000000000000000000000", "\"1\"", "[]"] {
        assert!(
            change(text, &format!(r#"[{{"op": "test", "path": "/b", "value": {value}}}]"#))
                .is_err()
        );
    }
}

#[test]
fn a_patch_finds_keys_in_large_objects_as_they_change() {
    let object = |keys: std::ops::Range<usize>| {
        format!("{{{}}}", keys.map(|n| format!("\"k{n}\": {n}")).collect::<Vec<_>>().join(", "))
    };
    let patch = r#"[
        {"op": "test", "path": "/0/k5", "value": 5}, {"op": "remove", "path": "/0"},
        {"op": "remove", "path": "/0/k100"}, {"op": "test", "path": "/0/k105", "value": 105},
        {"op": "add", "path": "/0/k200", "value": 200}, {"op": "test", "path": "/0/k200", "value": 200}
    ]"#;
    check(
        &format!("[{}, {}]", object(0..100), object(100..200)),
        patch,
        &format!("[{}]", object(101..201)),
    );
}

#[test]
fn a_missing_path_is_refused_with_its_position() {
    check_refused(
        "{\n  \"a\": [1]\n}",
        &["/b", "/b/c = 1", "/a/2 = 1", "/a/-", "/a/00", "/a/0/x = 1", "", "a", "/~2"],
        expect![[r#"
            at 1:1, for the pointer `/b`: this object has no member "b"
            at 1:1, for the pointer `/b/c`: this object has no member "b"
            at 2:8, for the pointer `/a/2`: this array has no element "2"; its length is 1
            at 2:8, for the pointer `/a/-`: this array has no element "-"; its length is 1
            at 2:8, for the pointer `/a/00`: this array has no element "00"; its length is 1
            at 2:9, for the pointer `/a/0/x`: this is neither an object nor an array, so it has no "x"
            at 1:1, for the pointer ``: a document must keep its top value
            `a` is not a JSON pointer: it must start with `/`, or be empty for the whole document
            `/~2` is not a JSON pointer: write `~` as `~0`, and a `/` in a key as `~1`
        "#]],
    );
}

#[test]
fn malformed_input_is_refused_with_its_position() {
    check_refused(
        "{\n  \"a\" 1\n}",
        &["/a = 1"],
        expect![[r#"
        the document has an error at 2:6: expected `:`, found a number
    "#]],
    );
    check_refused(
        r#"{"a": {}}"#,
        &[
            "/a = text",
            "{}",
            "[1]",
            r#"[{"op": "add", "path": "/a"}]"#,
            r#"[{"op": "put", "path": "/a"}]"#,
            r#"[{"op": "remove", "op": "add", "path": "/a"}]"#,
            r#"[{"op": "remove", "path": 1}]"#,
            r#"[{"op": "move", "from": "/a", "path": "/a/b"}]"#,
            r#"[{"op": "replace", "path": "/b", "value": 1}]"#,
            r#"[{"op": "remove", "path": "/a"}, {"op": "test", "path": "", "value": 1}]"#,
        ],
        expect![[r#"
            the value has an error at 1:1: bare word; strings need double quotes, and the literals are `true`, `false` and `null`
            the patch has an error at 1:1: expected an array of operations
            the patch has an error at 1:2: an operation is an object with "op" and "path"
            the patch has an error at 1:2: this operation needs "value"
            the patch has an error at 1:2: unknown "op" "put"; use add, remove, replace, move, copy or test
            the patch has an error at 1:2: this operation has "op" twice
            the patch has an error at 1:2: "path" must be a string
            the patch has an error at 1:2: `/a` cannot move into itself
            at 1:1, for the pointer `/b`: this object has no member "b"
            at 1:1, for the pointer ``: the value is not the one that `test` expects
        "#]],
    );
}

#[test]
fn a_patch_cannot_grow_without_bound() {
    let copies = |from: &str, count: usize| {
        format!(
            "[{}]",
            format!(r#"{{"op": "copy", "from": "{from}", "path": "/-"}},"#).repeat(count)
        )
    };
    assert!(
        change(&format!("[\"{}\"]", "x".repeat(100_000)), &copies("", 60))
            .unwrap_err()
            .to_string()
            .contains("copies more")
    );
    let deep = "[".repeat(512) + &"]".repeat(512);
    assert!(change(&deep, &copies("", 1)).unwrap_err().to_string().contains("deeper than 512"));
}

#[test]
fn a_document_without_a_value_gets_one_after_its_comments() {
    check("", "/a = 1", "{\n  \"a\": 1\n}\n");
    check("\u{FEFF}", "/- = 1", "\u{FEFF}[\n  1\n]\n");
    check("// a\n", " = {}", "// a\n{}\n");
    check("// a\r\n\r\n", "/b = [1]", "// a\r\n\r\n{\r\n  \"b\": [\r\n    1\r\n  ]\r\n}\r\n");
    check("// a\r", "/0 = 1", "// a\r[\r  1\r]\r");
    check("// a", "/b = 1", "// a\n{\n  \"b\": 1\n}");
    check("/* a */ ", " = 1", "/* a */ \n1");
    check("// a", "[]", "// a");
    check(
        "// a\n",
        r#"[{"op": "add", "path": "/b", "value": {}}, {"op": "copy", "from": "/b", "path": "/c"}]"#,
        "// a\n{\n  \"b\": {},\n  \"c\": {}\n}\n",
    );
}

#[test]
fn a_document_without_a_value_has_nothing_to_take() {
    check_refused(
        "// a\n",
        &[
            "/a",
            "",
            "/a/b = 1",
            r#"[{"op": "replace", "path": "", "value": 1}]"#,
            r#"[{"op": "test", "path": "", "value": null}]"#,
            r#"[{"op": "move", "from": "/a", "path": "/b"}]"#,
            r#"[{"op": "copy", "from": "", "path": "/b"}]"#,
        ],
        expect![[r#"
            at 1:1, for the pointer `/a`: this document has no value
            at 1:1, for the pointer ``: a document must keep its top value
            at 1:1, for the pointer `/a/b`: this object has no member "a"
            at 1:1, for the pointer ``: this document has no value
            at 1:1, for the pointer ``: this document has no value
            at 1:1, for the pointer `/a`: this document has no value
            at 1:1, for the pointer ``: this document has no value
        "#]],
    );
    let strict = Document::new(Json::default(), "").unwrap();
    assert!(matches!(regreen_json::set(&strict, "/a", "1"), Err(Error::Syntax { .. })));
    let empty = Document::new(Json::with_comments(), "").unwrap();
    assert!(matches!(regreen_json::patch(&empty, "// none"), Err(Error::Syntax { .. })));
}
