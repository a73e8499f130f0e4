//! Makes a piece's styled text, and notes where each run of it comes from.

use memchr::memchr;
use regreen::{AstNode, Element, Node, TextRange, TextSize, Token};
use regreen_markdown::{
    Kind,
    ast::{self, Block, Caption, Inline, InlineNote, TableRow},
    parts::{Lookup, Mention, Target, decode, is_html},
};

use crate::{
    LinkKind, Style,
    outline::Place,
    render::Surroundings,
    rendering::{LinkRun, Rendering, Run},
    span::{NO_DESCRIPTION, shown},
};

pub(crate) struct Styler<'a, 'b> {
    out: &'a mut Rendering,
    around: &'a mut Surroundings<'b>,
    style: Style,
    /// In content these ASCII characters become spaces, since they would part lines or cells.
    separators: &'static [char],
}

impl<'a, 'b> Styler<'a, 'b> {
    pub(crate) fn new(out: &'a mut Rendering, around: &'a mut Surroundings<'b>) -> Self {
        Self { out, around, style: Style::empty(), separators: &['\n'] }
    }

    pub(crate) fn block(&mut self, node: Node<Kind>, place: &Place) {
        match (Block::cast(node.clone()), place) {
            (Some(Block::Paragraph(_)), _) => self.line(&node),
            (Some(Block::Heading(_)), _) => self.with(Style::HEADING, |it| it.line(&node)),
            (Some(Block::LineBlock(block)), _) => {
                block.lines().for_each(|it| self.line(it.syntax()))
            }
            (Some(Block::TooDeep(line)), _) => {
                self.lines(&node, &(line.text() + "\n"), Style::empty())
            }
            (Some(Block::CodeBlock(code)), _) => self.lines(&node, &code.text(), Style::CODE),
            (Some(Block::Metadata(yaml)), _) => self.lines(&node, &yaml.text(), Style::CODE),
            (Some(Block::HtmlBlock(html)), _) => self.lines(&node, &html.text(), Style::HTML),
            (Some(Block::RawBlock(raw)), _) if is_html(&raw.format()) => {
                self.lines(&node, &raw.text(), Style::HTML);
            }
            (Some(Block::Table(table)), _) => self.caption(table.caption()),
            (Some(Block::GridTable(table)), _) => {
                let leads = |it: &Caption| it.syntax().range().start() == node.range().start();
                self.caption(table.caption().filter(leads));
                self.lines(&node, &table.text(), Style::CODE);
                self.caption(table.caption().filter(|it| !leads(it)));
            }
            (None, Place::Table(alignments)) => self.row(node, alignments.len()),
            _ => InlineNote::cast(node).into_iter().for_each(|note| self.line(note.syntax())),
        }
    }

    fn caption(&mut self, caption: Option<Caption>) {
        if let Some(caption) = caption.filter(|caption| caption.inlines().next().is_some()) {
            self.line(caption.syntax());
        }
    }

    fn row(&mut self, node: Node<Kind>, columns: usize) {
        self.separators = &['\n', '\t'];
        let mut end = None;
        for cell in TableRow::cast(node.clone()).iter().flat_map(TableRow::cells).take(columns) {
            let range = cell.syntax().range();
            if let Some(end) = end.replace(range.end()) {
                self.separator("\t", TextRange::new(end, range.start()));
            }
            self.inlines(cell.syntax());
        }
        self.line_end(&node);
    }

    fn line(&mut self, node: &Node<Kind>) {
        self.inlines(node);
        self.line_end(node);
    }

    fn line_end(&mut self, node: &Node<Kind>) {
        let ending = node.last_element().filter(|last| last.kind() == Kind::Newline);
        self.separator("\n", ending.map_or(TextRange::empty(node.range().end()), |it| it.range()));
    }

