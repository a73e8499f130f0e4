//! Finding the parts of a draft, what a draft need not get right, and what a refusal says.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use expect_test::expect;
use regreen::{Document, Draft, Element, Grammar, Parser, Printer};
use regreen_json::Json;
use regreen_python::{Kind, Python};
use regreen_rust::Rust;

use crate::{find, parsed};

fn write<G: Printer + Default>(
    text: &str,
    change: impl FnOnce(&Document<G>, &mut Draft<G>),
) -> String {
    let doc = Document::new(G::default(), text).unwrap();
    let mut draft = Draft::from(doc.root());
    change(&doc, &mut draft);
    doc.write(doc.root(), &draft).map_or_else(|error| error.to_string(), |written| written.text())
}

fn without<G: Printer + Default>(text: &str, start: &str) -> String {
    write::<G>(text, |doc, draft| drop(draft.take(find(doc, start)).unwrap()))
}

#[test]
fn a_part_takes_its_separator_along() {
    assert_eq!(without::<Python>("f(a, b, c)\n", "a"), "f(b, c)\n");
    assert_eq!(without::<Python>("f(a, b, c)\n", "c"), "f(a, b)\n");
    assert_eq!(without::<Python>("f(a)\n", "a"), "f()\n");
    assert_eq!(without::<Python>("if x: a; b\n", "b"), "if x: a\n");
    assert_eq!(without::<Json>("[[1, 2], 3]", "2"), "[[1], 3]");
}

#[test]
fn what_is_no_part_is_not_found_and_changes_nothing() {
    let [doc, other] =
        ["f(a)  # b\n"; 2].map(|text| Document::new(Python::default(), text).unwrap());
    let mut draft = Draft::<Python>::from(doc.root());
    assert!(draft.find_mut(find(&doc, "# b")).is_none() && draft.take(other.root()).is_none());
    assert!(draft.take(doc.root()).is_none() && draft.is_unchanged());
}

#[test]
fn a_rust_statement_may_become_the_tail_of_its_block_and_back() {
    let text = "fn f() {\n    if a {}\n    b();\n}\n";
    assert_eq!(without::<Rust>(text, "b()"), "fn f() {\n    if a {}\n}\n");
    let swapped = write::<Rust>(text, |doc, draft| {
        let first = find(doc, "if");
        let block = draft.find_mut(first.parent().unwrap()).unwrap();
        let first = block.take(first).unwrap();
        block.insert(2, first);
    });
    assert_eq!(swapped, "fn f() {\n    b();\n    if a {}\n}\n");
    let longer = write::<Rust>(&swapped, |doc, draft| {
        let block = draft.find_mut(find(doc, "if").parent().unwrap()).unwrap();
        block.insert(3, parsed(regreen_rust::Kind::ExprStmt, "fn g() { c(); }"));
    });
    assert_eq!(longer, "fn f() {\n    b();\n    if a {}\n    c();\n}\n");
}

#[test]
fn a_refusal_shows_the_text_and_its_fault() {
    let replace = |text, old, new: Draft<Python>| {
        write::<Python>(text, |doc, draft| *draft.find_mut(find(doc, old)).unwrap() = new)
    };
    let keyword = Draft::node(Kind::Name, [Draft::token(Kind::Identifier, "class")]);
    let refusals = [
        replace("é = 1\nx = f(a)\n", "a", keyword),
        replace("x = 2 * a\n", "a", parsed(Kind::BinOp, "b + c")),
        without::<Python>("if a:\n    b\nc\n", "b"),
    ];
    expect![[r#"
        cannot write the change to the Identifier at 2:7: the text would not read back as the new tree; in `x = f(class)`: expected an expression, found `class`
        cannot write the change to the Name at 1:9: the text would not read back as the new tree; `x = 2 * b + c` reads otherwise from `2 * b + c` on
        cannot write the change to the Block at 2:5: the text would not read back as the new tree; in `c`: expected an indented block after `if`; indent it, or write `pass`"#]].assert_eq(&refusals.join("\n"));
}

#[test]
fn a_hopeless_write_in_a_deep_tree_takes_few_rounds() {
    static PRINTED: AtomicUsize = AtomicUsize::new(0);
    struct Nested;

    impl Grammar for Nested {
        type Kind = regreen_json::Kind;
        type Context = ();
        const ROOT: Self::Kind = regreen_json::Kind::Root;

        fn parse(p: &mut Parser<Self>) {
            let start = p.mark();
            while p.eat(regreen_json::Kind::Number) {
                p.wrap(start, regreen_json::Kind::Array);
            }
        }
    }

    impl Printer for Nested {
        fn print(_: &Draft<Self>, _: &Element<Self::Kind>) -> String {
            PRINTED.fetch_add(1, Relaxed);
            "?".to_owned()
        }
    }

    let doc = Document::new(Nested, &"1 ".repeat(500)).unwrap();
    let first = doc.root().token_at(0.into()).unwrap();
    assert!(doc.write(first, &Draft::token(regreen_json::Kind::Number, "2")).is_err());
    assert!(PRINTED.load(Relaxed) < 100, "{PRINTED:?}");
}
