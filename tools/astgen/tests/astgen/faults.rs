//! Faulty grammar files, and trees that do not fit a sound one.

use expect_test::expect;
use regreen::{Element, Node};
use regreen_astgen::Views;

use crate::toy::{GRAMMAR, Kind, ast, toy};

#[test]
fn a_faulty_grammar_file_gets_a_clear_error() {
    let grammars = [
        "",
        "Move = ('Word'",
        "Move = 'Word' @",
        "Move = Loop",
        "Move = 'Word'\nMove = 'Word'",
        "Move = 'Word'\n\nMoev = 'Word' 'Number'",
        "Move = 'Wrod'",
        "Move = '='",
        "Move = '.'",
        "Move = 'Space'",
        "Error = 'Word'",
        "Move = 'Loop'\nLoop = 'Word'",
        "Move = Loop Loop\nLoop = 'Word'",
        "Move = a:'Word'? b:'Word'?",
        "Move = a:'Word'* b:'Word'*",
        "Move = a:'Word' '+'* ';' | b:'Word' '+'* ','",
        "Move = type:'Word'",
        "Move = Loop\nLoop = 'Word'",
        "Move = syntax:'Word'",
        "Move = firstWord:'Word'",
        "Move = plus_token:'Word' '+'",
        "Move = a:b:'Word'",
        "Self = Move\nMove = 'Word'",
        "Kind = Move\nMove = 'Word'",
        "form = Move\nMove = 'Word'",
        "A = B\nB = A",
        "A = Move | 'Word'\nMove = 'Word'",
        "A = B | Move\nB = Move\nMove = 'Word'",
    ];
    let large = ["(".repeat(100_000), "'Word' ".repeat(128), "a:".repeat(100_000)];
    let large = large.map(|it| format!("Move = {it}"));
    let all = grammars.into_iter().chain(large.iter().map(String::as_str));
    let show = |text: &str| {
        let error = Views::<Kind>::new(text).expect_err(text);
        format!("{:?}\n    {error}\n", &text[..text.len().min(48)])
    };
    expect![[r#"
        ""
            the grammar has no rule; write one as `Kind = …`
        "Move = ('Word'"
            cannot read the grammar: unexpected EOF
        "Move = 'Word' @"
            cannot read the grammar: 1:15: unexpected character: `@`
        "Move = Loop"
            cannot read the grammar: Undefined node: Loop
        "Move = 'Word'\nMove = 'Word'"
            cannot read the grammar: 2:1: duplicate rule: `Move`
        "Move = 'Word'\n\nMoev = 'Word' 'Number'"
            line 3, in the rule `Moev`: `Kind` has no such kind, and any other rule only lists alternatives, as in `A | B`
        "Move = 'Wrod'"
            line 1, in the rule `Move`: 'Wrod' is no token; quote the name of a kind, or add `=> "`Wrod`"` to its kind
        "Move = '='"
            line 1, in the rule `Move`: '=' is no token; quote the name of a kind, or add `=> "`=`"` to its kind
        "Move = '.'"
            line 1, in the rule `Move`: '.' is ambiguous; write 'SoftDot' or 'OtherDot'
        "Move = 'Space'"
            line 1, in the rule `Move`: views pass over trivia and errors, so leave `Space` out
        "Error = 'Word'"
            line 1, in the rule `Error`: views pass over trivia and errors, so leave `Error` out
        "Move = 'Loop'\nLoop = 'Word'"
            line 1, in the rule `Move`: `Loop` has a rule, so it is a node; write it without quotes
        "Move = Loop Loop\nLoop = 'Word'"
            line 1, in the rule `Move`: `Loop` occurs twice without a label; write such as `left:` and `right:`
        "Move = a:'Word'? b:'Word'?"
            line 1, in the rule `Move`: an element could be `a` or the later `b`, and the 4 after it do not decide; put a token between them, or write what they share once
        "Move = a:'Word'* b:'Word'*"
            line 1, in the rule `Move`: an element could be `a` or the later `b`, and the 4 after it do not decide; put a token between them, or write what they share once
        "Move = a:'Word' '+'* ';' | b:'Word' '+'* ','"
            line 1, in the rule `Move`: an element could be `a` or the later `b`, and the 4 after it do not decide; put a token between them, or write what they share once
        "Move = type:'Word'"
            line 1, in the rule `Move`: `type` is a keyword of Rust; give that part another label, such as `type_:`
        "Move = Loop\nLoop = 'Word'"
            line 1, in the rule `Move`: `loop` is a keyword of Rust; give that part another label, such as `loop_:`
        "Move = syntax:'Word'"
            line 1, in the rule `Move`: `syntax` is a method of every view; give that part another label, such as `syntax_:`
        "Move = firstWord:'Word'"
            line 1, in the rule `Move`: the label `firstWord` names a method; write it as `first_word`
        "Move = plus_token:'Word' '+'"
            line 1, in the rule `Move`: two different parts would be called `plus_token`; label one anew
        "Move = a:b:'Word'"
            line 1: a part has two labels; keep one
        "Self = Move\nMove = 'Word'"
            line 1, in the rule `Self`: `Self` is a keyword of Rust; choose another name
        "Kind = Move\nMove = 'Word'"
            line 1, in the rule `Kind`: `Kind` is the enum of kinds; choose another name
        "form = Move\nMove = 'Word'"
            line 1, in the rule `form`: a rule names a type, so start it with a capital
        "A = B\nB = A"
            line 1, in the rule `A`: its alternatives lead round in a circle, and to no kind
        "A = Move | 'Word'\nMove = 'Word'"
            line 1, in the rule `A`: it has both nodes and tokens; list only one of the two, or write the alternatives where they are used
        "A = B | Move\nB = Move\nMove = 'Word'"
            line 1, in the rule `A`: two alternatives hold `Move`; keep one
        "Move = ((((((((((((((((((((((((((((((((((((((((("
            line 1: parentheses nest more than 64 deep
        "Move = 'Word' 'Word' 'Word' 'Word' 'Word' 'Word'"
            line 1, in the rule `Move`: it has more than 127 names and tokens; group some in a rule
        "Move = a:a:a:a:a:a:a:a:a:a:a:a:a:a:a:a:a:a:a:a:a"
            line 1: a part has two labels; keep one
    "#]].assert_eq(&all.map(show).collect::<String>());
}

/// Each prefix of a file, and the file without each character.
#[test]
fn a_damaged_grammar_file_never_panics() {
    let damaged = (0..GRAMMAR.len())
        .flat_map(|at| [GRAMMAR[..at].to_owned(), [&GRAMMAR[..at], &GRAMMAR[at + 1..]].concat()]);
    let sound = damaged.filter_map(|text| Views::<Kind>::new(&text).ok());
    assert!(sound.filter(|it| it.source().contains("pub struct")).count() > 100);
}

#[test]
fn line_ends_and_a_byte_order_mark_do_not_matter() {
    let source = |text: &str| Views::<Kind>::new(text).unwrap().source();
    assert_eq!(source(&format!("\u{feff}{}", GRAMMAR.replace('\n', "\r\n"))), source(GRAMMAR));
}

/// As a hand-written accessor would: the first word is `from`, and the next `to`.
fn by_index(node: &Node<Kind>) -> Vec<(&'static str, Element<Kind>)> {
    ["from", "to"].into_iter().zip(node.elements().filter(|it| it.kind() == Kind::Word)).collect()
}

#[test]
fn the_checks_find_wrong_trees_and_wrong_accessors() {
    let views = Views::new(GRAMMAR).unwrap();
    let texts = ["(Move a 1)", "(Move a)", "(Move a ? b)", "(Root (Move a b))"];
    let mut errors = Vec::from(texts.map(|it| views.check_tree(&toy(it).root(), ast::parts)));
    let (doc, other) = (toy("(Move a b)"), Views::new("Root = 'Word'").unwrap());
    let node = doc.root().children().next().unwrap();
    errors.push(other.check_tree(&node, ast::parts));
    errors.push(views.check_tree(&node, |_| Vec::new()));
    errors.push(views.check_broken(&doc, &node, "?", by_index).map(drop));
    assert_eq!(views.check_tree(&node, by_index), Ok(()));
    assert_eq!(views.check_broken(&doc, &node, "?", ast::parts), Ok(2));
    let shown: String = errors.into_iter().map(|it| format!("{}\n", it.unwrap_err())).collect();
    expect![[r#"
        Move@0..10 "(Move a 1)": Number@8..9 "1" does not fit the rule
        Move = from:'Word' to:'Word'
        Move@0..8 "(Move a)": its end does not fit the rule
        Move = from:'Word' to:'Word'
        Move@0..12 "(Move a ? b)": Missing@9..9 "" does not fit the rule
        Move = from:'Word' to:'Word'
        Root@0..17 "(Root (Move a b))": Root@0..17 does not fit the rule
        Root = Form*
        Move@0..10 "(Move a b)": the grammar has no rule for this kind
        Move@0..10 "(Move a b)": `from` does not give Word@6..7 "a"; is the module stale?
        without its `from`, Move@0..10 "(Move a b)" became Move@0..10 "(Move ? b)", where Word@8..9 "b" is in ["from"] and not in `to`
    "#]].assert_eq(&shown);
}