    /// This and the methods that it calls recurse, and keep small frames.
    fn inlines(&mut self, node: &Node<Kind>) {
        let is_citation = matches!(node.kind(), Kind::Citation | Kind::CitationGroup);
        for element in node.elements() {
            match element {
                Element::Token(token) => self.token(&token, is_citation),
                Element::Node(inner) => self.inline(inner),
            }
        }
    }

    /// A citation is shown as it is written, its punctuation included.
    #[inline(never)]
    fn token(&mut self, token: &Token<Kind>, is_citation: bool) {
        match token.kind() {
            Kind::Text | Kind::Escape | Kind::Entity | Kind::SoftBreak => {}
            Kind::Newline if is_citation => {}
            Kind::Marker | Kind::Name | Kind::Whitespace if is_citation => {
                return self.text(token.text(), token.range(), true);
            }
            _ => return,
        }
        let start = self.out.text.len();
        decode(token, &mut self.out.text);
        self.finish_run(start, token.range(), token.kind() != Kind::Entity);
    }

    fn inline(&mut self, node: Node<Kind>) {
        let style = match node.kind() {
            Kind::Emphasis => Style::EMPHASIS,
            Kind::Strong => Style::STRONG,
            Kind::Strikethrough => Style::STRIKETHROUGH,
            Kind::Superscript => Style::SUPERSCRIPT,
            Kind::Subscript => Style::SUBSCRIPT,
            Kind::Citation | Kind::CitationGroup => Style::CITATION,
            Kind::Span | Kind::CitationItem => Style::empty(),
            Kind::Link => Style::LINK,
            _ => return self.atom(node),
        };
        let (outer, link) = (self.style, (style == Style::LINK).then(|| self.open_link(&node)));
        self.style |= style;
        self.inlines(&node);
        self.style = outer;
        link.into_iter().for_each(|link| self.end_link(link));
    }

    #[inline(never)]
    fn atom(&mut self, node: Node<Kind>) {
        let (range, Some(inline)) = (node.range(), Inline::cast(node.clone().into())) else {
            return;
        };
        match inline {
            Inline::HardBreak(_) => self.separator("\n", range),
            Inline::Code(code) => self.content(&node, &code.text(), Style::CODE),
            Inline::Math(math) => self.content(&node, &math.text(), Style::MATH),
            Inline::Html(html) => self.content(&node, &html.text(), Style::HTML),
            Inline::Raw(raw) if is_html(&raw.format()) => {
                self.content(&node, &raw.text(), Style::HTML)
            }
            Inline::Shortcode(code) => {
                self.with(Style::CODE, |it| it.text(&code.text(), range, false))
            }
            Inline::Image(image) => {
                let link = self.open_link(&node);
                let text = Some(image.plain_text()).filter(|text| !text.is_empty());
                self.with(Style::IMAGE, |it| {
                    it.text(text.as_deref().unwrap_or(NO_DESCRIPTION), range, false)
                });
                self.end_link(link);
            }
            Inline::Autolink(autolink) => {
                let target = Target { url: autolink.url().into(), title: Default::default() };
                let link = self.start_link(LinkKind::Link, shown(target, self.around.is_trusted));
                self.content(&node, &autolink.text(), Style::LINK);
                self.end_link(link);
            }
            Inline::FootnoteReference(_) | Inline::Note(_) => {
                let Some(Mention { name, number, .. }) = self.around.mention(&node) else { return };
                let target = Target { url: format!("#fn{name}").into(), title: Default::default() };
                let link = self.start_link(LinkKind::Note(number), target);
                self.with(Style::NOTE, |it| it.text(&format!("[{number}]"), range, false));
                self.end_link(link);
            }
            _ => {}
        }
    }

    #[inline(never)]
    fn open_link(&mut self, node: &Node<Kind>) -> usize {
        let link = ast::Link::cast(node.clone()).expect("only links and images come here");
        let mut target = match link.label() {
            Some(label) => self.around.label(&label).map(|it| it.shown.clone()).unwrap_or_default(),
            None => shown(Target::new(link.destination(), link.title()), self.around.is_trusted),
        };
        if let Some(title) =
            link.attributes().and_then(|it| it.pairs().find(|it| it.key() == "title"))
        {
            target.title = title.value().into();
        }
        self.start_link(
            if node.kind() == Kind::Link { LinkKind::Link } else { LinkKind::Image },
            target,
        )
    }

