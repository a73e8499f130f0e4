//! TeX between dollars.

use super::{Scanner, attributes};
use crate::{
    Kind,
    text::{byte_at, is_space, is_space_or_newline, run_end},
};

/// A formula whose braces nest deeper is text, or `${${${` would take quadratic time.
const MAX_BRACES: usize = 32;

impl Scanner<'_, '_> {
    /// ``math = '$$' text '$$' attributes? | '$' text '$' | '$`' text '`$'``
    pub(super) fn math(&mut self, start: usize) -> Option<usize> {
        let (text, is_display) = (self.text, self.text[start..].starts_with("$$"));
        let Some(mut end) = math_end(text, start) else {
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
pub(super) fn math_end(text: &str, start: usize) -> Option<usize> {
    match byte_at(text, start + 1)? {
        b'$' => display_end(text.as_bytes(), start + 2),
        first if is_space_or_newline(first) => None,
        _ => inline_end(text, start + 1),
    }
}

fn display_end(bytes: &[u8], inside: usize) -> Option<usize> {
    let mut at = inside;
    loop {
        match bytes.get(at..at + 2)? {
            b"$$" => return (at > inside).then_some(at + 2),
            [b'\\', _] => at += 2,
            _ => at += 1,
        }
    }
}

/// The next dollar outside braces must close it. One after white space, before a digit or in a code
/// span is more likely a price or a variable.
fn inline_end(text: &str, inside: usize) -> Option<usize> {
    let (mut at, mut braces, mut is_in_code) = (inside, 0usize, false);
    loop {
        match byte_at(text, at)? {
            b'$' if braces == 0 => break,
            b'\\' => at += 1,
            b'`' => is_in_code = !is_in_code,
            b'{' if braces == MAX_BRACES => return None,
            b'{' => braces += 1,
            b'}' => braces = braces.saturating_sub(1),
            _ => {}
        }
        at += 1;
    }
    let is_price = byte_at(text, at + 1).is_some_and(|next| next.is_ascii_digit());
    (!is_price && !is_in_code && !is_space_or_newline(text.as_bytes()[at - 1])).then_some(at + 1)
}

fn is_in_backticks(formula: &str) -> bool {
    matches!(formula.as_bytes(), [b'`', _, .., b'`'])
}
