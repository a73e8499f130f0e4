//! The symbols, foldings and selections of each language.

use expect_test::{Expect, expect};
use regreen::{
    ColumnUnit, Document, TextRange,
    editor::{EditorSupport, Outliner},
};
use regreen_json::Json;
use regreen_lambda::Lambda;
use regreen_markdown::Markdown;
use regreen_python::Python;
use regreen_rust::Rust;

/// Shows the symbols and then the foldings, with their lines from 1.
fn check<G: EditorSupport>(grammar: G, text: &str, expected: Expect) {
    let doc = Document::new(grammar, text).unwrap();
    let outline = Outliner::new().update(&doc);
    let line = |offset| doc.lines().position(offset, ColumnUnit::Utf8).unwrap().line + 1;
    let lines = |range: TextRange| format!("{}-{}", line(range.start()), line(range.end()));
    let symbols = outline.symbols().into_iter().map(|it| {
        let (indent, at) = ("  ".repeat(it.depth), &text[it.name_range]);
        format!("{indent}{:?} {:?} at {at:?}, {}\n", it.kind, it.name, lines(it.range))
    });
    let foldings = Vec::from_iter(
        outline.foldings().iter().map(|it| format!("{:?} {}", it.kind, lines(it.range))),
    );
    expected.assert_eq(&(String::from_iter(symbols) + &foldings.join(", ")));
}

/// The cursor is at the `|`. The whole text is left out.
fn selections<G: EditorSupport>(grammar: G, marked: &str) -> Vec<String> {
    let text = marked.replacen('|', "", 1);
    let outline = Outliner::new().update(&Document::new(grammar, &text).unwrap());
    let mut ranges = outline.selections((marked.find('|').unwrap() as u32).into());
    assert_eq!(text[ranges.pop().unwrap()], text);
    ranges.into_iter().map(|it| text[it].to_owned()).collect()
}

#[test]
fn python() {
    let text = "\
# a
# b
import a

from b import c
CUPS = 1  # c
# d

# e
class Pot:
    lid: bool
    @property
    def pour(cup):
        '''a
        b'''
        local = [
        ]
        if a:
            def inner(): pass
        else:
            pass

a, b = c.d, e = f
def (): pass";
    check(
        Python::default(),
        text,
        expect![[r#"
            Constant "CUPS" at "CUPS", 6-6
            Class "Pot" at "Pot", 10-21
              Variable "lid" at "lid", 11-11
              Method "pour" at "pour", 13-21
                Function "inner" at "inner", 19-19
            Variable "a, b" at "a, b", 23-23
            Comment 1-2, Imports 3-5, Block 10-21, Block 13-21, Block 14-15, Block 16-17, Block 18-19, Block 20-21"#]],
    );
}

#[test]
fn rust() {
    let text = "\
use a;
use b::{
    c};
/* a
   b */
/// c
impl<T> !Pour<T> for
    Pot<T> where T: A {
    const N: u8 = 1;
    fn new() {}
    fn pour(self) {
        struct Cup { size: u8 }
    }
}
#[a]
fn g<T>()
where T: A
{
}
mod m { enum E { V } trait T { type A; } }
macro_rules! m {
}
impl";
    check(
        Rust::default(),
        text,
        expect![[r#"
            Object "impl !Pour<T> for Pot<T>" at "Pot<T>", 7-14
              Constant "N" at "N", 9-9
              Function "new" at "new", 10-10
              Method "pour" at "pour", 11-13
                Struct "Cup" at "Cup", 12-12
                  Field "size" at "size", 12-12
            Function "g" at "g", 15-19
            Module "m" at "m", 20-20
              Enum "E" at "E", 20-20
                EnumMember "V" at "V", 20-20
              Interface "T" at "T", 20-20
                TypeParameter "A" at "A", 20-20
            Function "m" at "m", 21-22
            Object "impl" at "impl", 23-23
            Imports 1-3, Block 2-3, Comment 4-6, Block 7-14, Block 8-14, Block 11-13, Block 11-13, Block 16-19, Block 18-19, Block 21-22"#]],
    );
}

#[test]
fn json_and_lambda() {
    let text =
        "{\"a\\nb\": {\n\"\": [{\"c\": null}], \"d\": true,\n\"e\": }, \"f\": 1, \"g\": \"\"}";
    check(
        Json::default(),
        text,
        expect![[r#"
            Object "a b" at "\"a\\nb\"", 1-3
              Array "\"\"" at "\"\"", 2-2
                Object "{\"c\": null…}" at "{", 2-2
                  Null "c" at "\"c\"", 2-2
              Boolean "d" at "\"d\"", 2-2
              Key "e" at "\"e\"", 3-3
            Number "f" at "\"f\"", 3-3
            String "g" at "\"g\"", 3-3
            Block 1-3, Block 1-3"#]],
    );
    check(
        Json::default(),
        "[{\"id\": 1}, {}, {\"id\": {\"a\": 2}}]",
        expect![[r#"
        Object "{\"id\": 1…}" at "{", 1-1
          Number "id" at "\"id\"", 1-1
        Object "{\"id\": {\"a\": 2}…}" at "{", 1-1
          Object "id" at "\"id\"", 1-1
            Number "a" at "\"a\"", 1-1
    "#]],
    );
    check(
        Lambda::default(),
        "let f = λx.\n  let y = 1 in y\nlet n = 2",
        expect![[r#"
        Function "f" at "f", 1-2
        Variable "n" at "n", 3-3
        Block 1-2, Block 1-2"#]],
    );
}

#[test]
fn markdown() {
    let text = "\
---
a: b
---
## Early
# One *a*
::: tip
# Inside
a
:::

Two
lines
---
- a
  ```
  ```

###

# Last [![badge](a)](b)
# ![Logo](a)

";
    check(
        Markdown::quarto(),
        text,
        expect![[r####"
            String "Early" at "Early", 4-4
            String "One a" at "One *a*", 5-18
              String "Inside" at "Inside", 7-8
              String "Two lines" at "Two\nlines", 11-18
                String "###" at "", 18-18
            String "Last" at "Last [![badge](a)](b)", 20-20
            String "Logo" at "![Logo](a)", 21-21
            Block 1-3, Block 5-18, Block 6-9, Block 7-8, Block 11-18, Block 14-16, Block 15-16"####]],
    );
}

#[test]
fn selections_grow_from_the_word_at_the_cursor() {
    assert_eq!(
        selections(Python::default(), "f( a.bc|, d )\n"),
        ["bc", "a.bc", "a.bc, d", "( a.bc, d )", "f( a.bc, d )"]
    );
    assert_eq!(selections(Json::default(), "[\"a b|é c\"] "), ["bé", "\"a bé c\"", "[\"a bé c\"]"]);
    assert_eq!(selections(Rust::default(), "use a; |\n"), [""; 0]);
    assert_eq!(selections(Lambda::default(), "|"), [""; 0]);
    let sections = ["c", "c d", "*c d*", "## B\n*c d*", "# A\n## B\n*c d*\n## E"];
    assert_eq!(selections(Markdown::gfm(), "# A\n## B\n*|c d*\n## E\n# F"), sections);
}
