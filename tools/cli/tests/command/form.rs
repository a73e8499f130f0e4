use expect_test::expect;

use crate::Folder;

const ORDER: &str = include_str!("../../../../examples/order.form.md");

#[test]
fn a_form_is_inspected_filled_in_and_validated() {
    let patch = r#"[{"op": "set_single_select", "fieldId": "tea", "value": "sencha"}]"#;
    let folder = Folder::with(&[("a.form.md", ORDER), ("p", patch)]);
    folder.check(
        &[
            "form inspect a.form.md",
            "form validate a.form.md",
            "form patch a.form.md p --edits",
            "form set a.form.md tins -1 --edits",
            "form set a.form.md name Ada --in-place",
            "form validate a.form.md",
        ],
        expect![[r#"
            $ form inspect a.form.md
            form order "Tea order"
              name "Your name" (string, required): unanswered
              tea "Tea" (single_select): "oolong"
                option sencha "Sencha"
                option oolong "Oolong"
              tins "Tins" (number): unanswered

            a.form.md:12: error: `name` is required, but has no value [REQUIRED_MISSING]
            exit 0
            $ form validate a.form.md
            a.form.md:12: error: `name` is required, but has no value [REQUIRED_MISSING]
            ! error: a.form.md has 1 error
            exit 1
            $ form patch a.form.md p --edits
            [{"start":353,"end":354,"text":"x"},{"start":383,"end":384,"text":" "}]
            exit 0
            $ form set a.form.md tins -1 --edits
            [{"start":535,"end":535,"text":"\n```value\n-1\n```\n"}]
            ! warning: a.form.md:21: `tins` must be at least 1, not -1
            exit 0
            $ form set a.form.md name Ada --in-place
            exit 0
            $ form validate a.form.md
            exit 0
        "#]],
    );
    let value = "required=true -->\n```value\nAda\n```\n";
    assert_eq!(folder.read("a.form.md"), ORDER.replace("required=true -->", value));
}

#[test]
fn programs_get_json_even_for_a_broken_form() {
    let form = "{% form id=\"f\" %}\n{% field kind=\"year\" id=\"y\" label=\"Y\" min=2000 %}\n```value\n1999\n```\n";
    let closed = format!("{form}{{% /field %}}{{% /form %}}");
    let folder = Folder::with(&[("a.md", &closed), ("b.md", form)]);
    folder.check(
        &["form inspect a.md --format json", "form validate b.md --format json"],
        expect![[r#"
            $ form inspect a.md --format json
            {
              "docs": [],
              "formState": "invalid",
              "isComplete": false,
              "notes": [],
              "problems": [
                {
                  "code": "NUMBER_OUT_OF_RANGE",
                  "line": 2,
                  "message": "`y` must be at least 2000, not 1999",
                  "ref": "y",
                  "severity": "error"
                }
              ],
              "schema": {
                "groups": [
                  {
                    "children": [
                      {
                        "id": "y",
                        "kind": "year",
                        "label": "Y",
                        "min": 2000,
                        "required": false
                      }
                    ],
                    "id": "default"
                  }
                ],
                "id": "f"
              },
              "values": {
                "y": {
                  "state": "answered",
                  "value": 1999
                }
              }
            }
            exit 0
            $ form validate b.md --format json
            {
              "formState": "invalid",
              "isComplete": false,
              "problems": [
                {
                  "code": "PARSE_ERROR",
                  "line": 2,
                  "message": "this field tag is not closed; it needs `{% /field %}`, outside any code",
                  "severity": "error"
                }
              ]
            }
            ! error: b.md:2: this field tag is not closed; it needs `{% /field %}`, outside any code
            exit 1
        "#]],
    );
}

#[test]
fn a_fault_has_its_line_and_nothing_is_written() {
    let patch = "[{\"op\": \"set_string\", \"fieldId\": \"name\", \"value\": \"Ada\"},\n{\"op\": \"clear_field\", \"fieldId\": \"age\"}]";
    let twice = ORDER.replace("id=\"tea\"", "id=\"name\"");
    let folder = Folder::with(&[("a.md", ORDER), ("b.md", &twice), ("p", patch), ("q", "[{]")]);
    folder.check(
        &[
            "form set a.md tins many --in-place",
            "form patch a.md p --in-place",
            "form patch a.md q --in-place",
            "form set b.md tins 1 --in-place",
            "form inspect a.md --lang json",
        ],
        expect![[r#"
            $ form set a.md tins many --in-place
            ! error: a.md:21: `tins` must be a number, not "many"
            exit 1
            $ form patch a.md p --in-place
            ! error: p:2: a.md:6: the form has no field "age"; use `name`, `tea` or `tins`
            exit 1
            $ form patch a.md q --in-place
            ! error: q:1: a patch is a JSON array of operations: key must be a string at line 1 column 3
            exit 2
            $ form set b.md tins 1 --in-place
            ! error: b.md:14: the id `name` is a duplicate; each must be unique
            exit 1
            $ form inspect a.md --lang json
            ! error: only Markdown holds forms; if a.md is Markdown, give --lang commonmark, gfm or quarto
            exit 2
        "#]],
    );
    assert_eq!((folder.read("a.md").as_str(), folder.read("b.md")), (ORDER, twice));
}

#[test]
fn styles_go_with_a_change_or_an_empty_patch() {
    let sloppy =
        ORDER.replace("id=\"order\" title=\"Tea order\"", "title=\"Tea order\"   id=\"order\"");
    let folder = Folder::with(&[("a.md", &sloppy)]);
    assert_eq!(folder.run("form patch a.md -", "[]").1, sloppy);
    assert_eq!(folder.run("form patch a.md - --canonical", "[]").1, ORDER);
    folder.check(
        &["form set a.md tea sencha --canonical --edits", "form set a.md tins 2 --normalize"],
        expect![[r#"
            $ form set a.md tea sencha --canonical --edits
            [{"start":92,"end":116,"text":"id=\"order\" title=\"Tea "},{"start":355,"end":356,"text":"x"},{"start":385,"end":386,"text":" "}]
            exit 0
            $ form set a.md tins 2 --normalize
            ---
            markform:
              spec: MF/0.1 # Comments here stay, like all the prose below.
            ---

            <!-- form id="order" title="Tea order" -->

            <!-- field kind="string" id="name" label="Your name" required=true --><!-- /field -->

            <!-- field kind="single_select" id="tea" label="Tea" -->
            - [ ] Sencha <!-- #sencha -->
            - [x] Oolong <!-- #oolong -->
            <!-- /field -->

            <!-- field kind="number" id="tins" integer=true label="Tins" max=9 min=1 -->
            ```value
            2
            ```
            <!-- /field -->

            <!-- instructions ref="tins" -->
            For more than nine, write to the shop.
            <!-- /instructions -->

            <!-- /form -->
            exit 0
        "#]],
    );
}

#[test]
fn a_listing_cannot_drive_the_terminal() {
    let form = "{% form id=\"\u{1b}[2J\" title=\"\u{7}\" %}{% /form %}";
    assert_eq!(Folder::with(&[]).run("form inspect -", form).1, "form \u{FFFD}[2J \"\\u{7}\"\n");
}

#[test]
fn an_indented_field_counts() {
    let text = "{% form id=\"f\" %}\n\n{% group id=\"g\" %}\n\n    \
        {% field kind=\"string\" id=\"a\" label=\"A\" required=true %}{% /field %}\n\n{% /group %}\n\n{% /form %}\n";
    let folder = Folder::with(&[("a.form.md", text)]);
    let lines =
        ["form validate a.form.md", "form set a.form.md a x --in-place", "form validate a.form.md"];
    assert_eq!(lines.map(|line| folder.run(line, "").0), [1, 0, 0]);
}
