//! The productions of the lambda calculus.
//!
//! A token in column 0 starts a new item, so every rule looks at its tokens through `next`. Only
//! its first token is exempt: whoever calls a rule has checked that one.

use regreen::SyntaxKind;

use crate::{Kind, Kind::*, Lambda};

type Parser<'a> = regreen::Parser<'a, Lambda>;

const ATOM_FIRST: &[Kind] = &[Name, Integer, LeftParen, LambdaSign, IfKeyword, LetKeyword];
const OPERATORS: &[Kind] = &[Plus, Minus];
/// Tokens that neither continue an expression nor end one.
const JUNK: &[Kind] = &[Unknown, Dot, Equals, Colon, Arrow];

/// `program = (item ';'?)*`
pub(crate) fn program(p: &mut Parser) {
    p.list(|p| {
        let is_start = |p: &mut Parser| p.at_any(ATOM_FIRST) || p.at(Semicolon);
        p.recover("expected a declaration or an expression", is_start);
        match p.current() {
            Eof => return false,
            Semicolon => return p.eat(Semicolon),
            LetKeyword => p.rule(declaration),
            _ => p.rule(expression),
        }
        if !at_item_end(p) {
            let message = format!("expected the end of the item, found {}", p.current().describe());
            p.recover(&message, at_item_end);
        }
        p.eat(Semicolon);
        true
    });
}

/// `declaration = 'let' binder '=' expr`, which is a `let` expression after all if `in` follows.
fn declaration(p: &mut Parser) {
    let start = p.mark();
    binding(p);
    if eat(p, InKeyword) {
        operand(p);
        p.wrap(start, Let);
    } else {
        p.wrap(start, Declaration);
    }
}

/// `binding = 'let' binder '=' expr`
fn binding(p: &mut Parser) {
    p.bump();
    binder(p);
    expect(p, Equals);
    operand(p);
}

/// `expr = application (('+' | '-') application)*`
fn expression(p: &mut Parser) {
    let start = p.mark();
    if p.at_any(OPERATORS) {
        p.missing("an expression");
    } else {
        p.rule(application);
    }
    if OPERATORS.contains(&next(p)) {
        p.list(|p| {
            p.bump();
            skip_junk(p);
            if ATOM_FIRST.contains(&next(p)) {
                p.rule(application)
            } else {
                missing(p, "an expression")
            }
            OPERATORS.contains(&next(p))
        });
        p.wrap(start, Sum);
    }
}

/// `application = atom atom*`
fn application(p: &mut Parser) {
    let start = p.mark();
    atom(p);
    skip_junk(p);
    if ATOM_FIRST.contains(&next(p)) {
        p.list(|p| {
            atom(p);
            skip_junk(p);
            ATOM_FIRST.contains(&next(p))
        });
        p.wrap(start, Application);
    }
}

/// `atom = NAME | INTEGER | paren | abstraction | if | let`
fn atom(p: &mut Parser) {
    match p.current() {
        Name => p.node(Variable, |p| p.bump()),
        Integer => p.node(Literal, |p| p.bump()),
        LeftParen => p.node(Paren, paren),
        LambdaSign => p.node(Abstraction, abstraction),
        IfKeyword => p.node(If, conditional),
        _ => p.node(Let, let_in),
    }
}

/// `paren = '(' expr ')'`
fn paren(p: &mut Parser) {
    p.bump();
    operand(p);
    expect(p, RightParen);
}

/// `abstraction = ('λ' | '\') binder '.' expr`
fn abstraction(p: &mut Parser) {
    p.bump();
    binder(p);
    expect(p, Dot);
    operand(p);
}

/// `if = 'if' expr 'then' expr 'else' expr`
fn conditional(p: &mut Parser) {
    p.bump();
    operand(p);
    expect(p, ThenKeyword);
    operand(p);
    expect(p, ElseKeyword);
    operand(p);
}

/// `let = binding 'in' expr`
fn let_in(p: &mut Parser) {
    binding(p);
    expect(p, InKeyword);
    operand(p);
}

/// `binder = NAME (':' type)?`
fn binder(p: &mut Parser) {
    if next(p) != Name {
        return missing(p, "a name");
    }
    p.node(Binder, |p| {
        p.bump();
        if eat(p, Colon) {
            function_type(p);
        }
    });
}

/// `type = type_atom ('->' type_atom)*`
fn function_type(p: &mut Parser) {
    if !matches!(next(p), Name | LeftParen) {
        return missing(p, "a type");
    }
    p.rule(|p| {
        let start = p.mark();
        type_atom(p);
        if next(p) == Arrow {
            p.list(|p| {
                p.bump();
                type_atom(p);
                next(p) == Arrow
            });
            p.wrap(start, FunctionType);
        }
    });
}

/// `type_atom = NAME | '(' type ')'`
fn type_atom(p: &mut Parser) {
    match next(p) {
        Name => p.node(NamedType, |p| p.bump()),
        LeftParen => p.node(ParenType, |p| {
            p.bump();
            function_type(p);
            expect(p, RightParen);
        }),
        _ => missing(p, "a type"),
    }
}

/// An expression that must be here. One that starts with an operator lacks only its first operand.
fn operand(p: &mut Parser) {
    skip_junk(p);
    if ATOM_FIRST.contains(&next(p)) || OPERATORS.contains(&next(p)) {
        p.rule(expression);
    } else {
        missing(p, "an expression");
    }
}

/// Consumes an expression flatly, up to the end of its item or parentheses.
pub(crate) fn skip_expression(p: &mut Parser) {
    let is_paren = p.at(LeftParen);
    let mut depth = 0usize;
    loop {
        depth = depth + usize::from(p.at(LeftParen)) - usize::from(p.at(RightParen));
        p.bump();
        if at_item_end(p) || depth == 0 && (is_paren || p.at(RightParen)) {
            return;
        }
    }
}

fn skip_junk(p: &mut Parser) {
    if JUNK.contains(&next(p)) {
        let message = format!("did not expect {} in an expression", p.current().describe());
        p.recover(&message, |p| !JUNK.contains(&next(p)));
    }
}

/// The current token, or `Eof` if it starts a new item.
fn next(p: &mut Parser) -> Kind {
    if p.at_line_start() { Eof } else { p.current() }
}

fn at_item_end(p: &mut Parser) -> bool {
    matches!(next(p), Eof | Semicolon)
}

fn eat(p: &mut Parser, kind: Kind) -> bool {
    next(p) == kind && p.eat(kind)
}

fn expect(p: &mut Parser, kind: Kind) {
    if !eat(p, kind) {
        missing(p, kind.describe());
    }
}

fn missing(p: &mut Parser, what: &str) {
    if next(p) == p.current() {
        p.missing(what);
    } else {
        p.missing(&format!("{what} on this line or an indented one"));
    }
}
