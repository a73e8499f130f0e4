//! The [expressions](https://doc.rust-lang.org/reference/expressions.html) that start with no operand.

use super::{
    Parser,
    attribute::attributes,
    brackets::{brackets, brackets_after, brackets_of, enclosed, nothing_more},
    closure::{at_closure, closure},
    control::{block_expression, if_expression, jump, labelled, loop_expression, match_expression},
    habits::later_expression,
    macros::macro_call,
    name::{at_keyword_as_name, identifier},
    operator::{Restrictions, at_expression, expression},
    path::{Style, macro_path},
    postfix::expression_in_list,
    recovery::{Until, expect, missing, unexpected},
    scope::{ends_at_mistake, has_lost_block, is_cut_short},
    separated::{separated, separator, sole_element},
    sets::{LITERALS, OPENERS, PATH_START},
    types::any_type,
    wrapped,
};
use crate::Kind::{self, *};

/// Gives the kind of node to wrap it in.
pub(super) fn atom(p: &mut Parser, restrictions: Restrictions) -> Kind {
    match p.current() {
        kind if PATH_START.contains(kind) => from_path(p, restrictions),
        kind if LITERALS.contains(kind) => token(p, Literal),
        Underscore => token(p, UnderscoreExpr),
        LeftParen => tuple(p),
        LeftBracket => array(p),
        IfKeyword => if_expression(p),
        MatchKeyword => match_expression(p),
        LifetimeName => labelled(p),
        BreakKeyword | ContinueKeyword | ReturnKeyword | BecomeKeyword | YieldKeyword
        | DoKeyword => jump(p, restrictions),
        _ if at_closure(p) => closure(p, restrictions),
        LoopKeyword | WhileKeyword | ForKeyword => loop_expression(p),
        LeftBrace | UnsafeKeyword | ConstKeyword | AsyncKeyword | GenKeyword | TryKeyword => {
            block_expression(p)
        }
        _ => {
            missing(p, "an expression");
            Error
        }
    }
}

fn token(p: &mut Parser, kind: Kind) -> Kind {
    p.bump();
    kind
}

pub(super) fn literal(p: &mut Parser) {
    if p.at_set(LITERALS) { p.bump_into(Literal) } else { missing(p, "a literal") }
}

/// `path ('!' token_tree | fields)? | offset_of`
fn from_path(p: &mut Parser, restrictions: Restrictions) -> Kind {
    if at_builtin(p) {
        return offset_of(p);
    }
    if let Some(kind) = later_expression(p) {
        return kind;
    }
    let start = p.mark();
    let arguments = macro_path(p, Style::Expression);
    match p.current() {
        Bang if OPENERS.contains(p.nth(1)) || !p.is_first_on_line() => {
            macro_call(p, start, arguments);
            MacroExpr
        }
        LeftBrace if is_struct(p, restrictions) => {
            fields(p);
            if !restrictions.allows_struct {
                let message = "before a block, put a struct in parentheses";
                p.report("needs-parentheses", p.span_from(start), message);
            }
            RecordExpr
        }
        Identifier
            if restrictions.allows_struct
                && matches!(p.nth(1), Colon | Comma)
                && has_lost_block(p) =>
        {
            missing(p, "`{`");
            fields(p);
            RecordExpr
        }
        _ => PathExpr,
    }
}

/// `fields = '{' (field ',')* ('..' expression?)? '}'`
fn fields(p: &mut Parser) {
    p.node(RecordExprFieldList, |p| brackets_of(p, LeftBrace, |_| true, field_in_list));
}

/// Whether the current `{`, after a path, is meant as that of a struct.
fn is_struct(p: &mut Parser, restrictions: Restrictions) -> bool {
    if restrictions.allows_struct {
        // In `if f(a { b(); }` the `)` is lost, and the braces are the block.
        at_fields(p) || !ends_at_mistake(p)
    } else {
        // In `match a { B:C => d }` a `::` is mistyped.
        p.nth(1) == Identifier && p.nth(2) == Colon && !p.touches_next(2)
    }
}

/// Whether the current `{` looks like that of fields or variants, and not of a block.
pub(super) fn at_fields(p: &mut Parser) -> bool {
    let first = 1 + usize::from(p.nth(1) == PubKeyword);
    match p.nth(first) {
        Identifier | Integer => matches!(p.nth(first + 1), Colon | Comma | RightBrace),
        next => matches!(next, DoubleDot | RightBrace),
    }
}

/// `field ','? | '..' expression?`
fn field_in_list(p: &mut Parser) -> bool {
    if !p.eat(DoubleDot) {
        let starts = |p: &mut Parser| {
            p.at_any(&[Identifier, Integer, Pound, DoubleDot]) || at_keyword_as_name(p)
        };
        return separated(p, "a field", starts, |p| p.node(RecordExprField, field));
    }
    if at_expression(p) && !is_cut_short(p) {
        expression(p);
    }
    nothing_more(p)
}

/// `field = attribute* (field_name expression | NAME)`
fn field(p: &mut Parser) {
    attributes(p);
    if field_name(p) {
        expression(p);
    } else if p.at(Identifier) {
        p.bump_into_all([NameRef, PathSegment, Path, PathExpr]);
    }
}

/// `field_name = (NAME | INTEGER) ':'`. Says whether there is one; a name alone is left.
pub(super) fn field_name(p: &mut Parser) -> bool {
    match p.current() {
        Identifier if !matches!(p.nth(1), Colon | Equals) => return false,
        Integer => wrapped(p, NameRef, |p| p.bump_as(TupleIndex)),
        _ => identifier(p, NameRef),
    }
    if p.at(Equals) {
        unexpected(p, "`:`", Until::Anything);
        return true;
    }
    expect(p, Colon)
}

/// `'(' (expression ',')* ')'`
fn tuple(p: &mut Parser) -> Kind {
    let start = p.mark();
    brackets(p, expression_in_list);
    if sole_element(p, start).is_some() { ParenExpr } else { TupleExpr }
}

/// `'[' (expression ';' expression | (expression ',')*) ']'`
fn array(p: &mut Parser) -> Kind {
    let first = |p: &mut Parser| {
        if !at_expression(p) || is_cut_short(p) {
            return true;
        }
        expression(p);
        if !p.at(Semicolon) || ends_at_mistake(p) {
            return separator(p, at_expression);
        }
        p.bump();
        expression(p);
        nothing_more(p)
    };
    brackets_after(p, first, expression_in_list);
    ArrayExpr
}

/// The standard library's macros expand to `builtin # name(…)`.
#[inline]
pub(super) fn at_builtin(p: &mut Parser) -> bool {
    p.at_text("builtin") && p.nth(1) == Pound
}

/// `'builtin' '#' NAME '(' rule ')'`
pub(super) fn builtin(p: &mut Parser, name: &'static str, rule: fn(&mut Parser)) {
    p.bump_as(BuiltinKeyword);
    p.bump();
    if !p.at_text(name) || p.nth(1) != LeftParen {
        return missing(p, &format!("`{name}(`"));
    }
    p.bump();
    enclosed(p, "an argument", rule);
}

/// `offset_of = 'builtin' '#' 'offset_of' '(' type ',' NAME ('.' NAME)* ')'`
fn offset_of(p: &mut Parser) -> Kind {
    builtin(p, "offset_of", |p| {
        any_type(p);
        expect(p, Comma);
        while {
            if p.at(Integer) || p.at(Float) {
                p.bump_into(NameRef)
            } else {
                identifier(p, NameRef)
            }
            p.eat(Dot)
        } {}
        p.eat(Comma);
    });
    OffsetOfExpr
}
