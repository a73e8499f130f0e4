//! Inlines. The methods that recurse keep small frames, as those for containers do.

use regreen::AstNode;

use super::parts::{Renderer, Target};
use crate::{
    Kind,
    ast::{Citation, CitationGroup, Inline, Link, Pair, Span, Style, Styled},
};

impl Renderer<'_> {
    pub(super) fn inlines(&mut self, inlines: impl Iterator<Item = Inline>) {
        for inline in inlines {
            match &inline {
                Inline::Styled(styled) => self.styled(styled),
                Inline::Link(link) => self.link(link),
                Inline::Span(span) => self.span(span),
                Inline::Citation(citation) => self.citation(citation),
                Inline::CitationGroup(group) => self.citation_group(group),
                atom => self.atom(atom),
            }
        }
    }

    fn atom(&mut self, inline: &Inline) {
        match inline {
            Inline::Text(text) => self.text(&text.text()),
            Inline::SoftBreak(_) => self.push("\n"),
            Inline::HardBreak(_) => self.push("<br />\n"),
            Inline::Code(code) => {
                self.open("code", None, code.attributes());
                self.text(&code.text());
                self.push("</code>");
            }
            Inline::Image(image) => self.image(image),
            Inline::Autolink(link) => {
                self.push("<a");
                self.url_attribute("href", &link.url());
                self.attributes(None, link.attributes());
                self.push(">");
                self.text(&link.text());
                self.push("</a>");
            }
            Inline::Html(html) => self.bare_html(&html.text()),
            Inline::Raw(raw) => self.raw(&raw.format(), &raw.text()),
            Inline::Math(math) => {
                let class =
                    if math.is_display() { "math math-display" } else { "math math-inline" };
                self.open("span", Some(class), math.attributes());
                self.text(&math.text());
                self.push("</span>");
            }
            Inline::FootnoteReference(reference) => self.mention(reference.syntax()),
            Inline::Note(note) => self.mention(note.syntax()),
            Inline::Shortcode(shortcode) if shortcode.is_escaped() => self.text(&shortcode.text()),
            Inline::Shortcode(shortcode) => {
                self.open("span", Some("quarto-shortcode"), None);
                self.text(&shortcode.text());
                self.push("</span>");
            }
            _ => {}
        }
    }

    fn styled(&mut self, styled: &Styled) {
        let tag = match styled.style() {
            Style::Emphasis => "em",
            Style::Strong => "strong",
            Style::Strikethrough => "del",
            Style::Superscript => "sup",
            Style::Subscript => "sub",
        };
        self.open(tag, None, None);
        self.inlines(styled.inlines());
        self.out.extend(["</", tag, ">"]);
    }

    fn span(&mut self, span: &Span) {
        self.open("span", None, span.attributes());
        self.inlines(span.inlines());
        self.push("</span>");
    }

    fn link(&mut self, link: &Link) {
        self.open_link(link, "<a", "href", None);
        self.push(">");
        self.inlines(link.inlines());
        self.push("</a>");
    }

    fn image(&mut self, image: &Link) {
        self.open_link(image, "<img", "src", Some(&image.plain_text()));
        self.push(" />");
    }

    fn open_link(&mut self, link: &Link, tag: &str, key: &str, alt: Option<&str>) {
        let label = link.label();
        let Target { url, title } = self.target(link, label.as_deref()).unwrap_or_default();
        self.push(tag);
        let start = self.out.len();
        self.url_attribute(key, &url);
        if let Some(alt) = alt {
            self.attribute("alt", alt);
        }
        let is_title = |pair: Pair| pair.key() == "title";
        if !title.is_empty() && !link.attributes().is_some_and(|it| it.pairs().any(is_title)) {
            self.attribute("title", &title);
        }
        if label.is_some() {
            // An emptied script URL took as long to read as any other.
            let left = &mut self.allowance.expansion;
            *left = left.saturating_sub((self.out.len() - start).max(url.len()));
        }
        self.attributes(None, link.attributes());
    }

    fn target(&mut self, link: &Link, label: Option<&str>) -> Option<Target> {
        match label {
            None => Some(Target::new(link.destination(), link.title())),
            Some(_) if self.allowance.expansion == 0 => None,
            Some(label) => self.lookup.target(label),
        }
    }

    /// Citations are shown as they are written, with their keys for a later tool to resolve.
    fn citation(&mut self, citation: &Citation) {
        self.open_citation(&citation.key());
        self.written_citation(citation);
        self.push("</span>");
    }

    fn citation_group(&mut self, group: &CitationGroup) {
        let keys: Vec<_> = group.items().filter_map(|item| Some(item.citation()?.key())).collect();
        self.open_citation(&keys.join(" "));
        for (item, marker) in group.items().zip(group.markers()) {
            self.push(marker.text());
            for inline in item.inlines() {
                match &inline {
                    Inline::Citation(citation) => self.written_citation(citation),
                    _ => self.inlines([inline].into_iter()),
                }
            }
        }
        self.push("]</span>");
    }

    fn open_citation(&mut self, keys: &str) {
        self.push("<span class=\"citation\"");
        self.attribute("data-cites", keys);
        self.push(">");
    }

    fn written_citation(&mut self, citation: &Citation) {
        for element in citation.syntax().elements() {
            match element.kind() {
                Kind::Marker | Kind::Name | Kind::Whitespace => self.text(&element.text()),
                Kind::Newline => self.push("\n"),
                _ => self.inlines(Inline::cast(element).into_iter()),
            }
        }
    }
}
