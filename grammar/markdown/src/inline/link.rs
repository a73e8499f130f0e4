//! Labels, destinations and titles, for links and for definitions. Each function that takes the
//! offset where its part would start gives the offset where it ends.

use super::{Marks, shortcode::shortcode_end};
use crate::{
    Kind,
    text::{byte_at, is_escape, run_end},
};

/// In characters, as the spec has it.
const MAX_LABEL: usize = 999;
/// How deep parentheses nest in a destination, or `[a](` repeated would take quadratic time.
const MAX_PARENTHESES: usize = 32;

/// The first unescaped one of `stops`, from `at` on.
fn find_unescaped(text: &str, mut at: usize, stops: &[u8]) -> Option<usize> {
    loop {
        at = run_end(text, at, |byte| byte != b'\\' && !stops.contains(&byte));
        if byte_at(text, at)? != b'\\' {
            return Some(at);
        }
        at += 1 + usize::from(is_escape(text, at));
    }
}

/// `label = '[' text ']'`, which may be blank.
pub(crate) fn label_end(text: &str, start: usize) -> Option<usize> {
    byte_at(text, start).filter(|&byte| byte == b'[')?;
    let close = find_unescaped(text, start + 1, b"[]")?;
    let label = &text[start + 1..close];
    let fits = label.len() <= MAX_LABEL || label.chars().count() <= MAX_LABEL;
    (fits && text[close..].starts_with(']')).then_some(close + 1)
}

/// The name in the `[^name]` that starts `text`.
pub(crate) fn footnote_label(text: &str) -> Option<&str> {
    let rest = text.strip_prefix("[^")?;
    let len = run_end(rest, 0, |byte| !b"[] \t\n".contains(&byte));
    (len > 0 && rest[len..].starts_with(']')).then(|| &rest[..len])
}

/// `destination = '<' text '>' | text`, which may be empty.
pub(crate) fn destination(
    marks: &mut Marks,
    text: &str,
    start: usize,
    has_shortcodes: bool,
) -> Option<usize> {
    if byte_at(text, start) == Some(b'<') {
        return enclosed(marks, Kind::Destination, text, start, b"><\n");
    }
    let (mut at, mut depth) = (start, 0);
    while let Some(byte) = byte_at(text, at) {
        match byte {
            b'\\' if is_escape(text, at) => at += 1,
            b'{' if has_shortcodes => at = shortcode_end(text, at).map_or(at, |end| end - 1),
            b'(' if depth == MAX_PARENTHESES => return None,
            b'(' => depth += 1,
            b')' if depth > 0 => depth -= 1,
            b')' | 1..=b' ' | 0x7F => break,
            _ => {}
        }
        at += 1;
    }
    (depth == 0).then(|| {
        marks.push(Kind::Destination, start..at);
        marks.push_escapes(text, start..at);
        at
    })
}

/// `title = '"' text '"' | "'" text "'" | '(' text ')'`
pub(crate) fn title(marks: &mut Marks, text: &str, start: usize) -> Option<usize> {
    match byte_at(text, start)? {
        quote @ (b'"' | b'\'') => enclosed(marks, Kind::Title, text, start, &[quote]),
        b'(' => enclosed(marks, Kind::Title, text, start, b")("),
        _ => None,
    }
}

/// A node from the character at `start` to the first of `stops`. The others may not come before.
pub(super) fn enclosed(
    marks: &mut Marks,
    kind: Kind,
    text: &str,
    start: usize,
    stops: &[u8],
) -> Option<usize> {
    let close =
        find_unescaped(text, start + 1, stops).filter(|&at| text.as_bytes()[at] == stops[0])?;
    marks.push_delimited(kind, start..close + 1, 1, 1);
    marks.push_escapes(text, start + 1..close);
    Some(close + 1)
}

/// `'(' destination? title? ')'`
pub(super) fn inline_target(
    marks: &mut Marks,
    text: &str,
    start: usize,
    has_shortcodes: bool,
) -> Option<usize> {
    byte_at(text, start).filter(|&byte| byte == b'(')?;
    marks.attempt(|marks| {
        marks.push(Kind::Marker, start..start + 1);
        let at = marks.skip_whitespace(text, start + 1);
        let end = destination(marks, text, at, has_shortcodes)?;
        let mut at = marks.skip_whitespace(text, end);
        if at > end && byte_at(text, at)? != b')' {
            at = title(marks, text, at)?;
            at = marks.skip_whitespace(text, at);
        }
        marks.push(Kind::Marker, at..at + 1);
        (byte_at(text, at)? == b')').then_some(at + 1)
    })
}
