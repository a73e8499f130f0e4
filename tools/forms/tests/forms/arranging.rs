//! Prose belongs to the tag before it.

use expect_test::expect;
use regreen::Written;
use regreen_forms::{Error, Field, FieldKind, Form, Item, Note, Place, Section};
use regreen_markdown::Markdown;

use crate::{OPTIONS, blank, changed, check, field};

/// Each line is one block, and `¶` stands for a blank line. `a` is a field.
fn arranged(change: impl FnOnce(&mut Form) -> Result<Written<Markdown>, Error>) -> String {
    let blocks = [
        "Of top.",
        "{% group id=\"g\" %}",
        &blank("a"),
        "Of a.",
        "{% description ref=\"a\" %}A.{% /description %}",
        &blank("b"),
        "Of b.",
        "{% /group %}",
        &blank("c"),
        "{% note id=\"n1\" ref=\"a\" role=\"r\" %}N.{% /note %}",
        "Of n1.\n",
    ];
    let text = changed(&blocks.join("\n\n"), change);
    let short =
        text.replace("{% field kind=\"string\" id=", "").replace(" label=\"L\" %}{% /field %}", "");
    short.trim_end().replace("\n\n", " ¶ ") + "\n"
}

fn new(id: &str) -> Field {
    Field::new(FieldKind::String, id, "L")
}

