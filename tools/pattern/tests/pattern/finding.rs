use regreen::{Document, TextEdit, TextRange};
use regreen_pattern::{Matches, Pattern};
use regreen_python::Python;
use regreen_rust::Rust;

use crate::check_found;

#[test]
fn layout_comments_and_a_trailing_comma_do_not_matter() {
    check_found::<Python>(
        &[],
        &[
            ("f($A, 1)", "f( a,  # why\n 1, )", &["f( a,  # why\n 1, )"]),
            ("f($A,  # why\n)", "f(a)", &["f(a)"]),
            ("f($A)", "'f(a)'  # f(b)", &[]),
            ("not $A in $B", "not (a in b)", &["not (a in b)"]),
            ("return ($A)", "return a\nreturn (b)", &["return (b)"]),
            ("for $A, $B in c: $$$", "for (a, b) in c: pass", &["for (a, b) in c: pass"]),
            ("from a import $$$N", "from a import (b,\n c)", &["from a import (b,\n c)"]),
            ("    if a:\n        b\n", "if a: b", &["if a: b"]),
            ("x[$A,]", "x[a]; x[b,]", &["x[b,]"]),
        ],
    );
}

#[test]
fn a_hole_matches_only_what_may_stand_in_its_place() {
    check_found::<Python>(
        &[],
        &[
            ("max($A, $B)", "max(a, key=f); max(a, *b); max(a, **k); max(a, b)", &["max(a, b)"]),
            ("max($A, $$$)", "max(a, key=f); max(*b); max()", &["max(a, key=f)"]),
            ("[$A]", "[*a]; [a for a in b]; [a]", &["[a]"]),
            ("a[$X:]", "a[::]; a[1:]", &["a[1:]"]),
            ("def f($A): $$$", "def f(*a): pass\ndef f(a=1): pass", &["def f(a=1): pass"]),
            ("$X", "a = f(b)", &["a", "f(b)", "f", "b"]),
            ("a", "a.a(a=a)", &["a", "a"]),
        ],
    );
}

#[test]
fn a_run_is_any_number_of_items() {
    check_found::<Python>(
        &[],
        &[
            (
                "f($$$A, k=$V, $$$B)",
                "f(k=1); f(a, k=2, j=3); f(j=3)",
                &["f(k=1)", "f(a, k=2, j=3)"],
            ),
            ("{$$$}", "{}; {a}; {a: b}; {a for a in b}", &["{}", "{a}", "{a: b}"]),
            ("{$$$, 'k': $V, $$$}", "{'j': 1, 'k': 2, **c}; {'j': 1}", &["{'j': 1, 'k': 2, **c}"]),
            ("($$$)", "(); (a); (a,)", &["()", "(a,)"]),
            ("lambda $$$: 0", "lambda: 0\nlambda a, b: 0", &["lambda: 0", "lambda a, b: 0"]),
            (
                "def $F($$$) $$$: $$$",
                "def a(): b\ndef c() -> d: e",
                &["def a(): b", "def c() -> d: e"],
            ),
            ("class $C $$$: $$$", "class a: b\nclass c(d): e", &["class a: b", "class c(d): e"]),
            (
                "[$X for $Y in $Z $$$]",
                "[a for a in b]; [a for a in b if c]",
                &["[a for a in b]", "[a for a in b if c]"],
            ),
            ("return $$$", "return\nreturn a\nreturn a, b", &["return", "return a", "return a, b"]),
            (
                "if a:\n  $$$\n  b",
                "if a: b\nif a:\n  c\n  b\nif a: c",
                &["if a: b", "if a:\n  c\n  b"],
            ),
            ("$X = 1\n$$$\nf($X)", "a = 1\nb = 1\nc\nf(b)\nf(b)", &["b = 1\nc\nf(b)"]),
            ("try:\n  a\n$$$", "try: a\nexcept: b\nfinally: c", &["try: a\nexcept: b\nfinally: c"]),
        ],
    );
}

#[test]
fn a_name_used_twice_matches_equal_code() {
    check_found::<Python>(
        &[],
        &[
            (
                "$A == $A",
                "a.b == a . b; a == b; (a) == a; f(a,) == f(a)",
                &["a.b == a . b", "(a) == a", "f(a,) == f(a)"],
            ),
            ("$_ == $_", "a == b", &["a == b"]),
            ("$A - $A", "(a - b - c) - (a - (b - c))", &[]),
            (
                "f($$$A) + g($$$A)",
                "f(a, b) + g(a, b)\nf(a) + g(a, b)\nf() + g()",
                &["f(a, b) + g(a, b)", "f() + g()"],
            ),
            ("f($$$, $X, $$$) + $X", "f(a, b, c) + b\nf(a) + b", &["f(a, b, c) + b"]),
            ("def $F(): return $F", "def a(): return a\ndef a(): return b", &["def a(): return a"]),
        ],
    );
}

