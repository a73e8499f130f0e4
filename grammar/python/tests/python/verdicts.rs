//! Texts at the edges of the language. `cpython.rs` checks these lists against CPython too.

use crate::python;

#[rustfmt::skip]
pub const VALID: &[&str] = &[
    "", "\n\n", "  # note", "\u{feff}a", "\u{feff}  # note\na", "\x0Ca", "if a:\n \x0C b\n c", "if a:\r\tb\r\tc\r", "\\\na",
    "if a:\n\\\n  b\n  c", "if a:\n  \\\n      b\n  c", "a \\\n\nb", "if a:\n  b\n # note\n\n  c\n   ", "a = (\nb\n +\nc)",
    "def f(a:\nint): pass", "a[b:\n]", "1if a else 2", "0x1for a", "1..real", "00", "0_0", "09.5", "09j", "1_0e1_0",
    "ñ = µ·1", "'\\d\\8'", "b'\\N\\u'", "'\\N{digit one}\\N{LINE FEED}\\N{CJK UNIFIED IDEOGRAPH-4E00}'", "r'\\\n'",
    "f''", "f'''''' ''", "f'{a}'''", "f'{a!r }'", "f'{a:{b:{c}}}'", "f'\\{a}'", "f'{a\n:>5}'", "f'''{a:\n}'''", "f'{yield}'",
    "f'{(lambda: a)}'", "f'{ {a: b}[a] }'", "f'{a:#x}'", "*a", "*a = b", "() = []", "(a) += 1", "del (), [a], (b),",
    "return", "f(a=1, *b)", "f(**a, b=1)", "f(a := 1)", "a[b := 1]", "a[*b or c]", "def f(*a: *T, b=1, c): pass",
    "lambda a=1, /, *b: c", "with (yield): pass", "with (): pass", "with (*a, b): pass", "with a as *b: pass",
    "try: a\nexcept A,: b", "match *a, b:\n case f'': pass", "match not a:\n case _: pass", "match not in a", "print -a",
    "if a: b\nelseif = 1\nif a: b\nelsif\nc", "f'{a, !r}'",
    "from __future__ import (annotations as a, division)", "from __future__.a import b", "from .__future__ import b",
];

#[rustfmt::skip]
pub const INVALID: &[&str] = &[
    " a", "\u{feff} a", "\n\u{feff}a", "a\u{feff}", "if a:\n\tb\n        c", "if a:\n        b\n\tc", "if a:\n  b\n c",
    "if a:\n if b:\n\tc", "if a:\n\tif b: c\n        else: d", "a \\\n", "a \\ \nb", "a\0", "# \0", "'\0'", "a\u{a0}b", "a = €",
    "1_", "1__0", "0777", "0b2", "0o", "0x", "1e", "1as", "0or a", "with 1as a: b", "1L", "ur''", "b'é'", "'\\x1'", "'\\u12'",
    "'\\U00110000'", "'\\N'", "'\\N{}'", "'\\N{DIGITONE}'", "'\\N{-DIGIT ONE}'", "'\\N{-}'", "'\\N{DIGIT  ONE}'", "b'\\x'", "f'\\x'", "'a' b''", "t'' ''", "'a\nb'", "'''a",
    "f'}'", "f'{'", "f'{a'", "f'{}'", "f'{a!}'", "f'{a! r}'", "f'{a!x}'", "f'{a:\n}'", "f'{a:{b:{c:{d}}}}'", "f'{a#}'",
    "f'{lambda: a}'", "(*a)", "a <> b", "a := 1", "a + not b", "await -a", "a if b", "(a).b: T", "a, b: T", "a, b += 1",
    "del *a", "None = 1", "a = yield = 1", "for a + b in c: d", "f(a for a in b,)", "f(a=1, b)", "f(**a, *b)", "f(a.b=1)",
    "f(a\nb=1)", "class C(a for a in b): pass", "a[b := 1:2]", "a[]", "{a := 1: b}", "{*a: b}", "{**a for a in b}",
    "def f(*): pass", "lambda *, **a: b", "def f(a=1, /, b): pass", "def f(*a, /): pass", "def f[](): pass", "async a",
    "async\ndef f(): pass", "@a\n def f(): pass", "if a: if b: c", "a;;", "try: a\nelse: b", "try: a\nexcept A, B as c: d",
    "try: a\nexcept*: b", "try: a\nexcept A: b\nexcept* B: c", "with (a as b) as c: d", "with a,: b", "print a",
    "match a:\n case *b: c", "match a:\n case _.b: c", "match a:\n case 1 + 1: c", "match a:\n case {b: c}: d",
    "match a:\n case {**b, 1: c}: d", "match a:\n case C(b=1, c): d", "match a:\n case b as _: c", "match a:\n b",
    "from a import b,", "from __future__ import braces", "from __future__ import *", "import a from b",
];

#[test]
fn the_valid_have_no_error() {
    for text in VALID {
        assert_eq!(python(text).diagnostics(), [], "{text:?}");
    }
}

#[test]
fn the_invalid_have_an_error_and_at_most_two_a_line() {
    for text in INVALID {
        let errors = python(text).diagnostics();
        assert!((1..=2 * text.lines().count()).contains(&errors.len()), "{text:?}: {errors:?}");
    }
}

#[test]
fn a_decimal_integer_has_a_longest() {
    let errors = |text: String| python(&text).diagnostics().len();
    assert_eq!(
        ["1".repeat(4300), "1".repeat(4301), format!("0x{}", "1".repeat(5000))].map(errors),
        [0, 1, 0]
    );
}
