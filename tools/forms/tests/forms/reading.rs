use expect_test::expect;
use regreen_forms::{Form, Syntax};

use crate::{OPTIONS, blank, check, field, filled, in_comments, open};

fn regions(text: &str) -> Vec<String> {
    Form::open(text).unwrap().tags().map(|(_, region)| text[region].to_owned()).collect()
}

fn errors<const N: usize>(insides: [String; N]) -> impl Iterator<Item = String> {
    insides.into_iter().map(|inside| format!("{}\n", open(&inside).unwrap_err()))
}

fn values(inside: &str) -> String {
    format!("{}\n", open(inside).unwrap().to_json()["values"])
}

#[test]
fn each_tag_has_its_exact_region_in_both_syntaxes() {
    let tags = [
        "{%form id=\"f\"%}",
        "{% group\n  id=\"g\" %}",
        &filled("string", "é"),
        "{% field kind=\"url\" id=\"b\" label=\"B\" /%}",
        "{% instructions ref=\"a\" %} Do. {% /instructions %}",
        "{% /group %}",
        "{% note id=\"n1\" ref=\"g\" role=\"user\" %}\nSeen.\n{% /note %}",
        "{%/form%}",
    ];
    let text = format!("Before {} after", tags.join("\nProse.\n"));
    assert_eq!(regions(&text), tags);
    assert_eq!(regions(&in_comments(&text)), tags.map(in_comments));
    assert_eq!(Form::open(&text).unwrap().syntax(), Syntax::Tags);
    assert_eq!(Form::open(&in_comments(&text)).unwrap().syntax(), Syntax::Comments);
}

#[test]
fn code_escapes_comments_and_other_tags_are_text() {
    let a = blank("a");
    for text in [
        format!("```\n{a}\n```"),
        format!("> ~~~md\n> {}\n> ~~~", in_comments(&a)),
        format!("\n    `{a}`\n"),
        format!("Write ``{a}`` or `{}`.", in_comments(&a)),
        a.replace('{', "\\{"),
        format!("<!-- Not yet:\n\n{a}\n-->\nOr <!-- {a} -->"),
        "<!-- examples -->\n<!-- /examples -->{% note %}{% /note %}{% note warning %}".to_owned(),
        "{% callout type=$x %}{% fieldset %}{% /callout %}{% #anchor %}".to_owned(),
        "<!-- field notes -->\n<!-- note: a=b -->\n<!-- #todo later -->\n<!-- description -->"
            .to_owned(),
    ] {
        assert_eq!(open(&text).unwrap().tags().count(), 2, "{text}");
    }
    let outside = format!(
        "---\nx: '{{% form id=\"y\" %}}'\n---\n<!-- form follows -->{a}<!-- form id=\"f\" --><!-- /form -->{a}"
    );
    assert_eq!(regions(&outside), ["<!-- form id=\"f\" -->", "<!-- /form -->"]);
}

#[test]
fn backticks_in_labels_make_no_code_across_tags() {
    let ticked = |id| blank(id).replace("\"L\"", "\"`\"");
    assert_eq!(open(&format!("{}\n{}", ticked("a"), ticked("b"))).unwrap().fields().count(), 2);
}

#[test]
fn a_tag_runs_over_the_lines_of_a_quote() {
    let form =
        open("> {% field kind=\"url\"\n>   id=\"a\" examples=[\n> ] label=\"A\" /%}\n").unwrap();
    assert_eq!(form.field("a").unwrap().label(), "A");
}

