//! Changes made on the nodes of an open document.

use regreen::{Document, Draft, Element, WriteError};
use regreen_markdown::{Kind, Markdown};
use regreen_testkit::check_order;

use crate::{GFM, QUARTO, parse};

type Part = Draft<Markdown>;

fn first(doc: &Document<Markdown>, kind: Kind) -> Element<Kind> {
    doc.root().walk().map(|(_, element)| element).find(|it| it.kind() == kind).unwrap()
}

fn text(text: &str) -> Part {
    Draft::token(Kind::Text, text)
}

fn paragraph(words: &str) -> Part {
    Draft::node(Kind::Paragraph, [text(words)])
}

/// Changes the first element of this kind.
fn write(
    grammar: Markdown,
    old: &str,
    kind: Kind,
    change: impl FnOnce(&mut Part),
) -> Result<String, WriteError> {
    let doc = parse(grammar, old);
    let mut draft = Draft::from(first(&doc, kind));
    assert_eq!(doc.write(first(&doc, kind), &draft).unwrap().edits(), []);
    change(&mut draft);
    let written = doc.write(first(&doc, kind), &draft)?;
    check_order(old, written.edits());
    Ok(written.text())
}

#[track_caller]
fn check(old: &str, kind: Kind, new: Part, result: &str) {
    assert_eq!(write(QUARTO, old, kind, |draft| *draft = new).unwrap(), result);
}

#[test]
fn text_is_escaped_for_where_it_stands() {
    check("a[b](c)\n", Kind::Text, text("a!"), "a\\![b](c)\n");
    check("> - a\n", Kind::Text, text("a\n- b"), "> - a\n>   \\- b\n");
    check("| a |\n|---|\n", Kind::Text, text("a|b"), "| a\\|b |\n|---|\n");
    check("a | b\n-|-\n", Kind::Text, text("> a"), "\\> a | b\n-|-\n");
    check("`a`\n", Kind::Text, text("`a"), "`` `a ``\n");
    check("**a** b\n", Kind::Text, text("a "), "**a&#32;** b\n");
    check(
        "[a] b\n\n[a]: /u\n",
        Kind::Destination,
        Draft::node(Kind::Destination, [text("c d")]),
        "[a] b\n\n[a]: <c d>\n",
    );
    check("- ```\n  a\n  ```\n", Kind::Text, text("a\n```"), "- ````\n  a\n  ```\n  ````\n");
}

#[test]
fn a_block_is_replaced_among_its_neighbours() {
    check(
        "> _a_  b\n> c\n",
        Kind::Paragraph,
        Draft::node(Kind::AtxHeading, [Draft::token(Kind::Marker, "##"), text("c")]),
        "> ## c\n",
    );
    check("# a\nb\n", Kind::AtxHeading, paragraph("c"), "c\n\nb\n");
    check(
        "*   a\n*   b\n",
        Kind::ListItem,
        Draft::node(Kind::ListItem, [paragraph("c\nd")]),
        "*   c\n    d\n*   b\n",
    );
    check("::: {.a}\n:::\n", Kind::Class, Draft::token(Kind::Class, ".b"), "::: {.b}\n:::\n");
}

#[test]
fn parts_come_and_go() {
    let item =
        || Draft::node(Kind::ListItem, [Draft::token(Kind::TaskMarker, "[ ]"), paragraph("c")]);
    let insert =
        |old, kind, at, part: Part| write(GFM, old, kind, |draft| draft.insert(at, part)).unwrap();
    assert_eq!(
        insert("> 1) a\n>\n> 2) b\n", Kind::List, 2, item()),
        "> 1) a\n>\n> 2) b\n>\n> 3) [ ] c\n"
    );
    assert_eq!(insert("> a\n", Kind::Quote, 0, paragraph("b")), "> b\n>\n> a\n");
    assert_eq!(
        insert("a\n", Kind::Paragraph, 1, Draft::node(Kind::Strong, [text("b")])),
        "a**b**\n"
    );
    assert_eq!(
        write(GFM, "- a\n- b\n- c\n", Kind::List, |list| drop(list.remove(1))).unwrap(),
        "- a\n- c\n"
    );
}

#[test]
fn a_write_that_would_change_something_else_is_refused() {
    let refused = |old, kind, new: Part| {
        matches!(write(GFM, old, kind, |draft| *draft = new), Err(WriteError::Unwritable { .. }))
    };
    assert!(refused("[a]: /u\n\n[a]\n", Kind::Definition, paragraph("b")));
    assert!(refused("- [ ] a\n", Kind::TaskMarker, Draft::token(Kind::TaskMarker, "[?]")));
    assert!(refused("a\n", Kind::Text, Draft::node(Kind::Superscript, [text("b")])));
    assert!(refused("a\n", Kind::Text, paragraph("")));
}

#[test]
fn the_deepest_tree_is_written_or_refused_on_a_small_stack() {
    let test = || {
        for open in ["> ", "- "] {
            let old = format!("{}{}a{}\n", open.repeat(500), "*a ".repeat(250), " b*".repeat(250));
            let doc = parse(GFM, &old);
            let rewritten = |old: Element<Kind>| {
                doc.write(old.clone(), &Draft::from(old).detached()).map(|written| written.text())
            };
            assert_eq!(rewritten(first(&doc, Kind::Paragraph)), Ok(old));
            assert!(matches!(rewritten(doc.root().into()), Err(WriteError::Unwritable { .. })));
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}