#[test]
fn a_new_item_comes_after_the_prose() {
    let results = [
        arranged(|it| it.insert(Place::After("a"), new("x"))),
        arranged(|it| it.insert(Place::Before("g"), Item::group(Section::new("h"), [new("x")]))),
        arranged(|it| it.insert(Place::EndOf("top"), new("x"))),
        arranged(|it| it.insert(Place::EndOf("top"), Note::new("n2", "c", "r", "M."))),
    ];
    check(
        results,
        expect![[r#"
        Of top. ¶ {% group id="g" %} ¶ "a" ¶ Of a. ¶ {% description ref="a" %}A.{% /description %} ¶ "x" ¶ "b" ¶ Of b. ¶ {% /group %} ¶ "c" ¶ {% note id="n1" ref="a" role="r" %}N.{% /note %} ¶ Of n1.
        Of top. ¶ {% group id="h" %} ¶ "x" ¶ {% /group %} ¶ {% group id="g" %} ¶ "a" ¶ Of a. ¶ {% description ref="a" %}A.{% /description %} ¶ "b" ¶ Of b. ¶ {% /group %} ¶ "c" ¶ {% note id="n1" ref="a" role="r" %}N.{% /note %} ¶ Of n1.
        Of top. ¶ {% group id="g" %} ¶ "a" ¶ Of a. ¶ {% description ref="a" %}A.{% /description %} ¶ "b" ¶ Of b. ¶ {% /group %} ¶ "c" ¶ "x" ¶ {% note id="n1" ref="a" role="r" %}N.{% /note %} ¶ Of n1.
        Of top. ¶ {% group id="g" %} ¶ "a" ¶ Of a. ¶ {% description ref="a" %}A.{% /description %} ¶ "b" ¶ Of b. ¶ {% /group %} ¶ "c" ¶ {% note id="n1" ref="a" role="r" %}N.{% /note %} ¶ Of n1. ¶ {% note id="n2" role="r" ref="c" %}
        M.
        {% /note %}
    "#]],
    );
}

#[test]
fn a_removed_item_leaves_its_prose() {
    check(
        ["a", "g", "n1"].map(|id| arranged(|it| it.remove(id))),
        expect![[r#"
        Of top. ¶ {% group id="g" %} ¶ Of a. ¶ "b" ¶ Of b. ¶ {% /group %} ¶ "c" ¶ Of n1.
        Of top. ¶ Of a. ¶ Of b. ¶ "c" ¶ Of n1.
        Of top. ¶ {% group id="g" %} ¶ "a" ¶ Of a. ¶ {% description ref="a" %}A.{% /description %} ¶ "b" ¶ Of b. ¶ {% /group %} ¶ "c" ¶ Of n1.
    "#]],
    );
    let between =
        |gap: &str| changed(&["One.", &blank("a"), "Two."].join(gap), |it| it.remove("a"));
    check(
        [between("\n"), between(" ")],
        expect![[r#"
        One.

        Two.
        One.  Two.
    "#]],
    );
}

#[test]
fn a_moved_item_takes_its_prose_and_documentation() {
    let moves = [
        ("a", Place::After("b")),
        ("c", Place::EndOf("g")),
        ("g", Place::After("c")),
        ("n1", Place::Before("g")),
    ];
    check(
        moves.map(|(id, place)| arranged(|it| it.move_to(id, place))),
        expect![[r#"
        Of top. ¶ {% group id="g" %} ¶ "b" ¶ Of b. ¶ "a" ¶ Of a. ¶ {% description ref="a" %}A.{% /description %} ¶ {% /group %} ¶ "c" ¶ {% note id="n1" ref="a" role="r" %}N.{% /note %} ¶ Of n1.
        Of top. ¶ {% group id="g" %} ¶ "a" ¶ Of a. ¶ {% description ref="a" %}A.{% /description %} ¶ "b" ¶ Of b. ¶ "c" ¶ {% /group %} ¶ {% note id="n1" ref="a" role="r" %}N.{% /note %} ¶ Of n1.
        Of top. ¶ "c" ¶ {% group id="g" %} ¶ "a" ¶ Of a. ¶ {% description ref="a" %}A.{% /description %} ¶ "b" ¶ Of b. ¶ {% /group %} ¶ {% note id="n1" ref="a" role="r" %}N.{% /note %} ¶ Of n1.
        Of top. ¶ {% note id="n1" ref="a" role="r" %}N.{% /note %} ¶ Of n1. ¶ {% group id="g" %} ¶ "a" ¶ Of a. ¶ {% description ref="a" %}A.{% /description %} ¶ "b" ¶ Of b. ¶ {% /group %} ¶ "c"
    "#]],
    );
    assert_eq!(arranged(|it| it.move_to("a", Place::Before("b"))), arranged(|it| it.apply(&[])));
}

#[test]
fn what_would_break_the_form_is_refused() {
    let results = [
        arranged(|it| it.insert(Place::After("a"), new("c"))),
        arranged(|it| it.insert(Place::After("a"), new("x").with("minLength", "two"))),
        arranged(|it| it.insert(Place::After("a"), new("x").with("x=1 y", 2))),
        arranged(|it| it.insert(Place::EndOf("a"), new("x"))),
        arranged(|it| it.move_to("g", Place::After("a"))),
        arranged(|it| it.remove("top")),
        arranged(|it| it.remove("z")),
    ];
    check(
        results,
        expect![[r#"
        this would break the form: the id `c` is a duplicate; each must be unique
        this would break the form: `minLength` must be a number
        cannot write this change: the text would not read back as it
        line 6 of the form: `a` is no group, so nothing goes in it
        line 4 of the form: `g` cannot move into itself
        line 1 of the form: `top` is no field tag, group or note
        line 1 of the form: the form has no id "z"
    "#]],
    );
}

#[test]
fn prose_inside_a_removed_field_stays() {
    let select = field("single_select", &format!("\nPick *one*,\nor none.\n{OPTIONS}\nThanks.\n"));
    let quoted = format!("> {}\n", select.replace('\n', "\n> "));
    check(
        [select, quoted].map(|inside| changed(&inside, |it| it.remove("a"))),
        expect![[r#"
        Pick *one*,
        or none.

        Thanks.
        > Pick *one*,
        > or none.
        >
        > Thanks.

    "#]],
    );
}

#[test]
fn a_field_that_moves_out_of_a_line_leaves_the_line_ended() {
    let inside = format!("{}\n\nAge: {}\n", blank("a"), blank("b"));
    check(
        [changed(&inside, |it| it.move_to("b", Place::Before("a")))],
        expect![[r#"
        {% field kind="string" id="b" label="L" %}{% /field %}

        {% field kind="string" id="a" label="L" %}{% /field %}

        Age: 

    "#]],
    );
}
