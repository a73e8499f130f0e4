//! Verification and widening, which the printers that ship rarely need.

use regreen::{
    Document, Draft, EditError, Element, Grammar, Parser, Printer, TextEdit, WriteError,
};
use regreen_json::{Json, Kind};

use crate::{json, range};

/// Words in nested brackets, with a printer that is careless unless it prints a whole list.
struct Careless;

impl Grammar for Careless {
    type Kind = Kind;
    type Context = ();
    const ROOT: Kind = Kind::Root;

    fn parse(p: &mut Parser<Self>) {
        p.list(|p| {
            match p.current() {
                Kind::Eof | Kind::RightBracket => return false,
                Kind::LeftBracket => p.node(Kind::Array, |p| {
                    p.bump();
                    Self::parse(p);
                    p.expect(Kind::RightBracket);
                }),
                _ => p.bump(),
            }
            true
        });
    }
}

impl Printer for Careless {
    fn is_layout(kind: Kind) -> bool {
        matches!(kind, Kind::Whitespace | Kind::LeftBracket | Kind::RightBracket)
    }

    fn print(draft: &Draft<Self>, _: &Element<Kind>) -> String {
        text_of(draft)
    }
}

fn text_of(draft: &Draft<Careless>) -> String {
    let own = draft.token_text().map(String::from).or_else(|| draft.source_text());
    own.unwrap_or_else(|| {
        format!("[{}]", draft.parts().iter().map(text_of).collect::<Vec<_>>().join(" "))
    })
}

#[test]
fn a_failed_edit_widens_to_its_parent_and_no_further() {
    let doc = Document::new(Careless, "[x  [a[]b  [c  d]]  y]").unwrap();
    let empty = doc.root().walk().map(|it| it.1).find(|it| it.text() == "[]").unwrap();
    let written = doc.write(empty, &Draft::token(Kind::Word, "z")).unwrap();
    assert_eq!(written.text(), "[x  [a z b [c  d]]  y]");

    let mut root = Draft::from(doc.root());
    let outer = root.part_mut(0).unwrap();
    *outer.part_mut(0).unwrap() = Draft::token(Kind::Word, "w");
    *outer.part_mut(1).unwrap().part_mut(1).unwrap() = Draft::token(Kind::Word, "z");
    assert_eq!(doc.write(doc.root(), &root).unwrap().text(), "[w  [a z b [c  d]]  y]");
}

#[test]
fn text_that_would_mean_something_else_is_refused_by_name() {
    let doc = json("[1,\n 2]");
    let two = doc.root().token_at(5.into()).unwrap();
    for text in ["3, 4", "3]//", "", "x"] {
        let error = doc.write(two.clone(), &Draft::token(Kind::Number, text)).unwrap_err();
        assert!(
            error.to_string().starts_with("cannot write the change to the Number at 2:2"),
            "{error}"
        );
    }
}

#[test]
fn a_write_may_not_add_errors() {
    let doc = Document::new(Json::default(), "0").unwrap();
    let commented = json("[1 /* one */]").root().first_element().unwrap();
    assert!(doc.write(doc.root().first_element().unwrap(), &commented.into()).is_err());
}

#[test]
fn an_element_of_an_old_version_is_refused() {
    let mut doc = json("[1]");
    let old = doc.root().first_element().unwrap();
    doc.edit(TextEdit::insert(0.into(), " ")).unwrap();
    assert_eq!(doc.write(old.clone(), &old.into()).unwrap_err(), WriteError::Outdated);
}

#[test]
fn a_tree_from_another_document_is_reconciled_not_copied() {
    let doc = json("[1,  /* two */ 2]");
    assert_eq!(
        doc.write(doc.root(), &json("[3,2]").root().into()).unwrap().text(),
        "[3,  /* two */ 2]"
    );
}

#[test]
fn moved_nodes_keep_their_text() {
    let doc = json("[[1,  2], { }]");
    let array = doc.root().children().next().unwrap();
    let swapped = Draft::node(
        Kind::Array,
        array.children().collect::<Vec<_>>().into_iter().rev().map(Draft::from),
    );
    assert_eq!(doc.write(array, &swapped).unwrap().text(), "[{ }, [1,  2]]");
}

#[test]
fn printed_text_is_cut_down_to_what_differs_on_each_line() {
    let doc = json("[10,\n 20,\n 30]");
    let edits =
        [TextEdit::replace(range(11, 13), "30"), TextEdit::replace(range(0, 9), "[11,\n 21,")];
    let written = doc.write_edits(edits, |_, _| Ok::<_, EditError>(())).unwrap();
    let ones = [range(2, 3), range(7, 8)].map(|it| TextEdit::replace(it, "1"));
    assert_eq!((written.edits(), written.text().as_str()), (&ones[..], "[11,\n 21,\n 30]"));
}

#[test]
fn printed_text_is_refused_if_it_does_not_fit_or_is_not_accepted() {
    let refusal = |ranges: &[_]| {
        let edits = ranges.iter().map(|&it| TextEdit::replace(it, "0"));
        json("\"é\"").write_edits(edits, |_, _| Err(EditError::TooLarge)).unwrap_err()
    };
    assert_eq!(refusal(&[range(0, 4)]), EditError::TooLarge);
    assert_eq!(refusal(&[range(0, 2)]), EditError::InsideCharacter(2.into()));
    assert!(matches!(refusal(&[range(0, 5)]), EditError::OutOfRange { .. }));
    assert!(matches!(refusal(&[range(0, 3), range(1, 4)]), EditError::Overlap(..)));
}
