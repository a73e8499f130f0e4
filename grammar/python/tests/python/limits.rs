//! Long runs end in a tree or an error, on the 2 MiB stack of a test's thread.

use regreen::{TextEdit, oracle};

use crate::python;

#[rustfmt::skip]
const RUNS: &[&str] = &[
    "(", "[", "{", "{a:", "{a:b,c:", "{**", "f(", "f(a,", "f(k=", "f(*", "a[", "a[:", "a[b,", "(a,", "(yield ", "(a:=", "[a for a in ",
    "[a for ", "f'{", "f'{a:{", "t'''{(", "'a' f'{", "-", "not ", "await ", "*", "yield ", "lambda:", "lambda a=", "a**", "a if b else ",
    "a if ", "a:=", "a+", "a.", "a()", "a[0]", "a<", "a or ", "a or b and c<d|e^f&g<<h+i*(", "a=", "a,", "a;", "'a'", "@a\n", "with (",
    "match (", "match -", "def f(a=", "class C[T:", "$(", "($", "[a b ", "(a $", "f'{a $ ", "f'{a:", "f'{a:{a:{a:{", ")", "(]", "x = (a,\n", "(\n", "f(\n", "[a,\n", "if a:", "else:\n", "\\\n",
];

fn survive(text: &str) {
    let mut doc = python(text);
    assert!(doc.diagnostics().len() <= 50 && doc.root().text() == text);
    doc.edit(TextEdit::insert((text.len() as u32 / 2).into(), " ")).unwrap();
    oracle::check(&doc).unwrap();
}

#[test]
fn a_run_of_any_opener_operator_or_prefix() {
    for piece in RUNS {
        survive(&piece.repeat(3000));
    }
}

#[test]
fn a_run_in_a_pattern() {
    for piece in ["(", "[", "{1:", "C(", "C(a=", "a.", "a|", "[*a,", "*", "[$", "f'{"] {
        survive(&format!("match a:\n case {}", piece.repeat(3000)));
    }
}

#[test]
fn a_staircase_of_blocks() {
    for line in ["if a:", "def f():", "a", "match a:", "case a:", "else:", "@a"] {
        survive(
            &(0..700).map(|depth| format!("{}{line}\n", " ".repeat(depth))).collect::<String>(),
        );
    }
}

#[test]
fn what_cpython_can_nest_fits() {
    let nest = |opener: &str, closer: &str, depth| {
        format!("{}a{}", opener.repeat(depth), closer.repeat(depth))
    };
    let blocks: String = (0..99).map(|depth| format!("{}if a:\n", " ".repeat(depth))).collect();
    for inner in [
        nest("(", ")", 200),
        nest("f(1, ", ")", 200),
        nest("{1: ", "}", 200),
        nest("1 + (", ")", 200),
        nest("f'{", "}'", 149),
        nest("a + ", "", 1900),
    ] {
        assert_eq!(
            python(&format!("{blocks}{}{inner}", " ".repeat(99))).diagnostics(),
            [],
            "{}",
            &inner[..9]
        );
    }
}

#[test]
fn past_the_limit_there_is_one_error_and_the_next_statement_stays() {
    for text in
        ["(".repeat(600) + "a" + &")".repeat(600), "a.b".repeat(3000), "-".repeat(600) + "a"]
    {
        let doc = python(&(text + "\nb = 1"));
        assert_eq!(doc.diagnostics().iter().map(|it| it.code()).collect::<Vec<_>>(), ["too-deep"]);
        assert_eq!(doc.root().children().last().unwrap().text(), "b = 1");
    }
}

#[test]
fn a_pile_of_unclosed_lines_is_one_statement() {
    for line in ["(\n", "f(\n", "[a,\n", "(a\n", "(a b\n", "{a:\n", "(a,\n  b,\n", "(a\nb,\n"] {
        let statements = |lines| {
            let doc = python(&(line.repeat(lines) + "def g(): pass"));
            assert_eq!(doc.root().children().last().unwrap().text(), "def g(): pass");
            doc.root().children().count() - 1
        };
        assert!(statements(20) >= 20, "{line}");
        assert_eq!(statements(100), 1, "{line}");
        assert!(statements(700) < 40, "{line}");
    }
}

#[test]
fn many_openers_on_one_line_leave_the_next_alone() {
    for count in [40, 600] {
        let doc = python(&("(".repeat(count) + "\nb = 1"));
        assert_eq!(doc.root().children().last().unwrap().text(), "b = 1");
    }
}
