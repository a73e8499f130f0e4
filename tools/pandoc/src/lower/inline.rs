//! The inlines of a new or changed leaf. The printer finds the words that stay.

use regreen::{Draft, Node};
use regreen_markdown::{Kind, Markdown};

use super::{Lowered, Lowering, Part, attributes::attributes, holding, origins::Origins, token};
use crate::{
    ast::{Attr, Citation, CitationMode, Inline, Link, MathType},
    read::{MATH_CLASS, shortcode_draft},
};

/// How many old spellings that are no longer there a text looks past.
const SKIPPED_SPELLINGS: usize = 8;

/// Adds a run of text. What would be read as other white space becomes a character reference.
fn push_text(parts: &mut Vec<Part>, text: &str, ends_line: bool) {
    let mut start = 0;
    for (at, c) in text.char_indices() {
        let is_spare = || text[..at].ends_with(' ') || ends_line && at + 1 == text.len();
        if matches!(c, '\t' | '\n' | '\r') || c == ' ' && is_spare() {
            parts.extend((start < at).then(|| token(Kind::Text, &text[start..at])));
            parts.push(token(Kind::Entity, &format!("&#{};", u32::from(c))));
            start = at + 1;
        }
    }
    parts.extend((start < text.len()).then(|| token(Kind::Text, &text[start..])));
}

fn push_run(parts: &mut Vec<Part>, mut text: &str, ends_line: bool, origins: &mut Origins) {
    loop {
        let spellings = origins.spellings.iter().take(SKIPPED_SPELLINGS).enumerate();
        let Some((index, at)) =
            spellings.into_iter().find_map(|(index, it)| Some((index, text.find(&it.0)?)))
        else {
            return push_text(parts, text, ends_line);
        };
        push_text(parts, &text[..at], false);
        text = &text[at + origins.spellings[index].0.len()..];
        parts.extend(origins.spellings.drain(..=index).next_back().map(|it| it.1));
    }
}

