//! One form for all ASTs that are the same document.

use std::mem::{discriminant, take};

use regreen_markdown::Markdown;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::{
    Pandoc,
    ast::{Block, Inline, Link, ListNumberDelim, ListNumberStyle, MetaValue, Table, TableBody},
    read::{figure_image, is_quarto, task_box},
    sugar,
    tidy::settle_items,
    walk::NodesMut,
};

impl Pandoc {
    /// Gives it the form in which a write compares ASTs. That takes away only what no Markdown
    /// shows:
    ///
    /// - how text is cut into `Str` and `Space`, and how it is composed (NFC);
    /// - the seam between two like styles, as in `[Emph a, Emph b]`;
    /// - the bare links that Pandoc finds inside a link's text, or in a line of metadata;
    /// - a `Cite`'s source text, note numbers and hashes;
    /// - `MetaString` against `MetaInlines`, and default list numbers against decimal ones;
    /// - `Plain` against `Para` in cells, captions and definitions;
    /// - whether tasks and other items are in one list, which Pandoc cuts between them;
    /// - in Quarto, sugar against the node that it stands for;
    /// - elsewhere, the line ending at the end of raw HTML.
    pub fn normalize(&mut self, dialect: Markdown) {
        self.visit_scalars(&mut |value| match value {
            MetaValue::MetaString(text) if !text.is_empty() => {
                *value = MetaValue::MetaInlines(Inline::words(text));
            }
            _ => {}
        });
        self.visit(&mut |nodes| normalize_level(nodes, dialect));
        self.visit_scalars(&mut |value| {
            if let MetaValue::MetaInlines(inlines) = value {
                drop_links(inlines, |link, text| {
                    link.attr.is_empty()
                        && link.target.title.is_empty()
                        && link.target.url.ends_with(text)
                });
            }
        });
    }
}

pub(crate) fn normalize(nodes: NodesMut<'_>, dialect: Markdown) {
    nodes.visit(&mut |nodes| normalize_level(nodes, dialect));
}

fn normalize_level(nodes: NodesMut<'_>, dialect: Markdown) {
    match nodes {
        NodesMut::Inlines(inlines) => normalize_inlines(inlines),
        NodesMut::Blocks(blocks) => {
            blocks.iter_mut().for_each(|block| normalize_block(block, dialect));
            if dialect != Markdown::commonmark() && blocks.iter().any(has_mixed_items) {
                *blocks = take(blocks).into_iter().flat_map(cut_at_tasks).collect();
            }
        }
    }
}

fn normalize_block(block: &mut Block, dialect: Markdown) {
    if is_quarto(dialect) {
        sugar::resolve(block);
    }
    match block {
        Block::CodeBlock(_, text) => compose(text),
        Block::RawBlock(format, text) => {
            compose(text);
            if format == "html" && !is_quarto(dialect) && !text.ends_with('\n') {
                text.push('\n');
            }
        }
        Block::OrderedList(numbers, _) => {
            if numbers.style == ListNumberStyle::DefaultStyle {
                numbers.style = ListNumberStyle::Decimal;
            }
            if numbers.delimiter == ListNumberDelim::DefaultDelim {
                numbers.delimiter = ListNumberDelim::Period;
            }
        }
        Block::DefinitionList(terms) => terms.iter_mut().for_each(|it| settle_items(&mut it.1)),
        Block::Table(table) => settle_table(table),
        Block::Figure(_, caption, blocks) => {
            [&mut caption.blocks, blocks].into_iter().for_each(|it| settle_alone(it));
        }
        _ => {}
    }
}

pub(crate) fn settle_table(table: &mut Table) {
    if table.bodies.is_empty() {
        table.bodies.push(TableBody::default());
    }
    settle_alone(&mut table.caption.blocks);
    for cell in table.rows_mut().flat_map(|row| &mut row.cells) {
        if let [figure] = &cell.blocks[..]
            && let Some(image) = figure_image(figure)
        {
            cell.blocks = vec![Block::Plain(vec![image])];
        }
        cell.blocks.retain(|block| !matches!(block, Block::Plain(it) if it.is_empty()));
        settle_alone(&mut cell.blocks);
    }
}

/// A paragraph alone is `Plain`, and one among other blocks is `Para`.
fn settle_alone(blocks: &mut [Block]) {
    let is_alone = blocks.len() == 1;
    blocks.iter_mut().for_each(|block| set_tight(block, is_alone));
}

