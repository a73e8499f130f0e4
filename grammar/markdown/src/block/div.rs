//! Quarto's fenced divs, and the notes that are written like them.

use super::{
    P, block_on,
    consume::{content, indent, line_end, only, prefix},
    line::Line,
    paragraph::paragraph,
    start::Start,
};
use crate::{
    Kind,
    inline::{Marks, attributes},
    text::{footnote_name, is_space, run_end, run_start, trim_end},
};

const MIN_COLONS: usize = 3;

/// A line that opens a div.
struct Opening<'a> {
    marks: Marks,
    /// The label, if it opens a note.
    note: Option<&'a str>,
}

impl<'a> Opening<'a> {
    /// `opening = FENCE (attributes | '^' NAME | NAME) ':'*`
    fn of(content: &'a str) -> Option<Self> {
        let colons = run_end(content, 0, |byte| byte == b':');
        let start = run_end(content, colons, is_space);
        let trailing = run_start(content, start, content.len(), |byte| byte == b':');
        let end = trim_end(&content[..trailing]).len();
        if colons < MIN_COLONS || end <= start {
            return None;
        }
        let (mut marks, mut note) = (Marks::default(), None);
        if content[start..].starts_with('{') {
            attributes(&mut marks, content, start).filter(|&after| after == end)?;
        } else if content[start..end].bytes().any(is_space) {
            return None;
        } else {
            note = content[start..end].strip_prefix('^').filter(|label| !label.is_empty());
            let name = start + usize::from(note.is_some());
            marks.push(Kind::Marker, start..name);
            marks.push(Kind::Name, name..end);
        }
        marks.push(Kind::Fence, 0..colons);
        marks.push(Kind::Whitespace, colons..start);
        marks.push(Kind::Whitespace, end..trailing);
        marks.push(Kind::Marker, trailing..content.len());
        Some(Self { marks, note })
    }
}

pub(super) fn fence(content: &str) -> Option<Start> {
    if content.len() >= MIN_COLONS && content.bytes().all(|byte| byte == b':') {
        return Some(Start::DivClosing);
    }
    let is_note = Opening::of(content)?.note.is_some();
    Some(Start::DivOpening(if is_note { Kind::FencedNote } else { Kind::Div }))
}

/// `div = opening block* FENCE`
pub(super) fn div(p: &mut P) {
    indent(p);
    let start = p.mark();
    opening(p);
    let end = p.mark();
    line_end(p);
    p.list(|p| {
        let line =
            Line::inside(p).filter(|&line| Start::of(line, *p.grammar()) != Start::DivClosing);
        line.map(|line| block_on(p, line)).is_some()
    });
    match Line::inside(p) {
        Some(line) => {
            prefix(p, line);
            only(p, Kind::Fence);
        }
        None => {
            p.error_between(start, end, "this div is never closed; end it with a line of `:::`")
        }
    }
}

fn opening(p: &mut P) {
    let content = content(p);
    let Some(Opening { marks, note }) = Opening::of(content) else { return };
    if let Some(label) = note {
        p.define(&footnote_name(label));
    }
    marks.consume(p, content);
}

pub(super) fn looks_like_fence(content: &str) -> bool {
    run_end(content, 0, |byte| byte == b':') >= MIN_COLONS
}

pub(super) fn stray_fence(p: &mut P) {
    as_text(p, "this `:::` closes no div; remove it, or mend the line that opens the div");
}

pub(super) fn malformed_fence(p: &mut P) {
    as_text(p, "this opens no div; write `::: class` or `::: {#id .class key=value}` on one line");
}

fn as_text(p: &mut P, message: &str) {
    let start = p.mark();
    p.rule(paragraph);
    p.error(start, message);
}
