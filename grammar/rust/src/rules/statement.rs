//! [Statements](https://doc.rust-lang.org/reference/statements.html)

use regreen::{Mark, Search};

use super::{
    Parser,
    attribute::attributes,
    control::bare_block,
    function::Names,
    item::{at_item, declaration},
    operator::{Ending, Position, at_expression, expression, leading_expression},
    pattern::single_pattern,
    recovery::{Until, missing, semicolon, unexpected},
    scope::{ends_at_mistake, has_element},
    types::any_type,
    wrapped,
};
use crate::Kind::*;

/// `';' | statement`. Says whether another is due.
pub(super) fn statement_in_list(p: &mut Parser) -> bool {
    if p.at(LetKeyword) || at_expression(p) || at_item(p) {
        p.rule(statement);
    } else if !p.eat(Semicolon) {
        if ends_at_mistake(p) {
            return false;
        }
        unexpected(p, "a statement", Until::Statement);
    }
    has_element(p)
}

/// `statement = attribute* (let_statement | declaration | expression ';'?)`
fn statement(p: &mut Parser) {
    let start = p.mark();
    attributes(p);
    let kind = if p.at(LetKeyword) || p.at(SuperKeyword) && p.nth(1) == LetKeyword {
        let_statement(p);
        LetStmt
    } else if at_item(p) {
        declaration(p, Names::All)
    } else if at_expression(p) {
        return expression_statement(p, start);
    } else {
        missing(p, "a statement");
        Error
    };
    p.wrap(start, kind);
}

/// A block's last expression needs no `;` and is no statement. Nor does one that ends with its block.
fn expression_statement(p: &mut Parser, start: Mark) {
    let ending = leading_expression(p, start, Position::Statement);
    if p.at(RightBrace) {
        return;
    }
    if !p.eat(Semicolon) && ending == Ending::Open {
        if ends_at_mistake(p) {
            return;
        }
        semicolon(p);
    }
    p.wrap(start, ExprStmt);
}

/// `let_statement = 'super'? 'let' pattern (':' type)? ('=' expression ('else' block)?)? ';'`
fn let_statement(p: &mut Parser) {
    p.eat(SuperKeyword);
    p.bump();
    single_pattern(p);
    if p.eat(Colon) {
        any_type(p);
    }
    if p.eat(Equals) {
        let value = at_expression(p).then(|| p.mark());
        expression(p);
        if p.at(ElseKeyword) {
            let_else(p, value);
        }
    }
    semicolon(p);
}

/// `'else' block`, after the `value`.
fn let_else(p: &mut Parser, value: Option<Mark>) {
    if let Some(value) = value.filter(|&it| p.last_token(it) == RightBrace || is_lazy(p, it)) {
        let message = "before `else` this would read like an `if`; put it in parentheses";
        p.report("needs-parentheses", p.span_from(value), message);
    }
    wrapped(p, LetElse, |p| {
        p.bump();
        bare_block(p);
    });
}

/// Whether the expression at `start` is an `&&` or an `||`.
fn is_lazy(p: &Parser, start: Mark) -> bool {
    let mut is_outermost = true;
    let look = |kind| match (kind, std::mem::take(&mut is_outermost)) {
        (BinExpr, true) => Search::Enter,
        (DoubleAmpersand | DoublePipe, _) => Search::Found,
        _ => Search::Skip,
    };
    p.find(p.built(start), look).is_some()
}