impl Lowering<'_> {
    /// The parts of a paragraph, a heading or the like, which takes the place of `old`.
    pub(super) fn leaf(
        &mut self,
        inlines: &[Inline],
        old: Option<&Node<Kind>>,
    ) -> Lowered<Vec<Part>> {
        self.inlines(inlines, &mut Origins::of(&self.reader, old))
    }

    pub(super) fn inlines(
        &mut self,
        inlines: &[Inline],
        origins: &mut Origins,
    ) -> Lowered<Vec<Part>> {
        let (mut parts, mut text) = (Vec::new(), String::new());
        for (index, inline) in inlines.iter().enumerate() {
            match inline {
                Inline::Str(word) => text += word,
                Inline::Space => text.push(' '),
                _ => {
                    push_run(
                        &mut parts,
                        &std::mem::take(&mut text),
                        *inline == Inline::LineBreak,
                        origins,
                    );
                    parts.push(self.at(inline.name(), index, |this| this.inline(inline, origins))?);
                }
            }
        }
        push_run(&mut parts, &text, false, origins);
        Ok(parts)
    }

    /// The links and the like of all changed blocks, for those that come from another leaf.
    pub(super) fn other_origins(&self) -> &Origins {
        self.origins.get_or_init(|| Origins::of(&self.reader, &self.changed))
    }

    fn inline(&mut self, inline: &Inline, origins: &mut Origins) -> Lowered {
        let (gfm, quarto) = (Markdown::gfm(), Markdown::quarto());
        if let Some(old) = origins.take(inline) {
            return Ok(old.into());
        }
        let may_have_moved = matches!(
            inline,
            Inline::Emph(_) | Inline::Strong(_) | Inline::Link(_) | Inline::Image(_)
        );
        if may_have_moved
            && !self.is_only_change
            && !origins.has_target(inline)
            && let Some(old) = self.other_origins().find(inline)
        {
            return Ok(old.into());
        }
        let mut styled = |this: &mut Self, kind, least, content: &[Inline]| {
            this.require(least, inline.name())?;
            if content.is_empty() {
                return Err(this.path.error("it is empty; tidy the AST to drop it"));
            }
            Ok(Draft::node(kind, this.inlines(content, origins)?))
        };
        match inline {
            Inline::Emph(it) => styled(self, Kind::Emphasis, self.dialect(), it),
            Inline::Strong(it) => styled(self, Kind::Strong, self.dialect(), it),
            Inline::Strikeout(it) => styled(self, Kind::Strikethrough, gfm, it),
            Inline::Superscript(it) => styled(self, Kind::Superscript, quarto, it),
            Inline::Subscript(it) => styled(self, Kind::Subscript, quarto, it),
            Inline::Underline(it) => self.span(inline, &Attr::of_class("underline"), it, origins),
            Inline::SmallCaps(it) => self.span(inline, &Attr::of_class("smallcaps"), it, origins),
            Inline::Span(attr, content) => self.span(inline, attr, content, origins),
            Inline::Quoted(..) => {
                Err(self.path.error("quotation marks are text here; tidy the AST to make them so"))
            }
            Inline::Cite(citations, _) => self.cite(citations, origins),
            Inline::Code(attr, text) => {
                let parts =
                    [token(Kind::Text, text)].into_iter().chain(self.optional_attributes(attr)?);
                Ok(Draft::node(Kind::Code, parts))
            }
            Inline::Math(kind, text) => {
                self.require(gfm, "math")?;
                let is_display = *kind == MathType::DisplayMath;
                Ok(holding(if is_display { Kind::DisplayMath } else { Kind::InlineMath }, text))
            }
            Inline::RawInline(format, text) => self.raw_inline(format, text),
            Inline::Link(link) => self.link(Kind::Link, link, origins),
            Inline::Image(link) => self.link(Kind::Image, link, origins),
            Inline::Note(blocks) => self.note(inline, blocks, origins),
            Inline::LineBreak => Ok(Draft::node(Kind::HardBreak, [])),
            Inline::SoftBreak => Ok(token(Kind::SoftBreak, "\n")),
            Inline::Str(text) => Ok(token(Kind::Text, text)),
            Inline::Space => Ok(token(Kind::Text, " ")),
        }
    }

    fn span(
        &mut self,
        inline: &Inline,
        attr: &Attr,
        content: &[Inline],
        origins: &mut Origins,
    ) -> Lowered {
        self.require(Markdown::quarto(), inline.name())?;
        if let Some(shortcode) = shortcode_draft(inline) {
            return Ok(shortcode);
        }
        let mut attr = attr.clone();
        let (kind, mut parts) = match content {
            [Inline::Math(MathType::DisplayMath, text)]
                if attr.classes.first().is_some_and(|it| it == MATH_CLASS) =>
            {
                attr.classes.remove(0);
                (Kind::DisplayMath, vec![token(Kind::Text, text)])
            }
            _ => (Kind::Span, self.inlines(content, origins)?),
        };
        parts.push(Draft::node(Kind::Attributes, attributes(&attr)));
        Ok(Draft::node(kind, parts))
    }

    fn link(&mut self, kind: Kind, link: &Link, origins: &mut Origins) -> Lowered {
        let elsewhere =
            || (!self.is_only_change).then(|| self.other_origins().find_label(&link.target))?;
        let label = origins.take_label(&link.target).unwrap_or_else(elsewhere);
        let mut parts = self.inlines(&link.content, origins)?;
        match label {
            Some(label) => parts.push(holding(Kind::Label, &label)),
            None => {
                parts.push(holding(Kind::Destination, &link.target.url));
                parts.extend(
                    (!link.target.title.is_empty())
                        .then(|| holding(Kind::Title, &link.target.title)),
                );
            }
        }
        parts.extend(self.optional_attributes(&link.attr)?);
        Ok(Draft::node(kind, parts))
    }

    fn cite(&mut self, citations: &[Citation], origins: &mut Origins) -> Lowered {
        self.require(Markdown::quarto(), "citations")?;
        let key = |citation: &Citation| {
            let marker = if citation.mode == CitationMode::SuppressAuthor { "-@" } else { "@" };
            [token(Kind::Marker, marker), token(Kind::Name, &citation.id)]
        };
        if let [citation @ Citation { mode: CitationMode::AuthorInText, .. }] = citations {
            let locator = self.inlines(&citation.suffix, origins)?;
            return Ok(Draft::node(Kind::Citation, key(citation).into_iter().chain(locator)));
        }
        let mut items = Vec::new();
        for citation in citations {
            let space = |is_needed: bool| is_needed.then(|| token(Kind::Text, " "));
            let mut parts: Vec<_> = space(!items.is_empty()).into_iter().collect();
            parts.append(&mut self.inlines(&citation.prefix, origins)?);
            parts.extend(space(!citation.prefix.is_empty()));
            parts.push(Draft::node(Kind::Citation, key(citation)));
            parts.append(&mut self.inlines(&citation.suffix, origins)?);
            items.push(Draft::node(Kind::CitationItem, parts));
        }
        Ok(Draft::node(Kind::CitationGroup, items))
    }
}
