//! Finds single tags: those that open, those that close, and the annotations of options.

use memchr::memchr2;
use regreen::{TextRange, TextSize, Token};
use regreen_markdown::Kind;

use super::{Source, Unindented, attributes, html, unindented::is_indented};
use crate::{NoteKind, Syntax, error::Fault, model::Attributes};

/// How far into a comment an id is looked for, so that many unclosed ones take linear time.
const LONGEST_HEAD: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Opening,
    Closing,
    SelfClosing,
    /// `{% #id %}`
    Annotation,
}

#[derive(Clone)]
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
    comments: Comments,
    /// The last indented code that was asked about, since one block may hold every tag.
    indented: Option<(TextRange, Unindented)>,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(source: &'a Source) -> Self {
        let offset = source.range.start();
        Self { source, offset, last_end: offset, comments: Default::default(), indented: None }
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

    /// The start and the name of all that looks like an opening tag, in prose.
    pub(super) fn foreign(mut self) -> Vec<TextRange> {
        let mut found = Vec::new();
        while let Some((start, syntax, inside)) = self.next_delimiter() {
            let (name, rest) = split_name(inside);
            let line = rest[..rest.floor_char_boundary(LONGEST_HEAD)].lines().next();
            let has_id = line.and_then(|it| it.split("-->").next()).is_some_and(has_id);
            let is_tag = !name.is_empty() && !rest.starts_with('=');
            if is_tag && (syntax == Syntax::Tags || has_id) && !self.is_text(start, syntax) {
                found.push(TextRange::new(start, self.source.range.end() - TextSize::of(rest)));
            }
        }
        found
    }

    /// Also gives the text after it, from the first that is no white space.
    fn next_delimiter(&mut self) -> Option<(TextSize, Syntax, &'a str)> {
        loop {
            let at = memchr2(b'{', b'<', self.source.text_from(self.offset).as_bytes())?;
            let start = self.offset + TextSize::new(at as u32);
            self.offset = start + TextSize::new(1);
            let text = self.source.text_from(start);
            let syntax = if text.starts_with('<') { Syntax::Comments } else { Syntax::Tags };
            if let Some(inside) = text.strip_prefix(syntax.delimiters().0) {
                return Some((start, syntax, inside.trim_ascii_start()));
            }
        }
    }

    fn next_of(&mut self, is_known: fn(&str) -> bool) -> Result<Option<Markup<'a>>, Fault> {
        while let Some(delimiter) = self.next_delimiter() {
            if let Some(markup) = self.at(delimiter, is_known)? {
                (self.offset, self.last_end) = (markup.range.end(), markup.range.end());
                return Ok(Some(markup));
            }
        }
        Ok(None)
    }

    fn at(
        &mut self,
        (start, syntax, inside): (TextSize, Syntax, &'a str),
        is_known: fn(&str) -> bool,
    ) -> Result<Option<Markup<'a>>, Fault> {
        let is_annotation = inside.starts_with(['#', '.']) || starts_with_attribute(inside);
        let (name, rest) = if is_annotation {
            ("", inside)
        } else {
            split_name(inside.strip_prefix('/').unwrap_or(inside))
        };
        let is_closing = inside.starts_with('/');
        // `<!-- note to self -->` is prose, and other systems have a bare `{% note %}`.
        let is_plain = syntax == Syntax::Tags && name != "note";
        let is_meant = !name.is_empty() && (is_plain || starts_with_attribute(rest));
        let is_possible = if name.is_empty() { is_annotation } else { is_closing };
        if !is_known(name) || !(is_meant || is_possible) || self.is_text(start, syntax) {
            return Ok(None);
        }
        let head = TextRange::new(start, self.source.range.end() - TextSize::of(rest));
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

    /// Whether it is escaped, commented out, or in a code span, a fence or front matter.
    fn is_text(&mut self, offset: TextSize, syntax: Syntax) -> bool {
        let block = self.source.token_at(offset).and_then(|token| token.parent());
        let Some(block) = block.filter(|it| it.kind() == Kind::IndentedCode) else {
            return is_text(self.source, offset, syntax, self.last_end, &mut self.comments);
        };
        let range = block.range().intersect(self.source.range).unwrap_or_default();
        if self.indented.as_ref().is_none_or(|(known, _)| *known != range) {
            self.indented = Unindented::new(self.source, range).map(|copy| (range, copy));
        }
        self.indented.as_ref().is_some_and(|(_, copy)| {
            let (offset, last_end) = (copy.inner(offset), copy.inner(self.last_end));
            is_text(&copy.source, offset, syntax, last_end, &mut self.comments)
        })
    }
}

/// `last_end` is the end of the tag before `offset`.
fn is_text(
    source: &Source,
    offset: TextSize,
    syntax: Syntax,
    last_end: TextSize,
    comments: &mut Comments,
) -> bool {
    let Some(token) = source.token_at(offset) else { return false };
    token.kind() == Kind::Escape
        || syntax == Syntax::Tags && comments.contain(&token, offset)
        || token.ancestors().any(|node| match node.kind() {
            Kind::FencedCode | Kind::Metadata => true,
            // Markdown pairs backticks across tags and indented options, which Markdoc does not.
            Kind::Code => {
                let is_indentation =
                    |it: Token<Kind>| it.kind() == Kind::Indent && is_indented(it.text());
                node.range().start() >= last_end
                    && source.head(offset).line_start.is_none()
                    && !node.tokens().any(is_indentation)
            }
            _ => false,
        })
}

/// The last token that was asked about, and its comments, since a line may hold every tag.
#[derive(Default)]
struct Comments(Option<(Token<Kind>, Vec<TextRange>)>);

impl Comments {
    fn contain(&mut self, token: &Token<Kind>, offset: TextSize) -> bool {
        self.0.take_if(|(known, _)| known != token);
        let (_, comments) = self.0.get_or_insert_with(|| (token.clone(), html::comments(token)));
        let next = comments.get(comments.partition_point(|it| it.end() <= offset));
        next.is_some_and(|it| it.contains(offset))
    }
}

fn split_name(text: &str) -> (&str, &str) {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_' || c == '-');
    let name = text[..text.len() - rest.len()].trim_end_matches('-');
    text.split_at(name.len())
}

fn starts_with_attribute(text: &str) -> bool {
    let (name, rest) = split_name(text.trim_ascii_start());
    let is_spaced = rest.starts_with(" =") && rest[2..].trim_ascii_start().starts_with('"');
    !name.is_empty() && (rest.starts_with('=') || is_spaced)
}

fn has_id(text: &str) -> bool {
    text.contains(" id=") || text.contains(" ref=")
}
