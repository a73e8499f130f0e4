use regreen_python::Python;
use regreen_rust::Rust;

use crate::check;

#[test]
fn a_statement_goes_with_its_line_and_comments_stay() {
    check::<Python>(&[
        ["p($$$)", "", "if a:\n    p(1)\nb = 2\n", "if a:\n    pass\nb = 2\n"],
        [
            "p($$$)",
            "",
            "if a:\n    # why\n    p(1)\n    p(p(2))  # too\n",
            "if a:\n    # why\n    pass  # too\n",
        ],
        ["p($$$)", "", "a\r\np(1)\r\nb\r\np(2)", "a\r\nb"],
        ["p($$$)", "", "p(1)  # why\np(  # one\n  2)\na\n", "# why\n# one\na\n"],
        ["p($$$)", "", "p(1); a; p(2); b; p(3)\nif a: p(4); p(5)\n", "a; b\nif a: pass\n"],
        ["p($$$)", "", "p(1)\n", ""],
        ["p($$$)", "", "p(\n1)", ""],
        ["p($$$)", "", "\u{feff}p(\r\n1)", "\u{feff}"],
        ["p($$$)", "", "a\np(\r\n1)", "a"],
        ["p($$$)", "", "a\r\np(\n1)", "a"],
        ["p($$$)", "# gone", "if a:\n  p(1)\n", "if a:\n  # gone\n  pass\n"],
        ["def f(): $$$", "", "a\n@d\ndef f():\n  b\nc\n", "a\nc\n"],
        ["else: pass", "", "if a: b\nelse: pass\nc", "if a: b\nc"],
        ["@d", "", "@d\ndef f(): a\n", "def f(): a\n"],
    ]);
    check::<Rust>(&[
        [
            "dbg!($$$)",
            "",
            "fn f() {\n    // why\n    dbg!(a);\n    b; dbg!(c); d\n}",
            "fn f() {\n    // why\n    b; d\n}",
        ],
        ["dbg!($$$)", "", "fn f() { dbg!(a); }", "fn f() { }"],
        ["fn a() {}", "", "#[test]\npub fn a() {}\nfn b() {}\n", "fn b() {}\n"],
        ["#[inline]", "", "/// Why.\n#[inline]\nfn a() {}\n", "/// Why.\nfn a() {}\n"],
        [
            "fn a() {}",
            "",
            "/// Why.\nfn a() {}\nfn b() {}",
            "/// Why.\nfn a() {}\nfn b() {}\nleft `fn a() {}`: the comment `/// Why.` would no longer document the same code",
        ],
    ]);
}

#[test]
fn an_item_goes_with_its_separator() {
    check::<Python>(&[
        ["x", "", "f(x, a, x, b, x); f(x); f(x, x,); f(a, x,)", "f(a, b); f(); f(); f(a,)"],
        ["x", "", "[\n  a,\n  x,  # why\n  x\n]", "[\n  a\n  # why\n]"],
        ["x", "", "(a, x); (x, a); (x,)", "(a,); (a,); ()"],
        ["x", "", "{x}", "{x}\nleft `x`: the code without it would read as other code here"],
        [
            "x",
            "",
            "a = x",
            "a = x\nleft `x`: it is no statement and no item of a list, so it cannot be removed",
        ],
    ]);
}
