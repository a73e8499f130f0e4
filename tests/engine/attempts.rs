//! Trying an alternative, as the guide shows it.

use std::cell::Cell;

use regreen::{Document, Grammar, Parser, oracle};
use regreen_testkit::{edit_at_mark, reparsed, sexp};

use self::Kind::*;

regreen::kinds! {
    #[derive(logos::Logos)]
    enum Kind {
        #[regex(r"\s+")] Whitespace,
        #[regex("[a-z]+")] Word,
        #[token("(")] LeftParen,
        #[token(")")] RightParen,
        #[token("=>")] Arrow,
        Root, Parameters, Function, Tuple,
    }
    trivia = [Whitespace];
}

thread_local!(static ATTEMPTS: Cell<usize> = const { Cell::new(0) });

struct Arrows;

impl Grammar for Arrows {
    type Kind = Kind;
    type Context = ();
    const ROOT: Kind = Root;

    fn parse(p: &mut Parser<Self>) {
        p.list(term);
    }
}

/// `term = WORD | parameters '=>' term | tuple`. Says whether there was one.
fn term(p: &mut Parser<Arrows>) -> bool {
    if !p.at(LeftParen) {
        return p.eat(Word);
    }
    let start = p.mark();
    if p.attempt(function_head) {
        p.nested(|p| _ = term(p));
        p.wrap(start, Function);
    } else {
        p.node(Tuple, bracketed);
    }
    true
}

/// `parameters '=>'`
fn function_head(p: &mut Parser<Arrows>) -> bool {
    p.node(Parameters, bracketed);
    p.eat(Arrow)
}

fn bracketed(p: &mut Parser<Arrows>) {
    ATTEMPTS.set(ATTEMPTS.get() + 1);
    p.bump();
    p.list(term);
    p.expect(RightParen);
}

#[test]
fn a_failed_attempt_leaves_no_node_and_no_error() {
    let doc = Document::new(Arrows, "(a) => b (c (d) => e) (f").unwrap();
    assert_eq!(
        sexp(&doc),
        "Function(Parameters(( a )) => b) Tuple(( c Function(Parameters(( d )) => e) )) Tuple(( f ∅)\n\
         error at 24..24: expected RightParen, found the end of the text"
    );
    oracle::check_edits(&doc, &["a", "(", ")", "=>", " "]).unwrap();
}

#[test]
fn what_a_failed_attempt_saw_is_a_dependency() {
    let (doc, _) = edit_at_mark(Arrows, "((a) |) b", "=> c");
    assert_eq!(sexp(&doc), "Tuple(( Function(Parameters(( a )) => c) )) b");
}

#[test]
fn old_nodes_are_reused_after_an_attempt_that_passed_them() {
    let (doc, change) = edit_at_mark(Arrows, "((a b) (c d) |) (e)", "f");
    assert_eq!(reparsed(&doc, &change), "(… … f) …");
}

#[test]
fn nested_attempts_take_polynomial_time() {
    let runs = |depth: usize| {
        ATTEMPTS.set(0);
        let doc = Document::new(Arrows, &("(".repeat(depth) + &")".repeat(depth))).unwrap();
        assert_eq!(doc.diagnostics(), []);
        ATTEMPTS.get()
    };
    assert!(runs(40) <= 40 * 41 / 2 + 40);
}

#[test]
fn a_failed_attempt_defines_nothing_and_still_depends_on_what_it_asked() {
    use regreen_json::Kind::*;
    crate::grammar!(Facts, |p| p.list(|p| {
        p.node(Array, |p| {
            let fits = p.attempt(|p| {
                p.define("undone");
                p.is_defined("name") && p.eat(Number)
            });
            if p.at(Null) {
                p.define("name");
            }
            let is_marked = fits || p.is_defined("undone");
            p.bump_as(if is_marked { True } else { False });
        });
        !p.at(Eof)
    }));
    let kinds = |doc: &Document<Facts>| doc.root().tokens().map(|it| it.kind()).collect::<Vec<_>>();
    assert_eq!(kinds(&Document::new(Facts, "1:,").unwrap()), [False; 3]);
    assert_eq!(kinds(&edit_at_mark(Facts, "1::|,|", "null").0)[..2], [Number, True]);
}
