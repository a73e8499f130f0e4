//! Lays out a table in columns.

use std::iter;

use anstyle::Style as Ansi;
use regreen::AstNode;
use regreen_markdown::ast::{Alignment, Table};

use super::{
    glyph::{DIM, Glyph, glyphs, glyphs_of, width_of},
    margin::Screen,
    prose,
    wrap::wrap,
};
use crate::{Block, BlockKind};

const BORDER: &str = " │ ";
const BORDER_WIDTH: usize = 3;
/// Columns shrink no further than this, even if the table then does not fit.
const NARROWEST: usize = 6;

/// Takes the table's blocks, its end included.
pub(super) fn lay_out<'a>(
    table: &Block,
    blocks: impl Iterator<Item = Block<'a>>,
    screen: &mut Screen,
) {
    let is_end = |block: &Block| block.kind() == BlockKind::End && block.source() == table.source();
    let mut rows: Vec<_> = blocks
        .take_while(|block| !is_end(block))
        .filter(|block| matches!(block.kind(), BlockKind::Header | BlockKind::Row))
        .map(|row| glyphs_of(&row))
        .collect();
    rows[0].iter_mut().for_each(|glyph| glyph.style = glyph.style.bold());
    let alignments =
        table.syntax().and_then(Table::cast).map(|it| it.alignments()).unwrap_or_default();
    let columns: Vec<_> = widths(&rows, alignments.len(), screen.width()).zip(alignments).collect();

    screen.start_block();
    prose(&glyphs_of(table), screen);
    for (index, content) in rows.iter().enumerate() {
        row(content, &columns, screen);
        if index == 0 {
            let strokes: Vec<_> = columns.iter().map(|(width, _)| "─".repeat(*width)).collect();
            screen.line(&glyphs(&strokes.join("─┼─"), DIM).collect::<Vec<_>>());
        }
    }
}

fn cells<'g, 'a>(row: &'g [Glyph<'a>]) -> impl Iterator<Item = &'g [Glyph<'a>]> {
    row[..row.len() - 1].split(|glyph| glyph.text == "\t")
}

/// The widest columns give way first.
fn widths(rows: &[Vec<Glyph>], count: usize, width: usize) -> impl Iterator<Item = usize> {
    let mut widths = vec![1; count];
    for row in rows {
        widths
            .iter_mut()
            .zip(cells(row))
            .for_each(|(most, cell)| *most = width_of(cell).max(*most));
    }
    let room = width.saturating_sub(BORDER_WIDTH * count.saturating_sub(1));
    let fits = |cap: &usize| widths.iter().map(|width| width.min(cap)).sum::<usize>() <= room;
    let cap = (NARROWEST..=room.min(u16::MAX.into())).rev().find(fits).unwrap_or(NARROWEST);
    widths.into_iter().map(move |width| width.min(cap))
}

fn row(content: &[Glyph], columns: &[(usize, Alignment)], screen: &mut Screen) {
    let wrapped: Vec<_> =
        cells(content).zip(columns).map(|(cell, it)| wrap(cell, it.0, true)).collect();
    let spaces = |count| iter::repeat_n(Glyph { text: " ", style: Ansi::new() }, count);
    for index in 0..wrapped.iter().map(Vec::len).fold(1, usize::max) {
        let mut line = Vec::new();
        for (column, (lines, &(width, alignment))) in wrapped.iter().zip(columns).enumerate() {
            let text = lines.get(index).copied().unwrap_or_default();
            let spare = width.saturating_sub(width_of(text));
            let before = match alignment {
                Alignment::Default | Alignment::Left => 0,
                Alignment::Center => spare / 2,
                Alignment::Right => spare,
            };
            line.extend(glyphs(if column > 0 { BORDER } else { "" }, DIM));
            line.extend(spaces(before).chain(text.iter().copied()).chain(spaces(spare - before)));
        }
        let spare = line.iter().rev().take_while(|glyph| glyph.text == " ").count();
        screen.line(&line[..line.len() - spare]);
    }
}
