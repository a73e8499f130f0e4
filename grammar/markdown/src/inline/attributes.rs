//! Quarto's attributes: `{#id .class key="value"}`, `{=html}` and `{python}`. Each function gives
//! the offset where its part ends, and marks nothing if that is not there.

use super::{Marks, link::enclosed};
use crate::{
    Kind,
    text::{byte_at, is_space, is_space_or_newline, run_end},
};

/// How many values of one set of attributes, or of one shortcode, may hold a `{`. Each may start a
/// search of its own, so this bounds how often `{a="{b=c" a="{b=c" ` is read.
const MAX_BRACED_VALUES: usize = 32;

/// Reads the values of one set of attributes, or of one shortcode with those inside it.
#[derive(Default)]
pub(super) struct Values {
    braced: usize,
}

impl Values {
    /// `value = '"' text '"' | "'" text "'" | text`, where `bare_end` finds the end of the last.
    pub(super) fn read(
        &mut self,
        marks: &mut Marks,
        text: &str,
        start: usize,
        bare_end: impl Fn(usize) -> usize,
    ) -> Option<usize> {
        if let quote @ (b'"' | b'\'') = byte_at(text, start)? {
            let end = enclosed(marks, Kind::Value, text, start, &[quote])?;
            self.braced += usize::from(text[start..end].contains('{'));
            return (self.braced <= MAX_BRACED_VALUES).then_some(end);
        }
        let end = bare_end(start);
        marks.push(Kind::Value, start..end);
        marks.push_escapes(text, start..end);
        Some(end)
    }
}

/// `attributes = '{' attribute* '}'`
pub(crate) fn attributes(marks: &mut Marks, text: &str, start: usize) -> Option<usize> {
    byte_at(text, start).filter(|&byte| byte == b'{')?;
    marks.attempt(|marks| rest_of_attributes(marks, text, start, start + 1, b"{}"))
}

/// `raw = '{' FORMAT '}'`
pub(crate) fn raw_attribute(marks: &mut Marks, text: &str, start: usize) -> Option<usize> {
    byte_at(text, start).filter(|&byte| byte == b'{')?;
    marks.attempt(|marks| {
        let equals = marks.skip_whitespace(text, start + 1);
        let end = name_end(text, equals + usize::from(byte_at(text, equals)? == b'='))?;
        marks.push(Kind::Format, equals..end);
        let close = marks.skip_whitespace(text, end);
        marks.push_delimited(Kind::Attributes, start..close + 1, 1, 1);
        (text[equals..].starts_with('=') && byte_at(text, close)? == b'}').then_some(close + 1)
    })
}

/// `cell = '{' ENGINE (attribute* | text) '}'`, which is all of `text`. knitr's options, as in
/// `{r, echo=FALSE}`, are R code and stay text.
pub(crate) fn cell_header(marks: &mut Marks, text: &str) -> Option<usize> {
    text.strip_prefix('{')?.strip_suffix('}')?;
    let start = run_end(text, 1, is_space);
    byte_at(text, start).filter(u8::is_ascii_alphabetic)?;
    let end =
        name_end(text, start).filter(|&end| text[end..].starts_with([' ', '\t', ',', '}']))?;
    marks.push(Kind::Whitespace, 1..start);
    marks.push(Kind::Engine, start..end);
    if !marks.all_of(text, |marks| rest_of_attributes(marks, text, 0, end, b"{},")) {
        marks.push_delimited(Kind::Attributes, 0..text.len(), 1, 1);
    }
    Some(text.len())
}

/// A value without quotes ends at white space or at one of `stops`.
fn rest_of_attributes(
    marks: &mut Marks,
    text: &str,
    start: usize,
    mut at: usize,
    stops: &[u8],
) -> Option<usize> {
    let bare_end =
        |at| run_end(text, at, |byte| !is_space_or_newline(byte) && !stops.contains(&byte));
    let mut values = Values::default();
    loop {
        at = marks.skip_whitespace(text, at);
        let (kind, end) = match byte_at(text, at)? {
            b'}' => break,
            b'#' => (Kind::Identifier, name_end(text, at + 1)?),
            b'.' => (Kind::Class, name_end(text, at + 1)?),
            b'-' => (Kind::Class, at + 1),
            _ => {
                at = pair(marks, text, at, |marks, at| values.read(marks, text, at, bare_end))?;
                continue;
            }
        };
        marks.push(kind, at..end);
        at = end;
    }
    marks.push_delimited(Kind::Attributes, start..at + 1, 1, 1);
    Some(at + 1)
}

pub(super) fn is_pair(text: &str, start: usize) -> bool {
    equals_after_name(text, start).is_some()
}

fn equals_after_name(text: &str, start: usize) -> Option<usize> {
    name_end(text, start).filter(|&end| byte_at(text, end) == Some(b'='))
}

/// `pair = NAME '=' value`
pub(super) fn pair(
    marks: &mut Marks,
    text: &str,
    start: usize,
    value: impl FnOnce(&mut Marks, usize) -> Option<usize>,
) -> Option<usize> {
    let equals = equals_after_name(text, start)?;
    let end = value(marks, equals + 1)?;
    marks.push(Kind::Pair, start..end);
    marks.push(Kind::Name, start..equals);
    marks.push(Kind::Marker, equals..equals + 1);
    Some(end)
}

pub(crate) fn name_end(text: &str, start: usize) -> Option<usize> {
    let is_part = |c: char| c.is_alphanumeric() || matches!(c, '-' | '_' | ':' | '.');
    let end = text[start..].find(|c| !is_part(c)).map_or(text.len(), |len| start + len);
    (end > start).then_some(end)
}
