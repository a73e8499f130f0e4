//! YAML values with their places in the text.

use std::{collections::HashMap, ops::Range};

use saphyr_parser::{Event, Parser, ScalarStyle, Span, StrInput};

use crate::{Error, MAX_DEPTH};

/// How many bytes aliases may repeat, beyond sixteen times the text.
const FREE_REPEATS: usize = 1 << 20;

#[derive(Clone)]
pub(super) struct Value {
    pub(super) content: Content,
    /// In bytes, without an anchor or a tag, and empty for a value that is left out.
    pub(super) range: Range<usize>,
    /// It is a map or a list in brackets.
    pub(super) is_flow: bool,
    pub(super) is_alias: bool,
    /// It is an alias, or holds one.
    pub(super) has_alias: bool,
    /// About how many bytes it stands for.
    weight: usize,
    height: usize,
}

#[derive(Clone)]
pub(super) enum Content {
    Scalar(String, ScalarStyle),
    List(Vec<Value>),
    Map(Vec<Entry>),
}

#[derive(Clone)]
pub(super) struct Entry {
    pub(super) key: String,
    pub(super) key_range: Range<usize>,
    pub(super) value: Value,
}

pub(super) enum Fault {
    /// The line counts from 1, and the column from 0.
    Syntax {
        line: u32,
        column: u32,
        message: String,
    },
    Limit(Error),
}

/// The first document of `text`, if it has one.
pub(super) fn parse(text: &str) -> Result<Option<Value>, Fault> {
    let mut loader = Loader {
        text,
        offsets: text.char_indices().map(|(offset, _)| offset).collect(),
        parser: Parser::new_from_str(text),
        anchors: HashMap::new(),
        budget: FREE_REPEATS + 16 * text.len(),
    };
    let mut root = None;
    loop {
        match loader.next()? {
            (Event::StreamEnd, _) => return Ok(root),
            (Event::StreamStart | Event::DocumentStart(_) | Event::DocumentEnd, _) => {}
            (event, span) => root = root.or(loader.value(event, span, 0)?),
        }
    }
}

struct Loader<'a> {
    text: &'a str,
    /// The parser counts characters.
    offsets: Vec<usize>,
    parser: Parser<'a, StrInput<'a>>,
    anchors: HashMap<usize, Value>,
    budget: usize,
}

fn syntax(marker: &saphyr_parser::Marker, message: &str) -> Fault {
    Fault::Syntax {
        line: marker.line() as u32,
        column: marker.col() as u32,
        message: message.to_owned(),
    }
}

impl<'a> Loader<'a> {
    fn next(&mut self) -> Result<(Event<'a>, Span), Fault> {
        let next = self.parser.next_event().unwrap_or(Ok((Event::StreamEnd, Span::default())));
        next.map_err(|error| syntax(error.marker(), error.info()))
    }

    fn range(&self, span: Span) -> Range<usize> {
        let offset = |index: usize| self.offsets.get(index).copied().unwrap_or(self.text.len());
        let (start, end) = (offset(span.start.index()), offset(span.end.index()));
        start..start + self.text[start..end.max(start)].trim_end().len()
    }

    /// The range of a value's span, less the anchor and the tag that start it.
    fn without_properties(&self, span: Span) -> Range<usize> {
        let range = self.range(span);
        let mut rest = &self.text[range.clone()];
        while rest.starts_with(['&', '!']) {
            rest = rest.trim_start_matches(|c: char| !c.is_whitespace()).trim_start();
        }
        range.end - rest.len()..range.end
    }

    /// The end of the colon or the dash that comes next after `offset`, if one does.
    fn past_indicator(&self, offset: usize) -> usize {
        let mut rest = self.text[offset..].trim_start();
        while rest.starts_with('#') {
            rest = rest.trim_start_matches(|c| c != '\n').trim_start();
        }
        rest.strip_prefix([':', '-']).map_or(offset, |rest| self.text.len() - rest.len())
    }

