//! An edit runs a grammar's functions only where it changed the tree.

use std::sync::{
    Arc,
    atomic::{AtomicUsize, Ordering::Relaxed},
};

use regreen::{
    Document, Grammar, NodeRef, Parser, TextEdit, TextRange, TextSize, TokenRef,
    editor::{EditorSupport, Highlighter, Outliner, Painter, Style, Symbol},
};
use regreen_json::Kind;
use regreen_markdown::Markdown;

static CALLS: AtomicUsize = AtomicUsize::new(0);

/// Each token is a member.
struct Counted;

impl Grammar for Counted {
    type Kind = Kind;
    type Context = ();
    const ROOT: Kind = Kind::Root;

    fn parse(p: &mut Parser<Self>) {
        p.list(|p| {
            let is_more = !p.at(Kind::Eof);
            is_more.then(|| p.node(Kind::Member, |p| p.bump())).is_some()
        });
    }
}

impl EditorSupport for Counted {
    fn style(_: TokenRef<'_, Kind>) -> Option<Style> {
        CALLS.fetch_add(1, Relaxed);
        None
    }

    fn paint(node: NodeRef<'_, Kind>, painter: &mut Painter<'_>) {
        CALLS.fetch_add(1, Relaxed);
        painter.paint(
            node.range(),
            if node.kind() == Kind::Root { Style::COMMENT } else { Style::NUMBER },
        );
    }

    fn symbol(_: NodeRef<'_, Kind>) -> Option<Symbol> {
        CALLS.fetch_add(1, Relaxed);
        None
    }
}

#[test]
fn a_keystroke_in_a_long_text_asks_about_few_nodes() {
    let mut doc =
        Document::new(Counted, &String::from_iter((10_000..40_000).map(|n| format!("{n}\n"))))
            .unwrap();
    let (mut highlighter, mut outliner) = (Highlighter::new(), Outliner::new());
    drop((highlighter.update(&doc), outliner.update(&doc)));
    assert!(CALLS.swap(0, Relaxed) > 60_000);
    doc.edit(TextEdit::insert(60_002.into(), " ")).unwrap();
    let visible = highlighter.update(&doc).within(TextRange::at(60_000.into(), 6.into()));
    assert_eq!(
        format!("{visible:?}"),
        "[number@60000..60002, comment@60002..60003, number@60003..60006]"
    );
    assert!(outliner.update(&doc).symbols().is_empty());
    assert!(CALLS.load(Relaxed) < 100, "{CALLS:?}");
}

#[test]
fn only_an_edited_block_of_code_is_highlighted_again() {
    let block = |n| {
        format!(
            "```py\nvalue_{n} = 1\n```\n\nSome words about that value, and how it came about.\n\n"
        )
    };
    let mut doc = Document::new(Markdown::gfm(), &String::from_iter((0..500).map(block))).unwrap();
    let calls = Arc::new(AtomicUsize::new(0));
    let counter = calls.clone();
    let mut highlighter = Highlighter::embedding(move |_, _| {
        counter.fetch_add(1, Relaxed);
        Vec::new()
    });
    highlighter.update(&doc);
    assert_eq!(calls.swap(0, Relaxed), 500);
    doc.edit(TextEdit::insert(7.into(), "x")).unwrap();
    highlighter.update(&doc);
    assert_eq!(calls.load(Relaxed), 1);
}

#[test]
fn a_change_reaches_only_as_far_as_the_styles_that_it_changes() {
    let text =
        crate::statements(100) + "def brew(cup, size):\n    pass\n" + &crate::statements(100);
    let (mut doc, mut highlighter) = (crate::python(&text), Highlighter::new());
    let at = |part| TextSize::new(text.find(part).unwrap() as u32);
    let cases = [
        (TextEdit::insert(at("size"), "x"), "xsize"),
        (TextEdit::replace(TextRange::at(at("cup"), 3.into()), "self"), "brew(self"),
    ];
    for (edit, expected) in cases {
        let old = highlighter.update(&doc);
        assert_eq!(old.changed_since(&old), None);
        doc.edit(edit).unwrap();
        let [_, changed] = highlighter.update(&doc).changed_since(&old).unwrap();
        assert_eq!(doc.slice(changed).unwrap(), expected);
    }
}
