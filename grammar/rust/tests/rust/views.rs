//! The typed views and their grammar file. `tests/analyzer` checks them on real crates.

use std::sync::LazyLock;

use expect_test::{Expect, expect};
use regreen::{AstNode, Document, Node};
use regreen_astgen::{Error, Views};
use regreen_rust::{Kind, Rust, ast};
use regreen_testkit::{
    Choices, check_distinct_parts, corpus,
    rust::{edges, items},
    seeded_bytes,
};

use crate::rust;

static VIEWS: LazyLock<Views<Kind>> =
    LazyLock::new(|| Views::new(include_str!("../../src/ast/rust.ungram")).unwrap());

fn generated(count: u64) -> impl Iterator<Item = String> {
    (0..count).map(|seed| items(&mut Choices(&seeded_bytes(seed)), 0))
}

fn edge_cases() -> impl Iterator<Item = Document<Rust>> {
    edges::all().filter_map(|(text, it)| Document::new(Rust::new(*it.first()?), &text).ok())
}

fn nodes(doc: &Document<Rust>) -> impl Iterator<Item = Node<Kind>> + use<> {
    doc.root().walk().filter_map(|(_, it)| it.into_node())
}

/// Which block `if { a } { b }` has lost cannot be told from the one that is left.
fn has_block_as_header(node: &Node<Kind>) -> bool {
    let is_header = |name| ["condition", "iterable"].contains(&name);
    ast::parts(node).iter().any(|it| is_header(it.0) && it.1.text().starts_with('{'))
}

/// Deletes each part of each node, and replaces it with an unknown character. Gives the number of other
/// parts that were seen to stay.
fn check_broken(doc: &Document<Rust>) -> usize {
    let check = |node: &_, filler| VIEWS.check_broken(doc, node, filler, ast::parts).unwrap();
    nodes(doc)
        .filter(|it| !has_block_as_header(it))
        .map(|node| check(&node, " ") + check(&node, "\\"))
        .sum()
}

/// Shows the parts of the first node of `kind` in each statement, but for punctuation.
fn check(cases: &[(Kind, &str)], expected: Expect) {
    let show = |&(kind, text): &(Kind, &str)| {
        let doc = rust(&format!("const A: B = {{ {text} }};"));
        let node = nodes(&doc).find(|it| it.kind() == kind).expect(text);
        let parts = ast::parts(&node).into_iter().filter(|it| !it.0.contains("_token"));
        let parts: Vec<_> = parts.map(|(name, it)| format!("{name}: {}", it.text())).collect();
        format!("{text:32}{}\n", parts.join(", "))
    };
    expected.assert_eq(&cases.iter().map(show).collect::<String>());
}

#[test]
fn the_generated_module_is_current() -> Result<(), Error> {
    VIEWS.check_file("src/ast/generated.rs")
}

#[test]
fn trees_follow_the_grammar_file() -> Result<(), Error> {
    let mut docs = edge_cases().chain(generated(1500).map(|text| rust(&text)));
    docs.try_for_each(|doc| VIEWS.check_tree(&doc.root(), ast::parts))
}

#[test]
fn a_lost_part_shifts_no_other() {
    let docs = edge_cases().chain(generated(50).map(|text| rust(&text)));
    assert!(docs.map(|doc| check_broken(&doc)).sum::<usize>() > 2000);
}

#[test]
#[ignore = "needs the corpus"]
fn the_suite_follows_the_grammar_file_and_survives_lost_parts() {
    let valid = corpus::verdicts("rust-syntax").into_iter().filter(|it| it.1).map(|it| it.0);
    let check = |doc: Document<Rust>| {
        VIEWS.check_tree(&doc.root(), ast::parts).unwrap();
        check_broken(&doc)
    };
    assert!(valid.chain(generated(1000)).map(|text| check(rust(&text))).sum::<usize>() > 20_000);
}

