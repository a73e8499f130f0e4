//! TeX between dollars.

use super::{Scanner, attributes};
use crate::{
    Kind,
    text::{byte_at, is_space, is_space_or_newline, run_end},
};

/// A formula whose braces nest deeper is text, or `${${${` would take quadratic time.
const MAX_BRACES: usize = 32;

impl Scanner<'_, '_> {
    pub(super) fn math(&mut self, start: usize) -> Option<usize> {
        if byte_at(self.text, start + 1)? == b'$' {
            self.display_math(start).or(Some(start + 2))
        } else {
            self.inline_math(start)
        }
    }

    /// `display = '$$' text '$$' attributes?`
    fn display_math(&mut self, start: usize) -> Option<usize> {
        let mut at = start + 2;
        loop {
            match self.text.as_bytes().get(at..at + 2)? {
                b"$$" => break,
                [b'\\', _] => at += 2,
                _ => at += 1,
            }
        }
        if at == start + 2 {
            return None;
        }
        self.marks.push(Kind::Marker, start..start + 2);
        self.verbatim(start + 2, at);
        self.marks.push(Kind::Marker, at..at + 2);
        let (text, mut end) = (self.text, at + 2);
        let brace = run_end(text, end, is_space);
        if self.grammar.has_quarto()
            && let Some(after) = attributes(&mut self.marks, text, brace)
        {
            self.marks.push(Kind::Whitespace, end..brace);
            end = after;
        }
        self.marks.push(Kind::DisplayMath, start..end);
        Some(end)
    }

    /// ``inline = '$' text '$' | '$`' text '`$'``, with no white space just inside the dollars.
    fn inline_math(&mut self, start: usize) -> Option<usize> {
        let bytes = self.text.as_bytes();
        if is_space_or_newline(bytes[start + 1]) {
            return None;
        }
        let (mut at, mut braces) = (start + 1, 0usize);
        loop {
            match bytes.get(at)? {
                b'$' if braces == 0 => break,
                b'\\' => at += 1,
                b'{' if braces == MAX_BRACES => return None,
                b'{' => braces += 1,
                b'}' => braces = braces.saturating_sub(1),
                _ => {}
            }
            at += 1;
        }
        let is_price =
            self.grammar.has_quarto() && bytes.get(at + 1).is_some_and(u8::is_ascii_digit);
        if is_price || is_space_or_newline(bytes[at - 1]) {
            return None;
        }
        let len = if matches!(bytes[start + 1..at], [b'`', _, .., b'`']) { 2 } else { 1 };
        self.verbatim(start + len, at + 1 - len);
        self.marks.push_delimited(Kind::InlineMath, start..at + 1, len, len);
        Some(at + 1)
    }
}
