//! Rules with an argument and a result, as the guide shows them.

use regreen::{Document, Grammar, Parser, TextEdit, oracle};
use regreen_testkit::{check_edit, edit_at_mark, reparsed, sexp};

use self::Kind::*;

regreen::kinds! {
    #[derive(logos::Logos)]
    enum Kind {
        #[regex(r"\s+")] Whitespace,
        #[regex("[a-z]+")] Word,
        #[token("=")] Equals,
        #[token("+")] Plus,
        #[token("*")] Star,
        Root, Name, Binary,
    }
    trivia = [Whitespace];
}

struct Calc;

impl Grammar for Calc {
    type Kind = Kind;
    type Context = ();
    const ROOT: Kind = Root;

    fn shortest_reused(_kind: Kind) -> u32 {
        32
    }

    fn parse(p: &mut Parser<Self>) {
        operand(p, 0);
    }
}

/// An expression whose operators bind at least as tightly as `level`.
fn operand(p: &mut Parser<Calc>, level: u8) {
    if p.at(Word) {
        p.rule_with(level, |p, level| p.nested(|p| operation(p, level)));
    } else {
        p.missing("a name");
    }
}

/// `operation = WORD (OPERATOR operand)*`
fn operation(p: &mut Parser<Calc>, level: u8) {
    let start = p.mark();
    p.bump_into(Name);
    loop {
        let (own, right) = match p.current() {
            Equals => (1, 1),
            Plus => (2, 3),
            Star => (3, 4),
            _ => return,
        };
        if own < level {
            return;
        }
        let left = p.built(start);
        if p.at(Equals) && left.kind() != Name {
            p.report("bad-target", left.span(), "only a name can be assigned to");
        }
        p.bump();
        operand(p, right);
        p.wrap(start, Binary);
    }
}

#[test]
fn operators_bind_by_their_levels() {
    let doc = Document::new(Calc, "a=b=c+d+e*f").unwrap();
    let tree = "Binary(a = Binary(b = Binary(Binary(c + d) + Binary(e * f))))";
    let names = "abcdef"
        .chars()
        .fold(sexp(&doc), |it, c| it.replace(&format!("Name({c})"), &c.to_string()));
    assert_eq!(names, tree);
    oracle::check_edits(&doc, &["a", "=", "+", "*", " "]).unwrap();
}

#[test]
fn a_rule_sees_what_was_built() {
    let errors = Document::new(Calc, "a + b = c").unwrap().diagnostics();
    assert_eq!((errors[0].code(), errors[0].range()), ("bad-target", crate::range(0, 5)));
}

#[test]
fn a_node_is_reused_only_for_an_equal_argument() {
    let long = "aaaaaaaaaaaaaaaaaaaa * bbbbbbbbbbbbbbbbbbbb";
    for (typed, is_reused) in [("b +", true), ("b *", false)] {
        let (doc, change) = edit_at_mark(Calc, &format!("a + |b + | {long}"), typed);
        assert_eq!(reparsed(&doc, &change).ends_with('…'), is_reused);
    }
}

#[test]
fn a_reused_node_gives_the_same_result() {
    crate::grammar!(Tells, |p| {
        use regreen_json::Kind::*;
        let first = p.node_with(Array, 2_u8, |p, count| (0..count).for_each(|_| p.bump()));
        p.bump_as(first.kind());
        p.wrap(first.start(), Object);
    });
    let mut doc = Document::new(Tells, "1 2 3").unwrap();
    let change = check_edit(&mut doc, TextEdit::replace(crate::range(4, 5), "null"));
    assert_eq!(
        (reparsed(&doc, &change), sexp(&doc)),
        ("… null".into(), "Object(Array(1 2) null)".into())
    );
    assert_eq!(doc.root().tokens().last().unwrap().kind(), regreen_json::Kind::Array);
}

#[test]
fn a_chain_of_any_length_ends_in_one_error() {
    for operator in ["+", "="] {
        let doc = Document::new(Calc, &(format!("a{operator}").repeat(20_000) + "a")).unwrap();
        assert_eq!(doc.diagnostics().iter().map(|it| it.code()).collect::<Vec<_>>(), ["too-deep"]);
    }
}

#[test]
fn what_was_built_starts_with_its_first_item_however_long_the_list() {
    use regreen_json::Kind::*;
    crate::grammar!(Long, |p| {
        let start = p.mark();
        p.list(|p| p.eat(Colon) || p.eat(Number));
        p.bump_as(p.built(start).kind());
    });
    let doc = Document::new(Long, &format!(":{},", " 1".repeat(2000))).unwrap();
    assert_eq!(doc.root().tokens().last().unwrap().kind(), Colon);
}
