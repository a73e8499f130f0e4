//! Long runs end in a tree or an error, on the 2 MiB stack of a test's thread.

use regreen::{TextEdit, oracle};

use crate::rust;

#[rustfmt::skip]
const EXPRESSIONS: &[&str] = &[
    "(", "[", "{", "<", "<<", "f(", "f(a,", "a[", "[a;", "A{a:", "A{..", "m!(", "m!{[", "a::<", "a::<{", "-", "!", "*", "&", "&&", "&mut ", "|", "||",
    "|a:", "||->A{", "..", "a..", "a=", "a+", "a<", "a&&", "a||", "a as ", "a.", "a.0", "a()", "a?", "a.b(", "return ", "break ", "if ", "if a{",
    "if a{}else ", "if let a=", "if a&&let b=c", "while ", "loop{", "for a in ", "for<", "match ", "match a{_=>", "match a{_ if ", "unsafe{", "async{",
    "try bikeshed[A;", "'a:", "'a:{", "let a=", "let a=b else{", "#[", "#[a=", "#[a]", "builtin # offset_of([A;", "a||b&&c==d|e^f&g<<h+i*(", ")", "(]",
    "$(", "a b(", "a b{", "\n(", "\n x = [a,", "\n  )]", "'", "\"", "/*", "r#", ";",
    "if{", "if{}", "if a=={", "if!{}", "while{", "for a in{", "match{", "match{_=>", "match{_=>if{",
];
#[rustfmt::skip]
const TYPES: &[&str] = &[
    "(", "[", "&", "*const ", "A<", "A<B=", "A<B:", "A(", "A()->", "<", "<A as B<", "fn(", "fn()->", "for<T:", "for<T=", "impl A<", "dyn(A<", "A+", "A::",
    "[A;[", "impl Fn()->",
];
const PATTERNS: &[&str] =
    &["(", "[", "&", "a@", "box ", "A(", "A{a:", "a|", "<", "A::<", "1..", "A{#[a="];
#[rustfmt::skip]
const ITEMS: &[&str] = &[
    "mod a{", "impl A{", "trait A{", "extern{", "fn f(){", "fn f(", "fn f<", "fn f()\n ", "struct A{a:[A;{", "enum A{B={", "const A:B={", "use{", "use a::{",
    "#[cfg(", "#[cfg_attr(a,", "#[cfg(all(", "#[unsafe(", "pub(", "pub ", "unsafe ", "{", "}", "a{", "m!{", "fn f() {\n    if a {\n",
];

fn survive(start: &str, pieces: &[&str]) {
    for piece in pieces {
        let text = start.to_owned() + &piece.repeat(2500);
        let mut doc = rust(&text);
        assert!(doc.diagnostics().len() <= 50 && doc.root().text() == text);
        doc.edit(TextEdit::insert((text.len() as u32 / 2).into(), " ")).unwrap();
        oracle::check(&doc).unwrap();
    }
}

#[test]
fn a_run_in_an_expression() {
    survive("fn f() {", EXPRESSIONS);
}

#[test]
fn a_run_in_a_type() {
    survive("type A = ", TYPES);
}

#[test]
fn a_run_in_a_pattern() {
    survive("fn f() { let ", PATTERNS);
}

#[test]
fn a_run_of_items() {
    survive("", ITEMS);
    survive("#[cfg_attr(a,", &["cfg_attr(a,", "all("]);
}

fn nest(opener: &str, closer: &str, depth: usize) -> String {
    format!("fn f() {{ {}a{} }}", opener.repeat(depth), closer.repeat(depth))
}

#[test]
fn deep_code_fits() {
    for text in [
        nest("(", ")", 500),
        nest("f(1, ", ")", 250),
        nest("if a { ", "}", 250),
        nest("A { a: ", "}", 160),
        nest("m!(", ")", 500),
        nest("a + ", "", 2000),
        nest("", ".b()", 2000),
        nest("if a {} else ", "", 2000).replace("else a", "else {}"),
    ] {
        assert_eq!(rust(&text).diagnostics(), [], "{}", &text[..20]);
    }
}

#[test]
fn past_the_limit_there_is_one_error_and_the_next_item_stays() {
    for text in [nest("(", ")", 600), nest("{", "}", 600), nest("", ".b", 3000), nest("-", "", 600)]
    {
        let doc = rust(&(text + "\nstruct B;"));
        assert_eq!(doc.diagnostics().iter().map(|it| it.code()).collect::<Vec<_>>(), ["too-deep"]);
        assert_eq!(doc.root().children().last().unwrap().text(), "struct B;");
    }
}
