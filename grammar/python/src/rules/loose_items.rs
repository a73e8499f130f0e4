//! Lines that were meant to be in brackets, and are not: the opener is lost, or a closer came early.
//! Read as statements, each of them would have errors of its own.

use super::{
    Indent, Parser,
    brackets::depth_after,
    recovery::{SEARCH, at_line_end, end_of_line, kinds_past_breaks, skip},
    sets::{CLOSERS, STATEMENT_KEYWORDS},
};
use crate::Kind::*;

/// Whether the next line ends with a comma, or holds a closer that it does not open.
#[cold]
pub(super) fn reads_as_item(p: &mut Parser) -> bool {
    p.with_margin(usize::MAX, |p| {
        let (mut depth, mut last) = (0_usize, Newline);
        for kind in kinds_past_breaks(p).take(SEARCH) {
            match kind {
                Newline if depth == 0 => break,
                _ if STATEMENT_KEYWORDS.contains(kind) => return false,
                _ if CLOSERS.contains(kind) && depth == 0 => return true,
                _ => depth = depth_after(depth, kind),
            }
            last = kind;
        }
        last == Comma
    })
}

/// Skips the lines that are deeper than the statement above, up to that of their closer.
#[cold]
pub(super) fn loose_items(p: &mut Parser) {
    p.node(Error, |p| p.list(|p| !p.in_line(skip_line) && goes_on(p)));
}

/// Says whether the line had the closer.
fn skip_line(p: &mut Parser) -> bool {
    while !at_line_end(p) && !p.at_set(CLOSERS) {
        skip(p);
    }
    let has_closer = p.at_set(CLOSERS);
    end_of_line(p);
    has_closer
}

fn goes_on(p: &mut Parser) -> bool {
    let is_deeper = Indent::of_next_line(p).cmp_to(Indent::of_block(p)).is_gt();
    p.at_set(CLOSERS) || is_deeper && !p.at_set(STATEMENT_KEYWORDS)
}
