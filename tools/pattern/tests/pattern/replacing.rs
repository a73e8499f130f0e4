use regreen::Document;
use regreen_pattern::{Pattern, Template};
use regreen_python::Python;
use regreen_rust::Rust;

use crate::check;

#[test]
fn parentheses_go_where_the_meaning_needs_them_and_nowhere_else() {
    check::<Python>(&[
        [
            "double($X)",
            "$X * 2",
            "y = double(a + b)\nz = double(a)\n",
            "y = (a + b) * 2\nz = a * 2\n",
        ],
        ["double($X)", "$X * 2", "y = double(a).real\n", "y = (a * 2).real\n"],
        [
            "double($X)",
            "$X * 2",
            "-double(a + b); c / double(a * b)",
            "-((a + b) * 2); c / (a * b * 2)",
        ],
        [
            "f($X)",
            "$X.real",
            "f(1); f(1.5); f(-a); f(a.b)",
            "(1).real; 1.5.real; (-a).real; a.b.real",
        ],
        ["f($A)", "$A", "x = f(a +\n      b)\n", "x = (a +\n      b)\n"],
        ["f($A)", "g($A, 1)", "f(a for a in b)", "g((a for a in b), 1)"],
        ["f($$$A)", "g($$$A, 1)", "f(a for a in b)", "g((a for a in b), 1)"],
        ["f($A, $B)", "$A, $B", "x = f(a, b); g(f(a, b))", "x = a, b; g((a, b))"],
        ["f($A)", "$A,", "with f(a): b", "with ((a,)): b"],
        ["f($A)", "$A, 1", "with f(a): b", "with ((a, 1)): b"],
        ["f($A)", "($A, 1)", "with f(a): b", "with ((a, 1)): b"],
        ["f($A)", "$A, 1", "with f(a) as c, f(d): b", "with (a, 1) as c, (d, 1): b"],
        ["$A[$I]", "$I", "with a[1, 2]: b", "with ((1, 2)): b"],
        ["return $A", "with $A: b", "return 1, 2", "with ((1, 2)): b"],
        ["f($A, $B)", "$A == $B", "f(a < b, c) < d", "((a < b) == c) < d"],
        ["$A[$I]", "$A.get($I)", "a[1, 2]", "a.get((1, 2))"],
        ["f($A)", "$A", "f'{f(lambda: 1)} {f({a})}'", "f'{(lambda: 1)} {({a})}'"],
        ["f($A)", "$A", "x = f(y := 1)", "x = (y := 1)"],
        ["not $A in $B", "$A not in $B", "if not (a in b): c", "if a not in b: c"],
        ["($A)", "$A", "not(a)or(b)", "not a or b"],
        [
            "f($A, $B, $C, $D, $E, $F, $G)",
            "$A * $B * $C * $D * $E * $F * $G",
            "f(a.a, b+b, c+c, d+d, e+e, f+f, g+g).h",
            "(a.a * (b+b) * (c+c) * (d+d) * (e+e) * (f+f) * (g+g)).h",
        ],
    ]);
    check::<Rust>(&[
        [
            "neg($X)",
            "$X.neg()",
            "fn f() { let y = neg(a + b); }\n",
            "fn f() { let y = (a + b).neg(); }\n",
        ],
        [
            "neg($X)",
            "-$X",
            "fn f() { assert_eq!(neg(a), b, \"neg(a)\"); }\n",
            "fn f() { assert_eq!(-a, b, \"neg(a)\"); }\n",
        ],
        [
            "id($X)",
            "$X",
            "fn f() { if id(S { a }) == b {} id(a.b)(); }",
            "fn f() { if (S { a }) == b {} (a.b)(); }",
        ],
        [
            "id($X)",
            "$X",
            "fn f() { id(a as u8) < b; id({ a }) - 1; }",
            "fn f() { (a as u8) < b; ({ a }) - 1; }",
        ],
        [
            "assert_eq!($A, $B)",
            "assert!($A == $B)",
            "fn f() { assert_eq!(a < b, c + d); }",
            "fn f() { assert!((a < b) == c + d); }",
        ],
        [
            "match $X { $P => true, _ => false }",
            "matches!($X, $P)",
            "fn f() { match a { B(c) | D => true, _ => false } }",
            "fn f() { matches!(a, B(c) | D) }",
        ],
        ["Box<$T>", "&$T", "type A = Box<dyn B + C>;", "type A = &(dyn B + C);"],
    ]);
}

