//! HTML tags, comments and the like.

use memchr::memchr;

use super::Scanner;
use crate::{
    Kind,
    text::{byte_at, is_space_or_newline, run_end},
};

/// HTML that is no tag, and runs to a fixed closer whether it is a block or an inline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Markup {
    Comment,
    Instruction,
    Declaration,
    Cdata,
}

impl Markup {
    /// The one that `text` starts.
    pub(crate) fn of(text: &str) -> Option<Self> {
        match text.as_bytes() {
            [b'<', b'!', b'-', b'-', ..] => Some(Self::Comment),
            [b'<', b'?', ..] => Some(Self::Instruction),
            [b'<', b'!', letter, ..] if letter.is_ascii_alphabetic() => Some(Self::Declaration),
            _ => text.starts_with("<![CDATA[").then_some(Self::Cdata),
        }
    }

    pub(crate) fn closer(self) -> &'static str {
        match self {
            Self::Comment => "-->",
            Self::Instruction => "?>",
            Self::Declaration => ">",
            Self::Cdata => "]]>",
        }
    }
}

impl Scanner<'_, '_> {
    pub(super) fn html(&mut self, start: usize) -> Option<usize> {
        let end = match Markup::of(&self.text[start..]) {
            // `<!-->` is a whole comment, so the dashes may serve twice.
            Some(markup) => self.closers.end_of(markup.closer(), self.text, start + "<!".len()),
            None => tag_end(self.text, start),
        }?;
        self.verbatim(start, end);
        self.marks.push(Kind::InlineHtml, start..end);
        Some(end)
    }
}

/// `tag = '<' name attribute* '/'? '>' | '</' name '>'`
pub(crate) fn tag_end(text: &str, start: usize) -> Option<usize> {
    let is_closing = byte_at(text, start + 1)? == b'/';
    let name = start + 1 + usize::from(is_closing);
    byte_at(text, name).filter(u8::is_ascii_alphabetic)?;
    let mut end = run_end(text, name, |byte| byte.is_ascii_alphanumeric() || byte == b'-');
    loop {
        let next = run_end(text, end, is_space_or_newline);
        match text.as_bytes()[next..] {
            [b'>', ..] => return Some(next + 1),
            [b'/', b'>', ..] if !is_closing => return Some(next + 2),
            _ if is_closing || next == end => return None,
            _ => end = attribute_end(text, next)?,
        }
    }
}

/// `attribute = name ('=' value)?`
fn attribute_end(text: &str, start: usize) -> Option<usize> {
    byte_at(text, start)
        .filter(|byte| byte.is_ascii_alphabetic() || matches!(byte, b'_' | b':'))?;
    let name_end =
        run_end(text, start, |byte| byte.is_ascii_alphanumeric() || b"_.:-".contains(&byte));
    let equals = run_end(text, name_end, is_space_or_newline);
    if byte_at(text, equals) != Some(b'=') {
        return Some(name_end);
    }
    let value = run_end(text, equals + 1, is_space_or_newline);
    if let quote @ (b'"' | b'\'') = byte_at(text, value)? {
        return Some(value + memchr(quote, &text.as_bytes()[value + 1..])? + 2);
    }
    let end = run_end(text, value, |byte| !b" \t\n\"'=<>`".contains(&byte));
    (end > value).then_some(end)
}
