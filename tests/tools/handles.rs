//! Offsets, ranges and handles across edits.

use std::collections::HashSet;

use regreen::{Document, Grammar, Handle, Node, SyntaxKind, TextEdit, TextRange, TextSize};
use regreen_json::Json;
use regreen_markdown::Markdown;
use regreen_python::{Kind, Python};
use regreen_testkit::{Choices, edit};

use crate::{Step, python, random_range, statements};

fn nodes<K: SyntaxKind>(root: &Node<K>) -> impl Iterator<Item = Node<K>> + use<K> {
    root.walk().filter_map(|(_, element)| element.into_node())
}

pub fn check<G: Grammar>(&Step { old, new, change }: &Step<G>, choices: &mut Choices) {
    let (old_text, new_text, mut taken) = (old.text(), new.text(), HashSet::new());
    let near = random_range(&old_text, choices).start();
    for node in nodes(&old.root()).filter(|node| node.range().end() >= near).take(150) {
        assert_eq!(node.handle().resolve(&old.root()).as_ref(), Some(&node));
        if let Some(handle) = change.map_handle(node.handle()) {
            assert!(new.slice(handle.range()).is_some());
            if handle.is_dormant() {
                assert_eq!(handle.resolve(&new.root()), None);
                continue;
            }
            assert_eq!(handle.resolve(&new.root()).unwrap().kind(), node.kind());
            assert!(taken.insert(handle), "two nodes became {handle:?}");
        }
    }

    let mut last = TextSize::new(0);
    for (at, character) in old_text.char_indices() {
        let range = TextRange::at((at as u32).into(), TextSize::of(character));
        if let Some(mapped) = change.map_range(range) {
            assert_eq!(new_text[mapped], old_text[range]);
            assert_eq!(change.map_offset(range.start()), Some(mapped.start()));
            assert!(std::mem::replace(&mut last, mapped.end()) <= mapped.start());
        }
        assert!(
            change.map_offset(range.start()).is_none_or(|it| new_text.is_char_boundary(it.into()))
        );
    }
    assert!(
        change.map_range(random_range(&old_text, choices)).is_none_or(|it| new.slice(it).is_some())
    );
    assert_eq!(change.map_offset(old.text_len() + TextSize::new(1)), None);
}

/// Takes `«` and `»` out of `text`, and gives the range between them.
fn unmark(text: &str) -> (String, Option<TextRange>) {
    let ends = text.find('«').zip(text.replace('«', "").find('»'));
    let range = ends.map(|(start, end)| TextRange::new((start as u32).into(), (end as u32).into()));
    (text.replace(['«', '»'], ""), range)
}

/// The outermost marked node of `old` must become what `new` marks, or be gone or dormant if that marks nothing.
/// Without `edits` the text is set.
#[track_caller]
fn check_in<G: Grammar>(grammar: G, old: &str, edits: &[TextEdit], new: &str) {
    let ((old, from), (new, to)) = (unmark(old), unmark(new));
    let mut doc = Document::new(grammar, &old).unwrap();
    let node = nodes(&doc.root()).skip(1).find(|node| Some(node.range()) == from).unwrap();
    let change = if edits.is_empty() { doc.set_text(&new) } else { doc.edit_all(edits.to_vec()) };
    assert_eq!(doc.text(), new);
    assert_eq!(
        change.unwrap().map_handle(node.handle()).filter(|it| !it.is_dormant()).map(Handle::range),
        to
    );
}

#[track_caller]
fn check_edits(old: &str, edits: &[TextEdit], new: &str) {
    check_in(Python::default(), old, edits, new);
}

/// By `set_text`, and by one edit of the whole text.
#[track_caller]
fn check_texts(old: &str, new: &str) {
    check_edits(old, &[], new);
    check_edits(old, &[edit(0..unmark(old).0.len(), &unmark(new).0)], new);
}