#[test]
fn no_element_of_any_text_is_two_parts() {
    check_distinct_parts(Rust::default(), generated(2000), ast::parts);
}

#[test]
fn the_parts_of_broken_code() {
    use Kind::*;
    check(
        &[
            (IfExpr, "if { b } else { c }"),
            (IfExpr, "if { a } { b }"),
            (IfExpr, "if { b }"),
            (IfExpr, "if a else { c }"),
            (IfExpr, "if a { b } else"),
            (IfExpr, "if a == { b } else { c }"),
            (IfExpr, "if a == { b }.c() { d }"),
            (IfExpr, "if a == { b } + { c } { d }"),
            (IfExpr, "if let A = { b }"),
            (MatchExpr, "match & { a => b }"),
            (WhileExpr, "while { b }"),
            (ForExpr, "for a in { c }"),
            (ForExpr, "for (a) { c }"),
            (ForExpr, "for in b { c }"),
            (MatchExpr, "match { a => b }"),
            (MatchArm, "match a { b if => c }"),
            (Impl, "impl for B {}"),
            (Impl, "impl A for {}"),
            (Impl, "impl A"),
            (Impl, "impl A B {}"),
            (BinExpr, "a + ;"),
            (RangeExpr, "..=b"),
            (RangeExpr, "a..=;"),
            (IndexExpr, "a[]"),
            (ArrayExpr, "[a; ]"),
            (ArrayExpr, "[a b]"),
            (TupleExpr, "(a b)"),
            (LetStmt, "let : A = b;"),
            (LetStmt, "let a: = b;"),
            (Fn, "fn (a: A) -> {}"),
            (Fn, "unsafe const fn f() {}"),
            (MacroDef, "macro m(a);"),
            (RangePat, "let ..=1 = a;"),
        ],
        expect![[r#"
            if { b } else { c }             then_branch: { b }, else_branch: { c }
            if { a } { b }                  condition: { a }, then_branch: { b }
            if { b }                        then_branch: { b }
            if a else { c }                 condition: a, else_branch: { c }
            if a { b } else                 condition: a, then_branch: { b }
            if a == { b } else { c }        condition: a ==, then_branch: { b }, else_branch: { c }
            if a == { b }.c() { d }         condition: a == { b }.c(), then_branch: { d }
            if a == { b } + { c } { d }     condition: a == { b } + { c }, then_branch: { d }
            if let A = { b }                condition: let A =, then_branch: { b }
            match & { a => b }              scrutinee: &, arm_list: { a => b }
            while { b }                     body: { b }
            for a in { c }                  pattern: a, body: { c }
            for (a) { c }                   pattern: (a), body: { c }
            for in b { c }                  iterable: b, body: { c }
            match { a => b }                arm_list: { a => b }
            match a { b if => c }           pattern: b, guard: if, body: c
            impl for B {}                   self_ty: B, body: {}
            impl A for {}                   trait_: A, body: {}
            impl A                          self_ty: A
            impl A B {}                     self_ty: A, body: {}
            a + ;                           left: a, op: +
            ..=b                            op: ..=, end: b
            a..=;                           start: a, op: ..=
            a[]                             receiver: a
            [a; ]                           value: a
            [a b]                           elements: a, elements: b
            (a b)                           elements: a, elements: b
            let : A = b;                    ty: A, value: b
            let a: = b;                     pattern: a, value: b
            fn (a: A) -> {}                 param_list: (a: A), ret_type: ->, body: {}
            unsafe const fn f() {}          name: f, param_list: (), body: {}
            macro m(a);                     name: m, params: (a)
            let ..=1 = a;                   op: ..=, end: 1
        "#]],
    );
}

#[test]
fn a_path_gives_its_segments_in_order() {
    let path = rust("use a::b::c;").root().descendants_as::<ast::Path>().next().unwrap();
    assert_eq!(Vec::from_iter(path.segments().map(|it| it.syntax().text())), ["a", "b", "c"]);
}
