use regreen_python::Python;
use regreen_rust::Rust;

use crate::{check, check_found, replace};

#[test]
fn a_pattern_need_not_show_attributes_visibilities_and_labels() {
    check_found::<Rust>(
        &[],
        &[
            (
                "#[test] fn $F() {}",
                "#[a] #[test] #[b] pub fn f() {} #[b] fn g() {}",
                &["#[test] #[b] pub fn f() {}"],
            ),
            ("struct S { a: $T }", "struct S { #[b] pub a: u8 }", &["struct S { #[b] pub a: u8 }"]),
            ("f($X);", "fn t() { #[cfg(a)] f(1); }", &["f(1);"]),
            ("loop {}", "fn t() { 'a: loop {} }", &["loop {}"]),
        ],
    );
    check_found::<Python>(
        &[],
        &[("@a\ndef f(): b", "@a\n@c\ndef f(): b", &["@a\n@c\ndef f(): b"])],
    );
}

#[test]
fn they_stay_with_their_item() {
    check::<Rust>(&[
        [
            "struct S { a: $T }",
            "struct S { b: Box<$T> }",
            "struct S { #[b] pub a: u8 }",
            "struct S { #[b] pub b: Box<u8> }",
        ],
        [
            "struct $S;",
            "#[derive(Eq)]\nstruct $S;",
            "/// A.\n#[a]\npub struct A;",
            "/// A.\n#[derive(Eq)]\n#[a]\npub struct A;",
        ],
        ["#[inline]\nfn $F() {}", "fn $F() {}", "#[inline]\npub fn f() {}", "pub fn f() {}"],
        [
            "#[test]\nfn $F() {}",
            "#[test]\nasync fn $F() {}",
            "#[test]\n#[b]\nfn f() {}",
            "#[test]\n#[b]\nasync fn f() {}",
        ],
        ["f($X);", "g($X);", "fn t() { #[cfg(a)] f(1); }", "fn t() { #[cfg(a)] g(1); }"],
        [
            "fn f() {}",
            "fn f() {}\nfn g() {}",
            "#[test]\npub fn f() {}",
            "#[test]\npub fn f() {}\nfn g() {}",
        ],
        [
            "enum E { A, $$$R }",
            "enum E { Z, A, $$$R }",
            "enum E {\n /// a\n A,\n B,\n}",
            "enum E {\n Z,\n /// a\n A,\n B,\n}",
        ],
        [
            "enum E { A, B }",
            "enum E { B, A }",
            "enum E {\n /// a\n A,\n /// b\n B,\n}",
            "enum E {\n /// b\n B,\n /// a\n A,\n}",
        ],
        [
            "struct S { a: $A, b: $B }",
            "struct S { b: $B, a: $A }",
            "struct S {\n /// a\n a: A,\n /// b\n pub b: B,\n}",
            "struct S {\n /// b\n pub b: B,\n /// a\n a: A,\n}",
        ],
    ]);
    check::<Python>(&[[
        "@a\ndef f(): $$$B",
        "@z\ndef f(): $$$B",
        "@a\n@c\ndef f(): b",
        "@z\n@c\ndef f(): b",
    ]]);
}

#[test]
fn a_match_is_left_if_they_would_go_to_other_code_or_be_lost() {
    let rows = [
        [
            "use a::{$X, $Y};",
            "use a::$X;\nuse a::$Y;",
            "pub use a::{b, c};",
            "`pub` would apply to only the first",
        ],
        [
            "mod a;",
            "mod z;\nmod a;",
            "#[cfg(x)]\nmod a;",
            "`#[cfg(x)]` would apply to only the first",
        ],
        ["use a;", "use z;\nuse a;", "/// A.\nuse a;", "`/// A.` would no longer document"],
        [
            "unsafe { $$$B }",
            "$$$B",
            "fn t() { #[cfg(x)] unsafe { a(); b(); } }",
            "would apply to only the first",
        ],
        [
            "mod m { fn f() { $X } }",
            "const F: u8 = $X;",
            "mod m { #[a] fn f() { 1 } }",
            "no place for `#[a]`",
        ],
        [
            "enum E { A, $$$R }",
            "enum E { $$$R }",
            "enum E {\n /// a\n A,\n B,\n}",
            "`/// a` would no longer document",
        ],
    ];
    for [pattern, template, text, reason] in rows {
        let new = replace(Rust::default(), pattern, template, text);
        assert!(new.starts_with(&format!("{text}\nleft")) && new.contains(reason), "{new}");
    }
    let new = replace(
        Python::default(),
        "class $C: $$$B",
        "class Z: pass\nclass $C(Z): $$$B",
        "@d\nclass A: x",
    );
    assert!(new.ends_with("`@d` would apply to only the first of several items"), "{new}");
}
