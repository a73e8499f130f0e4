use expect_test::expect;

use crate::{OPTIONS, check, field, filled, open};

fn problems(inside: String) -> String {
    let form = open(&inside).unwrap();
    let lines = form.problems().into_iter().map(|it| format!("  {} {}\n", it.code(), it.message()));
    format!("{}\n{}", form.to_json()["formState"].as_str().unwrap(), lines.collect::<String>())
}

fn marked(attributes: &str, [x, y]: [char; 2]) -> String {
    field(attributes, &format!("\n- [{x}] X {{% #x %}}\n- [{y}] Y {{% #y %}}\n"))
}

#[test]
fn single_values() {
    let insides = [
        field("string minLength=2", ""),
        filled("string required=true", " "),
        field("string state=\"aborted\"", ""),
        filled("string maxLength=2", "é🍵"),
        filled("string minLength=3 pattern=\"^b\"", "ab"),
        filled("number min=1 max=1 integer=true", "1.0"),
        filled("number max=1 integer=true", "1.5"),
        filled("number", "1,5"),
        filled("year min=1900", "1899"),
        filled("year", "1e30"),
        filled("date", "1900-02-29"),
        filled("date max=\"1999-12-31\"", "2000-02-29"),
        filled("url", "HTTP://[::1]:80/a b"),
        filled("url", "javascript://a"),
        filled("url", "http://a b"),
        "{% group id=\"g\" required=true %}{% /group %}".to_owned(),
    ];
    check(
        insides.map(problems),
        expect![[r#"
            empty
            incomplete
              REQUIRED_MISSING `a` is required, but has no value
            invalid
              FIELD_ABORTED `a` is aborted
            complete
            invalid
              LENGTH_OUT_OF_RANGE `a` must have at least 3 characters, not 2
              PATTERN_MISMATCH `a` must match /^b/, not "ab"
            complete
            invalid
              NUMBER_OUT_OF_RANGE `a` must be at most 1, not 1.5
              NUMBER_NOT_INTEGER `a` must be an integer, not 1.5
            invalid
              NUMBER_PARSE_ERROR `a` must be a number, not "1,5"
            invalid
              NUMBER_OUT_OF_RANGE `a` must be at least 1900, not 1899
            invalid
              NUMBER_PARSE_ERROR `a` must be a year, not "1e30"
            invalid
              INVALID_DATE `a` must be a date such as 2030-12-31, not "1900-02-29"
            invalid
              DATE_OUT_OF_RANGE `a` must not be after 1999-12-31
            complete
            invalid
              INVALID_URL `a` must be an http or https URL, not "javascript://a"
            invalid
              INVALID_URL `a` must be an http or https URL, not "http://a b"
            empty
              GROUP_REQUIRED `g` has `required`, which a group ignores
        "#]],
    );
}

#[test]
fn lists_and_options() {
    let insides = [
        field("string_list minItems=1", ""),
        field("string_list minItems=1 state=\"skipped\"", ""),
        filled("string_list maxItems=2 itemMinLength=2 uniqueItems=true", "ab\nc\nab"),
        filled("url_list", "http://a\nb"),
        field("single_select required=true", OPTIONS),
        marked("single_select", ['x', 'x']),
        marked("multi_select maxSelections=1", ['x', 'x']),
        marked("checkboxes", ['/', '*']),
        marked("checkboxes required=true", ['x', '-']),
        marked("checkboxes required=true", ['x', '/']),
        marked("checkboxes checkboxMode=\"simple\"", ['x', '/']),
        marked("checkboxes checkboxMode=\"simple\" minDone=9", ['x', ' ']),
        marked("checkboxes checkboxMode=\"simple\" minDone=0 required=true", [' ', ' ']),
        marked("checkboxes minDone=1 required=true", ['x', ' ']),
        marked("checkboxes checkboxMode=\"explicit\"", ['n', ' ']),
    ];
    check(
        insides.map(problems),
        expect![[r#"
            empty
              ITEM_COUNT_ERROR `a` must have at least 1 item, not 0
            empty
            invalid
              ITEM_COUNT_ERROR `a` must have at most 2 items, not 3
              ITEM_LENGTH_ERROR `a` item 2 must have at least 2 characters, not 1
              DUPLICATE_ITEMS `a` item 3 repeats "ab"
            invalid
              INVALID_URL `a` item 2 must be an http or https URL, not "b"
            empty
              REQUIRED_MISSING `a` is required, but has no value
            invalid
              SELECTION_COUNT_ERROR `a` takes one option, but has 2
            invalid
              SELECTION_COUNT_ERROR `a` must have at most 1 selection, not 2
            complete
            complete
            incomplete
              CHECKBOX_INCOMPLETE `a` has 1 of 2 options finished
            invalid
              INVALID_CHECKBOX_STATE `a` option `y` must be `todo` or `done`, not `incomplete`
            incomplete
              CHECKBOX_INCOMPLETE `a` has 1 of 2 options finished
            empty
            complete
            incomplete
              EXPLICIT_CHECKBOX_UNFILLED `a` has 1 of 2 options finished
        "#]],
    );
}

#[test]
fn tables() {
    let attributes = r#"table maxRows=2 columnIds=["s", "y", "u"]
        columnTypes=[{type: "string", required: true, enum: ["a", "b"]}, "year", "url"]"#;
    let rows = "\nS|Y|U\n-|-|-\na|2000|[x](http://x)\nc|99|x\n%SKIP%|soon|\n";
    check(
        [problems(field(attributes, rows))],
        expect![[r#"
        invalid
          ROW_COUNT_ERROR `a` must have at most 2 rows, not 3
          ENUM_MISMATCH `a` row 2, column `s`, must be `a` or `b`, not "c"
          NUMBER_OUT_OF_RANGE `a` row 2, column `y`, must have four digits, not 99
          INVALID_URL `a` row 2, column `u`, must be an http or https URL, not "x"
          REQUIRED_MISSING `a` row 3, column `s`, is required
          NUMBER_PARSE_ERROR `a` row 3, column `y`, must be a year, not "soon"
          SPARSE_ROW `a` row 3 has 1 of 3 cells filled
    "#]],
    );
}

#[test]
fn a_pattern_that_cannot_be_checked_is_a_problem() {
    let long = "a".repeat(50) + "!";
    let wild = ["(", "^(a+)+$", r"^(a+)+\\1$"]
        .map(|it| filled(&format!("string pattern=\"{it}\""), &long));
    check(
        wild.map(problems),
        expect![[r#"
            invalid
              INVALID_PATTERN `a` cannot be checked with /(/: it is malformed
            invalid
              PATTERN_MISMATCH `a` must match /^(a+)+$/, not "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!"
            invalid
              INVALID_PATTERN `a` cannot be checked with /^(a+)+\1$/: it backtracks too much
        "#]],
    );
}

#[test]
fn what_looks_like_a_tag_and_is_none_gets_a_warning() {
    let inside = r#"{% feild id="a" %}{% /feild %} `{% code %}` {% #anchor %}
<!-- field string id="b" /--> <!-- toc depth=2 --> <!-- {% old %} -->"#;
    check(
        [problems(inside.to_owned())],
        expect![[r#"
            empty
              UNKNOWN_TAG "{% feild" is read as text, not as a Markform tag
              UNKNOWN_TAG "<!-- field" is read as text, not as a Markform tag
        "#]],
    );
}