#[test]
fn a_table_right_below_a_list_or_a_table_is_read() {
    let table =
        |id| field("table columnIds=[\"p\"]", "\n| P |\n|---|\n| 1 |\n").replace("\"a\"", id);
    let inside =
        [field("multi_select", OPTIONS), table("\"b\""), "".into(), table("\"c\""), table("\"d\"")];
    expect![[r#"
        {"a":{"state":"unanswered"},"b":{"state":"answered","value":[{"p":"1"}]},"c":{"state":"answered","value":[{"p":"1"}]},"d":{"state":"answered","value":[{"p":"1"}]}}
    "#]].assert_eq(&values(&inside.join("\n")));
}

#[test]
fn values_of_every_kind() {
    let marked = |kind, x, y| {
        field(kind, &OPTIONS.replacen("[ ]", x, 1).replacen("[ ] Y", &format!("{y} Y"), 1))
    };
    let rows = "\nP | Q\n--|--\n**a**\\|`b\\|c`<br>&amp; | 2.50\n| | |\n%SKIP% (no) | 7\nx | %ABORT:why%\n%SKIP% |\n";
    let insides = [
        filled("string", "  two\n\nlines "),
        filled("number", " -1.5e2 "),
        filled("year", "1999"),
        filled("date", "2024-02-29"),
        filled("url", "https://example.com"),
        filled("string_list", " a \n\nb"),
        filled("url_list", "http://a\nhttp://b"),
        marked("single_select", "[ ]", "[X]"),
        marked("multi_select", "[x]", "[x]"),
        marked("checkboxes", "[/]", "[-]"),
        marked("checkboxes checkboxMode=\"explicit\"", "[n]", "[ ]"),
        field("checkboxes", OPTIONS),
        field("table columnIds=[\"p\", \"q\"] columnTypes=[\"string\", {type: \"number\"}]", rows),
        field("number state=\"skipped\"", ""),
        filled("string", "%ABORT% (no (such) thing)"),
        filled("string", "%SKIP% this"),
    ];
    check(
        insides.map(|it| values(&it)),
        expect![[r#"
        {"a":{"state":"answered","value":"  two\n\nlines "}}
        {"a":{"state":"answered","value":-150.0}}
        {"a":{"state":"answered","value":1999}}
        {"a":{"state":"answered","value":"2024-02-29"}}
        {"a":{"state":"answered","value":"https://example.com"}}
        {"a":{"state":"answered","value":["a","b"]}}
        {"a":{"state":"answered","value":["http://a","http://b"]}}
        {"a":{"state":"answered","value":"y"}}
        {"a":{"state":"answered","value":["x","y"]}}
        {"a":{"state":"answered","value":{"x":"incomplete","y":"na"}}}
        {"a":{"state":"answered","value":{"x":"no","y":"unfilled"}}}
        {"a":{"state":"unanswered"}}
        {"a":{"state":"answered","value":[{"p":"**a**|`b|c`\n&","q":2.5},{"p":"%SKIP% (no)","q":7},{"p":"x","q":"%ABORT% (why)"}]}}
        {"a":{"state":"skipped"}}
        {"a":{"reason":"no (such) thing","state":"aborted"}}
        {"a":{"state":"answered","value":"%SKIP% this"}}
    "#]],
    );
}

#[test]
fn task_lists_without_fields_are_one_implicit_field() {
    let form =
        open("## One\n- [x] A {% #a %}\n  - [/] B <!-- #b -->\n\n```\n- [ ] C\n```").unwrap();
    assert!(form.field("checkboxes").unwrap().is_implicit());
    expect![[r#"{"checkboxes":{"state":"answered","value":{"a":"done","b":"incomplete"}}}"#]]
        .assert_eq(&form.to_json()["values"].to_string());
}

#[test]
fn broken_structure_is_an_error_with_its_line() {
    let (a, open_a) = (blank("a"), blank("a").replace("{% /field %}", ""));
    let about = |name: &str, rest: &str| format!("{{% {name} {rest} %}}x{{% /{name} %}}");
    let insides = [
        format!("\n{open_a}\n{}", blank("b")),
        format!("{open_a}\n```value\nx\n{{% /field %}}"),
        format!("{open_a}\n{}\n{{% /field %}}", about("description", "ref=\"a\"")),
        "{% group id=\"g\" %}".to_owned(),
        "\n{% /group %}".to_owned(),
        "{% /field %}".to_owned(),
        "{% form id=\"inner\" %}".to_owned(),
        "```".to_owned(),
        format!("{a}\n\n{a}"),
        blank("top"),
        about("note", "id=\"n\" ref=\"top\" role=\"r\"").repeat(2),
        about("note", "id=\"n\" ref=\"nobody\" role=\"r\""),
        field("checkboxes", OPTIONS) + &about("examples", "ref=\"a.z\""),
        about("description", "ref=\"top\"").repeat(2),
        format!("{a}\n{OPTIONS}"),
        "- [ ] No id".to_owned(),
        format!("{{% group id=\"g\" %}}\n{}\n{{% /group %}}", field("url parallel=\"p\"", "")),
        format!("{{% group id=\"g\" order=1 %}}\n{}\n{{% /group %}}", field("url order=2", "")),
        field("url parallel=\"p\" role=\"user\"", "")
            + "\n"
            + &field("url parallel=\"p\"", "").replace("\"a\"", "\"b\""),
    ];
    check(
        errors(insides),
        expect![[r#"
            line 3 of the form: this field tag is not closed; it needs `{% /field %}`, outside any code and before the next field tag
            line 2 of the form: this field tag is not closed; it needs `{% /field %}`, outside any code
            line 2 of the form: this field tag is not closed; it needs `{% /field %}`, outside any code and before the next description tag
            line 2 of the form: this group tag is not closed; it needs `{% /group %}`, outside any code
            line 3 of the form: no group tag is open here
            line 2 of the form: no field tag is open here
            line 1 of the form: this form tag is not closed; it needs `{% /form %}`, outside any code
            line 1 of the form: this form tag is not closed; it needs `{% /form %}`, outside any code
            line 4 of the form: the id `a` is a duplicate; each must be unique
            line 2 of the form: the id `top` is a duplicate; each must be unique
            line 2 of the form: the id `n` is a duplicate; each must be unique
            line 2 of the form: this note tag refers to the unknown id `nobody`
            line 5 of the form: this examples tag refers to the unknown id `a.z`
            line 2 of the form: `top` has a duplicate description block
            line 4 of the form: this option is outside all fields; move it into one
            line 2 of the form: this option has no id; end it with {% #name %} or <!-- #name -->
            line 3 of the form: a field in a group cannot have `parallel`; give it to the group
            line 3 of the form: this field's `order` differs from its group's
            line 3 of the form: all in one `parallel` batch must have the same `role` and `order`
        "#]],
    );
    expect![[r#"line 1 of the form: there is no form tag, such as <!-- form id="survey" -->"#]]
        .assert_eq(&Form::open("# No form").unwrap_err().to_string());
}

#[test]
fn a_broken_field_is_an_error_with_its_line() {
    let insides = [
        "{% field kind=\"string\" id=\"a\" /%}".to_owned(),
        "<!-- field kind=\"string\" id=\"a\n-->".to_owned(),
        field("text", ""),
        field("string min=ten", ""),
        field("string id=\"b\"", ""),
        field("string pattern=\"\\d\"", ""),
        field(&format!("string x={}", "[".repeat(100_000)), ""),
        field("string minLength=\"2\"", ""),
        field("date min=\"soon\"", ""),
        field("number examples=[\"ten\"]", ""),
        field("multi_select placeholder=\"x\"", OPTIONS),
        field("checkboxes checkboxMode=\"explicit\" required=false", OPTIONS),
        field("string state=\"done\"", ""),
        field("string state=\"skipped\" required=true", ""),
        filled("string state=\"skipped\"", "x"),
        filled("string", "x\n```\n```value\ny"),
        filled("single_select", "x"),
        field("single_select", "\n- [ ] X\n"),
        field("single_select", "\n- [/] X {% #x %}\n"),
        field("checkboxes", &OPTIONS.repeat(2)),
        field("checkboxes", "\n- X {% #x %}\n"),
        field("string", "\n<div>\n```value\nx\n```\n"),
        field("table", ""),
        field(
            &format!("table columnIds={:?}", Vec::from_iter((0..257).map(|it| it.to_string()))),
            "",
        ),
        field("table columnIds=[\"p\"] columnTypes=[\"money\"]", ""),
        field("table columnIds=[\"p\"]", "\n| P |\n|---|\n| a | b |\n"),
        field("table columnIds=[\"p\"]", "\n| P |\n| a |\n"),
    ];
    check(
        errors(insides),
        expect![[r#"
            line 2 of the form: this field tag needs `label="..."`
            line 2 of the form: in this field tag, expected a value, found `"a`
            line 2 of the form: `kind` must be `string`, `number`, `string_list`, `single_select`, `multi_select`, `checkboxes`, `url`, `url_list`, `date`, `year` or `table`
            line 2 of the form: in this field tag, expected a value, with quotes if it is text, found `ten`
            line 2 of the form: in this field tag, `id` is given twice
            line 2 of the form: in this field tag, `\d` is no escape; write a backslash as `\\`
            line 2 of the form: in this field tag, a value nests more than 32 deep
            line 2 of the form: `minLength` must be a number
            line 2 of the form: `min` must be a date such as "2030-12-31"
            line 2 of the form: an example must be a number, not "ten"
            line 2 of the form: `placeholder` must be left out of a field with options
            line 2 of the form: explicit checkboxes are always required; remove `required=false`
            line 2 of the form: `state` must be `unanswered`, `answered`, `skipped` or `aborted`
            line 2 of the form: `a` is required, so it cannot be skipped
            line 2 of the form: `a` is marked as skipped, but is answered
            line 6 of the form: `a` has a second value fence
            line 3 of the form: `a` is a single_select field, whose value is not in a fence
            line 3 of the form: this option has no id; end it with {% #name %} or <!-- #name -->
            line 3 of the form: this mark must be `[ ]` or `[x]`
            line 6 of the form: `a` has two options `x`
            line 3 of the form: this is no option of the field to Markdown; check its syntax and indentation, and that a blank line ends any HTML above
            line 3 of the form: this is no value fence of the field to Markdown; check its syntax and indentation, and that a blank line ends any HTML above
            line 2 of the form: a table needs `columnIds`, with 1 to 256 of them
            line 2 of the form: a table needs `columnIds`, with 1 to 256 of them
            line 2 of the form: a column's type must be `string`, `number`, `url`, `date` or `year`
            line 5 of the form: this row has more cells than the 1 of `columnIds`; write a pipe in a cell as `\|`
            line 3 of the form: this is no table row of the field to Markdown; check its syntax and indentation, and that a blank line ends any HTML above
        "#]],
    );
}

#[test]
fn a_comment_hides_only_the_tags_in_it() {
    let inside = format!("<!-- {0} --> {1} <!-- {0} -->", blank("a"), blank("b"));
    assert_eq!(Vec::from_iter(open(&inside).unwrap().fields().map(|it| it.id())), ["b"]);
}

#[test]
fn spaces_around_an_equals_sign_do_not_make_a_tag_prose() {
    assert!(open(&in_comments(&blank("a").replace('=', " = "))).unwrap().field("a").is_some());
}

#[test]
fn a_link_in_a_url_column_is_its_destination() {
    let rows = "\nP|Q\n-|-\n[a](http://a/\\_)|[a](b)\n<http://b>|\n\\[a](b)|\n";
    expect![[r#"
        {"a":{"state":"answered","value":[{"p":"http://a/_","q":"[a](b)"},{"p":"http://b","q":null},{"p":"[a](b)","q":null}]}}
    "#]].assert_eq(&values(&field(
        r#"table columnIds=["p", "q"] columnTypes=["url", "string"]"#,
        rows,
    )));
}
