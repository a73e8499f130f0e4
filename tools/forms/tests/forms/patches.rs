use expect_test::expect;
use regreen_forms::Patch;

use crate::{OPTIONS, blank, changed, check, field, filled, open, patched};

const TABLE: &str = r#"table columnIds=["p", "q"] columnTypes=["string", "year"]"#;

/// Each operation is its name, and its value after a space.
fn with_values(inside: &str, operations: &[&str]) -> String {
    let operations = operations.iter().map(|it| it.split_once(' ').unwrap());
    let json = operations
        .map(|(op, value)| format!(r#"{{"op": "{op}", "fieldId": "a", "value": {value}}}"#));
    patched(inside, &format!("[{}]", json.collect::<Vec<_>>().join(",\n")))
}

#[test]
fn each_kind_is_set() {
    let results = [
        with_values(&blank("a"), &[r#"set_string "Ada""#]),
        with_values(&filled("number", "1"), &["set_number 2", "set_number -0.25"]),
        with_values(&filled("year", "1"), &["set_year null"]),
        with_values(&field("date state=\"aborted\"", ""), &[r#"set_date "2030-01-02""#]),
        with_values(&field("url", ""), &[r#"set_url "not one""#]),
        with_values(
            &field("single_select", OPTIONS),
            &[r#"set_single_select "x""#, r#"set_single_select "y""#],
        ),
        with_values(&field("multi_select", OPTIONS), &[r#"set_multi_select ["y", "x", "y"]"#]),
        with_values(
            &field("checkboxes", OPTIONS),
            &[r#"set_checkboxes {"x": "active"}"#, r#"set_checkboxes {"y": "na"}"#],
        ),
    ];
    check(
        results,
        expect![[r#"
        {% field kind="string" id="a" label="L" %}
        ```value
        Ada
        ```
        {% /field %}
        {% field kind="number" id="a" label="A" %}
        ```value
        -0.25
        ```
        {% /field %}
        {% field kind="year" id="a" label="A" %}{% /field %}
        {% field kind="date" id="a" label="A" %}
        ```value
        2030-01-02
        ```
        {% /field %}
        {% field kind="url" id="a" label="A" %}
        ```value
        not one
        ```
        {% /field %}
        {% field kind="single_select" id="a" label="A" %}
        - [ ] X {% #x %}
        - [x] Y {% #y %}
        {% /field %}
        {% field kind="multi_select" id="a" label="A" %}
        - [x] X {% #x %}
        - [x] Y {% #y %}
        {% /field %}
        {% field kind="checkboxes" id="a" label="A" %}
        - [*] X {% #x %}
        - [-] Y {% #y %}
        {% /field %}
    "#]],
    );
}

#[test]
fn lists_and_tables_grow_and_shrink() {
    let rows = r#"set_table [{"p": "a", "q": 2001}, {"p": null}, {"p": "b", "q": "%SKIP% (old)"}]"#;
    let results = [
        with_values(
            &field("string_list", ""),
            &[
                r#"set_string_list ["a", " b ", "", "a"]"#,
                r#"append_string_list ["c"]"#,
                r#"delete_string_list ["a", "z"]"#,
            ],
        ),
        with_values(
            &filled("url_list", "http://a"),
            &[r#"append_url_list ["http://b"]"#, r#"delete_url_list ["http://a"]"#],
        ),
        with_values(&field("url_list state=\"skipped\"", ""), &["append_url_list []"]),
        with_values(
            &field(TABLE, ""),
            &[rows, r#"append_table [{"q": 1999.0}]"#, "delete_table [0]"],
        ),
    ];
    check(
        results,
        expect![[r#"
        {% field kind="string_list" id="a" label="A" %}
        ```value
        b
        c
        ```
        {% /field %}
        {% field kind="url_list" id="a" label="A" %}
        ```value
        http://b
        ```
        {% /field %}
        {% field kind="url_list" id="a" label="A" state="skipped" %}{% /field %}
        {% field kind="table" id="a" columnIds=["p", "q"] columnTypes=["string", "year"] label="A" %}
        | p | q |
        | --- | --- |
        | b | %SKIP% (old) |
        |  | 1999 |
        {% /field %}
    "#]],
    );
}

#[test]
fn fields_are_cleared_skipped_and_aborted() {
    let ticked = field("checkboxes", &OPTIONS.replace("[ ]", "[x]"));
    let results = [
        patched(&ticked, r#"[{"op": "clear_field", "fieldId": "a"}]"#),
        patched(
            &ticked,
            r#"[{"op": "skip_field", "fieldId": "a", "role": "user", "reason": "Not (yet)"}]"#,
        ),
        patched(
            &filled("string required=true", "x"),
            r#"[{"op": "abort_field", "fieldId": "a", "role": "user"}]"#,
        ),
        patched(
            &field(TABLE, "\nP|Q\n-|-\na|1\n"),
            r#"[{"op": "abort_field", "fieldId": "a", "reason": "Lost"}]"#,
        ),
    ];
    check(
        results,
        expect![[r#"
        {% field kind="checkboxes" id="a" label="A" %}
        - [ ] X {% #x %}
        - [ ] Y {% #y %}
        {% /field %}
        {% field kind="checkboxes" id="a" label="A" state="skipped" %}
        - [ ] X {% #x %}
        - [ ] Y {% #y %}
        ```value
        %SKIP% (Not (yet))
        ```
        {% /field %}
        {% field kind="string" id="a" label="A" required=true state="aborted" %}{% /field %}
        {% field kind="table" id="a" columnIds=["p", "q"] columnTypes=["string", "year"] label="A" state="aborted" %}
        | P | Q |
        | --- | --- |
        ```value
        %ABORT% (Lost)
        ```
        {% /field %}
    "#]],
    );
}

#[test]
fn notes_are_numbered_and_leave_no_trace() {
    let note = "{% note id=\"n9\" ref=\"a\" role=\"user\" %}Old.{% /note %}";
    let add = r#"{"op": "add_note", "ref": "a", "role": "agent", "text": "New."}"#;
    let remove = |id| format!(r#"{{"op": "remove_note", "noteId": "{id}"}}"#);
    let json = format!("[{add}, {add}, {}, {}, {}]", remove("n9"), remove("n10"), remove("n77"));
    check(
        [patched(&format!("{}\n\n{note}\n\nProse.\n", blank("a")), &json)],
        expect![[r#"
        {% field kind="string" id="a" label="L" %}{% /field %}

        Prose.

        {% note id="n11" role="agent" ref="a" %}
        New.
        {% /note %}

    "#]],
    );

    for inside in [blank("a"), blank("a") + "\n", blank("a") + "\n\nProse.\n"] {
        let mut form = open(&inside).unwrap();
        let old = form.text();
        form.apply(&[Patch::add_note("a", "user", "x")]).unwrap();
        assert_eq!(form.apply(&[Patch::remove_note("n1")]).unwrap().text(), old);
    }
}

#[test]
fn one_bad_operation_refuses_all() {
    let (a, boxes) = (blank("a"), field("checkboxes checkboxMode=\"simple\"", OPTIONS));
    let results = [
        with_values(&a, &[r#"set_string "x""#, "set_number 1"]),
        with_values(&blank("b"), &[r#"set_string "x""#]),
        with_values(&field("number", ""), &[r#"set_number "1""#]),
        with_values(&field("year", ""), &["set_year 1999.5"]),
        with_values(&field("single_select", OPTIONS), &[r#"set_single_select "z""#]),
        with_values(&boxes, &[r#"set_checkboxes {"x": "na"}"#]),
        with_values(&boxes, &[r#"set_checkboxes {"x": true}"#]),
        with_values(&field(TABLE, ""), &[r#"set_table [{"r": 1}]"#]),
        with_values(&field(TABLE, ""), &[r#"set_table [{"q": "soon"}]"#]),
        with_values(&field(TABLE, ""), &["delete_table [0]"]),
        patched(&field("url required=true", ""), r#"[{"op": "skip_field", "fieldId": "a"}]"#),
        patched(OPTIONS, r#"[{"op": "skip_field", "fieldId": "checkboxes"}]"#),
        patched(&a, r#"[{"op": "add_note", "ref": "z", "role": "r", "text": ""}]"#),
    ];
    check(
        results,
        expect![[r#"
            line 2 of the patch: line 2 of the form: `a` is a string field, but the operation is for a number
            line 1 of the patch: line 1 of the form: the form has no field "a"; use `b`
            line 1 of the patch: in `set_number`, `a` must be a number
            line 1 of the patch: line 2 of the form: `a` must be a year, not "1999.5"
            line 1 of the patch: line 2 of the form: `a` has no option "z"; it must be `x` or `y`
            line 1 of the patch: line 2 of the form: `a` option `x` must be `todo` or `done`, not `na`
            line 1 of the patch: in `set_checkboxes`, `a` option `x` must be `todo`, `done`, `incomplete`, `active`, `na`, `unfilled`, `yes` or `no`, not true
            line 1 of the patch: line 2 of the form: `a` has no column "r"; it must be `p` or `q`
            line 1 of the patch: line 2 of the form: `a` row 1, column `q`, must be a year, not "soon"
            line 1 of the patch: line 2 of the form: `a` has no row 0; it has 0, counted from 0
            line 1 of the patch: line 2 of the form: `a` is required, so it cannot be skipped
            line 1 of the patch: line 1 of the form: `checkboxes` has no tag that could say so; mark its options as `na`
            line 1 of the patch: line 1 of the form: the form has no id "z"
        "#]],
    );
}

#[test]
fn a_malformed_patch_is_told_from_a_refused_one() {
    let texts = [
        "{}",
        "[\n1]",
        r#"[{"op": "append_string", "fieldId": "a", "value": ""}]"#,
        r#"[{"op": "set_string", "fieldId": "a"}]"#,
        r#"[{"op": "skip_field", "fieldId": "a", "raeson": "x"}]"#,
    ];
    let errors = texts.map(|it| Patch::parse(it).unwrap_err());
    assert!(errors.iter().all(|it| it.is_malformed_patch()));
    check(
        errors.map(|it| format!("{it}\n")),
        expect![[r#"
        line 1 of the patch: a patch is a JSON array of operations: invalid type: map, expected a sequence at line 1 column 0
        line 2 of the patch: an operation is a JSON object: invalid type: integer `1`, expected a map at line 1 column 1
        line 1 of the patch: "append_string" is no operation; use `set_` and a field's kind, `append_` or `delete_` and that of a list or table, or `clear_field`, `skip_field`, `abort_field`, `add_note` or `remove_note`
        line 1 of the patch: this operation needs `value`
        line 1 of the patch: `skip_field` takes no "raeson"
    "#]],
    );
}

#[test]
fn a_value_of_the_wrong_kind_must_be_mended_first() {
    let inside = format!("{}\n{}", blank("b"), filled("number", "ten"));
    let set = |id| changed(&inside, |form| form.apply(&[Patch::set(id, 10)]));
    check(
        [set("b"), set("a")],
        expect![[r#"
        line 3 of the form: `a` must be a number, not "ten"; set or clear it first
        {% field kind="string" id="b" label="L" %}{% /field %}
        {% field kind="number" id="a" label="A" %}
        ```value
        10
        ```
        {% /field %}
    "#]],
    );
}

#[test]
fn typed_text_is_read_by_the_kind() {
    let typed = |attributes: &str, text| {
        let has_options = attributes.contains("select") || attributes.contains("checkboxes");
        let mut form = open(&field(attributes, if has_options { OPTIONS } else { "" })).unwrap();
        match form.apply(&[Patch::set_text("a", text)]) {
            Ok(_) => format!("{}\n", form.to_json()["values"]["a"]),
            Err(error) => format!("{error}\n"),
        }
    };
    let results = [
        typed("string", "[1]"),
        typed("number", "1.50"),
        typed("number", "NaN"),
        typed("date", "2023-02-29"),
        typed("url", "example.com"),
        typed("string_list", "[draft] a, b\nc"),
        typed("string_list", r#"["a", "b"]"#),
        typed("string_list", r#"["a", "b""#),
        typed("multi_select", "y, x"),
        typed("checkboxes checkboxMode=\"explicit\"", "y"),
        typed("checkboxes", r#"{"x": "na"}"#),
        typed(TABLE, r#"[{"p": 1}]"#),
        typed("checkboxes checkboxMode=\"explicit\"", r#"{"x": true, "y": false}"#),
        typed("checkboxes", r#"["y"]"#),
        typed(TABLE, "x"),
        typed("single_select", ""),
    ];
    check(
        results,
        expect![[r#"
            {"state":"answered","value":"[1]"}
            {"state":"answered","value":1.5}
            line 2 of the form: `a` must be a number, not "NaN"
            line 2 of the form: `a` must be a date such as 2030-12-31, not "2023-02-29"
            line 2 of the form: `a` must be an http or https URL, not "example.com"
            {"state":"answered","value":["[draft] a, b","c"]}
            {"state":"answered","value":["a","b"]}
            line 2 of the form: `a` is given malformed JSON: EOF while parsing a list at line 1 column 9
            {"state":"answered","value":["x","y"]}
            {"state":"answered","value":{"x":"unfilled","y":"yes"}}
            {"state":"answered","value":{"x":"na","y":"todo"}}
            {"state":"answered","value":[{"p":"1","q":null}]}
            {"state":"answered","value":{"x":"yes","y":"no"}}
            {"state":"answered","value":{"x":"todo","y":"done"}}
            line 2 of the form: `a` must be an array of objects, each a row of strings and numbers by column
            {"state":"unanswered"}
        "#]],
    );
}

#[test]
fn several_values_of_the_wrong_kind_are_mended_one_at_a_time() {
    let a = filled("number", "ten");
    let mut form = open(&[a.replace("\"a\"", "\"b\""), a, blank("c")].join("\n")).unwrap();
    assert_eq!(form.apply(&[]).unwrap().edits(), []);
    for id in ["a", "b"] {
        assert!(form.apply(&[Patch::set("c", "x")]).is_err());
        form.apply(&[Patch::set(id, 1)]).unwrap();
    }
    form.apply(&[Patch::set("c", "x")]).unwrap();
}

#[test]
fn a_number_in_json_keeps_its_digits() {
    for digits in ["12345678901234567890123", "1.50"] {
        let set = |op, value| format!(r#"[{{"op": "{op}", "fieldId": "a", "value": {value}}}]"#);
        let number = patched(&field("number", ""), &set("set_number", digits.to_owned()));
        assert!(number.contains(&format!("\n{digits}\n")), "{number}");
        let rows = set("set_table", format!(r#"[{{"p": {digits}}}]"#));
        let table = patched(&field(r#"table columnIds=["p"]"#, ""), &rows);
        assert!(table.contains(&format!("| {digits} |")), "{table}");
    }
}

#[test]
fn typed_deletions_equal_those_in_json() {
    let table = field(TABLE, "\n| p | q |\n|---|---|\n| x | 2001 |\n| y | 2002 |\n");
    for (inside, patch, json) in [
        (
            filled("string_list", "x\ny"),
            Patch::delete_items("a", ["x"]),
            r#"delete_string_list ["x"]"#,
        ),
        (table, Patch::delete_rows("a", [0]), "delete_table [0]"),
    ] {
        let result = changed(&inside, |form| form.apply(&[patch]));
        assert!(result.contains('y') && !result.contains('x'), "{result}");
        assert_eq!(result, with_values(&inside, &[json]));
    }
}