#[test]
fn nested_matches_are_each_replaced_once() {
    check::<Python>(&[
        ["f($A)", "g($A)", "f(f(x))\n", "g(g(x))\n"],
        ["f($A)", "f(f($A))", "f(f(x))", "f(f(f(f(x))))"],
        ["f($A)", "$A * $A", "f(f(x))", "x * x * (x * x)"],
        ["$X.neg()", "-$X", "a.neg().neg().b", "(--a).b"],
        ["$A + $B", "$A.add($B)", "a + b + c", "a.add(b).add(c)"],
        ["f(f($A))", "g($A)", "f(f(f(f(f(x)))))", "g(g(f(x)))"],
        ["f($A, $_)", "$A", "f(f(a, b), f(c, d))", "a"],
        ["f($$$A)", "$$$A", "g(f(a, f(b, c)), d)", "g(a, b, c, d)"],
        ["if a:\n  $$$B", "$$$B", "if a:\n    b\n    if a:\n        c\n        d\n", "b\nc\nd\n"],
    ]);
}

#[test]
fn an_empty_run_takes_its_separator_with_it() {
    check::<Python>(&[
        ["f($$$A)", "f($$$A, k=1)", "f(a,)\nf()\n", "f(a, k=1,)\nf(k=1)\n"],
        ["f($$$A)", "g(a, $$$A)", "f()", "g(a)"],
        ["f($$$A)", "g(a, $$$A, b)", "f(); f(c)", "g(a, b); g(a, c, b)"],
        [
            "f($$$A, k=$_, $$$B)",
            "f($$$A, $$$B)",
            "f(k=1); f(a, k=1); f(k=1, j=2); f(a, k=1, j=2)",
            "f(); f(a); f(j=2); f(a, j=2)",
        ],
        [
            "{$$$A, 'k': $_, $$$B}",
            "{$$$A, $$$B}",
            "{'a': 1, 'k': 2, 'b': 3}; {'k': 1}",
            "{'a': 1, 'b': 3}; {}",
        ],
        ["[$$$A]", "($$$A)", "[]; [a]; [a, b]", "(); (a,); (a, b)"],
        ["[$$$A]", "($$$A,)", "[]; [a]", "(); (a,)"],
        ["U[$$$A]", "f($$$A)", "U[a]; U[a, b]", "f(a); f(a, b)"],
        ["f($$$A)", "U[$$$A]", "f(a); f(a, b)", "U[a]; U[a, b]"],
        ["dict({$$$A})", "{$$$A}", "dict({}); dict({a: b})", "{}; {a: b}"],
        [
            "set([$$$A])",
            "{$$$A}",
            "set([a]); set([])",
            "{a}; set([])\nleft `set([])`: `{}` would read as other code here",
        ],
        ["if a:\n  b\n  $$$B", "if a:\n  $$$B", "if a:\n    b\n", "if a:\n    pass\n"],
    ]);
}

