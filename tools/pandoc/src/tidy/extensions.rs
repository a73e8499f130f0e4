//! Takes out what Pandoc's own Markdown adds to ordinary text, for the dialects that lack it.
//!
//! `pandoc.read` and panflute's `convert_text` read with those extensions unless told otherwise.

use std::mem::take;

use super::identifier::is_automatic;
use crate::{
    ast::{Attr, Block, Cell, ColWidth, Inline, Row, Table},
    read::figure_image,
    walk::NodesMut,
};

pub(super) fn remove(nodes: NodesMut<'_>) {
    match nodes {
        NodesMut::Blocks(blocks) => take(blocks).into_iter().for_each(|it| push_block(blocks, it)),
        NodesMut::Inlines(inlines) => {
            take(inlines).into_iter().for_each(|it| push_inline(inlines, it));
        }
    }
}

fn push_block(blocks: &mut Vec<Block>, mut block: Block) {
    match &mut block {
        Block::Header(_, attr, content) if is_automatic(&attr.id, content) => attr.id.clear(),
        Block::Div(attr, content) if attr.is_empty() => return blocks.append(content),
        Block::Table(table) => fit_to_pipes(table),
        figure => {
            if let Some(image) = figure_image(figure) {
                *figure = Block::Para(vec![image]);
            }
        }
    }
    blocks.push(block);
}

fn push_inline(inlines: &mut Vec<Inline>, mut inline: Inline) {
    match &mut inline {
        Inline::Span(attr, content) if attr.is_empty() || attr.classes == ["emoji"] => {
            return inlines.append(content);
        }
        Inline::Cite(_, source) if !source.is_empty() => return inlines.append(source),
        Inline::Link(link) if ["uri", "email"].map(Attr::of_class).contains(&link.attr) => {
            link.attr = Attr::default();
        }
        _ => {}
    }
    inlines.push(inline);
}

fn fit_to_pipes(table: &mut Table) {
    table.columns.iter_mut().for_each(|column| column.width = ColWidth::ColWidthDefault);
    if table.head.rows.is_empty() {
        let cells = vec![Cell::new(Vec::new()); table.columns.len()];
        table.head.rows.push(Row { cells, ..Row::default() });
    }
    let blocks = table.rows_mut().flat_map(|row| &mut row.cells).flat_map(|cell| &mut cell.blocks);
    blocks.for_each(|block| block.children_mut(&mut join_lines));
}

/// A note's blocks are written outside the table, so they keep their lines.
fn join_lines(nodes: NodesMut<'_>) {
    let NodesMut::Inlines(inlines) = nodes else { return };
    for inline in inlines {
        match inline {
            Inline::SoftBreak => *inline = Inline::Space,
            _ => inline.children_mut(&mut join_lines),
        }
    }
}
