//! Finds single tags: those that open, those that close, and the annotations of options.

use memchr::memchr2;
use regreen::{TextRange, TextSize};
use regreen_markdown::Kind;

use super::{Source, attributes};
use crate::{NoteKind, Syntax, error::Fault, model::Attributes};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Opening,
    Closing,
    SelfClosing,
    /// `{% #id %}`
    Annotation,
}

pub(super) struct Markup<'a> {
    pub(super) shape: Shape,
    pub(super) name: &'a str,
    pub(super) attributes: Attributes,
    pub(super) syntax: Syntax,
    pub(super) range: TextRange,
}

pub(super) struct Scanner<'a> {
    source: &'a Source,
    offset: TextSize,
    last_end: TextSize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(source: &'a Source) -> Self {
        Self { source, offset: source.range.start(), last_end: source.range.start() }
    }

    /// The form's opening tag. All before it is text.
    pub(super) fn form(&mut self) -> Result<Option<Markup<'a>>, Fault> {
        loop {
            match self.next_of(|name| name == "form")? {
                Some(it) if it.shape != Shape::Opening || !it.attributes.contains_key("id") => {}
                found => return Ok(found),
            }
        }
    }

    pub(super) fn next(&mut self) -> Result<Option<Markup<'a>>, Fault> {
        self.next_of(|name| {
            matches!(name, "" | "form" | "group" | "field") || NoteKind::from_name(name).is_some()
        })
    }

    fn next_of(&mut self, is_known: fn(&str) -> bool) -> Result<Option<Markup<'a>>, Fault> {
        while let Some(at) = memchr2(b'{', b'<', self.source.text_from(self.offset).as_bytes()) {
            let start = self.offset + TextSize::new(at as u32);
            self.offset = start + TextSize::new(1);
            if let Some(markup) = self.at(start, is_known)? {
                (self.offset, self.last_end) = (markup.range.end(), markup.range.end());
                return Ok(Some(markup));
            }
        }
        Ok(None)
    }

    fn at(&self, start: TextSize, is_known: fn(&str) -> bool) -> Result<Option<Markup<'a>>, Fault> {
        let text = self.source.text_from(start);
        let syntax = if text.starts_with('<') { Syntax::Comments } else { Syntax::Tags };
        let Some(inside) = text.strip_prefix(syntax.delimiters().0) else { return Ok(None) };
        let inside = inside.trim_ascii_start();
        let is_annotation = inside.starts_with(['#', '.']) || starts_with_attribute(inside);
        let (name, rest) = if is_annotation {
            ("", inside)
        } else {
            split_name(inside.strip_prefix('/').unwrap_or(inside))
        };
        let is_closing = inside.starts_with('/');
        // A comment such as `<!-- note to self -->` is prose.
        let is_meant = !name.is_empty() && (syntax == Syntax::Tags || starts_with_attribute(rest));
        let is_possible = if name.is_empty() { is_annotation } else { is_closing };
        if !is_known(name) || !(is_meant || is_possible) || self.is_text(start) {
            return Ok(None);
        }
        let head = TextRange::at(start, TextSize::of(text) - TextSize::of(rest));
        let parsed = match attributes::parse(rest, syntax) {
            Ok(parsed) => parsed,
            Err(reason) if is_meant => return Err((head, format!("in this {name} tag, {reason}"))),
            Err(_) => return Ok(None),
        };
        let shape = match (is_closing, parsed.closes_itself) {
            (true, _) if !parsed.attributes.is_empty() => {
                return Err((head, "a closing tag has no attributes".to_owned()));
            }
            (true, _) => Shape::Closing,
            _ if name.is_empty() => Shape::Annotation,
            (_, true) => Shape::SelfClosing,
            _ => Shape::Opening,
        };
        let range = head.cover_offset(head.end() + TextSize::new(parsed.len as u32));
        Ok(Some(Markup { shape, name, attributes: parsed.attributes, syntax, range }))
    }

    /// Whether it is escaped, or in code or front matter.
    fn is_text(&self, offset: TextSize) -> bool {
        let Some(token) = self.source.token_at(offset) else { return false };
        token.kind() == Kind::Escape
            || token.ancestors().any(|node| match node.kind() {
                Kind::FencedCode | Kind::IndentedCode | Kind::Metadata => true,
                // Markdown pairs backticks across tags, which Markdoc does not.
                Kind::Code => {
                    node.range().start() >= self.last_end
                        && self.source.head(offset).line_start.is_none()
                }
                _ => false,
            })
    }
}

fn split_name(text: &str) -> (&str, &str) {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_' || c == '-');
    let name = text[..text.len() - rest.len()].trim_end_matches('-');
    text.split_at(name.len())
}

fn starts_with_attribute(text: &str) -> bool {
    let (name, rest) = split_name(text.trim_ascii_start());
    !name.is_empty() && rest.starts_with('=')
}