#[test]
fn a_match_that_cannot_be_verified_is_left_and_the_others_go_through() {
    check::<Python>(&[
        [
            "f($A)",
            "del $A",
            "f(a)\nb = f(b)\nf(c)",
            "del a\nb = f(b)\ndel c\nleft `f(b)`: `del b` would be a syntax error here: expected an expression, found `del`",
        ],
        [
            "f($A)",
            "a = $A",
            "b = f(c)",
            "b = f(c)\nleft `f(c)`: `a = c` would read as other code here",
        ],
        ["f($A)", "g($A)", "def (:\nf(a)\nx = [\ny = f(b)\n", "def (:\ng(a)\nx = [\ny = g(b)\n"],
        ["f($A)", "g($A)", "f(a +)", "f(a +)\nleft `f(a +)`: it is part of a syntax error"],
        [
            "f($A)",
            "g($A)",
            "f'{f(a)=}'",
            "f'{f(a)=}'\nleft `f(a)`: the `=` of its f-string field prints this code, so the string would change",
        ],
        [
            "str($A)",
            "f'{$A}'",
            "str(a['b'])",
            "str(a['b'])\nleft `str(a['b'])`: an f-string field would hold the string's own quote, a `\\` or a line break, which needs Python 3.12",
        ],
    ]);
    check::<Rust>(&[
        [
            "a",
            "b",
            "fn f() { S { a }; a }",
            "fn f() { S { a }; b }\nleft `a`: this name is also that of the field; write `name: name` first",
        ],
        [
            "f($A)",
            "g($A); h()",
            "fn t() { #[cfg(a)] f(b); }",
            "fn t() { #[cfg(a)] f(b); }\nleft `f(b)`: `#[cfg(a)]` would apply to only the first of several items",
        ],
        [
            "f($A)",
            "g($A);",
            "fn t() { let a = f(b); }",
            "fn t() { let a = f(b); }\nleft `f(b)`: `g(b);` would read as other code here",
        ],
    ]);
}

#[test]
fn statements_and_expressions_take_each_other_s_place() {
    check::<Python>(&[
        ["return $X", "print($X)", "def f():\n  return a, b\n", "def f():\n  print((a, b))\n"],
        ["f($X)", "a($X)\nb($X)", "if c: f(x)\nd", "if c:\n    a(x)\n    b(x)\nd"],
        ["f($X)", "if $X: b", "if c: d; f(x); e\n", "if c:\n    d\n    if x: b\n    e\n"],
        [
            "$A = $B\nreturn $A",
            "return $B",
            "def f():\n  c\n  a = 1\n  return a\n",
            "def f():\n  c\n  return 1\n",
        ],
        ["def $F(): return $X", "$F = lambda: $X", "def f():\n  return a\n", "f = lambda: a\n"],
    ]);
    check::<Rust>(&[
        ["f($X)", "let y = $X;", "fn t() { f(a); }", "fn t() { let y = a; }"],
        ["f($X)", "let y = $X", "fn t() { f(a); }", "fn t() { let y = a; }"],
        ["let _ = $X", "drop($X)", "fn t() { let _ = a; }", "fn t() { drop(a); }"],
        [
            "fn f() { $$$B return $X; }",
            "fn f() { $$$B $X }",
            "fn f() { a(); return 1; }",
            "fn f() { a(); 1 }",
        ],
        ["return $X;", "$X", "fn t() { return a; }", "fn t() { a }"],
        ["if a { $X }", "f($X)", "fn t() { if a { b } c(); }", "fn t() { f(b); c(); }"],
        [
            "{ f($X) }",
            "g($X)",
            "fn t() { match a { 1 => { f(b) } _ => c } }",
            "fn t() { match a { 1 => g(b), _ => c } }",
        ],
        [
            "fn $F() { $$$B }",
            "async fn $F() { $$$B }",
            "#[test]\npub fn a() {\n    b();\n}\n",
            "#[test]\npub async fn a() {\n    b();\n}\n",
        ],
    ]);
}

#[test]
fn repeated_captures_cannot_grow_without_bound() {
    let text = format!("{}{}{}", "f(".repeat(60), "a".repeat(100), ")".repeat(60));
    let new = crate::replace(Python::default(), "f($A)", "[$A, $A]", &text);
    assert!(new.len() < 200_000 && new.contains("the matches in it have already made it"));
}

#[test]
fn only_bytes_that_differ_are_edited() {
    let doc = Document::new(Python::default(), "f(f(a + b), key=1)\n").unwrap();
    let pattern = Pattern::new(Python::default(), "f($X, $$$A)").unwrap();
    let replaced = Template::new(&pattern, "fn($X, $$$A)").unwrap().replace(&doc);
    let edits = Vec::from_iter(replaced.written.edits().iter().map(|it| (it.range(), it.text())));
    assert_eq!(format!("{edits:?}"), r#"[(1..1, "n"), (3..3, "n")]"#);
    assert_eq!(replaced.replaced, 2);
}
