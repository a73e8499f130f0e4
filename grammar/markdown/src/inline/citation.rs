//! Quarto's citations: `@key`, `@key [p. 3]` and `[see @key, p. 3; -@other]`.

use super::{Scanner, bracket::Bracket};
use crate::{
    Kind,
    text::{byte_at, is_space_or_newline, run_end},
};

/// Which parts of a bracket, between its semicolons, hold a citation.
#[derive(Clone, Copy, Default)]
pub(super) struct Citations {
    in_any: bool,
    in_last: bool,
    is_any_without: bool,
}

impl Scanner<'_, '_> {
    /// `citation = '-'? '@' (NAME | '{' NAME '}')`
    pub(super) fn citation(&mut self, at: usize) -> Option<usize> {
        let before = &self.text[..at];
        if before.ends_with(char::is_alphanumeric) {
            return None;
        }
        let braces = usize::from(byte_at(self.text, at + 1)? == b'{');
        let key = at + 1 + braces;
        let key_end = if braces == 0 {
            key + key_len(&self.text[key..])
        } else {
            let end = run_end(self.text, key, |byte| {
                !b"{}".contains(&byte) && !is_space_or_newline(byte)
            });
            Some(end).filter(|&end| byte_at(self.text, end) == Some(b'}'))?
        };
        if key_end == key {
            return None;
        }
        if let Some(bracket) = self.brackets.open.last_mut() {
            (bracket.citations.in_any, bracket.citations.in_last) = (true, true);
        }
        let before_dash = before.strip_suffix('-').filter(|_| self.floor < at);
        let is_joined = |text: &str| text.ends_with(|c: char| c.is_alphanumeric() || c == '-');
        let start = at - usize::from(before_dash.is_some_and(|it| !is_joined(it)));
        self.marks.push(Kind::Marker, start..key);
        self.marks.push(Kind::Name, key..key_end);
        self.marks.push(Kind::Marker, key_end..key_end + braces);
        self.marks.push(Kind::Citation, start..key_end + braces);
        Some(key_end + braces)
    }

    pub(super) fn citation_separator(&mut self, at: usize) -> Option<usize> {
        let citations = &mut self.brackets.open.last_mut()?.citations;
        citations.is_any_without |= !std::mem::take(&mut citations.in_last);
        self.brackets.separators.push((at, self.delimiters.len()));
        None
    }

    /// `group = '[' item (';' item)* ']'`, where each item holds a citation.
    pub(super) fn bracketed_citations(
        &mut self,
        bracket: &Bracket,
        separators: &[(usize, usize)],
        close: usize,
    ) -> Option<usize> {
        let Citations { in_any, in_last, is_any_without } = bracket.citations;
        if is_any_without || !in_last {
            return if in_any { None } else { self.locator(bracket, close) };
        }
        let mut end = close;
        for &(marker, delimiters) in
            separators.iter().rev().chain([&(bracket.at(), bracket.delimiters())])
        {
            self.delimiters.resolve(delimiters, &mut self.marks, self.grammar);
            self.marks.push(Kind::CitationItem, marker + 1..end);
            self.marks.push(Kind::Marker, marker..marker + 1);
            end = marker;
        }
        self.marks.push_delimited(Kind::CitationGroup, bracket.at()..close + 1, 0, 1);
        Some(close + 1)
    }

    /// `citation (' ' | NEWLINE)? '[' inline* ']'`
    fn locator(&mut self, bracket: &Bracket, close: usize) -> Option<usize> {
        let (before, after) = self.text.split_at(bracket.at());
        let gap = bracket.at() - usize::from(before.ends_with([' ', '\n']));
        let is_broken = before.ends_with('\n');
        let index = bracket.marks().checked_sub(1 + usize::from(is_broken))?;
        let citation = &mut self.marks.0[index];
        if citation.kind != Kind::Citation || citation.range().end != gap || after.starts_with("[^")
        {
            return None;
        }
        citation.end = close as u32 + 1;
        if is_broken {
            self.marks.0[index + 1].kind = Kind::Whitespace;
        } else {
            self.marks.push(Kind::Whitespace, gap..bracket.at());
        }
        self.delimiters.resolve(bracket.delimiters(), &mut self.marks, self.grammar);
        self.marks.push(Kind::Marker, bracket.at()..bracket.at() + 1);
        self.marks.push(Kind::Marker, close..close + 1);
        Some(close + 1)
    }
}

/// Punctuation is part of a key only between its letters, or as the `://` of a URL.
pub(crate) fn key_len(text: &str) -> usize {
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    let ends_key = |&(at, c): &(usize, char)| {
        let rest = &text[at + c.len_utf8()..];
        let is_inner = ":.#$%&-+?<>~/".contains(c) && rest.starts_with(is_letter)
            || ":/".contains(c) && rest.starts_with('/');
        !(is_letter(c) || at > 0 && is_inner)
    };
    text.char_indices().find(ends_key).map_or(text.len(), |(at, _)| at)
}
