//! Printing, and writing a program over a text.

use regreen::{Document, WriteError};
use regreen_lambda::{Item, Lambda, Program, Term};

fn read(text: &str) -> Program {
    Program::of(&Document::new(Lambda::default(), text).unwrap()).unwrap()
}

#[track_caller]
fn check(old: &str, meaning: &str, expected: &str) {
    assert_eq!(
        read(meaning).write(&Document::new(Lambda::default(), old).unwrap()).unwrap().text(),
        expected
    );
}

#[test]
fn the_printer_adds_only_the_parentheses_that_it_needs() {
    let text = "let f:((a->b)->(c))=\\x.((g(x))-((1+2)));(if a then b else c)(007)";
    assert_eq!(
        read(text).to_string(),
        "let f : (a -> b) -> c = λx. g x - (1 + 2)\n(if a then b else c) 7\n"
    );
}

#[test]
fn what_a_term_does_not_show_stays() {
    check("f  ((a)) 007 -- note\n", "f b 7", "f  ((b)) 007 -- note\n");
    check("\\x. x\r\n", "λx. λy. x\nz", "\\x. \\y. x\r\nz\r\n");
}

#[test]
fn parts_come_and_go() {
    check("f  a -- c\n  b", "f a b c", "f  a -- c\n  b c");
    check("a + b  - c", "a - c", "a  - c");
    check("let x  = 1", "let x : t = 1", "let x : t  = 1");
    check("-- first\nlet a = 1 -- one\nlet b = 2\n", "let b = 2", "-- first\nlet b = 2\n");
    check("a; b", "a; c; b", "a; c; b");
    check("-- empty", "a", "-- empty\na\n");
}

#[test]
fn new_text_keeps_apart_from_its_neighbours() {
    check("f(a)b", "f b", "f b");
    check("if\\x.x then 1 else 2", "if c then 1 else 2", "if c then 1 else 2");
    check("a+-- c\n b", "a - b", "a- -- c\n b");
}

#[test]
fn an_open_expression_is_closed_before_something_follows_it() {
    check("1+λy.y", "1 + (λy.y) + 2", "1+(λy.y) + 2");
}

#[test]
fn an_indented_item_outlives_the_semicolon_before_it() {
    check("a\nb;\n  c", "a\nc", "a\nc");
    check("a;\n  c", "a\nb\nc", "a;\nb\nc");
}

#[test]
fn parentheses_go_where_the_new_part_cannot_stand_in_them() {
    check("a  -- kept\n((1))", "a\nlet x = 2", "a  -- kept\nlet x = 2");
}

#[test]
fn a_name_that_is_no_name_is_refused() {
    let doc = Document::new(Lambda::default(), "a\nb").unwrap();
    for name in ["if", "x y", "", "x\nz", "x--"] {
        let mut program = read("a\nb");
        program.items[1] = Item::Term(Term::Variable(name.into()));
        let error = program.write(&doc).unwrap_err();
        assert!(
            matches!(&error, WriteError::Unwritable { position, .. } if position.line == 1),
            "{error}"
        );
    }
}
