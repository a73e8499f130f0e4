//! Lists and their items. Whether a list is tight is no part of its parse: the typed view tells by
//! the blank lines, so one item never depends on another.

use super::{
    P, block_on,
    consume::{blank_lines, content, indent, line_end, prefix, up_to, whitespace},
    line::{CODE_INDENT, Line, Open, after_blank_lines, lines, within},
    paragraph,
    start::Start,
};
use crate::{
    Kind,
    text::{byte_at, is_space, run_end},
};

const MAX_DIGITS: usize = 9;
const TASK_MARKERS: [&str; 3] = ["[ ]", "[x]", "[X]"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct ListMarker {
    /// The bullet, or the delimiter after the number.
    sign: u8,
    len: u8,
    pub(super) may_interrupt: bool,
}

impl ListMarker {
    /// `marker = '-' | '+' | '*' | digit{1,9} ('.' | ')')`, before white space or the line's end.
    pub(super) fn of(content: &str) -> Option<Self> {
        let digits = run_end(content, 0, |byte| byte.is_ascii_digit());
        let (sign, next) = (byte_at(content, digits)?, byte_at(content, digits + 1));
        let is_marker = match digits {
            0 => matches!(sign, b'-' | b'+' | b'*'),
            1..=MAX_DIGITS => matches!(sign, b'.' | b')'),
            _ => false,
        };
        (is_marker && next.is_none_or(is_space)).then(|| {
            let starts_at_one = digits == 0 || content[..digits].trim_start_matches('0') == "1";
            Self { sign, len: digits as u8 + 1, may_interrupt: starts_at_one && next.is_some() }
        })
    }
}

/// `list = item (BLANK_LINE* item)*`
///
/// The sign chooses a rule and is no context, so changing it leaves an item's content reusable.
pub(super) fn list(p: &mut P) {
    let sign = ListMarker::of(content(p)).map(|marker| marker.sign);
    p.list(match sign {
        Some(b'-') => item_with::<b'-'>,
        Some(b'+') => item_with::<b'+'>,
        Some(b'*') => item_with::<b'*'>,
        Some(b'.') => item_with::<b'.'>,
        _ => item_with::<b')'>,
    });
}

fn item_with<const SIGN: u8>(p: &mut P) -> bool {
    p.node(Kind::ListItem, item);
    go_to_next_item(p, SIGN)
}

fn go_to_next_item(p: &mut P, sign: u8) -> bool {
    let Some(line) = after_blank_lines(lines(p)) else { return false };
    let goes_on = matches!(Start::of(line, *p.grammar()), Start::Item(next) if next.sign == sign);
    if goes_on {
        blank_lines(p);
        prefix(p, line);
    }
    goes_on
}

/// `item = LIST_MARKER (TASK_MARKER paragraph?)? block*`
fn item(p: &mut P) {
    if let Some(width) = marker(p) {
        within(p, Open::Item(width), |p| {
            if first_line(p) {
                p.list(indented_block);
            }
        });
    }
}

/// Gives the item's width.
fn marker(p: &mut P) -> Option<u8> {
    let mut line = Line::current(p)?;
    let before = line.skip_indent(usize::MAX);
    let len = ListMarker::of(line.content())?.len.into();
    line.skip_marker(len);
    indent(p);
    p.bump_part(Kind::ListMarker, len);
    // With more white space than that, the content is indented code.
    let gap =
        Some(line.indent()).filter(|&gap| gap <= CODE_INDENT && !line.is_blank()).unwrap_or(1);
    line.skip_indent(gap);
    up_to(p, Kind::Whitespace, line);
    Some((before + len + gap) as u8)
}

/// Says whether blocks may follow: an item that starts with two blank lines is empty. A line that
/// holds only a task's box counts as blank.
fn first_line(p: &mut P) -> bool {
    let is_task = p.grammar().has_gfm() && starts_with_task_marker(p.text());
    if is_task {
        p.bump_part(Kind::TaskMarker, TASK_MARKERS[0].len());
        whitespace(p);
    }
    if content(p).is_empty() {
        line_end(p);
        return Line::inside(p).is_some_and(|line| !line.is_blank());
    }
    if is_task {
        p.rule(paragraph::paragraph);
    }
    true
}

fn starts_with_task_marker(text: &str) -> bool {
    let rest = TASK_MARKERS.iter().find_map(|marker| text.strip_prefix(marker));
    rest.is_some_and(|rest| matches!(byte_at(rest, 0), None | Some(b' ' | b'\t' | b'\n' | b'\r')))
}

/// A block of an item or a footnote, with the blank lines before it. Those that no block follows
/// are left to the parent.
pub(super) fn indented_block(p: &mut P) -> bool {
    let Some(line) = after_blank_lines(lines(p)) else { return false };
    blank_lines(p);
    block_on(p, line);
    true
}
