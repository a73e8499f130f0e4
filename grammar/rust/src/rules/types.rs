//! [Types](https://doc.rust-lang.org/reference/types.html)

use regreen::{Mark, Search, token_set};

use super::{
    Parser,
    bound::{further_bounds, some_bounds},
    brackets::{brackets, enclosed},
    function::{Names, abi, parameters},
    generic_parameter::binder,
    macro_argument::Arguments,
    macros::macro_call,
    name::lifetime,
    operator::constant_expression,
    path::{Style, macro_path, trait_path},
    recovery::{expect, missing},
    separated::{separated, sole_element},
    sets::{OPENERS, PATH_START, SEGMENTS, Tokens},
    wrapped,
};
use crate::{
    Edition,
    Kind::{self, *},
};

const TYPE_START: Tokens = PATH_START.union(token_set![
    LeftParen,
    LeftBracket,
    Ampersand,
    DoubleAmpersand,
    Star,
    Bang,
    Underscore,
    Question,
    ForKeyword,
    ImplKeyword,
    DynKeyword,
    UnsafeKeyword,
    ExternKeyword,
]);

/// What a `+` after a type does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sum {
    /// It adds a bound.
    Continues,
    /// It belongs to something else, as in `a as u8 + 1`.
    Ends,
}

impl From<Sum> for u16 {
    fn from(sum: Sum) -> Self {
        sum as Self
    }
}

#[inline]
pub(super) fn at_type(p: &mut Parser) -> bool {
    match p.current() {
        LifetimeName => p.nth(1) == Plus,
        // Below a line that is half typed, `fn a` starts the next item.
        FnKeyword => p.nth(1) != Identifier,
        kind => TYPE_START.contains(kind),
    }
}

pub(super) fn any_type(p: &mut Parser) {
    type_with(p, Sum::Continues);
}

pub(super) fn type_with(p: &mut Parser, sum: Sum) {
    if at_type(p) {
        p.rule_with(sum, |p, sum| p.nested(|p| choose(p, sum)));
    } else {
        missing(p, "a type");
    }
}

/// `return_type = ('->' type)?`
pub(super) fn return_type(p: &mut Parser, sum: Sum) {
    if p.at(Arrow) {
        wrapped(p, RetType, |p| {
            p.bump();
            type_with(p, sum);
        });
    }
}

fn choose(p: &mut Parser, sum: Sum) {
    let start = p.mark();
    match p.current() {
        Bang => p.bump_into(NeverType),
        Underscore => p.bump_into(InferType),
        Ampersand | DoubleAmpersand => wrapped(p, RefType, reference),
        Star => wrapped(p, PtrType, pointer),
        LeftParen => tuple(p, start, sum),
        LeftBracket => array(p, start),
        FnKeyword | UnsafeKeyword | ExternKeyword => wrapped(p, FnPtrType, function_pointer),
        ForKeyword => for_type(p, start, sum),
        ImplKeyword => with_bounds(p, Some(ImplKeyword), ImplTraitType, sum),
        LifetimeName | Question => with_bounds(p, None, DynTraitType, sum),
        _ if at_dyn(p) => with_bounds(p, Some(DynKeyword), DynTraitType, sum),
        _ => {
            let arguments = macro_path(p, Style::Type);
            path_type_rest(p, start, sum, arguments);
        }
    }
}

/// In the 2015 edition `dyn` is also a name.
fn at_dyn(p: &mut Parser) -> bool {
    const AFTER: Tokens = SEGMENTS.union(token_set![LifetimeName, Question, ForKeyword, LeftParen]);
    p.at(DynKeyword)
        || p.grammar().edition == Edition::E2015 && p.at_text("dyn") && AFTER.contains(p.nth(1))
}

/// `'!' macro_arguments | ('+' bound)*`, after the path at `start`.
pub(super) fn path_type_rest(p: &mut Parser, start: Mark, sum: Sum, arguments: Arguments) {
    if p.at(Bang) && OPENERS.contains(p.nth(1)) {
        macro_call(p, start, arguments);
        return p.wrap(start, MacroType);
    }
    p.wrap(start, PathType);
    bare_bounds(p, start, sum);
}

/// Makes the type at `start` the first bound of a trait object without `dyn`, if a `+` follows.
fn bare_bounds(p: &mut Parser, start: Mark, sum: Sum) {
    if sum == Sum::Continues && p.at_first(Plus) {
        p.wrap(start, TypeBound);
        further_bounds(p, start);
        p.wrap(start, DynTraitType);
    }
}

/// `('impl' | 'dyn')? bounds`
fn with_bounds(p: &mut Parser, keyword: Option<Kind>, kind: Kind, sum: Sum) {
    let start = p.mark();
    if let Some(keyword) = keyword {
        p.bump_as(keyword);
    }
    some_bounds(p);
    let look = |kind| match kind {
        Plus => Search::Found,
        TypeBoundList => Search::Enter,
        _ => Search::Skip,
    };
    if sum == Sum::Ends && p.find(p.built(start), look).is_some() {
        let message = "it is unclear what the `+` belongs to; put this type in parentheses";
        p.report("needs-parentheses", p.span_from(start), message);
    }
    p.wrap(start, kind);
}

/// `'&' lifetime? 'mut'? type`
fn reference(p: &mut Parser) {
    p.eat_first(Ampersand);
    if p.at(LifetimeName) {
        lifetime(p);
    }
    p.eat(MutKeyword);
    type_with(p, Sum::Ends);
}

/// `'*' ('const' | 'mut') type`
fn pointer(p: &mut Parser) {
    p.bump();
    if !p.eat(ConstKeyword) && !p.eat(MutKeyword) {
        missing(p, "`const` or `mut`");
    }
    type_with(p, Sum::Ends);
}

/// `'(' (type ',')* ')'`
fn tuple(p: &mut Parser, start: Mark, sum: Sum) {
    brackets(p, |p| separated(p, "a type", at_type, any_type));
    let sole = sole_element(p, start);
    p.wrap(start, if sole.is_some() { ParenType } else { TupleType });
    if matches!(sole, Some(PathType | ForType | DynTraitType)) {
        bare_bounds(p, start, sum);
    }
}

/// `'[' type (';' expression)? ']'`
fn array(p: &mut Parser, start: Mark) {
    let mut kind = SliceType;
    enclosed(p, "a type", |p| {
        any_type(p);
        if p.eat(Semicolon) {
            constant_expression(p);
            kind = ArrayType;
        }
    });
    p.wrap(start, kind);
}

/// `'unsafe'? abi? 'fn' parameters return_type`
fn function_pointer(p: &mut Parser) {
    p.eat(UnsafeKeyword);
    if p.at(ExternKeyword) {
        abi(p);
    }
    if expect(p, FnKeyword) {
        parameters(p, Names::NoSelf);
        return_type(p, Sum::Ends);
    }
}

/// `binder (function_pointer | trait_path ('+' bound)*)`
fn for_type(p: &mut Parser, start: Mark, sum: Sum) {
    binder(p);
    if p.at_any(&[FnKeyword, UnsafeKeyword, ExternKeyword]) {
        wrapped(p, FnPtrType, function_pointer);
        return p.wrap(start, ForType);
    }
    trait_path(p);
    p.wrap(start, ForType);
    bare_bounds(p, start, sum);
}
