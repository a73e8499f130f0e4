//! Tags, options and values that are indented as far as code.

use expect_test::expect;
use regreen_forms::{Form, Patch};
use serde_json::json;

use crate::{OPTIONS, blank, changed, check, field, filled, in_comments, open, patched};

pub fn indented(text: &str, indentation: &str) -> String {
    let indent = |line: &str| if line.trim().is_empty() { "" } else { indentation };
    text.split_inclusive('\n').flat_map(|line| [indent(line), line]).collect()
}

/// All but the places.
fn data(form: &Form) -> serde_json::Value {
    let export = form.to_json();
    json!([
        export["schema"],
        export["values"],
        export["notes"],
        export["docs"],
        export["formState"]
    ])
}

#[test]
fn indentation_changes_nothing_that_is_read() {
    let note = "{% note id=\"n\" ref=\"top\" role=\"r\" %}\nOne\n  two\n\nthree\n{% /note %}";
    let insides = [
        field("string required=true", ""),
        format!(
            "{{% group id=\"g\" %}}\n\n  {}\n      {}\n\n{{% /group %}}",
            blank("a"),
            blank("b")
        ),
        filled("string", "one\n  two\n\n    ```\n{% /field %}"),
        field("single_select", &OPTIONS.replacen("[ ]", "[x]", 1)),
        field("checkboxes", "\nA hint.\n\n1. [/] *X* \\* {% #x %}\n\n2. [x] Y {% #y %}\n\n"),
        field("table columnIds=[\"p\", \"q\"]", "\n| P | Q |\n|---|---|\n| a \\| b | c |\n"),
        note.to_owned(),
        format!("`{0}` \\{0}\n\n~~~\n{0}\n\n{0}\n~~~", "{% field %}"),
    ];
    for inside in insides {
        for (indentation, end) in
            [("    ", "\n"), ("\t", "\n"), ("         ", "\r\n"), (">     ", "\n")]
        {
            let quoted = indented(&inside, indentation)
                .replace("\n\n", if indentation.starts_with('>') { "\n>\n" } else { "\n\n" });
            for spell in [str::to_owned, in_comments] {
                let [plain, indented] =
                    [&inside, &quoted].map(|it| spell(&format!("\n{it}\n")).replace('\n', end));
                let form = open(&indented).unwrap_or_else(|error| panic!("{error}\n{indented}"));
                assert_eq!(data(&form), data(&open(&plain).unwrap()), "{indented}");
            }
        }
    }
}

#[test]
fn the_tasks_of_a_form_without_fields_may_be_indented() {
    let tasks = OPTIONS.replacen("[ ]", "[x]", 1);
    assert_eq!(data(&open(&indented(&tasks, "    ")).unwrap()), data(&open(&tasks).unwrap()));
}

#[test]
fn options_and_values_may_be_indented_further_than_their_tags() {
    let bodies = [
        ("multi_select", OPTIONS),
        ("number", "\n```value\n1\n```\n"),
        ("table columnIds=[\"p\"]", "\n|P|\n|-|\n|a|\n"),
    ];
    for ((attributes, body), gap) in bodies.into_iter().flat_map(|it| [(it, ""), (it, "\n")]) {
        let [plain, deep] =
            [body, &indented(body, "    ")].map(|it| field(attributes, &[gap, it, gap].concat()));
        assert_eq!(data(&open(&deep).unwrap()), data(&open(&plain).unwrap()), "{deep}");
    }
}

#[test]
fn a_tick_keeps_the_indentation_and_a_value_starts_at_the_margin() {
    let deep = |text: &str| format!("\n{}\n", indented(text, "    "));
    let set = |inside: &str, value: &str| {
        changed(&deep(inside), |it| it.apply(&[Patch::set("a", value)]))
    };
    let table = field("table columnIds=[\"p\"]", "\nA hint.\n\n|P|\n|-|\n|a|\n");
    check(
        [
            set(&field("single_select", OPTIONS), "y"),
            set(&field("string", ""), "one\n  two"),
            set(&[blank("b"), field("string", ""), blank("c")].join("\n"), "dense")
                .replace("    \n", "····\n"),
            set(&field("string", "\nA hint.\n\n```value\nold\n```\n"), "new"),
            patched(
                &deep(&table),
                r#"[{"op": "append_table", "fieldId": "a", "value": [{"p": "b"}]}]"#,
            ),
            patched(
                &deep(OPTIONS),
                r#"[{"op": "set_checkboxes", "fieldId": "checkboxes", "value": {"x": "done"}}]"#,
            ),
        ],
        expect![[r#"

                {% field kind="single_select" id="a" label="A" %}
                - [ ] X {% #x %}
                - [x] Y {% #y %}
                {% /field %}


                {% field kind="string" id="a" label="A" %}
            ```value
            one
              two
            ```
            {% /field %}


                {% field kind="string" id="b" label="L" %}{% /field %}
            ····
            {% field kind="string" id="a" label="A" %}
            ```value
            dense
            ```
            {% /field %}
                {% field kind="string" id="c" label="L" %}{% /field %}


                {% field kind="string" id="a" label="A" %}
                A hint.

            ```value
            new
            ```
                {% /field %}


                {% field kind="table" id="a" columnIds=["p"] label="A" %}
                A hint.

            | P |
            | --- |
            | a |
            | b |
                {% /field %}



                - [x] X {% #x %}
                - [ ] Y {% #y %}


        "#]],
    );
}

#[test]
fn a_tab_is_indentation_even_where_an_item_takes_part_of_it() {
    let note = "<!-- note id=\"n\" ref=\"top\" role=\"r\" -->\nOne\n<!-- /note -->";
    let [plain, deep] =
        [note, &indented(note, "\t")].map(|it| open(&format!("- a\n\n{it}")).unwrap());
    assert_eq!(data(&deep), data(&plain));
}

#[test]
fn a_value_outside_the_item_of_its_tag_is_written_without_that_prefix() {
    let inside = field("string", "\n  A hint.\n```value\nold\n```\n");
    let new = changed(&format!("- a\n\n  {inside}"), |it| it.apply(&[Patch::set("a", "new")]));
    assert!(new.contains("\n```value\nnew\n```\n"), "{new}");
}

#[test]
fn a_value_keeps_its_first_space_in_a_fence_that_is_a_little_indented() {
    let inside = field("string", "\nA hint.\n  ```value\n  old\n  ```\n");
    let new = changed(&inside, |it| it.apply(&[Patch::set("a", " new")]));
    assert!(new.contains("\n  ```value\n   new\n  ```\n"), "{new}");
}

#[test]
fn a_note_loses_even_a_little_indentation() {
    let note = "{% note id=\"n\" ref=\"top\" role=\"r\" %}\nOne\n  two\n{% /note %}";
    assert_eq!(data(&open(&indented(note, "  ")).unwrap()), data(&open(note).unwrap()));
}

#[test]
fn backticks_do_not_pair_across_indented_options() {
    let inside = field("multi_select", "\n- [ ] X ` {% #x %}\n- [ ] Y ` {% #y %}\n");
    assert_eq!(data(&open(&indented(&inside, "    ")).unwrap()), data(&open(&inside).unwrap()));
}
