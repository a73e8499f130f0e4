//! Inlines.

use std::ops::Range;

use regreen::{AstNode, Document, Element, TextSize};
use regreen_markdown::{
    Kind, Markdown,
    ast::{self as syntax, Style},
};

use super::{Reader, attr, cost_of_inlines, shortcode::shortcode_span, source};
use crate::{
    ast::{Attr, Block, Citation, CitationMode, Inline, Link, MathType, Target},
    normal::{compose, looks_like_url, push},
};

/// The first class of the span that gives display math its attributes.
pub(crate) const MATH_CLASS: &str = "quarto-math-with-attribute";

/// Adds text in which each run of spaces and tabs is one `Space`.
fn push_words(out: &mut Vec<Inline>, text: &str) {
    for (index, word) in text.split([' ', '\t']).enumerate() {
        if index > 0 && out.last() != Some(&Inline::Space) {
            out.push(Inline::Space);
        }
        push_text(out, word);
    }
}

fn push_text(out: &mut Vec<Inline>, text: &str) {
    match out.last_mut() {
        _ if text.is_empty() => {}
        Some(Inline::Str(last)) => *last += text,
        _ => out.push(Inline::Str(text.to_owned())),
    }
}

fn composed(mut text: String) -> String {
    compose(&mut text);
    text
}

fn trimmed(mut inlines: Vec<Inline>, trims_start: bool) -> Vec<Inline> {
    let is_space = |inline: &Inline| matches!(inline, Inline::Space | Inline::SoftBreak);
    inlines.pop_if(|last| is_space(last));
    inlines.drain(..usize::from(trims_start && inlines.first().is_some_and(is_space)));
    inlines
}

impl Reader<'_> {
    pub(crate) fn inlines(&self, inlines: impl Iterator<Item = syntax::Inline>) -> Vec<Inline> {
        let mut inlines = self.nested(inlines, |inline, out| self.inline(&inline, out));
        for inline in &mut inlines {
            if let Inline::Str(text) = inline {
                compose(text);
            }
        }
        inlines
    }

    /// The spaces at the start of a line are no-break spaces.
    pub(super) fn line(&self, line: &syntax::BlockLine) -> Vec<Inline> {
        let mut inlines = self.inlines(line.inlines());
        let first = line.inlines().next().map(|first| first.syntax().text()).unwrap_or_default();
        let indent = first.len() - first.trim_start_matches(' ').len();
        if indent > 0 && !inlines.is_empty() {
            inlines[0] = Inline::Str("\u{A0}".repeat(indent));
            std::mem::take(&mut inlines).into_iter().for_each(|it| push(&mut inlines, it));
        }
        inlines
    }

    fn inline(&self, inline: &syntax::Inline, out: &mut Vec<Inline>) {
        use syntax::Inline as Syntax;
        let inline = match inline {
            Syntax::Text(text) => {
                return match inline.syntax() {
                    Element::Token(it) if it.kind() != Kind::Text => push_text(out, &text.text()),
                    Element::Token(it) if self.is_in_link.get() && looks_like_url(it.text()) => {
                        push_bare_links(out, &text.text())
                    }
                    Element::Token(it) if !it.text().contains('\0') => push_words(out, it.text()),
                    _ => push_words(out, &text.text()),
                };
            }
            Syntax::SoftBreak(_) => Inline::SoftBreak,
            Syntax::HardBreak(_) => {
                out.pop_if(|last| *last == Inline::Space);
                Inline::LineBreak
            }
            Syntax::Styled(it) => return self.styled(it, out),
            Syntax::Code(it) => Inline::Code(Box::new(attr(it.attributes())), composed(it.text())),
            Syntax::Link(it) => Inline::Link(self.link(it)),
            Syntax::Image(it) => Inline::Image(self.link(it)),
            Syntax::Autolink(it) => return autolink(it, out),
            Syntax::Html(it) => Inline::RawInline("html".to_owned(), composed(it.text())),
            Syntax::Raw(it) => Inline::RawInline(it.format(), composed(it.text())),
            Syntax::Math(it) => math(it),
            Syntax::FootnoteReference(it) => self.footnote(it),
            Syntax::Note(it) => self.note(it.syntax(), || {
                self.nested([it].into_iter(), |it, out| {
                    let inlines = trimmed(self.inlines(it.inlines()), true);
                    out.extend((!inlines.is_empty()).then_some(Block::Para(inlines)));
                })
            }),
            Syntax::Span(it) => self.span(it),
            Syntax::Citation(it) => {
                let mode = if it.suppresses_author() {
                    CitationMode::SuppressAuthor
                } else {
                    CitationMode::AuthorInText
                };
                let suffix = trimmed(self.inlines(it.locator()), true);
                self.cite(vec![citation(it, mode, Vec::new(), suffix)], it)
            }
            Syntax::CitationGroup(it) => {
                self.cite(it.items().filter_map(|item| self.citation_item(&item)).collect(), it)
            }
            Syntax::Shortcode(it) => shortcode_span(it),
            _ => return,
        };
        push(out, inline);
    }

    fn styled(&self, styled: &syntax::Styled, out: &mut Vec<Inline>) {
        let content = self.inlines(styled.inlines());
        let style = match styled.style() {
            Style::Emphasis => Inline::Emph,
            Style::Strong => Inline::Strong,
            Style::Superscript => Inline::Superscript,
            Style::Subscript => Inline::Subscript,
            // To Pandoc, one tilde is text.
            _ if styled.markers().any(|marker| marker.text() == "~") => {
                push_text(out, "~");
                content.into_iter().for_each(|inline| push(out, inline));
                return push_text(out, "~");
            }
            _ => Inline::Strikeout,
        };
        push(out, style(content));
    }

    fn span(&self, span: &syntax::Span) -> Inline {
        let (attr, content) = (attr(span.attributes()), self.inlines(span.inlines()));
        let class = Some(&attr)
            .filter(|it| it.id.is_empty() && it.pairs.is_empty())
            .map(|it| &it.classes[..]);
        match class {
            Some([class]) if class == "smallcaps" => Inline::SmallCaps(content),
            Some([class]) if class == "underline" || class == "ul" => Inline::Underline(content),
            _ => Inline::Span(Box::new(attr), content),
        }
    }

    fn link(&self, link: &syntax::Link) -> Box<Link> {
        let was_in_link = self.is_in_link.replace(self.dialect() == Markdown::gfm());
        let (attr, content) = (attr(link.attributes()), self.inlines(link.inlines()));
        self.is_in_link.set(was_in_link);
        Box::new(Link { attr, content, target: self.target(link) })
    }

    pub(crate) fn target(&self, link: &syntax::Link) -> Target {
        let definition = link.label().and_then(|label| self.references().link(&label));
        let (destination, title) = match definition {
            Some(it) if !self.spend(it.syntax().range().len().into()) => (None, None),
            Some(definition) => (Some(definition.destination()), definition.title()),
            None => (link.destination(), link.title()),
        };
        Target {
            url: destination.map(|it| it.text()).unwrap_or_default(),
            title: title.map(|it| it.text()).unwrap_or_default(),
        }
    }

    /// Inside the footnote itself, a reference to it is text.
    fn footnote(&self, reference: &syntax::FootnoteReference) -> Inline {
        let definition = self.references().footnote(&reference.label()).map(AstNode::syntax);
        match definition.filter(|it| !self.open_notes.borrow().contains(it)) {
            Some(it) if self.spend(cost_of_inlines(it)) => self.note(it, || self.blocks(it, false)),
            _ => Inline::Str(source(reference)),
        }
    }

    fn note(&self, node: &regreen::Node<Kind>, blocks: impl FnOnce() -> Vec<Block>) -> Inline {
        self.next_number();
        self.open_notes.borrow_mut().push(node.clone());
        let was_in_link = self.is_in_link.replace(false);
        let note = Inline::Note(blocks());
        self.is_in_link.set(was_in_link);
        self.open_notes.borrow_mut().pop();
        note
    }

    /// Notes and citations are counted together, and a citation in a note has the note's number.
    fn next_number(&self) -> i64 {
        self.note_number
            .set(self.note_number.get() + i64::from(self.open_notes.borrow().is_empty()));
        self.note_number.get()
    }

    fn cite(&self, mut citations: Vec<Citation>, node: &impl AstNode<Kind = Kind>) -> Inline {
        let number = self.next_number();
        citations.iter_mut().for_each(|citation| citation.note_number = number);
        let is_paid = self.spend(cost_of_inlines(node.syntax()));
        Inline::Cite(citations, if is_paid { Inline::words(&source(node)) } else { Vec::new() })
    }

    fn citation_item(&self, item: &syntax::CitationItem) -> Option<Citation> {
        let key = item.citation()?;
        let mode = if key.suppresses_author() {
            CitationMode::SuppressAuthor
        } else {
            CitationMode::NormalCitation
        };
        let (prefix, suffix) = (self.inlines(item.prefix()), self.inlines(item.suffix()));
        Some(citation(&key, mode, trimmed(prefix, true), trimmed(suffix, false)))
    }
}