#[test]
fn equal_siblings_stay_distinct() {
    check_edits("f()\n«f()»\nf()\n", &[edit(0..4, "")], "«f()»\nf()\n");
    check_edits("f()\n«f()»\nf()\n", &[edit(4..8, "")], "f()\nf()\n");
    check_edits("f()\n«f()»\nf()\n", &[edit(4..4, "f()\n")], "f()\nf()\n«f()»\nf()\n");
    check_edits("f()\n«f()»\nf()\n", &[edit(7..7, "\nf()")], "f()\n«f()»\nf()\nf()\n");
    check_in(Json::default(), "[[1],«[1]»,[1]]", &[edit(1..5, "")], "[«[1]»,[1]]");
    check_in(Json::default(), "[«[1]»,[1],[1]]", &[edit(1..5, "")], "[[1],[1]]");
}

#[test]
fn equal_empty_nodes_in_one_place_stay_distinct() {
    regreen::kinds! {
        #[derive(logos::Logos)]
        pub enum Marks { #[token("a")] A, Root, Pair, Mark }
        trivia = [];
    }
    struct Marked;

    impl Grammar for Marked {
        type Kind = Marks;
        type Context = ();
        const ROOT: Marks = Marks::Root;

        fn parse(p: &mut regreen::Parser<Self>) {
            for _ in 0..2 {
                p.node(Marks::Pair, |p| (0..2).for_each(|_| p.node(Marks::Mark, |_| {})));
            }
            p.eat(Marks::A);
        }

        fn shortest_reused(_: Marks) -> u32 {
            32
        }
    }

    let mut doc = Document::new(Marked, "").unwrap();
    let handles: Vec<_> = nodes(&doc.root()).map(|node| node.handle()).collect();
    let change = doc.edit(edit(0..0, "a")).unwrap();
    let mapped: HashSet<_> = handles.into_iter().filter_map(|it| change.map_handle(it)).collect();
    assert_eq!(mapped.len(), 7);
}

#[test]
fn a_statement_is_found_under_a_new_if() {
    let (old, new) = ("a()\n«items.sort()»\nb()\n", "a()\nif items:\n    «items.sort()»\nb()\n");
    check_edits(old, &[edit(4..4, "if items:\n    ")], new);
    check_edits(old, &[edit(4..16, "if items:\n    items.sort()")], new);
    check_texts(old, new);
    check_texts("if a:\n    «b()»\n    c()\n", "«b()»\nc()\n");

    let (old, new) = ("«if a:\n    b»\n", "if c:\n    «if a:\n        b»\n");
    check_edits(old, &[edit(0..0, "if c:\n    "), edit(6..6, "    ")], new);
    check_texts(old, new);
}

#[test]
fn a_node_lives_through_edits_inside_it_and_at_its_ends() {
    check_edits("x = «ab»", &[edit(6..6, "c")], "x = «abc»");
    check_edits("x = «ab»", &[edit(4..5, "")], "x = «b»");
    check_edits("x = «a + b»", &[edit(9..9, " + c")], "x = «a + b» + c");
    check_edits("x = «f(a)»", &[edit(4..4, "g("), edit(8..8, ")")], "x = g(«f(a)»)");
    check_edits("«f(a)»\n", &[edit(0..1, "other")], "«other(a)»\n");
    check_edits("«def f():\n  a»\n", &[edit(0..0, "async ")], "«async def f():\n  a»\n");
    check_edits("def f():\n  «a\n  b»\n", &[edit(11..15, "")], "def f():\n  «b»\n");
    check_edits(
        "def f():\n  «a\n  b»\n",
        &[edit(11..11, "if c: ")],
        "def f():\n  «if c: a\n  b»\n",
    );
    check_texts("«x = 1»\n", "«x = 2»\n");
}

#[test]
fn a_node_that_is_replaced_or_changes_its_kind_is_gone() {
    check_texts("«foo(1)»\n", "bar(2)\n");
    check_edits("«x = 1»\n", &[edit(2..2, "+")], "x += 1\n");
    check_edits("if a:\n  «if b:\n    c»\n", &[edit(8..18, "")], "if a:\n  c\n");
    check_edits("«if a:\n  if b: c»\n", &[edit(0..8, "")], "if b: c\n");
    check_texts("«x = 1»\nx = 2\n", "x = 2\n");
    check_texts("x = 1\n«x = 2»\n", "«x = 2»\n");
}

#[test]
fn of_a_split_or_a_join_the_first_lives_on() {
    let old = "«def f():\n  a\n  b = 1 + 2 + 3 + 4»\n";
    check_edits(
        old,
        &[edit(13..13, "def g():\n")],
        "«def f():\n  a»\ndef g():\n  b = 1 + 2 + 3 + 4\n",
    );
    check_in(Markdown::gfm(), "«a\n»\nlong b\n", &[edit(2..3, "")], "«a\nlong b\n»");
    check_in(Markdown::gfm(), "a\n\n«long b\n»", &[edit(2..3, "")], "a\nlong b\n");
}

#[test]
fn the_smallest_edit_for_a_new_function_does_not_take_the_next_one() {
    let (old, new) = ("«def b(): pass»\n", "def a(): pass\n«def b(): pass»\n");
    check_edits(old, &[edit(4..4, "a(): pass\ndef ")], new);
    check_edits(new, &[edit(4..18, "")], old);
    check_texts(old, new);
}

/// Types `keys` at the `|` of `text`. Each node of the first `kinds` must still be found, with the same end.
#[track_caller]
fn check_typing<G: Grammar>(grammar: G, kinds: &[G::Kind], text: &str, keys: &str) {
    let at = text.find('|').unwrap();
    let mut doc = Document::new(grammar, &text.replace('|', "")).unwrap();
    let wanted = nodes(&doc.root()).filter(|node| kinds.contains(&node.kind()));
    let mut handles: Vec<_> = wanted.map(|node| node.handle()).collect();
    let shift = |it: &Handle<_>| {
        usize::from(it.range().end()) + keys.len() * usize::from(usize::from(it.range().end()) > at)
    };
    let expected: Vec<_> = handles.iter().map(|it| Some(shift(it))).collect();
    for (n, key) in keys.char_indices() {
        let change = doc.edit(edit(at + n..at + n, &key.to_string())).unwrap();
        handles.iter_mut().for_each(|handle| *handle = change.map_handle(*handle).unwrap());
    }
    let ends = handles.iter().map(|it| Some(it.resolve(&doc.root())?.range().end().into()));
    assert_eq!(ends.collect::<Vec<_>>(), expected, "{handles:?}");
    assert!(!expected.is_empty());
}

#[test]
fn handles_outlast_the_broken_text_between_keys() {
    use Kind::*;
    for (text, keys) in [
        ("def f():\n    |\n    a()\n\ndef g():\n    pass\n", "\"\"\"Doc.\"\"\""),
        ("|def f(): pass\n", "async "),
        ("|def f(): pass\n", "@d\n"),
        ("|def f(): pass\n", "def e(x): return x\n"),
        ("|a = 1\n", "if x:\n    "),
        ("|a = 1\n", "b = [2]\n"),
        ("|a()\n", "b()\n"),
        ("|a()\nb = f(1)\n", "print('x', (1, 2))\n"),
    ] {
        check_typing(Python::default(), &[FunctionDef, Assign, Expr, Call], text, keys);
    }
    for (text, keys) in [
        ("|\nfn f() {}\nfn g() { fn h() {} }\n", "/* c */"),
        ("fn f() { | }\nfn g() {}\n", "p(\"x\");"),
        ("|fn f() {}\n", "pub "),
        ("|fn f() {}\n", "#[inline]\n"),
        ("fn f() {\n    |\n    a();\n}\n", "let b = 2;"),
    ] {
        let kinds = [regreen_rust::Kind::Fn, regreen_rust::Kind::ExprStmt];
        check_typing(regreen_rust::Rust::default(), &kinds, text, keys);
    }
}

#[test]
fn a_handle_is_gone_only_with_its_text() {
    let mut doc = python("x = 1\n");
    let handle = doc.root().children().next().unwrap().handle();
    let dormant = doc.edit(edit(0..0, "# ")).unwrap().map_handle(handle).unwrap();
    assert_eq!(format!("{dormant:?}"), "Handle(Assign@2..7, dormant)");
    assert_eq!(doc.clone().edit(edit(0..2, "")).unwrap().map_handle(dormant), Some(handle));
    assert_eq!(doc.edit(edit(0..8, "")).unwrap().map_handle(dormant), None);
    assert_eq!(python("x = 1\n").set_text("xy(2)\n").unwrap().map_handle(handle), None);
}

#[test]
fn a_definition_is_known_by_its_header() {
    check_texts(
        "«def f(x):\n    return x»\n",
        "def g():\n    pass\n\n«def f(x, y):\n    return x»\n",
    );
    check_texts(
        "class A:\n  z\n  «def f(x): a»\nclass B:\n  def f(x): b\n",
        "class A:\n  z\n  def g(): c\n  «def f(y): a»\nclass B:\n  def f(y): b\n",
    );
    let body = "\n    a = 1\n    b = 2\n    return a + b";
    check_texts(
        &format!("«def f():{body}»\n"),
        &format!("def helper():{body}\n«def f(): helper()»\n"),
    );
    check_texts(&format!("«def f():{body}»\n"), &format!("«def renamed():{body}»\n"));
    check_texts("«s = ''»\n", "«s = \"\"»\n");
}

#[test]
fn a_node_that_one_change_moves_is_found() {
    check_texts("if a: b; «c = 1»\nif d: c = 1\n", "if a:\n    b\n    «c = 1»\nif d:\n    c = 1\n");
    check_texts("«a()»\nb()\nc()\n", "b()\nc()\n«a()»\n");
    check_edits("«a()»\nb()\n", &[edit(0..4, ""), edit(8..8, "a()\n")], "b()\n«a()»\n");
}

#[test]
fn a_handle_follows_typing_key_by_key() {
    let text = statements(500);
    let mut doc = python(&text);
    let start = text.find("value_300").unwrap();
    let mut handle = doc.root().children().nth(300).unwrap().handle();
    let header = "if check(a, [1, 'x']):";
    let keys = header.char_indices().map(|(n, key)| edit(start + n..start + n, &key.to_string()));
    let indent = start + header.len() + 1;
    for key in
        [edit(start..start, "\n")].into_iter().chain(keys).chain([edit(indent..indent, "  ")])
    {
        handle = doc.edit(key).unwrap().map_handle(handle).unwrap();
    }
    let node = std::thread::spawn(move || handle).join().unwrap().resolve(&doc.root()).unwrap();
    assert_eq!(node.text(), "value_300 = f(300)");
    assert_eq!(node.ancestors().nth(1).unwrap().kind(), Kind::If);
}

#[test]
fn offsets_and_ranges_follow_the_text() {
    let change = python("ab cd ef gh").edit_all([edit(3..3, "xx"), edit(6..8, "y")]).unwrap();
    let offsets = [0, 3, 6, 7, 8, 11, 12].map(|it| change.map_offset(it.into()).map(u32::from));
    assert_eq!(offsets, [Some(0), Some(5), Some(8), None, Some(9), Some(12), None]);
    let map = |start: u32, end: u32| change.map_range(TextRange::new(start.into(), end.into()));
    let ranges = [map(0, 3), map(3, 5), map(0, 5), map(6, 8), map(3, 8), map(7, 11), map(9, 20)];
    assert_eq!(
        format!("{ranges:?}"),
        "[Some(0..3), Some(5..7), Some(0..7), None, Some(5..9), Some(9..12), None]"
    );
}
