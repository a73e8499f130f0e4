//! That no printer can lose a comment, and what those that ship do in order not to.

use regreen::{
    Document, Draft, Element, Grammar, Node, Parser, Printer, Snapshot, TextEdit, WriteError,
};
use regreen_json::{Json, Kind};
use regreen_lambda::{Lambda, Program};
use regreen_python::Python;

use crate::{find, fresh};

/// Declares a grammar of words in brackets, with JSON's tokens and this printer.
macro_rules! lists {
    ($name:ident { $($printer:tt)* }) => {
        struct $name;

        impl Grammar for $name {
            type Kind = Kind;
            type Context = ();
            const ROOT: Kind = Kind::Root;

            fn parse(p: &mut Parser<Self>) {
                while !p.at(Kind::Eof) && !p.at(Kind::RightBracket) {
                    if p.at(Kind::LeftBracket) {
                        p.node(Kind::Array, |p| {
                            p.bump();
                            Self::parse(p);
                            p.expect(Kind::RightBracket);
                        });
                    } else {
                        p.bump();
                    }
                }
            }
        }

        impl Printer for $name { $($printer)* }
    };
}

fn words<G: Printer>(draft: &Draft<G>) -> String {
    let parts = || draft.parts().iter().map(words).collect::<Vec<_>>().join(" ");
    draft.token_text().map_or_else(|| format!("[{}]", parts()), String::from)
}

fn is_layout(kind: Kind) -> bool {
    matches!(kind, Kind::Whitespace | Kind::Comment | Kind::LeftBracket | Kind::RightBracket)
}

lists!(Bare {});

lists!(Forgetful {
    fn is_layout(kind: Kind) -> bool {
        is_layout(kind)
    }

    fn print(draft: &Draft<Self>, _: &Element<Kind>) -> String {
        words(draft)
    }
});

lists!(Revising {
    fn is_layout(kind: Kind) -> bool {
        is_layout(kind)
    }

    fn revise(_: &Snapshot<Self>, old: &Element<Kind>, new: &Draft<Self>, _: &[Node<Kind>]) -> Option<Vec<TextEdit>> {
        Some(vec![TextEdit::replace(old.range(), words(new))])
    }
});

fn change<G: Printer<Kind = Kind>>(
    grammar: G,
    text: &str,
    change: fn(&mut Draft<G>),
) -> Result<String, WriteError> {
    let doc = Document::new(grammar, text).unwrap();
    let mut list = Draft::from(find(&doc, "["));
    change(&mut list);
    doc.write(find(&doc, "["), &list).map(|written| written.text())
}

#[test]
fn a_printer_that_drops_a_comment_is_refused() {
    let text = "[a\n b /* why */\n c]";
    let error = change(Forgetful, text, |list| drop(list.remove(0))).unwrap_err();
    assert_eq!(
        error.to_string(),
        "cannot write the change: it would lose the comment `/* why */` at 2:4; \
         keep the node that holds it, or move the comment first"
    );
    assert_eq!(change(Revising, text, |list| drop(list.remove(0))), Err(error));
}

#[test]
fn a_comment_may_go_with_its_owner_but_not_for_an_equal_one() {
    assert_eq!(change(Forgetful, "[a /* x */\n b]", |list| drop(list.remove(0))).unwrap(), "[b]");
    assert_eq!(
        change(Revising, "[[/* x */] b]", |it| *it.part_mut(0).unwrap() =
            Draft::token(Kind::Word, "a"))
        .unwrap(),
        "[a b]"
    );
    assert!(change(Forgetful, "[a /* x */\n b /* x */]", |list| drop(list.remove(0))).is_err());
}

#[test]
fn a_moved_node_may_not_lose_what_is_in_it() {
    let result = change(Forgetful, "[[a /* x */ b] c]", |list| {
        let moved = list.remove(0).unwrap();
        list.insert(1, moved);
    });
    assert!(matches!(result, Err(WriteError::LosesComment { .. })));
}

#[test]
fn a_wider_edit_may_not_lose_a_comment() {
    let doc = Document::new(Forgetful, "[a[]b /* x */]").unwrap();
    let result = doc.write(find(&doc, "[]"), &Draft::token(Kind::Word, "z"));
    assert!(matches!(result, Err(WriteError::LosesComment { .. })));
}

