//! Lines of the text: their ends, their widths and their prefixes.

use std::iter;

use memchr::{memchr2, memrchr2};
use regreen::LineIndex;
use unicode_width::UnicodeWidthStr;

const TAB_STOP: usize = 4;
/// How many columns continue a footnote.
pub(crate) const FOOTNOTE_INDENT: usize = 4;

/// The start of the line that holds `at`.
pub(crate) fn start(text: &str, at: usize) -> usize {
    memrchr2(b'\n', b'\r', &text.as_bytes()[..at]).map_or(0, |ending| ending + 1)
}

/// The end of the line that holds `at`, before its ending.
pub(crate) fn end(text: &str, at: usize) -> usize {
    memchr2(b'\n', b'\r', &text.as_bytes()[at..]).map_or(text.len(), |len| at + len)
}

/// The ending of the line that holds `at`, or else that of the line before.
pub(crate) fn ending(text: &str, at: usize) -> &'static str {
    LineIndex::ending_in(text, at).unwrap_or("\n")
}

/// The lines from `at` on, each with its start and without its ending.
pub(crate) fn all_from(text: &str, at: usize) -> impl Iterator<Item = (usize, &str)> {
    let mut next = at;
    iter::from_fn(move || {
        let (start, end) = (next, (next < text.len()).then(|| end(text, next))?);
        next = end + if text[end..].starts_with("\r\n") { 2 } else { 1 };
        Some((start, &text[start..end]))
    })
}

/// What follows its indentation and the markers of its quotes.
pub(crate) fn content(line: &str) -> &str {
    line.trim_start_matches([' ', '\t', '>'])
}

/// Whether it holds nothing but the prefixes of its containers.
pub(crate) fn is_blank(line: &str) -> bool {
    content(line).is_empty()
}

/// Whether a line that is not blank follows the one that holds `at`.
pub(crate) fn has_text_below(text: &str, at: usize) -> bool {
    all_from(text, at).nth(1).is_some_and(|(_, line)| !is_blank(line))
}

/// Whether it has no run of spaces, and no tab or other control character.
pub(crate) fn has_single_spaces(text: &[u8]) -> bool {
    // Without branches and of a fixed length, this is compiled to a few vector instructions.
    let has_run = |part: &[u8]| {
        let pairs = iter::zip(part, &part[1..]);
        pairs.fold(false, |has, (&a, &b)| has | (b < b' ') | (a == b' ') & (b == b' '))
    };
    let mut rest = text;
    while let Some(window) = rest.first_chunk::<17>() {
        if has_run(window) {
            return false;
        }
        rest = &rest[16..];
    }
    text.first().is_none_or(|&first| {
        first >= b' '
            && !text.last_chunk::<17>().map_or_else(|| has_run(text), |last| has_run(last))
    })
}

/// The columns that `text` takes on a terminal.
#[inline]
pub(crate) fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}

/// The same for the start of a line, where tabs go to their stops.
pub(crate) fn columns(head: &str) -> usize {
    if head.is_empty() {
        return 0;
    }
    let mut parts = head.split('\t').map(width);
    let first = parts.next().unwrap_or(0);
    parts.fold(first, |column, part| (column + 1).next_multiple_of(TAB_STOP) + part)
}

/// What starts a line that goes on with the block whose first word is at `at`.
pub(crate) fn prefix_at(text: &str, at: usize) -> String {
    continuation(&text[start(text, at)..at])
}

/// What starts a line that goes on with the containers that `head` opens or continues. `head` is all
/// that stands before a paragraph's first word.
pub(crate) fn continuation(head: &str) -> String {
    let head = head.trim_start_matches('\u{FEFF}');
    let (mut prefix, mut at, mut column) = (String::new(), 0, 0);
    while let Some(&byte) = head.as_bytes().get(at) {
        // Where `>` touches a marker, it would take one of the spaces that stand for that.
        if prefix.ends_with('>') && !matches!(byte, b' ' | b'\t' | b'>') {
            prefix.push(' ');
        }
        let (len, spaces) = match head[at..].strip_prefix("[^").and_then(|it| it.split_once("]:")) {
            Some((_, rest)) => {
                let len = head.len() - rest.trim_start_matches([' ', '\t']).len() - at;
                (len, FOOTNOTE_INDENT)
            }
            // A task's box is part of the item's content.
            None if byte == b'[' => break,
            None if byte == b'\t' => (1, TAB_STOP - column % TAB_STOP),
            None => (1, 1),
        };
        column += if len == 1 { spaces } else { len };
        prefix.extend(iter::repeat_n(if byte == b'>' { '>' } else { ' ' }, spaces));
        at += len;
    }
    prefix
}
