//! [Functions](https://docs.python.org/3.14/reference/compound_stmts.html#function-definitions), classes
//! and their type parameters.

use regreen::token_set;

use super::{
    Parser,
    arguments::arguments,
    block::{at_clause, clause, is_level},
    brackets::{brackets, close, open},
    compound::after_async,
    expression::{expression, named_expression, star_expression},
    items::each,
    parameters::function_parameters,
    recovery::end_of_line,
    sets::Tokens,
};
use crate::Kind::*;

const TYPE_PARAMETER_START: Tokens = token_set![Identifier, Star, DoubleStar];

/// `decorated = decorator+ (function_definition | class_definition)`
pub(super) fn decorated(p: &mut Parser) {
    let start = p.mark();
    p.list(|p| {
        p.node(Decorator, decorator);
        at_clause(p, At)
    });
    let is_level = is_level(p);
    match p.current() {
        DefKeyword if is_level => p.node(FunctionDef, function_definition),
        AsyncKeyword if is_level && after_async(p) == DefKeyword => {
            p.node(FunctionDef, function_definition)
        }
        ClassKeyword if is_level => p.node(ClassDef, class_definition),
        _ if p.has_errors(start) => p.add_missing(),
        _ => {
            let (span, message) = (p.span(), "expected `def` or `class`, level with the decorator");
            let decorators = p.span_from(start);
            p.report("missing-definition", span, message)
                .label(decorators, "this decorates nothing");
            p.add_missing();
        }
    }
}

/// `decorator = '@' named_expression NEWLINE`
fn decorator(p: &mut Parser) {
    p.in_line(|p| {
        p.bump();
        named_expression(p);
        end_of_line(p);
    });
}

/// `function_definition = 'async'? 'def' NAME type_parameters? parameters ('->' expression)? ':' suite`
pub(super) fn function_definition(p: &mut Parser) {
    clause(p, DefKeyword, |p| {
        defined_name(p);
        type_parameters(p);
        if p.at(LeftParen) {
            p.node(Parameters, |p| brackets(p, function_parameters));
        } else {
            p.missing("`(`");
        }
        if p.eat(Arrow) {
            expression(p);
        }
    });
}

/// `class_definition = 'class' NAME type_parameters? arguments? ':' suite`
pub(super) fn class_definition(p: &mut Parser) {
    clause(p, ClassKeyword, |p| {
        defined_name(p);
        type_parameters(p);
        if p.at(LeftParen) {
            arguments(p, false);
        }
    });
}

/// Whatever stands before the parameters is meant as the name, such as a keyword.
fn defined_name(p: &mut Parser) {
    if !p.expect(Identifier) && !p.at_any(&[LeftParen, Newline]) && p.nth(1) == LeftParen {
        p.bump_into(Error);
    }
}

/// `type_parameters = '[' type_parameter (',' type_parameter)* ','? ']'`
pub(super) fn type_parameters(p: &mut Parser) {
    if p.at(LeftBracket) {
        p.node(TypeParameters, |p| {
            brackets(p, |p| {
                let opener = open(p);
                if p.at(RightBracket) {
                    p.missing("a type parameter");
                }
                each(p, opener, TYPE_PARAMETER_START, type_parameter);
                close(p, opener)
            });
        });
    }
}

/// `type_parameter = (NAME (':' expression)? | '**' NAME) ('=' expression)? | '*' NAME ('=' star_expression)?`
fn type_parameter(p: &mut Parser) {
    if !p.at_set(TYPE_PARAMETER_START) {
        return p.missing("a type parameter");
    }
    let (start, is_tuple) = (p.mark(), p.at(Star));
    let has_stars = p.eat(Star) || p.eat(DoubleStar);
    p.expect(Identifier);
    if p.at(Colon) {
        let bound = p.mark();
        p.bump();
        expression(p);
        if has_stars {
            let message = "a type parameter with `*` or `**` takes no bound; remove this";
            p.report("bad-parameter", p.span_from(bound), message);
        }
    }
    if p.eat(Equals) {
        if is_tuple {
            star_expression(p)
        } else {
            expression(p)
        };
    }
    p.wrap(start, TypeParameter);
}
