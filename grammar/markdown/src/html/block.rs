//! Leaf blocks, and the ends of containers.

use regreen::AstNode;

use super::parts::Renderer;
use crate::{
    Kind,
    ast::{Block, CodeBlock, Div, Heading, Inline, LineBlock, ListItem, Paragraph, Quote},
};

/// What stands around a paragraph's inlines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wrapping {
    /// `<p>` and `</p>`.
    Tags,
    /// Those, and a checkbox that is ticked or not.
    Task(bool),
    /// Nothing.
    Bare,
    /// A line ending after them.
    Line,
}

impl Wrapping {
    /// For a paragraph directly in an item. Of the blocks that [`is_shown`], the first has the
    /// item's `checkbox` and all but the last are followed.
    pub fn in_item(is_tight: bool, checkbox: Option<bool>, is_followed: bool) -> Self {
        match (is_tight, is_followed) {
            (true, true) => Self::Line,
            (true, false) => Self::Bare,
            (false, _) => checkbox.map_or(Self::Tags, Self::Task),
        }
    }
}

/// Whether a block of `kind` takes a place among its neighbours.
pub fn is_shown(kind: Kind) -> bool {
    !matches!(kind, Kind::Definition | Kind::FootnoteDefinition | Kind::FencedNote)
}

impl Renderer<'_> {
    /// A block that holds no other. The `wrapping` is for a paragraph.
    pub fn leaf(&mut self, block: &Block, wrapping: Wrapping) {
        let start = self.out.len();
        match block {
            Block::Paragraph(paragraph) => return self.paragraph(paragraph, wrapping),
            Block::TooDeep(line) => {
                self.push("<p>");
                self.text(&line.text());
                self.push("</p>");
            }
            Block::Heading(heading) => self.heading(heading),
            Block::ThematicBreak(_) => self.push("<hr />"),
            Block::CodeBlock(code) => self.code_block(code),
            Block::HtmlBlock(html) => self.bare_html(&html.text()),
            Block::RawBlock(raw) => self.raw(&raw.format(), &raw.text()),
            Block::GridTable(table) => self.grid_table(table),
            Block::LineBlock(lines) => self.line_block(lines),
            _ => {}
        }
        if self.out.len() > start && !self.out.ends_with('\n') {
            self.push("\n");
        }
    }

    /// The start of a quote, a list, a div or a table.
    pub fn open_block(&mut self, block: &Block) {
        match block {
            Block::Quote(quote) => self.open_quote(quote),
            Block::List(list) => match list.start() {
                None => self.push("<ul>\n"),
                Some(1) => self.push("<ol>\n"),
                Some(start) => self.push(&format!("<ol start=\"{start}\">\n")),
            },
            Block::Div(div) => self.open_div(div),
            Block::Table(table) => self.open_table(table),
            _ => {}
        }
    }

    /// Its end.
    pub fn close_block(&mut self, block: &Block) {
        self.push(match block {
            Block::Quote(quote) if quote.alert().is_none() => "</blockquote>\n",
            Block::List(list) if list.start().is_none() => "</ul>\n",
            Block::List(_) => "</ol>\n",
            Block::Table(_) => "</table>\n",
            _ => "</div>\n",
        });
    }

    /// The start of an item.
    pub fn open_item(&mut self, item: &ListItem, is_tight: bool) {
        let first = item.blocks().map(|it| it.syntax().kind()).find(|&kind| is_shown(kind));
        let starts_with_text = first == Some(Kind::Paragraph);
        self.push("<li>");
        if let Some(is_checked) = item.is_checked().filter(|_| is_tight || !starts_with_text) {
            self.checkbox(is_checked);
        }
        if first.is_some() && !(is_tight && starts_with_text) {
            self.push("\n");
        }
    }

    /// Its end.
    pub fn close_item(&mut self) {
        self.push("</li>\n");
    }

    fn checkbox(&mut self, is_checked: bool) {
        let checked = if is_checked { " checked=\"\"" } else { "" };
        self.out.extend(["<input", checked, " disabled=\"\" type=\"checkbox\"> "]);
    }

    fn paragraph(&mut self, paragraph: &Paragraph, wrapping: Wrapping) {
        let (start, end) = match wrapping {
            Wrapping::Tags | Wrapping::Task(_) => ("<p>", "</p>\n"),
            Wrapping::Bare => ("", ""),
            Wrapping::Line => ("", "\n"),
        };
        self.push(start);
        if let Wrapping::Task(is_checked) = wrapping {
            self.checkbox(is_checked);
        }
        self.inlines(paragraph.inlines());
        self.push(end);
    }

    fn heading(&mut self, heading: &Heading) {
        let tag = format!("h{}", heading.level());
        self.open(&tag, None, heading.attributes());
        self.inlines(heading.inlines());
        self.out.extend(["</", &tag, ">\n"]);
    }

    fn code_block(&mut self, code: &CodeBlock) {
        self.open("pre", code.engine().map(|_| "cell"), code.attributes());
        self.open("code", code.language().map(|it| format!("language-{it}")).as_deref(), None);
        self.text(&code.text());
        self.push("</code></pre>\n");
    }

    fn line_block(&mut self, block: &LineBlock) {
        self.push("<div class=\"line-block\">");
        for (index, line) in block.lines().enumerate() {
            self.push(if index > 0 { "<br />\n" } else { "" });
            let mut inlines = line.inlines().peekable();
            if let Some(Inline::Text(first)) = inlines.next_if(|it| matches!(it, Inline::Text(_))) {
                let text = first.text();
                let rest = text.trim_start_matches(' ');
                self.push(&"\u{A0}".repeat(text.len() - rest.len()));
                self.text(rest);
            }
            self.inlines(inlines);
        }
        self.push("</div>\n");
    }

    fn open_quote(&mut self, quote: &Quote) {
        let Some(title) = quote.alert().map(|kind| kind.title()) else {
            return self.push("<blockquote>\n");
        };
        let class = format!("markdown-alert markdown-alert-{}", title.to_lowercase());
        self.open("div", Some(&class), None);
        self.out.extend(["\n<p class=\"markdown-alert-title\">", title, "</p>\n"]);
    }

    fn open_div(&mut self, div: &Div) {
        let bare_class = div.classes().next().filter(|_| div.attributes().is_none());
        self.open("div", bare_class.as_deref(), div.attributes());
        self.push("\n");
    }
}
