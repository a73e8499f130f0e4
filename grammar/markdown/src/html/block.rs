//! Blocks. The methods that recurse keep small frames: the deepest document must fit in 2 MiB of
//! stack in a debug build.

use super::Renderer;
use crate::ast::{Block, CodeBlock, Div, Heading, Inline, LineBlock, List, ListItem, Quote};

impl Renderer {
    pub(super) fn blocks(&mut self, blocks: impl Iterator<Item = Block>) {
        for block in blocks {
            self.block(&block);
        }
    }

    fn block(&mut self, block: &Block) {
        if !matches!(block, Block::Definition(_) | Block::FootnoteDefinition(_)) {
            self.start_line();
        }
        match block {
            Block::Quote(quote) => self.quote(quote),
            Block::List(list) => self.list(list),
            Block::Div(div) => self.div(div),
            leaf => self.leaf(leaf),
        }
    }

    fn leaf(&mut self, block: &Block) {
        match block {
            Block::Paragraph(paragraph) => {
                self.push("<p>");
                self.inlines(paragraph.inlines());
                self.push("</p>\n");
            }
            Block::TooDeep(line) => {
                self.push("<p>");
                self.text(&line.text());
                self.push("</p>\n");
            }
            Block::Heading(heading) => self.heading(heading),
            Block::ThematicBreak(_) => self.push("<hr />\n"),
            Block::CodeBlock(code) => self.code_block(code),
            Block::HtmlBlock(html) => {
                self.bare_html(&html.text());
                self.start_line();
            }
            Block::RawBlock(raw) => {
                self.raw(&raw.format(), &raw.text());
                self.start_line();
            }
            Block::Table(table) => self.table(table),
            Block::GridTable(table) => self.grid_table(table),
            Block::LineBlock(lines) => self.line_block(lines),
            _ => {}
        }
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

    fn quote(&mut self, quote: &Quote) {
        let end = self.open_quote(quote);
        self.blocks(quote.blocks());
        self.push(end);
    }

    /// Gives the closing tag.
    fn open_quote(&mut self, quote: &Quote) -> &'static str {
        let Some(title) = quote.alert().map(|kind| kind.title()) else {
            self.push("<blockquote>\n");
            return "</blockquote>\n";
        };
        let class = format!("markdown-alert markdown-alert-{}", title.to_lowercase());
        self.open("div", Some(&class), None);
        self.out.extend(["\n<p class=\"markdown-alert-title\">", title, "</p>\n"]);
        "</div>\n"
    }

    fn div(&mut self, div: &Div) {
        let bare_class = div.classes().next().filter(|_| div.attributes().is_none());
        self.open("div", bare_class.as_deref(), div.attributes());
        self.push("\n");
        self.blocks(div.blocks());
        self.push("</div>\n");
    }

    fn list(&mut self, list: &List) {
        let (start, is_tight) = (list.start(), list.is_tight());
        match start {
            None => self.push("<ul>\n"),
            Some(1) => self.push("<ol>\n"),
            Some(start) => self.push(&format!("<ol start=\"{start}\">\n")),
        }
        for item in list.items() {
            self.item(&item, is_tight);
        }
        self.push(if start.is_some() { "</ol>\n" } else { "</ul>\n" });
    }

    fn item(&mut self, item: &ListItem, is_tight: bool) {
        self.push("<li>");
        let mut checkbox = item.is_checked().map(|is_checked| match is_checked {
            true => "<input checked=\"\" disabled=\"\" type=\"checkbox\"> ",
            false => "<input disabled=\"\" type=\"checkbox\"> ",
        });
        for block in item.blocks() {
            let checkbox = checkbox.take().unwrap_or_default();
            let Block::Paragraph(paragraph) = &block else {
                self.push(checkbox);
                self.block(&block);
                continue;
            };
            if !is_tight || !self.out.ends_with("<li>") {
                self.start_line();
            }
            self.push(if is_tight { "" } else { "<p>" });
            self.push(checkbox);
            self.inlines(paragraph.inlines());
            self.push(if is_tight { "" } else { "</p>\n" });
        }
        self.push(checkbox.unwrap_or_default());
        self.push("</li>\n");
    }
}
