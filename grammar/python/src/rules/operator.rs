//! Operators, by their [precedence](https://docs.python.org/3.14/reference/expressions.html#operator-precedence).

use regreen::{Mark, SyntaxKind, token_set};

use super::{
    Built, Parser,
    brackets::is_in_brackets,
    expression::{expression, starred, yield_expression},
    parameters::{PARAMETER_START, lambda_parameters},
    primary::primary,
    recovery::report_unexpected,
    sets::{EXPRESSION_START, LINE_END, NUMBERS, SINGLETONS, STRINGS, Tokens},
};
use crate::Kind::{self, *};

const LEAVES: Tokens =
    NUMBERS.union(SINGLETONS).union(token_set![Identifier, String, Bytes, Ellipsis]);
const AFTER_ATOM: Tokens = STRINGS.union(token_set![Dot, LeftParen, LeftBracket]);

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Level {
    Named,
    Expression,
    Or,
    And,
    Not,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    Unary,
    Power,
    Primary,
}

impl From<Level> for u16 {
    fn from(level: Level) -> Self {
        level as Self
    }
}

/// The level of an operator between two operands, and that of its right operand.
fn infix_levels(kind: Kind) -> Option<(Level, Level)> {
    Some(match kind {
        ColonEquals | IfKeyword => (Level::Expression, Level::Expression),
        OrKeyword => (Level::Or, Level::And),
        AndKeyword => (Level::And, Level::Not),
        Less | LessEquals | Greater | GreaterEquals | DoubleEquals | BangEquals | InKeyword
        | IsKeyword | NotKeyword => (Level::Comparison, Level::BitOr),
        Pipe => (Level::BitOr, Level::BitXor),
        Caret => (Level::BitXor, Level::BitAnd),
        Ampersand => (Level::BitAnd, Level::Shift),
        LeftShift | RightShift => (Level::Shift, Level::Sum),
        Plus | Minus => (Level::Sum, Level::Product),
        Star | Slash | DoubleSlash | Percent | At => (Level::Product, Level::Unary),
        DoubleStar => (Level::Power, Level::Unary),
        _ => return None,
    })
}

/// An expression whose operators all bind at least as tightly as `level`.
pub(super) fn operand(p: &mut Parser, level: Level) -> Option<Built> {
    if !p.at_set(EXPRESSION_START) {
        missing_operand(p);
        return None;
    }
    // Half of all operands are one token, which needs no rule.
    if p.at_set(LEAVES) && !goes_on(p.nth(1), level) {
        let (start, kind) = (p.mark(), if p.at(Identifier) { Name } else { Constant });
        p.bump_into(kind);
        return Some(p.built(start));
    }
    Some(p.rule_with(level, |p, level| p.nested(|p| operation(p, level))))
}

/// Whether a token after an atom may belong to the same operand.
fn goes_on(kind: Kind, level: Level) -> bool {
    AFTER_ATOM.contains(kind) || infix_levels(kind).is_some_and(|(own, _)| own >= level)
}

#[cold]
fn missing_operand(p: &mut Parser) {
    if !p.at_set(LINE_END) {
        report_unexpected(p, "an expression");
    } else if !is_in_brackets(p) {
        return p.missing("an expression");
    }
    // A line ends inside brackets only if they are unclosed, which is then the error to show.
    p.add_missing();
}

/// `operation = (prefixed | primary) (INFIX operand)*`
fn operation(p: &mut Parser, level: Level) {
    let start = p.mark();
    match p.current() {
        Plus | Minus | Tilde => prefixed(p, level, Level::Unary, UnaryOp),
        NotKeyword => prefixed(p, level, Level::Not, UnaryOp),
        AwaitKeyword => prefixed(p, level, Level::Power, Await),
        LambdaKeyword => prefixed(p, level, Level::Expression, Lambda),
        Star | YieldKeyword => misplaced(p),
        _ => primary(p),
    }
    while let Some((own, right)) = infix_levels(p.current())
        && own >= level
    {
        let kind = match own {
            Level::Expression if p.at(IfKeyword) => conditional(p),
            Level::Expression => assignment(p, start, level),
            Level::Or | Level::And => chain(p, own, BoolOp),
            Level::Comparison => chain(p, own, Compare),
            _ => {
                p.bump();
                operand(p, right);
                BinOp
            }
        };
        p.wrap(start, kind);
    }
}

/// `('+' | '-' | '~' | 'not' | 'await' | 'lambda' parameters? ':') operand`
fn prefixed(p: &mut Parser, wanted: Level, own: Level, kind: Kind) {
    let (start, operator) = (p.mark(), p.current());
    if own < wanted {
        needs_parentheses(p);
    }
    p.bump();
    if operator == LambdaKeyword {
        lambda_head(p);
    }
    operand(p, if operator == AwaitKeyword { Level::Primary } else { own });
    p.wrap(start, kind);
}

/// `lambda_parameters? ':'`
fn lambda_head(p: &mut Parser) {
    if p.at_set(PARAMETER_START) || p.at(LeftParen) {
        p.node(Parameters, lambda_parameters);
    }
    if p.at(FormatColon) {
        let message = "in a field this `:` starts the format spec; put the lambda in parentheses";
        p.report("needs-parentheses", p.gap(), message);
    }
    p.expect(Colon);
}

/// `'if' disjunction 'else' expression`, after the first operand.
fn conditional(p: &mut Parser) -> Kind {
    p.bump();
    operand(p, Level::Or);
    if p.expect(ElseKeyword) {
        expression(p);
    }
    IfExp
}

/// `':=' expression`, after the name.
fn assignment(p: &mut Parser, start: Mark, level: Level) -> Kind {
    let target = p.built(start);
    if target.kind() != Name {
        let message =
            format!("`:=` assigns only to a name, and this is {}", target.kind().describe());
        p.report("bad-target", target.span(), message);
    } else if level != Level::Named {
        needs_parentheses(p);
    }
    p.bump();
    expression(p);
    NamedExpr
}

/// `(OPERATOR operand)+` for the operators of one level, which share a node: `a < b <= c`.
fn chain(p: &mut Parser, level: Level, kind: Kind) -> Kind {
    p.list_with(level, |p, level| {
        let (operator, right) = (p.current(), infix_levels(p.current()).map_or(level, |it| it.1));
        p.bump();
        match operator {
            IsKeyword => _ = p.eat(NotKeyword),
            NotKeyword => _ = p.expect(InKeyword),
            _ => {}
        }
        operand(p, right);
        infix_levels(p.current()).is_some_and(|(next, _)| next == level)
    });
    kind
}

/// A `*` or a `yield` where the grammar has no place for it.
#[cold]
fn misplaced(p: &mut Parser) {
    if p.at(Star) {
        let (span, message) =
            (p.span(), "cannot unpack with `*` here; that needs a call, a tuple, a list or a set");
        p.report("bad-star", span, message);
        starred(p, Level::BitOr);
    } else {
        needs_parentheses(p);
        yield_expression(p);
    }
}

#[cold]
fn needs_parentheses(p: &mut Parser) {
    let (span, operator) = (p.span(), p.current().describe());
    p.report("needs-parentheses", span, format!("put this {operator} expression in parentheses"));
}
