//! Texts at the edges of the language, with the editions in which `rustc`'s parser accepts each. One
//! that starts with `→` is the body of a function.

use regreen_rust::Edition;

use super::EDITIONS;

#[rustfmt::skip]
const VALID: &[&str] = &[
    "", "\u{feff}", "#!", "#!/bin/sh \"\nstruct A;", "\u{feff}#!a\nstruct A;", "#! /* a */ // b\n[a]", "#!\n/** a */ struct A;",
    "---\n---", "#!a\n\n---- cargo \r\n---\r\n---- \r\nstruct A;", "m!(#!a --- b);", "/**/ /***/ /* /* */ */ //// a\rb",
    "struct\u{2028}Ä\u{200e};", "struct r#fn;", "fn f<'é>() {}", "m!(1.a 1..2 1. 1e1_e 0xfe+1 1_u9 'a'b \"\"b r##\"\"#\"## $ ~ '_ 'fn);",
    "m!('\\x7f' b'\\xff' '\\u{1_0ffff}' \"\\\r\n  \r\n\" b\"\\0\" '\"' '→');", "type A = B<<C as D>::E, F<G>>;", "static A: B<C<D>>= 1;",
    "fn f<T: A+= B>() {}", "impl<A> B {}", "impl <A as B>::C {}", "impl ! {}", "impl !A for B {}", "struct A(pub (crate::B), pub (self,));",
    "const auto: u8 = 1;", "const auto trait A {}", "fn union(safe: default) {}", "union! {}", "auto::m!();", "default!();",
    "enum A { pub B = 1 }", "type A = (B) + C;", "type A = B<Self = C>;", "#[cfg(1 +)] #[cfg_attr(a)] #[cfg[a]] struct A;", "fn f(self::A: B) {}",
    "→a.0.1; a. 0.1.2; a.0. 1; a.1e1;", "→|a||b| a; &&a && &&b; a < <A>::b; a << <<A>::B>::c;", "→{ a } - b", "→{ a }.b - c", "→m! {} - a",
    "→match a {}?; unsafe {}[0]; if a {} else {}.b();", "→a as u8 + 1; a as u8 > b; -a as u8 as u8;", "→if let A = b {} while return {} {}",
    "→for <A as B>::C in a {} for<'a> || a;", "→for _ in 0.. {} &..a; a = ..;", "→let union = raw; &raw; builtin; macro_rules!();",
    "→let &(1..=2): A;", "→let (| a, &0...9, a @ 1.., ..=-1) = b;", "→match a { _ => {} _ if let b = c && d => {} }",
    "→let a = (b || c) else {}; let a = m!() else {};", "→#[a] a.b = #[c] d;", "→'a: { break 'a (b) }", "→a < -1;",
];

#[rustfmt::skip]
const INVALID: &[&str] = &[
    "\u{feff}\u{feff}", "struct A;\u{feff}", " #!a", "\n#!a", "#!a\n#!a", " ---\n---", "---\n", "---\n----", "---\n--- a", "--- a b\n---", "// a\n---\n---",
    "/*", "/* /* */", "/// a\rb\nstruct A;", "struct\u{a0}A;", "struct €;", "type A = <B>::c!();", "struct r#self;", "struct fn;", "fn f<'fn>() {}", "m!(\\);", "m!(`);",
    "m!(0x);", "m!(0b2);", "m!(0o8);", "m!(1e);", "m!(1em);", "m!(1.0e+_);", "m!(0x1.0);", "m!(0b1e1);", "m!('');", "m!('ab');", "m!(''');", "m!('\t');",
    "m!('1a);", "m!('\\x80');", "m!(\"\\x1\");", "m!(\"\\q\");", "m!(\"\r\");", "m!(r\"\r\");", "m!('\\u{d800}');", "m!('\\u{1234567}');", "m!('\\u{}');",
    "m!('\\u{_1}');", "m!(\"\\u1\");", "m!(b'é');", "m!(br\"é\");", "m!(b\"\\u{1}\");", "m!(\"a\"_);", "m!(r#\"a\");", "m!(r##a);", "m!(\");", "m!(];", "m!()",
    "pub m!();", "pub macro_rules! m {}", "struct A; #![a]", "#[a]", "unsafe struct A;", "unsafe const fn f() {}", "default static A: B;", "auto fn f() {}",
    "impl A { struct B; }", "extern { const A: B; }", "impl &A for B {}", "fn f(a: A, self) {}", "fn f(&self: A) {}", "fn f(a | b: A) {}", "fn f(A) {}",
    "type A = &B + C;", "type A = &dyn B + C;", "type A = fn() -> impl B + C;", "type A = 'a;", "fn f<'a: B>() {}", "struct A(B) {}", "use a::{b} as c;",
    "→a.0u8", "→a.b::<C>", "→a < b < c", "→a == b != c", "→a <- b", "→a..b..c", "→a..=", "→a...b", "→a as u8 < b", "→a as u8.b()", "→{ a } + b", "→{ a } as u8",
    "→if A { b: 1 } {}", "→(let a = b);", "→if let a = b || c {}", "→if a || let b = c {}", "→if (let a = b) {}", "→if a { #![b] }", "→let a | b = c;",
    "→let &1..=2 = a;", "→let A { .., } = a;", "→let a = b && c else {};", "→let a = B {} else {};", "→let a else {};", "→|| -> A b;", "→'static: loop {}",
    "→match a { _ => m! {} _ => {} }", "→[a, b; c]", "→[a; b, c]", "→A { ..a, }", "→A { 0 }", "→a[]", "→f(a\nb)", "→[a; b\nc]", "→A { ..a\nb }", "→#[a];",
    "→for <A>::B in a {}",
];

/// Each is valid from one year's edition to another's.
#[rustfmt::skip]
const SOME_EDITIONS: &[(&str, u16, u16)] = &[
    ("fn async(await: dyn, try: dyn::A) {}", 2015, 2015), ("trait A { fn f(u8, &'a B, c: C); }", 2015, 2015), ("fn f<'async>() {}", 2015, 2015),
    ("trait A { fn f((a, b): C); }", 2018, 2024), ("async fn f() { async move {}; }", 2018, 2024), ("type A = dyn B + 'a;", 2015, 2024),
    ("type A = dyn ::B;", 2015, 2024), ("m!(a\"b\" a'b' a#b 'a#b return\"\");", 2015, 2018), ("m!(c\"\\0\");", 2015, 2018),
    ("→c\"a\\xff\"; cr#\"a\"#; 'r#fn: loop {}", 2021, 2024), ("fn gen() {}", 2015, 2021), ("m!(##a #\"a\");", 2015, 2021),
    ("gen fn f() { gen {}; }", 2024, 2024), ("→if let a = b && c {}", 2024, 2024), ("→while a && let b = c {}", 2024, 2024),
];

/// Each text, with the editions in which it is valid.
pub fn all() -> impl Iterator<Item = (String, &'static [Edition])> {
    let index = |year: u16| usize::from(year - 2015) / 3;
    let some = SOME_EDITIONS.iter().map(move |it| (it.0, &EDITIONS[index(it.1)..=index(it.2)]));
    let valid = VALID.iter().map(|&text| (text, &EDITIONS[..]));
    let all = valid.chain(INVALID.iter().map(|&text| (text, &EDITIONS[..0]))).chain(some);
    all.map(|(text, editions)| {
        let body = text.strip_prefix('→').map(|body| format!("fn f() {{ {body} }}"));
        (body.unwrap_or_else(|| text.to_owned()), editions)
    })
}
