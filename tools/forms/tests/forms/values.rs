//! A value stays a value, and all around it stays too.

use expect_test::expect;
use regreen_forms::{Form, Patch, Row, Value};
use regreen_forms_testkit::checked;

use crate::{OPTIONS, blank, changed, check, field, in_comments, open};

fn set(inside: &str, value: impl Into<Value>) -> String {
    changed(inside, |form| form.apply(&[Patch::set("a", value)]))
}

fn cells<const N: usize>(texts: [&str; N]) -> Value {
    Value::Table(texts.map(|it| Row::from([("p".to_owned(), it.into())])).into())
}

#[test]
fn only_the_changed_tag_is_rewritten() {
    let text = "\u{FEFF}---\r\nmarkform: {spec: MF/0.1} # Why\r\n---\r\nAbove  \r\n<!--form id=\"f\"-->\r\n\
        <!-- field label=\"A\"   id=\"a\" kind=\"string\" --><!-- /field -->\r\n*Between*\r\n\
        <!-- field label=\"B\"   id=\"b\" kind=\"string\" --><!-- /field -->\r\n<!--/form-->\r\nBelow";
    let mut form = Form::open(text).unwrap();
    for idle in [&[][..], &[Patch::clear("a")], &[Patch::set("a", "x"), Patch::clear("a")]] {
        assert_eq!(form.apply(idle).unwrap().edits(), []);
    }
    checked(&mut form, |it| it.apply(&[Patch::set("a", "x\r\ny")])).unwrap();
    let new = "kind=\"string\" id=\"a\" label=\"A\" -->\r\n```value\r\nx\r\ny\r\n```\r\n";
    assert_eq!(form.text(), text.replace("label=\"A\"   id=\"a\" kind=\"string\" -->", new));
    assert_eq!(form.field("a").unwrap().answer().value().unwrap().as_text(), Some("x\ny"));
}

#[test]
fn a_tick_is_one_byte() {
    let canonical = field("checkboxes", OPTIONS).replace("  %}", " %}");
    for (inside, id) in
        [(canonical.as_str(), "a"), ("Plan:\n\n* [ ]  X {%#x%}\n* [X] Y {%#y%}", "checkboxes")]
    {
        let written = open(inside).unwrap().apply(&[Patch::set_text(id, "x")]).unwrap();
        let edits: Vec<_> =
            written.edits().iter().map(|it| (u32::from(it.range().len()), it.text())).collect();
        assert_eq!(edits, [(1, "x")]);
    }
}