    fn start_link(&mut self, kind: LinkKind, target: Target) -> usize {
        let start = self.out.text.len();
        self.out.links.push(LinkRun { range: start..start, kind, target });
        self.out.links.len() - 1
    }

    fn end_link(&mut self, link: usize) {
        self.out.links[link].range.end = self.out.text.len();
    }

    fn lines(&mut self, node: &Node<Kind>, text: &str, style: Style) {
        let separators = std::mem::take(&mut self.separators);
        self.content(node, text, style);
        self.separators = separators;
    }

    /// Adds `text`, which the tokens directly in `node` spell out but for its two ends.
    fn content(&mut self, node: &Node<Kind>, mut text: &str, style: Style) {
        let mut tokens = node.elements().filter_map(Element::into_token).peekable();
        tokens.next_if(|token| token.kind() == Kind::Indent);
        if tokens.peek().is_some_and(|token| token.kind() == Kind::Fence) {
            tokens.find(|token| token.kind() == Kind::Newline);
        }
        let mut is_padded = matches!(node.kind(), Kind::Code | Kind::RawInline) && {
            let mut whole = String::new();
            node.elements().filter_map(Element::into_token).for_each(|it| decode(&it, &mut whole));
            whole.len() > text.len()
        };
        let (mut decoded, mut end) = (String::new(), node.range().start());
        self.with(style, |styler| {
            for token in tokens {
                decoded.clear();
                decode(&token, &mut decoded);
                let (mut range, mut len) = (token.range(), decoded.len());
                let is_exact = len == token.text().len();
                if len > 0 && std::mem::take(&mut is_padded) {
                    (range, len) =
                        (TextRange::new(range.start() + TextSize::new(1), range.end()), len - 1);
                }
                let (part, rest) = text.split_at(text.floor_char_boundary(len));
                if !part.is_empty() {
                    let source = if is_exact {
                        TextRange::at(range.start(), TextSize::of(part))
                    } else {
                        range
                    };
                    styler.text(part, source, is_exact);
                    (text, end) = (rest, source.end());
                }
            }
            styler.text(text, TextRange::empty(end), false);
        });
    }

    fn with(&mut self, style: Style, work: impl FnOnce(&mut Self)) {
        let outer = self.style;
        self.style |= style;
        work(self);
        self.style = outer;
    }

    fn text(&mut self, text: &str, source: TextRange, may_be_exact: bool) {
        let start = self.out.text.len();
        self.out.text.push_str(text);
        self.finish_run(start, source, may_be_exact);
    }

    fn separator(&mut self, text: &str, source: TextRange) {
        let separators = std::mem::take(&mut self.separators);
        self.text(text, source, true);
        self.separators = separators;
    }

    /// Makes a run of the text from `start` on.
    fn finish_run(&mut self, start: usize, source: TextRange, may_be_exact: bool) {
        let Rendering { text, runs, .. } = &mut *self.out;
        if self.separators.iter().any(|&it| memchr(it as u8, &text.as_bytes()[start..]).is_some()) {
            let spaced = text[start..].replace(self.separators, " ");
            text.replace_range(start.., &spaced);
        }
        let (end, source, style) = (text.len(), source - self.around.start, self.style);
        let is_exact = may_be_exact && end - start == usize::from(source.len());
        match runs.last_mut() {
            _ if end == start => {}
            Some(last)
                if is_exact
                    && last.is_exact
                    && (last.style, last.source.end()) == (style, source.start()) =>
            {
                (last.end, last.source) = (end, last.source.cover(source));
            }
            _ => runs.push(Run { end, source, style, is_exact }),
        }
    }
}
