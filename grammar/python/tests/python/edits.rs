//! What a keystroke costs.

use regreen::{TextEdit, TextSize, oracle};
use regreen_python::Python;
use regreen_testkit::{check_edit, edit_at_mark};

use crate::python;

const METHOD: &str = "    def m(self, a: int) -> int:\n        if a:\n            return f(a)[0]\n        b = {'k': f'{a}'}\n\n";

/// The most that any key lexes or parses as `typed` goes in at the `|` of a method in a long class.
fn worst_key(marked: &str, typed: &str) -> usize {
    let (before, after) = marked.split_once('|').unwrap();
    let head = format!("class C:\n{}{before}", METHOD.repeat(40));
    let mut doc = python(&format!("{head}{after}{}", METHOD.repeat(40)));
    let costs = typed.char_indices().map(|(at, key)| {
        let change = check_edit(
            &mut doc,
            TextEdit::insert(TextSize::of(&head) + TextSize::new(at as u32), key.to_string()),
        );
        change.reparsed_bytes().max(change.relexed_bytes())
    });
    costs.max().unwrap()
}

#[test]
fn a_half_typed_line_leaves_the_code_below_it_alone() {
    let lines = [
        "x = f(a, [b, {c: 'd'}])",
        "print(f\"{a[0]!r:>{w}} b\")",
        "def g(a: T, *b) -> T:",
        "with (a as b, c):",
        "match (a):",
        "@a.b(c)",
        "class D(A):",
        "x = lambda: \\",
    ];
    for line in lines {
        let cost = worst_key(
            "    def n(self):\n        a = 1\n        |\n        b = g(2)\n        c\n\n",
            line,
        );
        assert!(cost < 500, "{line}: {cost}");
    }
}

#[test]
fn indenting_a_line_leaves_the_other_lines_alone() {
    for marked in [
        "|    def n():\n        a\n",
        "    def n():\n|        a\n        b\n",
        "    def n():\n        a\n|        if b:\n            c\n",
    ] {
        let cost = worst_key(marked, "     ");
        assert!(cost < 500, "{marked}: {cost}");
    }
}

#[test]
fn a_long_list_is_reused_whether_its_bracket_is_closed_or_not() {
    let items = "    f('item', 1),\n".repeat(1000);
    let mut doc = python(&format!("a = [\n{items}]\nb = 1\n"));
    let closer = TextSize::of(&items) + TextSize::new(6);
    for edit in [
        TextEdit::delete(regreen::TextRange::at(closer, 1.into())),
        TextEdit::insert(1810.into(), "x,"),
        TextEdit::insert(closer + TextSize::new(2), "]"),
    ] {
        let change = check_edit(&mut doc, edit);
        assert!(change.reparsed_bytes() < 500, "{change:?}");
    }
}

#[test]
fn a_name_becomes_a_soft_keyword_and_a_name_again() {
    let errors =
        |marked, typed| edit_at_mark(Python::default(), marked, typed).0.diagnostics().len();
    assert_eq!(
        [
            errors("matc| a:\n case b: c", "h"),
            errors("typ|e| A = b", ""),
            errors("f'{a!|r|}'", "x")
        ],
        [0, 1, 1]
    );
}

#[test]
fn every_small_edit_of_a_sample_is_exact() {
    let doc = python("def f(a):\n  if a: b\n  else:\n    c = [f'{a:>{b}}',\n 1]\nwith (a): d\n");
    oracle::check_edits(&doc, &["(", "]", "'", "{", ":", " ", "\n", "\\", "#", "f"]).unwrap();
}

/// The lexer works in windows, and a callback must not mistake the end of one for that of the text.
#[test]
fn a_token_reads_the_same_wherever_a_window_ends() {
    let code = "f'''{a}{{''' rf\"\\{b:{c}}\" '''''' 1if 1e+ f'{a'\nf'{a\n:b}' '\\\r\n' \\\n'\\N{DIGIT ONE}'";
    for shift in 0..=code.len() {
        oracle::check(&python(&format!("#{}\n{code}", " ".repeat(254 - shift)))).unwrap();
    }
}