fn citation(
    key: &syntax::Citation,
    mode: CitationMode,
    prefix: Vec<Inline>,
    suffix: Vec<Inline>,
) -> Citation {
    Citation { id: key.key(), prefix, suffix, mode, note_number: 0, hash: 0 }
}

fn autolink(link: &syntax::Autolink, out: &mut Vec<Inline>) {
    let (mut text, url) = (link.text(), link.url());
    // Pandoc leaves the scheme before a bare address out of the link.
    if link.markers().next().is_none() && text.starts_with("mailto:") {
        push_text(out, text.drain(.."mailto:".len()).as_str());
    }
    let (attr, target) = (attr(link.attributes()), Target { url, title: String::new() });
    out.push(Inline::Link(Box::new(Link {
        attr,
        content: vec![Inline::Str(composed(text))],
        target,
    })));
}

/// Pandoc finds bare links inside a link's text too.
fn push_bare_links(out: &mut Vec<Inline>, text: &str) {
    const START: &str = "a ";
    let document = Document::new(Markdown::gfm(), &[START, text].concat());
    let nodes = document.iter().flat_map(|document| document.root().walk());
    let mut done = 0;
    for link in nodes.filter_map(|(_, it)| syntax::Autolink::cast(it.into_node()?)) {
        let range = Range::<usize>::from(link.syntax().range() - TextSize::of(START));
        push_words(out, &text[done..range.start]);
        autolink(&link, out);
        done = range.end;
    }
    push_words(out, &text[done..]);
}

fn math(math: &syntax::Math) -> Inline {
    let kind = if math.is_display() { MathType::DisplayMath } else { MathType::InlineMath };
    let formula = Inline::Math(kind, composed(math.text()));
    let Some(attributes) = math.attributes() else { return formula };
    let mut attr: Attr = attr(Some(attributes));
    attr.classes.insert(0, MATH_CLASS.to_owned());
    Inline::Span(Box::new(attr), vec![formula])
}
