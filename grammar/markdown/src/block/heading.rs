//! ATX headings and thematic breaks, and the underlines of setext headings.

use super::{
    P,
    consume::{content, indent, line_end, only, whitespace},
    line::{CODE_INDENT, Line},
};
use crate::{
    Kind,
    inline::{Holder, closing_hashes, inlines},
    text::{byte_at, is_space, run_end, trim_end},
};

const MAX_LEVEL: usize = 6;

/// That of the ATX heading that `content` starts.
pub(super) fn level(content: &str) -> Option<usize> {
    let level = run_end(content, 0, |byte| byte == b'#');
    (level <= MAX_LEVEL && byte_at(content, level).is_none_or(is_space)).then_some(level)
}

/// `atx = '#'{1,6} inline* attributes? '#'*`
pub(super) fn atx(p: &mut P) {
    let level = level(content(p)).unwrap_or(0);
    indent(p);
    p.bump_part(Kind::Marker, level);
    whitespace(p);
    let text = content(p);
    let closing = closing_hashes(text);
    inlines(p, trim_end(&text[..closing]), Holder::AtxHeading);
    whitespace(p);
    p.bump_part(Kind::Marker, text.len() - closing);
    line_end(p);
}

#[inline]
pub(super) fn is_underline(line: Line) -> bool {
    matches!(line.first_byte(), Some(sign @ (b'=' | b'-')) if line.content().bytes().all(|it| it == sign))
        && line.indent() < CODE_INDENT
        && !line.is_lazy()
}

/// Reads from the end, since nested lists would otherwise read `- - - a` once for each level.
pub(super) fn is_thematic_break(content: &str) -> bool {
    let signs = || content.bytes().rev().filter(|&byte| !is_space(byte));
    signs().all(|sign| sign == content.as_bytes()[0]) && signs().count() >= 3
}

pub(super) fn thematic_break(p: &mut P) {
    only(p, Kind::Marker);
}
