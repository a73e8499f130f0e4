//! Canonical and normal form.

use expect_test::expect;
use regreen_forms::{Field, FieldKind, Form, Item, Note, NoteKind, Section, Syntax};
use regreen_forms_testkit::check_styles;

use crate::open;

const SLOPPY: &str = r#"---
markform: {spec: MF/0.1} # Kept
---
Above.
<!--form title="T"   id="f"-->
<!-- note role="r" ref="f" id="n10" -->Ten.<!-- /note -->
<!-- note role="r" ref="f" id="n9" -->

    Nine.

<!-- /note -->
{% description ref="a.x" %} About
*X*. {% /description %}
Prose   {% other %}.

<!-- field required=true label="A" validate=[ {"min":1.50,id:"v"} ] kind="multi_select" id="a" -->

* [X]   X <!--#x  rank=1-->

* [ ] Y {% id="y z" %}

<!-- /field -->
<!-- field kind="number" id="b" label="a --> b" -->
~~~~ value
007
~~~~
<!--/field-->
<!--/form-->
Below."#;

fn styled(text: &str) -> (String, String) {
    let form = Form::open(text).unwrap();
    check_styles(&form).unwrap();
    (form.clone().canonicalize().unwrap().text(), form.clone().normalize().unwrap().text())
}

#[test]
fn canonical_keeps_the_prose_and_normal_drops_it() {
    let (canonical, normal) = styled(SLOPPY);
    expect![[r#"
        ---
        markform: {spec: MF/0.1} # Kept
        ---
        Above.
        <!-- form id="f" title="T" -->
        <!-- note id="n10" role="r" ref="f" -->
        Ten.
        <!-- /note -->
        <!-- note id="n9" role="r" ref="f" -->
            Nine.
        <!-- /note -->
        <!-- description ref="a.x" -->
        About
        *X*.
        <!-- /description -->
        Prose   {% other %}.

        <!-- field kind="multi_select" id="a" label="A" required=true validate=[{id: "v", min: 1.5}] -->
        - [x] X <!-- #x rank=1 -->
        - [ ] Y <!-- id="y z" -->
        <!-- /field -->
        {% field kind="number" id="b" label="a --> b" %}
        ```value
        007
        ```
        <!-- /field -->
        <!-- /form -->
        Below."#]].assert_eq(&canonical);
    expect![[r#"
        ---
        markform: {spec: MF/0.1} # Kept
        ---

        <!-- form id="f" title="T" -->

        <!-- field kind="multi_select" id="a" label="A" required=true validate=[{id: "v", min: 1.5}] -->
        - [x] X <!-- #x rank=1 -->
        - [ ] Y <!-- id="y z" -->
        <!-- /field -->

        <!-- description ref="a.x" -->
        About
        *X*.
        <!-- /description -->

        {% field kind="number" id="b" label="a --> b" %}
        ```value
        007
        ```
        <!-- /field -->

        <!-- note id="n9" role="r" ref="f" -->
            Nine.
        <!-- /note -->

        <!-- note id="n10" role="r" ref="f" -->
        Ten.
        <!-- /note -->

        <!-- /form -->"#]].assert_eq(&normal);
    let crlf = |text: &str| format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    assert_eq!(styled(&crlf(SLOPPY)), (crlf(&canonical), crlf(&normal)));
}

#[test]
fn a_plan_stays_a_plan() {
    let text = "{% form id=\"f\" %}\n{% description ref=\"f\" %}\nD.\n{% /description %}\n# H\n- [*] A {% #a %}\n{% /form %}";
    let (canonical, normal) = styled(text);
    assert_eq!(canonical, text);
    expect![[r#"
        ---
        markform:
          spec: MF/0.1
        ---

        {% form id="f" %}

        {% description ref="f" %}
        D.
        {% /description %}

        - [*] A {% #a %}

        {% /form %}"#]]
    .assert_eq(&normal);
}

#[test]
fn a_form_tag_that_no_comment_can_hold_settles_in_one_run() {
    let (canonical, _) = styled("<!-- form id=\"a-->\" -->\n<!-- /form -->");
    assert_eq!(canonical, "{% form id=\"a-->\" %}\n{% /form %}");
}

#[test]
fn a_note_in_html_that_no_blank_line_ends_settles() {
    let text = "{% form id=\"f\" %}\n<pre>\n{% notes ref=\"f\" %}\nN.\n{% /notes %}\n{% /form %}";
    assert_eq!(styled(text).0, text);
}

#[test]
fn a_form_built_in_code_is_in_normal_form() {
    let tea = Field::new(FieldKind::SingleSelect, "tea", "Tea \"à la\" carte")
        .with_choice("a", "*A* {% b %}");
    let tins = Field::new(FieldKind::Table, "tins", "Tins")
        .with("columnIds", ["size"].as_slice())
        .with("maxRows", 3);
    let items = [
        Item::from(Note::documentation(NoteKind::Instructions, "tea", "Pick one.")),
        Item::group(Section::new("g"), [tea, tins]),
    ];
    let mut form =
        Form::build(Syntax::Comments, Section::new("f").with("title", "F"), items).unwrap();
    expect![[r#"
        ---
        markform:
          spec: MF/0.1
        ---

        <!-- form id="f" title="F" -->

        <!-- group id="g" -->

        <!-- field kind="single_select" id="tea" label="Tea \"à la\" carte" -->
        - [ ] \*A\* {\% b %} <!-- #a -->
        <!-- /field -->

        <!-- instructions ref="tea" -->
        Pick one.
        <!-- /instructions -->

        <!-- field kind="table" id="tins" columnIds=["size"] label="Tins" maxRows=3 --><!-- /field -->

        <!-- /group -->

        <!-- /form -->
    "#]].assert_eq(&form.text());
    assert_eq!(form.normalize().unwrap().edits(), []);
}

#[test]
fn normalizing_does_not_drop_a_second_form() {
    let mut form = Form::open(&"<!-- form id=\"f\" -->\n<!-- /form -->\n".repeat(2)).unwrap();
    expect![
        "line 3 of the form: normalizing would drop this second form; give it a file of its own"
    ]
    .assert_eq(&form.normalize().unwrap_err().to_string());
}

#[test]
fn a_tag_that_leaves_its_container_settles_at_once() {
    for inside in [
        "> {% field\n\nkind=\"single_select\" id=\"a\" label=\"A\" %}\n> - [ ]  X {%#x%}\n> {% /field %}\n",
        "1. {% field kind=\"url\" id=\"a\" label=\"A\" %}\n\n{% /field %}\n   {% notes ref=\"a\" %}N{% /notes %}\n",
    ] {
        check_styles(&open(inside).unwrap()).unwrap();
    }
}
