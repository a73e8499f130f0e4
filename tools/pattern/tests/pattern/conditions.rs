use regreen_pattern::Condition::{self, *};
use regreen_python::Python;
use regreen_rust::Rust;

use crate::check_found;

fn kind(hole: &str, kind: &str) -> Condition {
    Kind { hole: hole.into(), kinds: vec![kind.into()] }
}

#[test]
fn a_hole_is_narrowed_by_its_text_or_its_kind() {
    let starts_with_b = Regex { hole: "X".into(), regex: "^b".into() };
    check_found::<Python>(
        &[starts_with_b],
        &[("f($$$, $X, $$$)", "f(a, b.c); f(ab)", &["f(a, b.c)"])],
    );
    check_found::<Python>(
        &[kind("X", "Name")],
        &[
            ("f($X)", "f(a); f(1); f((b))", &["f(a)", "f((b))"]),
            ("f($$$X)", "f(a, b); f(a, 1)", &["f(a, b)"]),
        ],
    );
    check_found::<Python>(&[kind("X", "Keyword")], &[("f($X)", "f(a); f(k=1)", &["f(k=1)"])]);
    check_found::<Python>(&[kind("X", "ClassDef")], &[("$X", "class A: b", &["class A: b"])]);
}

#[test]
fn a_match_is_narrowed_by_what_is_around_it_and_in_it() {
    let text = "f(a)\nfor b in c:\n  f(b)\n  f(g(d))\nasync def h(): f(e)";
    let rows: [(Condition, &[&str]); 8] = [
        (Inside("for $_ in $_: $$$".into()), &["f(b)", "f(g(d))"]),
        (Inside("for $X in $_: $$$".into()), &["f(b)"]),
        (Inside("FunctionDef".into()), &["f(e)"]),
        (NotInside("For".into()), &["f(a)", "f(e)"]),
        (Inside("f($$$)".into()), &[]),
        (Has("g($_)".into()), &["f(g(d))"]),
        (NotHas("g($_)".into()), &["f(a)", "f(b)", "f(e)"]),
        (Not("f(b)".into()), &["f(a)", "f(g(d))", "f(e)"]),
    ];
    for (condition, expected) in rows {
        check_found::<Python>(&[condition], &[("f($X)", text, expected)]);
    }
    check_found::<Python>(
        &[Has("$Y".into()), kind("Y", "Lambda")],
        &[("f($X)", "f([lambda: 0]); f(a)", &["f([lambda: 0])"])],
    );
}

#[test]
fn a_pattern_can_be_read_as_another_kind() {
    check_found::<Rust>(&[As("RefType".into())], &[("&$T", "fn f(a: &u8) { &b }", &["&u8"])]);
    check_found::<Rust>(
        &[As("TupleStructPat".into())],
        &[("Some($X)", "fn f() { let Some(a) = Some(b); }", &["Some(a)"])],
    );
    check_found::<Rust>(
        &[As("Identifier".into())],
        &[("A", "use a::A; struct A(A<u8>);", &["A", "A", "A"])],
    );
    let kinds = regreen_pattern::Pattern::new(Python::default(), "k=$V").unwrap().kinds();
    assert_eq!(format!("{kinds:?}"), "[Assign, Keyword, Parameter]");
    check_found::<Python>(&[As("Keyword".into())], &[("k=$V", "k = 1\nf(k=2)", &["k=2"])]);
}