pub(crate) fn set_tight(block: &mut Block, is_tight: bool) {
    if let Block::Plain(inlines) | Block::Para(inlines) = block {
        *block = if is_tight { Block::Plain } else { Block::Para }(take(inlines));
    }
}

pub(crate) fn is_task(item: &[Block]) -> bool {
    task_box(item).is_some()
}

fn has_mixed_items(block: &Block) -> bool {
    matches!(block, Block::BulletList(items) if items.iter().any(|it| is_task(it) != is_task(&items[0])))
}

fn cut_at_tasks(block: Block) -> Vec<Block> {
    match (has_mixed_items(&block), block) {
        (true, Block::BulletList(mut items)) => {
            let runs = items.chunk_by_mut(|a, b| is_task(a) == is_task(b));
            let list = |run: &mut [Vec<Block>]| {
                settle_items(run);
                Block::BulletList(run.iter_mut().map(take).collect())
            };
            runs.map(list).collect()
        }
        (_, block) => vec![block],
    }
}

fn normalize_inlines(inlines: &mut Vec<Inline>) {
    let is_miscut =
        |it: &Inline| matches!(it, Inline::Str(text) if text.is_empty() || text.contains(' '));
    if inlines.iter().any(is_miscut) || inlines.windows(2).any(|it| do_join(&it[0], &it[1])) {
        for inline in take(inlines) {
            let Inline::Str(text) = inline else {
                push(inlines, inline);
                continue;
            };
            for (index, word) in text.split(' ').enumerate() {
                inlines.extend((index > 0).then_some(Inline::Space));
                if !word.is_empty() {
                    push(inlines, Inline::Str(word.to_owned()));
                }
            }
        }
        inlines.shrink_to_fit();
    }
    for inline in inlines {
        match inline {
            Inline::Str(text)
            | Inline::Code(_, text)
            | Inline::Math(_, text)
            | Inline::RawInline(_, text) => {
                compose(text);
            }
            Inline::Link(link) | Inline::Image(link) => drop_links(&mut link.content, |_, _| true),
            Inline::Cite(citations, source) => {
                source.clear();
                citations.iter_mut().for_each(|it| (it.note_number, it.hash) = (0, 0));
            }
            _ => {}
        }
    }
}

pub(crate) fn looks_like_url(text: &str) -> bool {
    text.contains("://") || text.contains('@') || text.contains("www.") || text.contains("WWW.")
}

/// Turns the links that show a URL, and that `is_bare` accepts, back into text.
fn drop_links(inlines: &mut Vec<Inline>, is_bare: fn(&Link, &str) -> bool) {
    for mut inline in take(inlines) {
        match &mut inline {
            Inline::Link(link) => match &link.content[..] {
                [Inline::Str(text)] if looks_like_url(text) && is_bare(link, text) => {
                    inline = link.content.remove(0);
                }
                _ => {}
            },
            Inline::Emph(it) | Inline::Strong(it) | Inline::Strikeout(it) => {
                drop_links(it, is_bare)
            }
            _ => {}
        }
        push(inlines, inline);
    }
}

fn do_join(first: &Inline, second: &Inline) -> bool {
    use Inline::*;
    discriminant(first) == discriminant(second)
        && matches!(
            first,
            Str(_)
                | Emph(_)
                | Strong(_)
                | Strikeout(_)
                | Superscript(_)
                | Subscript(_)
                | Underline(_)
        )
}

/// Adds an inline, joined to the last if that is text too, or has the same style.
pub(crate) fn push(inlines: &mut Vec<Inline>, mut inline: Inline) {
    match (inlines.last_mut().filter(|last| do_join(last, &inline)), &mut inline) {
        (Some(Inline::Str(text)), Inline::Str(more)) => *text += more,
        (Some(last), more) => {
            let mut added = Vec::new();
            more.children_mut(&mut |nodes| {
                if let NodesMut::Inlines(inner) = nodes {
                    added = take(inner);
                }
            });
            last.children_mut(&mut |nodes| {
                if let NodesMut::Inlines(inner) = nodes {
                    added.drain(..).for_each(|inline| push(inner, inline));
                }
            });
        }
        (None, _) => inlines.push(inline),
    }
}

/// Pandoc reads all text as NFC.
pub(crate) fn compose(text: &mut String) {
    if !text.is_ascii() && !is_nfc(text) {
        *text = text.nfc().collect();
    }
}
