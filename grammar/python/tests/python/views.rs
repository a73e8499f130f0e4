//! The typed views and their grammar file.

use std::sync::LazyLock;

use expect_test::{Expect, expect};
use regreen::{AstNode, Document, Node};
use regreen_astgen::{Error, Views};
use regreen_python::{Kind, Python, ast};
use regreen_testkit::{Choices, check_distinct_parts, python::statements, seeded_bytes};

use crate::{python, verdicts::VALID};

pub static VIEWS: LazyLock<Views<Kind>> =
    LazyLock::new(|| Views::new(include_str!("../../src/ast/python.ungram")).unwrap());

/// Deletes each part of `node`, and replaces it with an unknown character. Gives the number of other parts
/// that were seen to stay.
pub fn check_broken(doc: &Document<Python>, node: &Node<Kind>) -> usize {
    let check = |filler| VIEWS.check_broken(doc, node, filler, ast::parts).unwrap();
    check(" ") + check("$")
}

fn generated(count: u64) -> impl Iterator<Item = String> {
    (0..count).map(|seed| statements(&mut Choices(&seeded_bytes(seed)), 0))
}

fn nodes(doc: &Document<Python>) -> impl Iterator<Item = Node<Kind>> + use<> {
    doc.root().walk().filter_map(|(_, it)| it.into_node())
}

/// Shows the parts of the first node of `kind` in each text, but for punctuation.
fn check(cases: &[(Kind, &str)], expected: Expect) {
    let show = |&(kind, text): &(Kind, &str)| {
        let node = nodes(&python(text)).find(|it| it.kind() == kind).expect(text);
        let parts = ast::parts(&node).into_iter().filter(|it| !it.0.contains("_token"));
        let parts: Vec<_> = parts.map(|(name, it)| format!("{name}: {}", it.text())).collect();
        format!("{text:26}{}\n", parts.join(", "))
    };
    expected.assert_eq(&cases.iter().map(show).collect::<String>());
}

#[test]
fn the_generated_module_is_current() -> Result<(), Error> {
    VIEWS.check_file("src/ast/generated.rs")
}

#[test]
fn trees_follow_the_grammar_file() -> Result<(), Error> {
    let mut texts = VALID.iter().map(|&it| it.to_owned()).chain(generated(1000));
    texts.try_for_each(|text| VIEWS.check_tree(&python(&text).root(), ast::parts))
}

#[test]
fn a_lost_part_shifts_no_other() {
    let count = |doc| nodes(&doc).map(|node| check_broken(&doc, &node)).sum::<usize>();
    assert!(generated(80).map(|text| count(python(&text))).sum::<usize>() > 2000);
}

#[test]
fn no_element_of_any_text_is_two_parts() {
    check_distinct_parts(Python::default(), generated(1000), ast::parts);
}

#[test]
fn the_parts_of_broken_code() {
    use Kind::*;
    check(
        &[
            (IfExp, "a if else c"),
            (IfExp, "a if $ else c"),
            (IfExp, "$ if b else c"),
            (IfExp, "a if b"),
            (BinOp, "$ + b"),
            (Assign, "a = b ="),
            (Assign, "a = = c"),
            (Assign, "a = $"),
            (AnnAssign, "a: = c"),
            (For, "for in b: c"),
            (For, "for a b: c"),
            (For, "for a in: c"),
            (Comprehension, "[a for b in if c]"),
            (Raise, "raise from b"),
            (Assert, "assert , b"),
            (Slice, "a[::c]"),
            (Slice, "a[$:b:$]"),
            (Subscript, "$[b]"),
            (DictItem, "{a = b}"),
            (DictItem, "{$: b}"),
            (Parameter, "def f(a: = 1): b"),
            (FunctionDef, "def (a) -> : b"),
            (FunctionDef, "def class(a): b"),
            (Alias, "from a import b as"),
            (ImportFrom, "from import b"),
            (ExceptHandler, "except as b: c"),
            (WithItem, "with $ as b: c"),
            (Compare, "$ < b"),
            (TypeParameter, "def f[T: = A](): b"),
        ],
        expect![[r#"
            a if else c               body: a, orelse: c
            a if $ else c             body: a, orelse: c
            $ if b else c             test: b, orelse: c
            a if b                    body: a, test: b
            $ + b                     op: +, right: b
            a = b =                   targets: a, targets: b
            a = = c                   targets: a, value: c
            a = $                     targets: a
            a: = c                    target: a, value: c
            for in b: c               iter: b, body: c
            for a b: c                target: a, iter: b, body: c
            for a in: c               target: a, body: c
            [a for b in if c]         target: b, ifs: c
            raise from b              cause: b
            assert , b                msg: b
            a[::c]                    step: c
            a[$:b:$]                  upper: b
            $[b]                      slice: b
            {a = b}                   key: a, value: b
            {$: b}                    value: b
            def f(a: = 1): b          arg: a, default: 1
            def (a) -> : b            args: (a), body: b
            def class(a): b           args: (a), body: b
            from a import b as        name: b
            from import b             names: b
            except as b: c            name: b, body: c
            with $ as b: c            optional_vars: b
            $ < b                     comparators: b
            def f[T: = A](): b        name: T, default_value: A
        "#]],
    );
}

#[test]
fn comparisons_stay_in_step() {
    let doc = python("a < < b is not c not d not in $ in e is");
    let compare = doc.root().descendants_as::<ast::Compare>().next().unwrap();
    let show = |(op, operand): (_, Option<ast::Expression>)| {
        format!("{op:?} {}", operand.map_or("?".to_owned(), |it| it.syntax().text()))
    };
    let shown: Vec<_> = compare.comparisons().map(show).collect();
    assert_eq!(shown, ["Lt ?", "Lt b", "IsNot c", "NotIn d", "NotIn ?", "In e", "Is ?"]);
}

#[test]
fn parameters_are_sorted_by_how_they_are_passed() {
    let sorted = |text: &str| {
        let all = python(text).root().descendants_as::<ast::Parameters>().next().unwrap();
        let lists: [Vec<_>; 5] = [
            all.posonlyargs().collect(),
            all.args().collect(),
            Vec::from_iter(all.vararg()),
            all.kwonlyargs().collect(),
            Vec::from_iter(all.kwarg()),
        ];
        lists.map(|it| it.iter().map(|it| it.arg().unwrap().text().to_owned()).collect::<String>())
    };
    assert_eq!(sorted("def f(a, b, /, c, *d, e, **g): pass"), ["ab", "c", "d", "e", "g"]);
    assert_eq!(sorted("lambda a, *, b=1: 2"), ["", "a", "", "b", ""]);
    assert_eq!(sorted("def f(a, *, b, /, c"), ["a", "", "", "bc", ""]);
}

#[test]
fn shortcuts_reach_the_next_node() {
    let root = python("@a\n@b\nclass C(D, m=E):\n from ....f import g\n h(i, *j, **k)").root();
    let class = root.descendants_as::<ast::ClassDef>().next().unwrap();
    let call = root.descendants_as::<ast::Call>().next().unwrap();
    assert_eq!(class.decorator_list().count(), 2);
    assert_eq!([class.bases().count(), class.keywords().count()], [1, 1]);
    assert_eq!([call.args().count(), call.keywords().count()], [2, 1]);
    assert_eq!(root.descendants_as::<ast::ImportFrom>().next().unwrap().level(), 4);
}
