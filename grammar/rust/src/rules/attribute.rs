//! [Attributes](https://doc.rust-lang.org/reference/attributes.html)

use regreen::token_set;

use super::{
    Parser,
    brackets::{brackets, brackets_after, enclosed},
    macro_argument::{Arguments, macro_arguments},
    operator::expression,
    path::{Style, path},
    recovery::{expect, missing},
    separated::{separated, separator},
    sets::{OPENERS, SIMPLE_PATH_START, Tokens},
    wrapped,
};
use crate::Kind::{self, *};

const CONDITION_START: Tokens = token_set![Identifier, TrueKeyword, FalseKeyword];

/// `('#' '[' meta ']')*`. Says whether there were any.
#[inline]
pub(super) fn attributes(p: &mut Parser) -> bool {
    let has_any = p.at(Pound);
    while p.at(Pound) {
        if p.nth(1) == Bang {
            let message = "an attribute with `!` goes before all else in its file or its braces";
            let span = p.span();
            p.report("misplaced-attribute", span, message);
        }
        p.node(Attr, attribute);
    }
    has_any
}

/// `('#' '!' '[' meta ']')*`
pub(super) fn inner_attributes(p: &mut Parser) {
    while p.at(Pound) && p.nth(1) == Bang {
        p.node(Attr, attribute);
    }
}

fn attribute(p: &mut Parser) {
    p.bump();
    p.eat(Bang);
    if p.at(LeftBracket) { enclosed(p, "an attribute", meta) } else { missing(p, "`[`") }
}

fn at_meta(p: &mut Parser) -> bool {
    p.at_set(SIMPLE_PATH_START) || p.at(UnsafeKeyword)
}

/// `meta = 'unsafe' '(' plain_meta ')' | plain_meta`
fn meta(p: &mut Parser) {
    if !p.at(UnsafeKeyword) {
        return plain_meta(p);
    }
    wrapped(p, UnsafeMeta, |p| {
        p.bump();
        if p.at(LeftParen) { enclosed(p, "an attribute", plain_meta) } else { missing(p, "`(`") }
    });
}

/// `plain_meta = cfg | cfg_attr | path ('=' expression | macro_arguments)?`
///
/// The parser lets any tokens follow `cfg` and `cfg_attr`, so their own forms are attempts. Where macro arguments
/// are read, they are tokens like those of any attribute.
fn plain_meta(p: &mut Parser) {
    if !p.at_set(SIMPLE_PATH_START) {
        return missing(p, "an attribute");
    }
    if !p.grammar().has_macro_arguments
        && p.nth(1) == LeftParen
        && (p.at_text("cfg") || p.at_text("cfg_attr"))
        && p.attempt(cfg)
    {
        return;
    }
    let start = p.mark();
    path(p, Style::Simple);
    let kind = if p.eat(Equals) {
        expression(p);
        KeyValueMeta
    } else if p.at_set(OPENERS) {
        macro_arguments(p, Arguments::Tokens);
        TokenTreeMeta
    } else {
        PathMeta
    };
    p.wrap(start, kind);
}

/// `'cfg' '(' condition ','? ')' | 'cfg_attr' '(' condition (',' meta)* ','? ')'`
fn cfg(p: &mut Parser) -> bool {
    let start = p.mark();
    if p.at_text("cfg") {
        p.node(CfgMeta, conditions);
    } else {
        p.node(CfgAttrMeta, |p| {
            p.bump();
            let head = |p: &mut Parser| {
                condition(p);
                separator(p, at_meta)
            };
            brackets_after(p, head, |p| separated(p, "an attribute", at_meta, meta));
        });
    }
    !p.has_errors(start)
}

/// `NAME '(' (condition ',')* ')'`
fn conditions(p: &mut Parser) {
    p.bump();
    brackets(p, |p| separated(p, "a condition", |p| p.at_set(CONDITION_START), condition));
}

/// `condition = conditions | NAME ('=' STRING)? | 'true' | 'false'`
fn condition(p: &mut Parser) {
    match p.current() {
        Identifier if p.nth(1) == LeftParen => p.node(CfgComposite, conditions),
        Identifier => wrapped(p, CfgAtom, |p| {
            p.bump();
            if p.eat(Equals) {
                expect(p, Kind::String);
            }
        }),
        TrueKeyword | FalseKeyword => p.bump_into(CfgAtom),
        _ => missing(p, "a condition"),
    }
}
