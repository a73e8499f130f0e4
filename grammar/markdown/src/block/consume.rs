//! Moves the parts that all lines have into the tree.

use super::{
    P,
    line::{Line, without_ending},
};
use crate::{
    Kind,
    text::{is_space, run_end, trim_end, trim_start},
};

/// What is left of the current line, without white space at either end.
pub(super) fn content<'a>(p: &mut P<'a>) -> &'a str {
    trim_end(trim_start(without_ending(p.text())))
}

/// Consumes the current line up to the place of `line`, if it is not yet past that.
#[inline(always)]
pub(super) fn up_to(p: &mut P, kind: Kind, line: Line) {
    if line.offset() > 0 {
        let (_, consumed) = p.whole_text();
        p.bump_part(kind, line.offset().saturating_sub(consumed));
    }
}

#[inline(always)]
pub(super) fn prefix(p: &mut P, line: Line) {
    up_to(p, Kind::Prefix, line);
}

pub(super) fn indent(p: &mut P) {
    spaces(p, Kind::Indent);
}

pub(super) fn whitespace(p: &mut P) {
    spaces(p, Kind::Whitespace);
}

#[inline]
fn spaces(p: &mut P, kind: Kind) {
    let len = run_end(p.text(), 0, is_space);
    if len > 0 {
        p.bump_part(kind, len);
    }
}

/// `WHITESPACE? NEWLINE?`, where that is all that is left of the line.
pub(super) fn line_end(p: &mut P) {
    whitespace(p);
    p.bump_as(Kind::Newline);
}

/// A line that is a single token.
pub(super) fn only(p: &mut P, kind: Kind) {
    indent(p);
    let len = content(p).len();
    p.bump_part(kind, len);
    line_end(p);
}

pub(crate) fn rest_as_text(p: &mut P) {
    only(p, Kind::Text);
}

/// `PREFIX? INDENT?`, on a line that is known to go on with the current block.
pub(crate) fn next_line_start(p: &mut P) {
    if matches!(p.text().as_bytes(), [b' ' | b'\t' | b'>', ..])
        && let Some(line) = Line::current(p)
    {
        prefix(p, line);
        indent(p);
    }
}

pub(super) fn blank_line(p: &mut P) {
    p.bump_as(Kind::BlankLine);
}

pub(super) fn blank_lines(p: &mut P) {
    if Line::inside(p).is_some_and(Line::is_blank) {
        p.list(|p| {
            let Some(line) = Line::inside(p).filter(|line| line.is_blank()) else { return false };
            prefix(p, line);
            blank_line(p);
            true
        });
    }
}

/// A line that is all content but for its prefix and at most `indent` columns.
#[inline(always)]
pub(super) fn verbatim(p: &mut P, mut line: Line, indent: usize) {
    prefix(p, line);
    line.skip_indent(indent);
    up_to(p, Kind::Indent, line);
    let mut len = line.rest().len();
    if let Some(columns) = line.rest_of_tab() {
        p.bump_part([Kind::SplitTab1, Kind::SplitTab2, Kind::SplitTab3][columns - 1], 1);
        len -= 1;
    }
    p.bump_part(Kind::Text, len);
    p.bump_as(Kind::Newline);
}
