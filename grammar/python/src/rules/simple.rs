//! [Simple statements](https://docs.python.org/3.14/reference/simple_stmts.html). They run `in_line`.

use regreen::token_set;

use super::{
    Built, Parser,
    definition::type_parameters,
    expression::{expression, star_expressions, value},
    import::{from_import, import},
    recovery::{at_line_end, end_of_line, unexpected},
    sets::{EXPRESSION_START, LINE_END, Tokens, WORDS},
    target::{self, Use, deleted},
};
use crate::Kind::*;

const AUGMENTED: Tokens = token_set![
    PlusEquals,
    MinusEquals,
    StarEquals,
    DoubleStarEquals,
    SlashEquals,
    DoubleSlashEquals,
    PercentEquals,
    AtEquals,
    AmpersandEquals,
    PipeEquals,
    CaretEquals,
    LeftShiftEquals,
    RightShiftEquals,
];

/// `simple_statements = simple_statement (';' simple_statement)* ';'? NEWLINE`
pub(super) fn simple_statements(p: &mut Parser) {
    simple_statement(p);
    if p.at(Semicolon) {
        p.list(|p| {
            p.bump();
            if !p.at_set(LINE_END) {
                simple_statement(p);
            }
            p.at(Semicolon)
        });
    }
    end_of_line(p);
}

fn simple_statement(p: &mut Parser) {
    match p.current() {
        PassKeyword => p.bump_into(Pass),
        BreakKeyword => p.bump_into(Break),
        ContinueKeyword => p.bump_into(Continue),
        ReturnKeyword => p.node(Return, return_statement),
        RaiseKeyword => p.node(Raise, raise_statement),
        AssertKeyword => p.node(Assert, assert_statement),
        DelKeyword => p.node(Delete, del_statement),
        GlobalKeyword => p.node(Global, declaration),
        NonlocalKeyword => p.node(Nonlocal, declaration),
        ImportKeyword => p.node(Import, import),
        FromKeyword => p.node(ImportFrom, from_import),
        Identifier if WORDS.contains(p.nth(1)) => two_words(p),
        _ if p.at_set(EXPRESSION_START) => p.rule(assignment_or_expression),
        _ => unexpected(p, "a statement", at_line_end),
    }
}

/// A statement that starts with a name and an operand: an alias, or a mistake.
fn two_words(p: &mut Parser) {
    if p.at_text("type") && p.nth(1) == Identifier {
        p.node(TypeAlias, type_alias);
    } else if p.at_text("print") || p.at_text("exec") {
        let (start, span) = (p.mark(), p.span());
        p.report(
            "python-2",
            span,
            "this is a function in Python 3; put its arguments in parentheses",
        );
        p.bump_into(Name);
        star_expressions(p);
        p.wrap(start, Error);
    } else {
        p.rule(assignment_or_expression);
    }
}

/// ```text
/// assignment = (targets '=')+ value
///            | single_target ':' expression ('=' value)?
///            | single_target AUGMENTED value
/// ```
fn assignment_or_expression(p: &mut Parser) {
    let Some(first) = value(p) else { return };
    let kind = match p.current() {
        Equals => {
            assigned_values(p, first);
            Assign
        }
        Colon => {
            annotation(p, first);
            AnnAssign
        }
        _ if p.at_set(AUGMENTED) => {
            target::check(p, first, Use::Update);
            p.bump();
            value(p);
            AugAssign
        }
        _ => Expr,
    };
    p.wrap(first.start(), kind);
}

/// `('=' value)+`, where each value but the last is a target.
fn assigned_values(p: &mut Parser, first: Built) {
    let mut last = Some(first);
    while p.at(Equals) {
        if let Some(target) = last {
            target::check(p, target, Use::Assign);
        }
        p.bump();
        last = value(p);
    }
}

/// `':' expression ('=' value)?`
fn annotation(p: &mut Parser, target: Built) {
    target::check(p, target, Use::Annotate);
    p.bump();
    expression(p);
    if p.eat(Equals) {
        value(p);
    }
}

/// `type_alias = "type" NAME type_parameters? '=' expression`
fn type_alias(p: &mut Parser) {
    p.bump_as(TypeKeyword);
    p.bump_into(Name);
    type_parameters(p);
    p.expect(Equals);
    expression(p);
}

/// `return_statement = 'return' star_expressions?`
fn return_statement(p: &mut Parser) {
    p.bump();
    if p.at_set(EXPRESSION_START) {
        star_expressions(p);
    }
}

/// `raise_statement = 'raise' (expression ('from' expression)?)?`
fn raise_statement(p: &mut Parser) {
    p.bump();
    if p.at_set(EXPRESSION_START) || p.at(FromKeyword) {
        expression(p);
        if p.eat(FromKeyword) {
            expression(p);
        } else if p.at(Comma) {
            let span = p.span();
            p.report(
                "python-2",
                span,
                "Python 3 calls the exception: write `raise Error(message)`",
            );
        }
    }
}

/// `assert_statement = 'assert' expression (',' expression)?`
fn assert_statement(p: &mut Parser) {
    p.bump();
    expression(p);
    if p.eat(Comma) {
        expression(p);
    }
}

/// `del_statement = 'del' target (',' target)* ','?`
fn del_statement(p: &mut Parser) {
    p.bump();
    deleted(p);
    while p.eat(Comma) && p.at_set(EXPRESSION_START) {
        deleted(p);
    }
}

/// `declaration = ('global' | 'nonlocal') NAME (',' NAME)*`
fn declaration(p: &mut Parser) {
    p.bump();
    p.list(|p| {
        p.expect(Identifier);
        p.eat(Comma)
    });
}
