//! [Paths](https://doc.rust-lang.org/reference/paths.html)

use regreen::Mark;

use super::{
    Parser,
    generic_argument::{at_segment_arguments, generic_arguments, segment_arguments},
    macro_argument::Arguments,
    name::identifier,
    recovery::{expect_first, missing},
    sets::{ANGLES, SEGMENTS, SIMPLE_PATH_START},
    types::any_type,
    wrapped,
};
use crate::Kind::*;

/// Which arguments a path's segments take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// None, as in an import.
    Simple,
    /// Only `::<A>`, since `<` is an operator. Patterns are the same.
    Expression,
    Type,
}

/// `path = ('::'? segment | anchor '::' segment) ('::' segment)*`
pub(super) fn path(p: &mut Parser, style: Style) {
    macro_path(p, style);
}

/// A [`path`] that may name a macro. Says how the arguments of that would read.
pub(super) fn macro_path(p: &mut Parser, style: Style) -> Arguments {
    let start = p.mark();
    let arguments;
    if p.at_set(SEGMENTS) && !has_arguments(p, style) {
        arguments = Arguments::of_name(p);
        p.bump_into_all([NameRef, PathSegment, Path]);
    } else {
        arguments = first_segment(p, style);
        p.wrap(start, Path);
    }
    further_segments(p, start, style).unwrap_or(arguments)
}

fn first_segment(p: &mut Parser, style: Style) -> Arguments {
    let mut arguments = Arguments::Code;
    let is_anchored = style != Style::Simple && p.at_set(ANGLES);
    wrapped(p, PathSegment, |p| {
        if is_anchored {
            return p.node(TypeAnchor, anchor);
        }
        p.eat(DoubleColon);
        arguments = Arguments::of_name(p);
        segment(p, style);
    });
    if is_anchored && !p.at(DoubleColon) {
        missing(p, "`::`");
    }
    arguments
}

/// `('::' segment)*`, after the path at `start`. If there are any, says how the arguments of a macro
/// of that name would read.
#[inline]
pub(super) fn further_segments(p: &mut Parser, start: Mark, style: Style) -> Option<Arguments> {
    let mut arguments = None;
    let ends_import = |p: &mut Parser| matches!(p.nth(1), Star | LeftBrace);
    while p.at(DoubleColon) && !(style == Style::Simple && ends_import(p)) {
        p.bump();
        arguments = Some(Arguments::of_name(p));
        if !p.at_set(SEGMENTS) {
            identifier(p, NameRef);
        } else if has_arguments(p, style) {
            wrapped(p, PathSegment, |p| segment(p, style));
        } else {
            p.bump_into_all([NameRef, PathSegment]);
        }
        p.wrap(start, Path);
    }
    arguments
}

/// Whether arguments follow the current name.
#[inline]
fn has_arguments(p: &mut Parser, style: Style) -> bool {
    match style {
        Style::Simple => false,
        Style::Expression => p.nth(1) == DoubleColon && ANGLES.contains(p.nth(2)),
        Style::Type => at_segment_arguments(p, 1),
    }
}

/// `segment = (NAME | 'self' | 'Self' | 'super' | 'crate') arguments?`
pub(super) fn segment(p: &mut Parser, style: Style) {
    if !p.at_set(SEGMENTS) {
        return identifier(p, NameRef);
    }
    p.bump_into(NameRef);
    match style {
        Style::Expression if p.at(DoubleColon) && ANGLES.contains(p.nth(1)) => generic_arguments(p),
        Style::Type if at_segment_arguments(p, 0) => segment_arguments(p),
        _ => {}
    }
}

/// `anchor = '<' type ('as' trait_path)? '>'`
fn anchor(p: &mut Parser) {
    p.eat_first(Less);
    any_type(p);
    if p.eat(AsKeyword) {
        trait_path(p);
    }
    expect_first(p, Greater);
}

/// The path of a trait, as a type.
pub(super) fn trait_path(p: &mut Parser) {
    if p.at_set(SIMPLE_PATH_START) {
        wrapped(p, PathType, |p| path(p, Style::Type));
    } else {
        missing(p, "a trait");
    }
}