#[test]
fn a_fence_holds_any_text() {
    let texts = ["```\n{% /field %}", "~~~~\n  ```\n    ``````", "<!-- /field -->\n", " x"];
    check(
        texts.map(|it| set(&blank("a"), it)),
        expect![[r#"
            {% field kind="string" id="a" label="L" %}
            ~~~value {% process=false %}
            ```
            {% /field %}
            ~~~
            {% /field %}
            {% field kind="string" id="a" label="L" %}
            ````value
            ~~~~
              ```
                ``````
            ````
            {% /field %}
            {% field kind="string" id="a" label="L" %}
            ```value
            <!-- /field -->

            ```
            {% /field %}
            {% field kind="string" id="a" label="L" %}
            ```value
             x
            ```
            {% /field %}
        "#]],
    );
}

#[test]
fn a_cell_holds_any_text() {
    let value = cells([
        "a|b\\",
        " two\nlines ",
        "*a* `b` <br> &amp;",
        "{% /field %}",
        "%SKIP%",
        "http://a.b/c_d?e&f=$5",
        "http://a.b/_c_",
    ]);
    check(
        [set(&field("table columnIds=[\"p\"] columnLabels=[\"P|Q\"]", ""), value)],
        expect![[r#"
            {% field kind="table" id="a" columnIds=["p"] columnLabels=["P|Q"] label="A" %}
            | P\|Q |
            | --- |
            | a\|b\\ |
            | &#32;two<br>lines&#32; |
            | \*a\* \`b\` \<br> \&amp; |
            | {\% /field %} |
            | \%SKIP% |
            | http://a.b/c_d?e&f=$5 |
            | http\://a.b/\_c\_ |
            {% /field %}
        "#]],
    );
}

#[test]
fn a_note_holds_any_text() {
    let add = |text| changed("", |form| form.apply(&[Patch::add_note("top", "user", text)]));
    check(
        [" Plain *text*\n\n- more\n", "{% /note %}", "`{% /note %}`", "```", "<pre>"].map(add),
        expect![[r#"

            {% note id="n1" role="user" ref="top" %}
            Plain *text*

            - more
            {% /note %}


            {% note id="n1" role="user" ref="top" %}
            {\% /note %}
            {% /note %}


            {% note id="n1" role="user" ref="top" %}
            ~~~value {% process=false %}
            `{% /note %}`
            ~~~
            {% /note %}


            {% note id="n1" role="user" ref="top" %}
            ~~~value
            ```
            ~~~
            {% /note %}


            {% note id="n1" role="user" ref="top" %}
            ```value
            <pre>
            ```
            {% /note %}

        "#]],
    );
}

#[test]
fn what_no_file_could_tell_apart_is_refused() {
    let list = field("string_list", "");
    let results = [
        set(&blank("a"), " %SKIP% (why)"),
        set(&list, ["%ABORT%"]),
        set(&list, ["two\nlines"]),
        set(&blank("a"), "\0"),
    ];
    check(
        results,
        expect![[r#"
        line 2 of the form: `a` cannot hold this text, which marks a skipped or aborted field
        line 2 of the form: `a` cannot hold this text, which marks a skipped or aborted field
        line 2 of the form: `a` has an item a line, so "two\nlines" cannot be one
        line 2 of the form: `a` cannot hold a NUL character, which Markdown replaces
    "#]],
    );
}

#[test]
fn old_cells_keep_their_markup() {
    let table = field("table columnIds=[\"p\"]", "\n|*P*|\n|:-:|\n|[a](http://b)|\n");
    check(
        [changed(&table, |form| form.apply(&[Patch::append("a", cells(["[c]"]))]))],
        expect![[r#"
            {% field kind="table" id="a" columnIds=["p"] label="A" %}
            | *P* |
            | --- |
            | [a](http://b) |
            | \[c\] |
            {% /field %}
        "#]],
    );
}

#[test]
fn prose_inside_a_field_stays() {
    let nested = field("multi_select", "\nPick:\n\n1. [ ] X {% #x %} (new)\n   * [X] Y {% #y %}\n");
    check(
        [set(&field("string", " <!-- hint -->\nA hint.\n"), "x"), set(&nested, ["x"])],
        expect![[r#"
            {% field kind="string" id="a" label="A" %} <!-- hint -->
            A hint.

            ```value
            x
            ```
            {% /field %}
            {% field kind="multi_select" id="a" label="A" %}
            Pick:

            1. [x] X {% #x %} (new)
               * [ ] Y {% #y %}
            {% /field %}
        "#]],
    );
}

#[test]
fn a_value_gets_lines_of_its_own_in_its_containers() {
    let a = blank("a");
    let insides = [
        format!("> 1. {a}\n>\n>    More."),
        format!("Name: {a} (in full)"),
        format!("\n<div>\n{}\n</div>\n", in_comments(&a)),
    ];
    check(
        insides.map(|it| set(&it, "x\n\ny")),
        expect![[r#"
            > 1. {% field kind="string" id="a" label="L" %}
            >    ```value
            >    x
            >
            >    y
            >    ```
            >    {% /field %}
            >
            >    More.
            Name: 
            {% field kind="string" id="a" label="L" %}
            ```value
            x

            y
            ```
            {% /field %}
             (in full)

            <div>

            {% field kind="string" id="a" label="L" %}
            ```value
            x

            y
            ```
            {% /field %}
            </div>

        "#]],
    );
}

#[test]
fn a_change_that_would_turn_code_into_another_field_is_refused() {
    let inside = format!("{}\n`a\nb {}`", field("table columnIds=[\"p\"]", ""), blank("b"));
    check(
        [set(&inside, cells(["x"]))],
        expect![[r#"
            line 2 of the form: cannot write this change: the text would not read back as it; move the tag out of any HTML, and put blank lines around it
        "#]],
    );
}

#[test]
fn a_value_that_would_cut_markup_in_two_is_refused() {
    let (a, starred) = (blank("a"), blank("b").replace('L', "*L"));
    let insides = [
        format!("\n| Q | A |\n|---|---|\n| Name | {} |\n", in_comments(&a)),
        format!("# Name {a} in full"),
        format!("**Name: {a}**"),
        format!("[Name: {a}](b)"),
    ];
    check(
        insides.map(|it| set(&it, "x")),
        expect![[r#"
        line 5 of the form: this tag needs several lines, which would break the table that it stands in; move it onto a line of its own
        line 2 of the form: this tag needs several lines, which would break the heading that it stands in; move it onto a line of its own
        line 2 of the form: this tag needs several lines, which would break the inline markup that it stands in; move it onto a line of its own
        line 2 of the form: this tag needs several lines, which would break the inline markup that it stands in; move it onto a line of its own
    "#]],
    );
    for inside in [format!("# Name {a}"), format!("{starred} {a} b*")] {
        assert!(set(&inside, "x").contains("```value"), "{inside}");
    }
}