    /// The value that `event` starts, or `None` if it ends a list or a map.
    fn value(
        &mut self,
        event: Event<'a>,
        span: Span,
        depth: usize,
    ) -> Result<Option<Value>, Fault> {
        let is_block =
            matches!(event, Event::Scalar(_, ScalarStyle::Literal | ScalarStyle::Folded, ..));
        let range = if is_block { self.range(span) } else { self.without_properties(span) };
        let (value, anchor) = match event {
            Event::Alias(anchor) => {
                let value = self
                    .anchors
                    .get(&anchor)
                    .ok_or_else(|| syntax(&span.start, "an alias lies in its own anchor"))?;
                self.budget =
                    self.budget.checked_sub(value.weight).ok_or(Fault::Limit(Error::TooLarge))?;
                (Value { range, is_alias: true, has_alias: true, ..value.clone() }, 0)
            }
            Event::Scalar(text, style, anchor, tag) => {
                let is_string =
                    tag.is_some_and(|tag| tag.suffix == "str") && style == ScalarStyle::Plain;
                let style = if is_string { ScalarStyle::DoubleQuoted } else { style };
                let is_left_out = style == ScalarStyle::Plain
                    && self.text[range.clone()] != *text
                    && matches!(&*text, "" | "~");
                let range = match style {
                    _ if is_left_out => 0..0,
                    ScalarStyle::Plain | ScalarStyle::Literal | ScalarStyle::Folded => range,
                    _ => range.start..range.start + quoted_len(&self.text[range]),
                };
                let (weight, content) = (8 + text.len(), Content::Scalar(text.into_owned(), style));
                (
                    Value {
                        content,
                        range,
                        is_flow: false,
                        is_alias: false,
                        has_alias: false,
                        weight,
                        height: 1,
                    },
                    anchor,
                )
            }
            _ if depth >= MAX_DEPTH => return Err(Fault::Limit(Error::TooDeep)),
            Event::SequenceStart(anchor, _) => (self.collection(span, depth, false)?, anchor),
            Event::MappingStart(anchor, _) => (self.collection(span, depth, true)?, anchor),
            _ => return Ok(None),
        };
        if depth + value.height > MAX_DEPTH {
            return Err(Fault::Limit(Error::TooDeep));
        }
        if anchor != 0 {
            self.anchors.insert(anchor, value.clone());
        }
        Ok(Some(value))
    }

    fn collection(&mut self, start: Span, depth: usize, is_map: bool) -> Result<Value, Fault> {
        let mut range = self.without_properties(start);
        let is_flow = self.text[range.clone()].starts_with(['[', '{']);
        range.end = range.start;
        let mut parts = Vec::new();
        loop {
            let (event, span) = self.next()?;
            let Some(mut part) = self.value(event, span, depth + 1)? else {
                let closer = self.range(span).start;
                if is_flow && self.text[closer..].starts_with([']', '}']) {
                    range.end = closer + 1;
                }
                break;
            };
            if part.range.is_empty() {
                let end = self.past_indicator(range.end);
                part.range = end..end;
            }
            range.end = range.end.max(part.range.end);
            parts.push(part);
        }
        let has_alias = parts.iter().any(|part| part.has_alias);
        let weight = 8 + parts.iter().map(|part| part.weight).sum::<usize>();
        let height = 1 + parts.iter().map(|part| part.height).max().unwrap_or(0);
        let content =
            if is_map { Content::Map(entries(parts, start)?) } else { Content::List(parts) };
        Ok(Value { content, range, is_flow, is_alias: false, has_alias, weight, height })
    }
}

/// The parser's span of a quoted scalar takes in the comment after it.
fn quoted_len(span: &str) -> usize {
    let bytes = span.as_bytes();
    let mut at = 1;
    while let Some(&byte) = bytes.get(at) {
        match (bytes[0], byte) {
            (b'"', b'\\') => at += 2,
            (b'\'', b'\'') if bytes.get(at + 1) == Some(&b'\'') => at += 2,
            (b'"', b'"') | (b'\'', b'\'') => return at + 1,
            _ => at += 1,
        }
    }
    span.len()
}

fn entries(parts: Vec<Value>, map: Span) -> Result<Vec<Entry>, Fault> {
    let (mut parts, mut entries) = (parts.into_iter(), Vec::new());
    while let Some((key, value)) = parts.next().zip(parts.next()) {
        let Content::Scalar(text, _) = key.content else {
            return Err(syntax(
                &map.start,
                "a key must be text; put quotes around a value in braces",
            ));
        };
        entries.push(Entry { key: text, key_range: key.range, value });
    }
    Ok(entries)
}
