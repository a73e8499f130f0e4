//! Precedence with a rule for each level, and flat chains.

use regreen::{Document, Grammar, MAX_NESTING, Parser, TextEdit, oracle};
use regreen_testkit::{check_edit, sexp};

use self::Kind::*;
use crate::range;

regreen::kinds! {
    #[derive(logos::Logos)]
    enum Kind {
        #[regex(r"\s+")] Whitespace,
        #[regex("[0-9]+")] Number,
        #[token("+")] Plus,
        #[token("^")] Caret,
        Root, Sum, Power,
    }
    trivia = [Whitespace];
}

struct Calc;

impl Grammar for Calc {
    type Kind = Kind;
    type Context = ();
    const ROOT: Kind = Root;

    fn parse(p: &mut Parser<Self>) {
        p.rule(sum);
    }
}

/// `sum = power ('+' power)*`
fn sum(p: &mut Parser<Calc>) {
    let start = p.mark();
    operand(p);
    if p.at(Plus) {
        p.list(|p| {
            p.bump();
            operand(p);
            p.at(Plus)
        });
        p.wrap(start, Sum);
    }
}

/// `rule` passes the trivia, so a missing operand is reported before it.
fn operand(p: &mut Parser<Calc>) {
    if p.at(Number) { p.rule(power) } else { p.missing("a number") }
}

/// `power = NUMBER ('^' power)?`
fn power(p: &mut Parser<Calc>) {
    let start = p.mark();
    p.bump();
    if p.eat(Caret) {
        p.nested(operand);
        p.wrap(start, Power);
    }
}

#[test]
fn operators_bind_by_their_rules() {
    let doc = Document::new(Calc, "1+2^3^4+5").unwrap();
    assert_eq!(sexp(&doc), "Sum(1 + Power(2 ^ Power(3 ^ 4)) + 5)");
    oracle::check_edits(&doc, &["1", "+", "^"]).unwrap();
}

#[test]
fn a_missing_operand_is_reported_at_its_operator() {
    for text in ["1 + \n\n+ 2", "1 ^ \n\n+ 2"] {
        assert_eq!(Document::new(Calc, text).unwrap().diagnostics()[0].range(), range(3, 3));
    }
}

#[test]
fn a_chain_to_the_right_ends_at_the_limit() {
    let chain = |len: usize| Document::new(Calc, &("1^".repeat(len) + "1")).unwrap();
    assert_eq!(chain(50_000).diagnostics().len(), 1);
    let mut doc = chain(MAX_NESTING - 1);
    for errors in [0, 1, 1] {
        check_edit(&mut doc, TextEdit::insert(0.into(), "2^"));
        assert_eq!(doc.diagnostics().len(), errors);
    }
    for errors in [1, 0, 0] {
        check_edit(&mut doc, TextEdit::delete(crate::range(0, 2)));
        assert_eq!(doc.diagnostics().len(), errors);
    }
}
