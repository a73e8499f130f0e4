//! Operators that split, brackets that are counted, and a lexer that knows the grammar's options.

use expect_test::expect;
use regreen::{Document, Grammar, Parser, oracle};
use regreen_testkit::{check_edit, edit, sexp};

use self::Kind::*;

regreen::kinds! {
    #[derive(logos::Logos)]
    #[logos(extras = bool)]
    enum Kind {
        #[regex(r"\s+")] Whitespace,
        #[regex("[a-z]+")] Word => "a name",
        #[token("<")] Less,
        #[token(">")] Greater => "`>`",
        #[token(">>")] Shift,
        #[token("{")] LeftBrace,
        #[token("}")] RightBrace => "`}`",
        AnyKeyword, Root, Type, Block,
    }
    trivia = [Whitespace];
    brackets = [[LeftBrace, RightBrace]];
    splits = [Shift => Greater Greater];
    revise = keyword;
}

fn keyword(kind: Kind, lexer: &mut logos::Lexer<Kind>) -> Kind {
    if lexer.extras && lexer.slice() == "any" { AnyKeyword } else { kind }
}

#[derive(Clone, Copy)]
struct Types {
    has_any: bool,
}

impl Grammar for Types {
    type Kind = Kind;
    type Context = ();
    const ROOT: Kind = Root;

    fn parse(p: &mut Parser<Self>) {
        p.list(item);
    }

    fn first_state(&self) -> bool {
        self.has_any
    }
}

fn item(p: &mut Parser<Types>) -> bool {
    match p.current() {
        Eof | RightBrace => return false,
        Word => p.node(Type, generic),
        LeftBrace => p.node(Block, block),
        _ => p.bump(),
    }
    true
}

/// `generic = WORD ('<' generic '>')?`
fn generic(p: &mut Parser<Types>) {
    p.expect(Word);
    if p.eat(Less) {
        p.node(Type, generic);
        if !p.eat_first(Greater) {
            p.missing("`>`");
        }
    }
}

/// `block = '{' item* '}'`. One that lacks its closer ends before a line that is not indented.
fn block(p: &mut Parser<Types>) {
    p.bump();
    p.within((), |p| {
        p.list(|p| {
            let is_cut_short = p.at_line_start() && {
                let open = p.context().len();
                !p.has_closers(RightBrace, open)
            };
            !is_cut_short && item(p)
        });
    });
    p.expect(RightBrace);
}

fn types(text: &str) -> Document<Types> {
    Document::new(Types { has_any: true }, text).unwrap()
}

#[test]
fn a_node_may_end_inside_an_operator() {
    let mut doc = types("a<b<c<d>>> >> e");
    expect!["Type(a < Type(b < Type(c < Type(d) >) >) >) >> Type(e)"].assert_eq(&sexp(&doc));
    let change = check_edit(&mut doc, edit(2..2, " "));
    assert_eq!(format!("{:?}", change.reparsed_ranges()), "[0..3, 10..15]");
}

#[test]
fn the_rest_of_an_operator_has_its_own_kind() {
    let mut doc = types("a<b>> c");
    for _ in 0..2 {
        let rest = doc.root().elements().nth(1).unwrap().into_token().unwrap();
        assert_eq!((rest.kind(), rest.text()), (Greater, ">"));
        check_edit(&mut doc, edit(6..6, "d "));
    }
}

#[test]
fn the_lexer_starts_from_the_grammars_state() {
    for (has_any, kind) in [(true, AnyKeyword), (false, Word)] {
        let mut doc = Document::new(Types { has_any }, "").unwrap();
        check_edit(&mut doc, edit(0..0, &"any ".repeat(2000)));
        check_edit(&mut doc, edit(4000..4000, "any "));
        assert!(doc.root().tokens().step_by(2).all(|token| token.kind() == kind));
    }
}

#[test]
fn a_closer_counts_however_far_it_is() {
    let text = format!("{{\na\n{} }}", " { b { c } }\n".repeat(3000));
    let mut doc = types(&text);
    assert_eq!(doc.root().children().count(), 1);
    let middle = text[..text.len() / 2].rfind('}').unwrap();
    check_edit(&mut doc, edit(middle..middle + 1, ""));
    assert_eq!(doc.root().children().next().unwrap().text(), "{");
    check_edit(&mut doc, edit(middle..middle, "}"));
    assert_eq!(doc.diagnostics(), []);
}

#[test]
fn every_small_edit_is_exact() {
    oracle::check_edits(&types("{\na<b<any>> { c<d> }\n}"), &[">", "<", "{", "}", " ", "\n", "y"])
        .unwrap();
}
