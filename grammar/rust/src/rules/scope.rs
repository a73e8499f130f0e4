//! Finds where a bracket that lost its closer should end.
//!
//! A line that is indented less than those before it suggests the place. Valid code may be indented in
//! any way, so that counts only if the rest of the text then proves to lack a closer. Code that is
//! indented as usual never gets as far as that question, and so depends on no distant text.

use super::{Parser, sets::ENDS};
use crate::Kind::{self, *};

/// How many spare `}` may stand before a block's own.
const MOST_STRAYS: usize = 3;

/// A bracket that is open. Indentation is counted in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scope {
    pub(super) closer: Kind,
    /// The indentation of the code around it, at which its closer is expected.
    outer: u16,
    /// That of its first element, or `outer` if that does not start a deeper line.
    inner: u16,
    /// Whether a line that is indented too little may end it.
    heeds_indentation: bool,
}

impl Scope {
    /// For the place after an opener.
    pub(super) fn new(p: &mut Parser, closer: Kind) -> Self {
        let outer = p.innermost().map_or(0, |scope| scope.inner);
        // No element starts with a `.`, so that line goes on with a chain of calls.
        let inner = indentation(p).filter(|_| !p.at(Dot)).map_or(outer, |inner| inner.max(outer));
        Self { closer, outer, inner, heeds_indentation: true }
    }

    /// For a bracket that is oddly indented, but has its closer.
    pub(super) fn ignoring_indentation(self) -> Self {
        Self { heeds_indentation: false, ..self }
    }
}

/// That of the current token, if it starts a line.
fn indentation(p: &mut Parser) -> Option<u16> {
    // The engine answers at once if it has the current token.
    p.current();
    p.indentation().map(|text| width(&text))
}

fn width(indentation: &str) -> u16 {
    indentation.len().try_into().unwrap_or(u16::MAX)
}

/// Whether an element is due. If only indentation says no, the bracket decides whether to go on.
#[inline]
pub(super) fn has_element(p: &mut Parser) -> bool {
    !p.at_set(ENDS) && !is_outdented(p)
}

/// Whether the current token starts a line that is indented too little for the innermost bracket.
#[inline]
pub(super) fn is_outdented(p: &mut Parser) -> bool {
    indentation(p).is_some_and(|line| usize::from(line) < least_indentation(p))
}

/// That of a line which belongs to the innermost bracket.
#[inline]
pub(super) fn least_indentation(p: &mut Parser) -> usize {
    let scope = p.innermost().filter(|scope| scope.heeds_indentation);
    scope.map_or(0, |scope| usize::from(scope.inner).max(usize::from(scope.outer) + 1))
}

/// Whether the innermost bracket has no room for the current token.
pub(super) fn is_cut_short(p: &mut Parser) -> bool {
    p.at_set(ENDS) || is_outdented(p) && is_unclosed(p)
}

/// Whether the innermost bracket ends at the current token, which does not fit. One whose elements
/// start lines of their own goes on for as long as those lines do.
#[cold]
pub(super) fn ends_at_mistake(p: &mut Parser) -> bool {
    is_cut_short(p) || p.innermost().is_some_and(|it| it.inner == it.outer) && is_unclosed(p)
}

/// Whether the innermost bracket is the one to blame for a lack of closers.
#[cold]
pub(super) fn is_unclosed(p: &mut Parser) -> bool {
    let Some(&Scope { closer, outer, .. }) = p.innermost() else { return false };
    if p.at(OpenComment) {
        return false;
    }
    let is_lined_up = p.closer_indentation(closer, 1).is_some_and(|it| width(&it) >= outer);
    !is_lined_up && {
        let open = count_open(p, closer);
        !p.has_closers(closer, open)
    }
}

/// Whether the rest of the text has more of `closer` than are needed.
#[cold]
pub(super) fn has_spare(p: &mut Parser, closer: Kind) -> bool {
    let open = count_open(p, closer);
    p.has_closers(closer, open + 1)
}

fn count_open(p: &mut Parser, closer: Kind) -> usize {
    p.context().iter().filter(|scope| scope.closer == closer).count()
}

/// Whether the current token, which could close `scope`, is meant for a bracket around that.
#[inline]
pub(super) fn closes_outer(p: &mut Parser, scope: Scope) -> bool {
    indentation(p).is_some_and(|line| line < scope.outer) && is_unclosed(p)
}

/// Whether the current `}` stands among the lines of `scope` and is one too many.
#[inline]
pub(super) fn is_stray_brace(p: &mut Parser, scope: Scope) -> bool {
    let has_lines = scope.inner > scope.outer;
    has_lines && indentation(p).is_none_or(|line| line >= scope.inner) && has_better_brace(p, scope)
}

#[cold]
fn has_better_brace(p: &mut Parser, scope: Scope) -> bool {
    let mut next_from = |least: u16| {
        p.with_margin(least.into(), |p| p.kinds_ahead().skip_while(|&it| it == Newline).nth(1))
    };
    let goes_on =
        next_from(scope.inner) != Some(Newline) || next_from(scope.outer) == Some(RightBrace);
    let is_lined_up = |line: &str| (scope.outer..scope.inner).contains(&width(line));
    goes_on
        && (1..=MOST_STRAYS).any(|strays| {
            p.closer_indentation(RightBrace, strays + 1).is_some_and(|it| is_lined_up(&it))
                && has_spare(p, RightBrace)
        })
}

/// Whether the current token starts a line that is indented more than the innermost bracket's elements.
pub(super) fn is_deeper(p: &mut Parser) -> bool {
    indentation(p).is_some_and(|line| line > p.innermost().map_or(0, |scope| scope.inner))
}

/// Whether a block has lost its `{` here, where an expression may also stand without one.
#[inline]
pub(super) fn has_lost_block(p: &mut Parser) -> bool {
    let is_lined_up = |p: &mut Parser| {
        let closer = p.closer_indentation(RightBrace, 1).map(|it| width(&it));
        closer.is_some() && closer == p.innermost().map(|scope| scope.inner)
    };
    !p.at(LeftBrace) && is_deeper(p) && is_lined_up(p) && has_lost_brace(p)
}

/// Whether the lines from here on are the body of a `{` that is not there.
#[cold]
pub(super) fn has_lost_brace(p: &mut Parser) -> bool {
    !p.at_set(ENDS) && is_deeper(p) && has_spare(p, RightBrace)
}