#[test]
fn an_empty_printer_moves_comments() {
    let moved = change(Bare, "[\n  // a\n  a\n  b // b\n]", |list| {
        let first = list.remove(1).unwrap();
        list.insert(2, first);
    });
    assert_eq!(moved.unwrap(), "[\n  b // b\n  // a\n  a\n]");
}

#[test]
fn a_node_may_change_its_kind() {
    let doc = Document::new(Json::with_comments(), "[[] /* x */]").unwrap();
    let inner = find(&doc, "[]").into_node().unwrap();
    let object = Draft::revised(inner.clone(), Kind::Object, []);
    assert_eq!(doc.write(inner, &object).unwrap().text(), "[{} /* x */]");
}

#[test]
fn json_keeps_the_comments_of_old_parts_in_a_new_node() {
    let doc = Document::new(Json::with_comments(), "{\n  \"a\": [\n    1 // one\n  ]\n}").unwrap();
    let member =
        Draft::node(Kind::Member, [Draft::token(Kind::String, "\"b\""), find(&doc, "1").into()]);
    let written = doc.write(find(&doc, "["), &Draft::node(Kind::Object, [member])).unwrap();
    assert_eq!(written.text(), "{\n  // one\n  \"a\": {\n    \"b\": 1\n  }\n}");
}

#[test]
fn lambda_keeps_comments_in_chains_and_moves_them_with_items() {
    let read = |text| Document::new(Lambda::default(), text).unwrap();
    let write = |old, new| Program::of(&read(new)).unwrap().write(&read(old)).unwrap().text();
    assert_eq!(
        write("let a = 1 -- one\nlet b = 2 -- two\n", "let b = 2\nlet a = 1"),
        "let b = 2 -- two\nlet a = 1 -- one\n"
    );
    assert_eq!(write("f a -- one\n  b\n", "f a"), "f a -- one\n");
    assert_eq!(write("f -- one\n  a b\n", "f b"), "f -- one\n  b\n");
}

#[test]
fn the_highest_draft_is_printed_without_recursion() {
    use regreen_python::Kind::*;
    let test = || {
        let doc = Document::new(Python::default(), "a  # kept\n").unwrap();
        let name = find(&doc, "a").into_node().unwrap().first_element().unwrap();
        let attribute = |inner| {
            Draft::node(Attribute, [inner, Draft::token(Dot, "."), Draft::token(Identifier, "b")])
        };
        let chain = (0..2000).fold(fresh(Name, "c"), |inner, _| attribute(inner));
        assert_eq!(
            doc.write(name, &chain).unwrap().text(),
            format!("c{}  # kept\n", ".b".repeat(2000))
        );
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn nodes_that_are_moved_and_changed_may_nest_as_deep_as_the_text() {
    let test = || {
        let text = format!("{}a{}", "[b, ".repeat(500), "]".repeat(500));
        let doc = Document::new(Python::default(), &text).unwrap();
        let lists: Vec<_> =
            doc.root().token_at(2000.into()).unwrap().ancestors().skip(1).take(500).collect();
        let swapped = lists.iter().fold(fresh(regreen_python::Kind::Name, "a"), |inner, list| {
            let mut list = Draft::from(list.clone());
            *list.part_mut(3).unwrap() = list.parts()[1].clone();
            *list.part_mut(1).unwrap() = inner;
            list
        });
        let written = doc.write(lists[499].clone(), &swapped).unwrap();
        assert_eq!(written.text(), format!("{}a{}", "[".repeat(500), ", b]".repeat(500)));
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_comment_may_not_go_with_its_owner_from_a_line_that_stays() {
    let text = "[a b // x\n c]";
    let result = change(Forgetful, text, |list| drop(list.remove(1)));
    assert!(matches!(result, Err(WriteError::LosesComment { .. })));
    let both = change(Forgetful, text, |list| (0..2).for_each(|_| drop(list.remove(0))));
    assert_eq!(both.unwrap(), "[c]");
    let json = change(Json::with_comments(), "[1, 2, // x\n 3]", |list| drop(list.remove(1)));
    assert_eq!(json.unwrap(), "[1, // x\n 3]");
}