#[test]
fn fields_and_macro_arguments_are_code_and_strings_are_not() {
    check_found::<Python>(
        &[],
        &[
            ("f($A)", "f'f(a) {f(b):{f(c)}}'", &["f(b)", "f(c)"]),
            ("f('$A')", "f('a'); f('$A')", &["f('$A')"]),
            ("f'$A{$B}'", "f'$A{b}'; f'a{b}'", &["f'$A{b}'"]),
        ],
    );
    check_found::<Rust>(
        &[],
        &[
            (
                "f($A)",
                "fn t() { assert_eq!(f(a), vec![f(b); 2], \"f(c)\"); stringify!(f(d)); }",
                &["f(a)", "f(b)"],
            ),
            (
                "Some($A)",
                "fn t() { matches!(Some(a), Some(b) if Some(c) == d); cfg!(Some(e)); }",
                &["Some(a)", "Some(c)"],
            ),
            ("$A < $B", "fn t() { m!(A<B, C>); m!(a < b, c > d); }", &["a < b"]),
            ("$A > $B", "fn t() { m!(k => A::<B, C>::new(), c > d); }", &["c > d"]),
            ("vec![$$$]", "fn t() { g(vec![a, vec![]]); }", &["vec![a, vec![]]", "vec![]"]),
            ("m!($A)", "m!(a);\nfn t() { m!(b); m!(b, c) }", &["m!(a)", "m!(b)"]),
        ],
    );
}

#[test]
fn rust_items_match_without_their_attributes_and_semicolons() {
    check_found::<Rust>(
        &[],
        &[
            (
                "fn $F($$$) { $$$ }",
                "#[test]\npub fn a(b: u8) { c; d }\nfn e() -> u8 { 0 }",
                &["fn a(b: u8) { c; d }"],
            ),
            (
                "fn $F($$$) $$$ { $$$ }",
                "fn a() {}\nfn e() -> u8 { 0 }",
                &["fn a() {}", "fn e() -> u8 { 0 }"],
            ),
            ("let $A = $B", "fn t() { let a = 1; let b: u8 = 1; }", &["let a = 1"]),
            ("fn $F $$$ () {}", "fn a() {} fn b<T>() {}", &["fn a() {}", "fn b<T>() {}"]),
            ("if $A {}", "fn t() { if a {} if let b = c {} }", &["if a {}"]),
            (
                "#[cfg(feature = $F)]",
                "#[cfg(feature = \"a\")] fn t() {}",
                &["#[cfg(feature = \"a\")]"],
            ),
            ("a(); b()", "fn t() { a(); b(); a(); c(); }", &["a(); b()"]),
            ("Vec<$T>", "fn t(a: Vec<u8>) -> Option<Vec<&str>> {}", &["Vec<u8>", "Vec<&str>"]),
            ("Tea", "fn t(a: Tea) { Tea::new(); a.Tea; b::Tea }", &["Tea", "Tea"]),
            (
                "match $X { $$$ }",
                "fn t() { match a { 1 => b, _ => {} } }",
                &["match a { 1 => b, _ => {} }"],
            ),
            ("None => $X", "fn t() { match a { None => b, _ => c } }", &["None => b,"]),
            (
                "#[derive($$$, Eq, $$$)]",
                "#[derive(Eq)] #[derive(Ord)] struct A;",
                &["#[derive(Eq)]"],
            ),
        ],
    );
}

/// Without the memory of failures this takes longer than the universe has.
#[test]
fn many_runs_stay_polynomial() {
    let text = format!("f({})", "a, ".repeat(3000));
    let pattern = format!("f({}b)", "$$$, a, ".repeat(24));
    check_found::<Python>(&[], &[(&pattern, &text, &[])]);
    let text = format!("f({})", "a, ".repeat(40));
    check_found::<Python>(
        &[],
        &[("f($$$, $X, $$$, $X, $$$, $X, $$$, $X, $$$, $X, $$$, b)", &text, &[])],
    );
}

#[test]
fn files_without_the_words_are_skipped() {
    let pattern = Pattern::new(Python::default(), "len($X) or 0").unwrap();
    for (text, may) in [
        ("len(a) or 0", true),
        ("length(a) or 0", false),
        ("maxlen(a) or 0", false),
        ("len(a)", false),
        ("len(0xfor 0)", true),
    ] {
        assert_eq!(pattern.may_match(text.as_bytes()), may, "{text}");
    }
}

#[test]
fn matches_follow_edits_inside_macros_of_a_plain_document() {
    let pattern = Pattern::new(Rust::default(), "f($A)").unwrap();
    let mut doc = Document::new(Rust::default(), "fn t() { m!(f(a)); }").unwrap();
    let mut matches = Matches::new(&pattern);
    matches.update(&doc);
    doc.edit(TextEdit::insert(12.into(), "f(b), ")).unwrap();
    matches.update(&doc);
    assert_eq!(
        format!("{matches:?}"),
        r#"[Match@12..16 {"A": 14..15}, Match@18..22 {"A": 20..21}]"#
    );
    assert_eq!(matches.within(TextRange::new(17.into(), 19.into())), pattern.find(&doc)[1..]);
}
