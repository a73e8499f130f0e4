//! Trying an alternative, as the guide shows it.

use std::cell::Cell;

use regreen::{Document, Grammar, MAX_NESTING, Parser, oracle};
use regreen_testkit::{check_edit, edit, edit_at_mark, reparsed, sexp};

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

#[test]
fn a_failure_is_remembered_only_for_its_own_rule_context_and_margin() {
    use regreen_testkit::questions::Kind;
    struct Retries;
    impl Grammar for Retries {
        type Kind = Kind;
        type Context = bool;
        const ROOT: Kind = Kind::Root;
        const LINE_BREAK: Option<Kind> = Some(Kind::Newline);

        fn parse(p: &mut Parser<Self>) {
            let in_context =
                |p: &mut Parser<Self>| p.attempt(|p| p.context()[0] && p.eat(Kind::At));
            let on_line = |p: &mut Parser<Self>| p.attempt(|p| p.eat(Kind::At));
            let fits = [
                [p.attempt(|_| false), p.attempt(|p| p.eat(Kind::At))],
                [false, true].map(|value| p.within(value, in_context)),
                [usize::MAX, 0].map(|margin| p.with_margin(margin, on_line)),
            ];
            assert_eq!(fits, [[false, true]; 3]);
        }
    }
    assert_eq!(Document::new(Retries, "@@\n@").unwrap().diagnostics(), []);
}

#[test]
fn a_remembered_failure_depends_on_the_room_left_for_nesting() {
    use regreen_json::Kind::*;
    crate::grammar!(Probes, |p| level(p));
    fn level(p: &mut Parser<Probes>) {
        if p.eat(LeftBracket) {
            return p.nested(level);
        }
        // One level further out, the probe fails first, and that failure is remembered.
        p.attempt(|p| p.attempt(is_too_deep) && p.at(Null));
        p.node(Array, |p| {
            if !p.attempt(is_too_deep) {
                p.bump();
            }
        });
    }
    fn is_too_deep(p: &mut Parser<Probes>) -> bool {
        let start = p.mark();
        p.nested(|p| p.nested(|p| p.nested(|p| p.bump())));
        p.has_errors(start)
    }
    let mut doc = Document::new(Probes, &format!("{}1", "[".repeat(MAX_NESTING - 6))).unwrap();
    for errors in [0, 0, 1, 1] {
        check_edit(&mut doc, edit(0..0, "["));
        assert_eq!(doc.diagnostics().len(), errors);
    }
}

#[test]
fn old_nodes_are_reused_after_an_attempt_that_ended_deep_inside_later_ones() {
    use regreen_json::Kind::*;
    crate::grammar!(Skims, |p| p.list(|p| {
        p.attempt(|p| {
            (0..7).for_each(|_| p.bump());
            p.node(Object, |p| p.bump());
            false
        });
        array(p)
    }));
    fn array(p: &mut Parser<Skims>) -> bool {
        if !p.at(LeftBracket) {
            return p.eat(Number) || p.eat(Colon);
        }
        p.node(Array, |p| {
            p.bump();
            while array(p) {}
            p.expect(RightBracket);
        });
        true
    }
    for (marked, expected) in [("0 |[1] [[[[2]]]]", "0 :… …"), ("[[1] |[[[[2]]]]]", "[… :…]")]
    {
        let (doc, change) = edit_at_mark(Skims, marked, ":");
        assert_eq!(reparsed(&doc, &change), expected);
    }
}
