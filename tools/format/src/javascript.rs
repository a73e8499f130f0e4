//! Finds where a piece of JavaScript or JSX ends, going by its brackets.

use std::iter;

use crate::line;

/// The length of the `{…}` that starts `text`.
pub(crate) fn braces_len(text: &str) -> Option<usize> {
    signs(text).find(|&(_, byte, depth)| byte == b'}' && depth == 0).map(|(at, ..)| at + 1)
}

/// The length of the `<…>` that starts `text`. Only an expression in it may hold a blank line.
pub(crate) fn tag_len(text: &str) -> Option<usize> {
    let (at, byte, _) = signs(text).skip(1).find(|&(at, byte, depth)| {
        depth == 0 && (matches!(byte, b'<' | b'>') || is_before_blank_line(text, at))
    })?;
    (byte == b'>').then_some(at + 1)
}

/// Statements run to a blank line outside all braces, or to the end.
pub(crate) fn statements_len(text: &str) -> Option<usize> {
    let (mut parentheses, mut braces) = (0usize, 0);
    for (at, byte, depth) in signs(text) {
        braces = depth;
        match byte {
            b'(' | b'[' => parentheses += 1,
            b')' | b']' => parentheses = parentheses.saturating_sub(1),
            _ if braces + parentheses == 0 && is_before_blank_line(text, at) => return Some(at),
            _ => {}
        }
    }
    (braces == 0).then_some(text.len())
}

/// A line with only a `>` is not blank here, since it may close a tag.
fn is_before_blank_line(text: &str, at: usize) -> bool {
    matches!(text.as_bytes()[at], b'\n' | b'\r')
        && !text[..at].ends_with('\r')
        && line::all_from(text, at).nth(1).is_none_or(|(_, line)| line.trim().is_empty())
}

/// The bytes outside strings and comments, each with its offset and the braces that are open after it.
fn signs(text: &str) -> impl Iterator<Item = (usize, u8, usize)> {
    let (mut next, mut depth) = (0, 0usize);
    iter::from_fn(move || {
        while let Some(len) = opaque_len(text.as_bytes(), next) {
            next += len;
        }
        let (at, byte) = (next, *text.as_bytes().get(next)?);
        next += 1;
        depth = (depth + usize::from(byte == b'{')).saturating_sub(usize::from(byte == b'}'));
        Some((at, byte, depth))
    })
}

/// That of the string or comment at `at`. JSX holds prose too, where a quote after a letter is an
/// apostrophe and `//` after a colon is part of a URL.
fn opaque_len(text: &[u8], at: usize) -> Option<usize> {
    let (before, rest) = (text[..at].last().copied().unwrap_or(b' '), &text[at..]);
    let is_line_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
    match *rest {
        [b'/', b'*', ..] if b"{ \t\n\r".contains(&before) => {
            Some(memchr::memmem::find(&rest[2..], b"*/").map_or(rest.len(), |len| len + 4))
        }
        [b'/', b'/', ..] if before.is_ascii_whitespace() => {
            Some(rest.iter().position(is_line_end).unwrap_or(rest.len()))
        }
        [quote @ (b'\'' | b'"' | b'`'), ..]
            if before != b'\\' && (quote == b'`' || !before.is_ascii_alphanumeric()) =>
        {
            // A template, or the value of an attribute.
            let may_span_lines = quote == b'`' || before == b'=';
            let ends = |&index: &usize| {
                rest[index] == quote && rest[index - 1] != b'\\'
                    || !may_span_lines && is_line_end(&rest[index])
            };
            (1..rest.len()).find(ends).filter(|&last| rest[last] == quote).map(|last| last + 1)
        }
        _ => None,
    }
}
