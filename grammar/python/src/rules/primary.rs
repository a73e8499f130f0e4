//! [Atoms](https://docs.python.org/3.14/reference/expressions.html#atoms), and the attributes, calls and
//! subscripts on them.

use regreen::token_set;

use super::{
    Parser,
    arguments::arguments,
    brackets::{Bracket, at_inner_colon, brackets, close, open},
    display::display,
    expression::{expression, named_expression, starred},
    items::separator,
    operator::Level,
    sets::{EXPRESSION_START, STRINGS, Tokens},
    string::strings,
};
use crate::Kind::*;

const SLICE_START: Tokens = EXPRESSION_START.union(token_set![Colon]);

/// `primary = atom ('.' NAME | arguments | '[' slices ']')*`
pub(super) fn primary(p: &mut Parser) {
    let start = p.mark();
    atom(p);
    loop {
        let kind = match p.current() {
            Dot => {
                p.bump();
                p.expect(Identifier);
                Attribute
            }
            LeftParen => {
                arguments(p, true);
                Call
            }
            LeftBracket => {
                brackets(p, slices);
                Subscript
            }
            _ => return,
        };
        p.wrap(start, kind);
    }
}

/// `atom = NAME | literal | strings | display`
fn atom(p: &mut Parser) {
    match p.current() {
        Identifier => p.bump_into(Name),
        LeftParen => display(p, Bracket::Round),
        LeftBracket => display(p, Bracket::Square),
        LeftBrace => display(p, Bracket::Curly),
        Unknown => p.bump_into(Error),
        _ if p.at_set(STRINGS) => strings(p),
        _ => p.bump_into(Constant),
    }
}

/// `'[' slice (',' slice)* ','? ']'`, which is a tuple if it has a comma or a star.
fn slices(p: &mut Parser) -> bool {
    let opener = open(p);
    if p.at_set(SLICE_START) {
        let (start, is_starred) = (p.mark(), p.at(Star));
        slice(p);
        let is_tuple = is_starred || p.at(Comma);
        while separator(p, opener.bracket(), SLICE_START) {
            slice(p);
        }
        if is_tuple {
            p.wrap(start, Tuple);
        }
    } else {
        expression(p);
    }
    close(p, opener)
}

/// `slice = expression? ':' expression? (':' expression?)? | named_expression | '*' expression`
fn slice(p: &mut Parser) {
    let start = match p.current() {
        Star => {
            starred(p, Level::Expression);
            return;
        }
        Colon => p.mark(),
        _ => match named_expression(p) {
            Some(lower) if at_inner_colon(p) => {
                if lower.kind() == NamedExpr {
                    p.report(
                        "needs-parentheses",
                        lower.span(),
                        "in a slice, `:=` needs parentheses",
                    );
                }
                lower.start()
            }
            _ => return,
        },
    };
    bound(p);
    if at_inner_colon(p) {
        bound(p);
    }
    p.wrap(start, Slice);
}

/// `':' expression?`
fn bound(p: &mut Parser) {
    p.bump();
    if p.at_set(EXPRESSION_START) {
        expression(p);
    }
}
