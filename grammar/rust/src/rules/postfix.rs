//! [Calls](https://doc.rust-lang.org/reference/expressions/call-expr.html), fields, indices, `?` and `.await`.

use regreen::{Mark, token_set};

use super::{
    Parser,
    atom::atom,
    brackets::{brackets_after, enclosed},
    operator::{Ending, Position, Restrictions, at_expression, expression},
    path::{Style, segment},
    recovery::{Until, missing, unexpected},
    scope::is_unclosed,
    separated::separated,
    sets::Tokens,
    wrapped,
};
use crate::Kind::{self, *};

pub(super) const POSTFIXES: Tokens = token_set![Dot, Question, LeftParen, LeftBracket];

/// `postfix_expression = atom ('.' member | arguments | '[' expression ']' | '?')*`
///
/// The attributes at `start` belong to the outermost node.
pub(super) fn postfix_expression(
    p: &mut Parser,
    start: Mark,
    restrictions: Restrictions,
    position: Position,
) -> Ending {
    let (operand, first) = (p.mark(), p.current());
    let mut kind = atom(p, restrictions);
    let is_block = match (kind, position) {
        (_, Position::Operand) => false,
        (BlockExpr, _) => !matches!(first, AsyncKeyword | GenKeyword),
        (MacroExpr, Position::Statement) => p.last_token(operand) == RightBrace,
        _ => matches!(kind, IfExpr | MatchExpr | LoopExpr | WhileExpr | ForExpr),
    };
    if is_block && !p.at(Dot) && !p.at(Question) {
        p.wrap(start, kind);
        return Ending::Block;
    }
    while p.at_set(POSTFIXES) {
        p.wrap(operand, kind);
        kind = postfix(p, operand, restrictions);
    }
    p.wrap(start, kind);
    Ending::Open
}

fn postfix(p: &mut Parser, operand: Mark, restrictions: Restrictions) -> Kind {
    match p.current() {
        LeftParen => {
            arguments(p, restrictions);
            CallExpr
        }
        LeftBracket => {
            enclosed(p, "an index", expression);
            IndexExpr
        }
        Question => {
            p.bump();
            TryExpr
        }
        _ => {
            p.bump();
            member(p, operand, restrictions)
        }
    }
}

/// `member = 'await' | INTEGER | NAME | segment arguments`
fn member(p: &mut Parser, operand: Mark, restrictions: Restrictions) -> Kind {
    // The lexer takes the `0.1` of `a.0.1` for a float, and the `0.` of `a.0. b` too.
    while p.at(Float)
        && let Some((index, rest)) = p.text().split_once('.')
    {
        wrapped(p, NameRef, |p| p.bump_part(TupleIndex, index.len()));
        p.wrap(operand, FieldExpr);
        p.bump_part(Dot, 1);
        if !rest.is_empty() {
            break;
        }
    }
    match p.current() {
        AwaitKeyword => {
            p.bump();
            if p.at(LeftParen) && p.nth(1) == RightParen {
                unexpected(p, "no arguments after `await`", Until::Anything);
            }
            AwaitExpr
        }
        Integer | Float => {
            wrapped(p, NameRef, |p| p.bump_as(TupleIndex));
            FieldExpr
        }
        _ => field_or_method(p, operand, restrictions),
    }
}

fn field_or_method(p: &mut Parser, operand: Mark, restrictions: Restrictions) -> Kind {
    segment(p, Style::Expression);
    if p.at(LeftParen) {
        arguments(p, restrictions);
    } else if p.last_kind(operand) == GenericArgList {
        missing(p, "`(`");
    } else {
        return FieldExpr;
    }
    MethodCallExpr
}

/// `arguments = '(' (expression ',')* ')'`
fn arguments(p: &mut Parser, restrictions: Restrictions) {
    p.node_with(ArgList, !restrictions.allows_struct, |p, is_before_block| {
        // In `match f( {` the `)` is lost, and the braces are no argument.
        let has_any = |p: &mut Parser| !(is_before_block && p.at(LeftBrace) && is_unclosed(p));
        brackets_after(p, has_any, expression_in_list);
    });
}

/// `expression ','?`. Says whether another is due.
pub(super) fn expression_in_list(p: &mut Parser) -> bool {
    separated(p, "an expression", at_expression, expression)
}
