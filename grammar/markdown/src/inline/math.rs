//! TeX between dollars.

use memchr::memchr3;

use super::{Scanner, attributes, code::BacktickRuns};
use crate::{
    Kind,
    text::{byte_at, is_space, is_space_or_newline, run_end},
};

/// A formula with more dollars in its braces is text. Each of those may start a search of its own,
/// so this bounds how often `${${${` or `{$}{$}{$}` is read.
const MAX_INNER_DOLLARS: usize = 32;

impl Scanner<'_, '_> {
    /// ``math = '$$' text '$$' attributes? | '$' text '$' | '$`' text '`$'``
    pub(super) fn math(&mut self, start: usize) -> Option<usize> {
        let (text, is_display) = (self.text, self.text[start..].starts_with("$$"));
        let Some(mut end) = math_end(text, start, &mut self.backticks) else {
            return is_display.then_some(start + 2);
        };
        let len = if is_display || is_in_backticks(&text[start + 1..end - 1]) { 2 } else { 1 };
        self.marks.push(Kind::Marker, start..start + len);
        self.marks.push(Kind::Marker, end - len..end);
        let brace = run_end(text, end, is_space);
        if !self.grammar.has_quarto() {
            self.verbatim(start + len, end - len);
        } else if is_display && let Some(after) = attributes(&mut self.marks, text, brace) {
            self.marks.push(Kind::Whitespace, end..brace);
            end = after;
        }
        self.marks.push(if is_display { Kind::DisplayMath } else { Kind::InlineMath }, start..end);
        Some(end)
    }
}

/// The end of the formula whose first dollar is at `start`.
pub(super) fn math_end(text: &str, start: usize, backticks: &mut BacktickRuns) -> Option<usize> {
    match byte_at(text, start + 1)? {
        b'$' => display_end(text, start + 2).filter(|&end| !is_empty_display(start, end)),
        first if is_space_or_newline(first) => None,
        _ => inline_end(text, start + 1, backticks),
    }
}

/// That is text, and its second pair of dollars may open a formula.
fn is_empty_display(start: usize, end: usize) -> bool {
    end - start == "$$$$".len()
}

/// The end of the next `$$`.
pub(crate) fn display_end(text: &str, mut at: usize) -> Option<usize> {
    loop {
        match text.as_bytes().get(at..at + 2)? {
            b"$$" => return Some(at + 2),
            [b'\\', _] => at += 2,
            _ => at += 1,
        }
    }
}

/// Whether a `$$` is open at the end of `line`.
pub(crate) fn ends_in_display(line: &str, starts_in_display: bool) -> bool {
    let from = if starts_in_display { display_end(line, 0) } else { Some(0) };
    from.is_none_or(|from| leaves_display_open(&line[from..]))
}

fn leaves_display_open(text: &str) -> bool {
    let (bytes, mut at, mut backticks) = (text.as_bytes(), 0, BacktickRuns::default());
    while let Some(skipped) = bytes.get(at..).and_then(|rest| memchr3(b'$', b'`', b'\\', rest)) {
        at += skipped;
        at = match bytes[at..] {
            [b'\\', ..] => at + 2,
            [b'`', ..] => backticks.past_span(text, at),
            [_, b'$', ..] => match display_end(text, at + 2) {
                Some(end) if is_empty_display(at, end) => at + 2,
                Some(end) => end,
                None => return true,
            },
            _ => math_end(text, at, &mut backticks).unwrap_or(at + 1),
        };
    }
    false
}

/// The next dollar outside braces must close it. One after white space, before a digit or in a code
/// span is more likely a price or a variable.
fn inline_end(text: &str, inside: usize, backticks: &mut BacktickRuns) -> Option<usize> {
    let (mut at, mut braces, mut dollars) = (inside, 0usize, 0);
    // The length of the run of backticks that opened a code span.
    let mut code = None;
    loop {
        match byte_at(text, at)? {
            b'$' if braces == 0 => break,
            b'$' if dollars == MAX_INNER_DOLLARS => return None,
            b'$' => dollars += 1,
            b'\\' if code.is_none() || byte_at(text, at + 1) != Some(b'`') => at += 1,
            b'`' => {
                let end = run_end(text, at, |byte| byte == b'`');
                let len = end - at;
                code = match code {
                    Some(open) => (open != len).then_some(open),
                    None => backticks.has_run(len, text, end).then_some(len),
                };
                at = end - 1;
            }
            b'{' => braces += 1,
            b'}' => braces = braces.saturating_sub(1),
            _ => {}
        }
        at += 1;
    }
    let is_price = byte_at(text, at + 1).is_some_and(|next| next.is_ascii_digit());
    (!is_price && code.is_none() && !is_space_or_newline(text.as_bytes()[at - 1])).then_some(at + 1)
}

fn is_in_backticks(formula: &str) -> bool {
    matches!(formula.as_bytes(), [b'`', _, .., b'`'])
}
