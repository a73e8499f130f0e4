//! [Targets](https://docs.python.org/3.14/reference/simple_stmts.html#assignment-statements): the
//! expressions that can be bound or deleted.

use regreen::{Search, SyntaxKind};

use super::{
    Built, Parser,
    expression::{starred_or, tuple_of},
    operator::{Level, operand},
};
use crate::Kind::*;

/// What a statement does to its target.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Use {
    /// With `=`, where `==` may have been meant.
    Assign,
    /// With `for` or `as`.
    Bind,
    Update,
    Annotate,
    Delete,
}

/// `targets = target (',' target)* ','?`
pub(super) fn targets(p: &mut Parser) {
    tuple_of(p, target);
}

/// `target = '*'? (NAME | attribute | subscript | '(' targets? ')' | '[' targets? ']')`
pub(super) fn target(p: &mut Parser) -> Option<Built> {
    // A comparison would take the `in` of a `for`.
    starred_or(p, Level::BitOr).inspect(|&target| check(p, target, Use::Bind))
}

/// The same without `*`.
pub(super) fn deleted(p: &mut Parser) {
    if let Some(target) = operand(p, Level::Expression) {
        check(p, target, Use::Delete);
    }
}

/// Reports the first part of an expression that is no target.
pub(super) fn check(p: &mut Parser, target: Built, usage: Use) {
    let unpacks = !matches!(usage, Use::Update | Use::Annotate);
    let misfit = p.find(target, |kind| match kind {
        Name | Attribute | Subscript | Error | Missing => Search::Skip,
        LeftParen | RightParen | LeftBracket | RightBracket | Comma | Star => Search::Skip,
        Paren => Search::Enter,
        Tuple | List if unpacks => Search::Enter,
        Starred if unpacks && usage != Use::Delete => Search::Enter,
        _ => Search::Found,
    });
    if let Some((kind, span)) = misfit {
        let (verb, advice) = match usage {
            Use::Assign if kind == target.kind() => ("assign to", "to compare, write `==`"),
            Use::Assign | Use::Bind => ("assign to", "use a name, an attribute or a subscript"),
            Use::Update => ("update", "use one name, attribute or subscript"),
            Use::Annotate => ("annotate", "use one name, attribute or subscript"),
            Use::Delete => ("delete", "use a name, an attribute or a subscript"),
        };
        p.report("bad-target", span, format!("cannot {verb} {}; {advice}", kind.describe()));
    } else if usage == Use::Annotate && starts_with_parenthesized_target(p, target) {
        let message =
            "an annotated target cannot start with a parenthesized one; remove the parentheses";
        p.report("bad-target", target.span(), message);
    }
}

/// CPython takes the `(a)` of `(a).b: T` for the whole target, and so refuses the rest.
fn starts_with_parenthesized_target(p: &Parser, target: Built) -> bool {
    let mut is_inside = false;
    let innermost = p.find(target, |kind| match kind {
        Attribute | Subscript | Call if !is_inside => Search::Enter,
        Paren => {
            is_inside = true;
            Search::Enter
        }
        LeftParen => Search::Skip,
        _ => Search::Found,
    });
    is_inside
        && target.kind() != Paren
        && matches!(innermost, Some((Name | Attribute | Subscript, _)))
}
