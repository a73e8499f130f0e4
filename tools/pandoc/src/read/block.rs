//! Blocks.

use regreen::AstNode;
use regreen_markdown::ast::{self as syntax, AlertKind};

use super::{Reader, as_figure, attr, div_attr, source};
use crate::{
    Error,
    ast::{
        Alignment, Attr, Block, Caption, Cell, ColSpec, Inline, MathType, Row, Rows, Table,
        TableBody,
    },
    normal::compose,
    sugar,
};

/// The first block of the div that stands for an alert, if `attr` is that of one.
pub(crate) fn alert_title(attr: &Attr) -> Option<Block> {
    let title = AlertKind::ALL
        .iter()
        .map(|it| it.title())
        .find(|it| Attr::of_class(&it.to_lowercase()) == *attr)?;
    Some(Block::Div(Attr::of_class("title"), vec![Block::Para(Inline::words(title))]))
}

fn verbatim(mut text: String, keeps_ending: bool) -> String {
    if !keeps_ending {
        text.pop();
    }
    compose(&mut text);
    text
}

impl Reader<'_> {
    /// Adds what `block` reads as: nothing for a definition, and for a list perhaps several.
    pub(crate) fn block(&self, block: &syntax::Block, is_tight: bool, out: &mut Vec<Block>) {
        use syntax::Block as Syntax;
        let block = match block {
            Syntax::Paragraph(it) => self.paragraph(it, is_tight),
            Syntax::Heading(it) => {
                Block::Header(it.level().into(), attr(it.attributes()), self.inlines(it.inlines()))
            }
            Syntax::ThematicBreak(_) => Block::HorizontalRule,
            Syntax::CodeBlock(it) => self.code(it, is_tight),
            Syntax::RawBlock(it) => Block::RawBlock(it.format(), verbatim(it.text(), false)),
            Syntax::HtmlBlock(it) => Block::RawBlock("html".to_owned(), verbatim(it.text(), true)),
            Syntax::Quote(it) => self.quote(it),
            Syntax::List(it) => return self.list(it, out),
            Syntax::Table(it) => Block::Table(Box::new(self.table(it))),
            Syntax::GridTable(it) => Block::RawBlock(
                "markdown".to_owned(),
                verbatim(source(it).trim_end().to_owned(), true),
            ),
            Syntax::LineBlock(it) => {
                Block::LineBlock(it.lines().map(|it| self.line(&it)).collect())
            }
            Syntax::Div(it) => {
                let mut div = Block::Div(div_attr(it), self.blocks(it.syntax(), false));
                sugar::resolve(&mut div);
                div
            }
            Syntax::Metadata(it) if self.open_notes.borrow().is_empty() => {
                return self.metadata.borrow_mut().push(it.clone());
            }
            Syntax::TooDeep(_) => return drop(self.error.set(Error::TooDeep)),
            _ => return,
        };
        out.push(block);
    }

    fn paragraph(&self, paragraph: &syntax::Paragraph, is_tight: bool) -> Block {
        let inlines = self.inlines(paragraph.inlines());
        let may_be_figure = self.is_quarto()
            && matches!(inlines[..], [Inline::Image(_)])
            && !super::list::follows_box(paragraph.syntax());
        let mut block = if is_tight { Block::Plain(inlines) } else { Block::Para(inlines) };
        if may_be_figure {
            as_figure(&mut block);
        }
        block
    }

    fn code(&self, code: &syntax::CodeBlock, is_tight: bool) -> Block {
        let (attr, text) = (self.code_attr(code), verbatim(code.text(), false));
        if attr.classes != ["math"] || self.dialect() != regreen_markdown::Markdown::gfm() {
            return Block::CodeBlock(attr, text);
        }
        let math = vec![Inline::Math(MathType::DisplayMath, text)];
        if is_tight { Block::Plain(math) } else { Block::Para(math) }
    }

    /// A cell's first class is its engine in braces, with any options that are no attributes.
    pub(crate) fn code_attr(&self, code: &syntax::CodeBlock) -> Attr {
        let mut attr = attr(code.attributes());
        let options = code.engine_options().unwrap_or_default();
        let engine = code.engine().map(|engine| format!("{{{engine}{options}}}"));
        let language = code.info().and_then(|it| it.split_whitespace().next().map(str::to_owned));
        attr.classes.splice(..0, engine.or(language));
        attr
    }

    fn quote(&self, quote: &syntax::Quote) -> Block {
        let mut blocks = self.blocks(quote.syntax(), false);
        let Some(alert) = quote.alert() else { return Block::BlockQuote(blocks) };
        let attr = Attr::of_class(&alert.title().to_lowercase());
        blocks.splice(..0, alert_title(&attr));
        Block::Div(attr, blocks)
    }

    fn table(&self, table: &syntax::Table) -> Table {
        let column =
            |alignment| ColSpec { alignment: column_alignment(alignment), ..ColSpec::default() };
        let columns: Vec<_> = table.alignments().into_iter().map(column).collect();
        let caption = table.caption();
        let head = vec![self.row(&table.header(), columns.len())];
        let rows = table.rows().map(|row| self.row(&row, columns.len())).collect();
        let blocks = caption.as_ref().map(|it| self.plain(it.inlines())).unwrap_or_default();
        Table {
            attr: attr(caption.and_then(|caption| caption.attributes())),
            caption: Caption { short: None, blocks },
            columns,
            head: Rows { attr: Attr::default(), rows: head },
            bodies: vec![TableBody { rows, ..TableBody::default() }],
            foot: Rows::default(),
        }
    }

    fn row(&self, row: &syntax::TableRow, columns: usize) -> Row {
        let cells = row.cells().take(columns).map(|cell| Cell::new(self.plain(cell.inlines())));
        let mut cells: Vec<_> = cells.collect();
        if self.spend((columns - cells.len()) * size_of::<Cell>() / 4) {
            cells.resize(columns, Cell::new(Vec::new()));
        }
        Row { attr: Attr::default(), cells }
    }

    /// One block, or none if there are no inlines.
    fn plain(&self, inlines: impl Iterator<Item = syntax::Inline>) -> Vec<Block> {
        let mut inlines = inlines.peekable();
        let once = inlines.peek().is_some().then_some(inlines);
        self.nested(once.into_iter(), |inlines, out| out.push(Block::Plain(self.inlines(inlines))))
    }
}

fn column_alignment(alignment: syntax::Alignment) -> Alignment {
    match alignment {
        syntax::Alignment::Default => Alignment::AlignDefault,
        syntax::Alignment::Left => Alignment::AlignLeft,
        syntax::Alignment::Center => Alignment::AlignCenter,
        syntax::Alignment::Right => Alignment::AlignRight,
    }
}
