//! Pipe tables, each planned as one block: all its rows change, or none.

use std::iter;

use regreen::{AstNode, Node, TextRange, TextSize};
use regreen_markdown::{
    Kind,
    ast::{self, Alignment},
};

use crate::{
    line,
    options::Table,
    planner::{Outcome, Planner, unless},
};

/// That of `:-:`.
const MIN_WIDTH: usize = 3;
/// If a row is wider than this, Pandoc gives the columns the proportions of their dashes.
const PANDOC_COLUMNS: usize = 72;
/// Padding may add this many bytes, and this many times the table's length. One wide row over many
/// short ones would otherwise make the result quadratic.
const PADDING_BYTES: usize = 1 << 16;
const PADDING_FACTOR: usize = 32;

struct Row<'a> {
    /// Its line, less the prefix and the ending.
    range: TextRange,
    indent: &'a str,
    /// `None` for the delimiter row.
    cells: Option<Vec<&'a str>>,
}

pub(super) fn plan(planner: &mut Planner, style: Table) {
    for table in planner.nodes(Kind::Table).into_iter().filter_map(ast::Table::cast) {
        let outcome = restyle(&table, style, planner);
        planner.offer(table.syntax(), outcome);
    }
}

fn restyle(table: &ast::Table, style: Table, planner: &Planner) -> Outcome {
    let (text, alignments) = (planner.text, table.alignments());
    let nodes = || table.syntax().children().filter(|it| it.kind() != Kind::Caption);
    let lacks_pipe =
        |it: Node<Kind>| it.kind() == Kind::TableRow && it.token(Kind::Marker).is_none();
    unless(nodes().any(lacks_pipe), "a row without a pipe is text to other parsers")?;
    unless(nodes().any(|it| is_misread(&it, text)), "a pipe in it may be part of code or a tag")?;
    let rows: Vec<_> = nodes().map(|it| Row::of(&it, text)).collect();
    let mut widths = vec![MIN_WIDTH; alignments.len()];
    for cells in rows.iter().filter_map(|row| row.cells.as_ref()) {
        unless(cells.len() > widths.len(), "a row has more cells than the header")?;
        if style == Table::Align {
            iter::zip(&mut widths, cells)
                .for_each(|(max, cell)| *max = line::width(cell).max(*max));
        }
    }
    let padded = rows.len().saturating_mul(widths.iter().sum());
    let room = PADDING_BYTES + PADDING_FACTOR * usize::from(table.syntax().range().len());
    unless(padded > room, "it would be almost all padding")?;

    let (mut edits, mut is_wide) = (Vec::new(), false);
    for row in &rows {
        // A tab may hold the end of the prefix too.
        let has_tab = [row.indent, rows[0].indent].iter().any(|it| it.contains('\t'));
        let mut new = String::from(if has_tab { row.indent } else { rows[0].indent });
        row.print(style, &widths, &alignments, &mut new);
        let old = text[row.range].trim();
        is_wide |= planner.is_quarto() && line::width(old).max(line::width(&new)) > PANDOC_COLUMNS;
        edits.extend(planner.replace(row.range, &new));
    }
    unless(
        is_wide && !edits.is_empty(),
        "past 72 columns, Pandoc sizes the columns by their dashes",
    )?;
    Ok(edits)
}

/// Whether other tools find other cells in `row`: code or a tag holds one of its pipes, or a tag that
/// leaves no text stands before the first.
fn is_misread(row: &Node<Kind>, text: &str) -> bool {
    const PAIRS: [(&str, &str); 3] = [("{", "}"), ("[[", "]]"), ("`", "`")];
    let source = &text[row.range()];
    if !source.contains(['{', '[', '`']) {
        return false;
    }
    let mut is_open = [false; PAIRS.len()];
    let is_cut = row.children().any(|cell| {
        let texts =
            || cell.elements().filter(|it| it.kind() == Kind::Text).map(|it| &text[it.range()]);
        let count = |sign: &str| texts().map(|it| it.matches(sign).count()).sum::<usize>();
        iter::zip(PAIRS, &mut is_open).any(|((open, close), is_open)| {
            let (opened, closed) = (count(open), count(close));
            let closes = *is_open && (closed > opened || open == close && closed > 0);
            *is_open |= opened > closed || open == close && opened > 0;
            closes
        })
    });
    is_cut || source.trim_start().starts_with("{%")
}

impl<'a> Row<'a> {
    fn of(node: &Node<Kind>, text: &'a str) -> Self {
        // The delimiter row's indentation comes before its node.
        let indent = node.previous_sibling().filter(|it| it.kind() == Kind::Indent);
        let range = indent.map_or(node.range(), |it| it.range().cover(node.range()));
        let source = text[range].trim_end_matches(['\n', '\r']);
        let cells = || node.children().map(|cell| &text[cell.range()]).collect();
        Self {
            range: TextRange::at(range.start(), TextSize::of(source)),
            indent: &source[..source.len() - source.trim_start_matches([' ', '\t']).len()],
            cells: (node.kind() != Kind::TableDelimiter).then(cells),
        }
    }

    fn print(&self, style: Table, widths: &[usize], alignments: &[Alignment], out: &mut String) {
        out.push('|');
        for (column, (&width, &alignment)) in iter::zip(widths, alignments).enumerate() {
            out.push(' ');
            match self.cells.as_ref().map(|cells| cells.get(column).copied().unwrap_or_default()) {
                Some(cell) if style == Table::Compact => out.push_str(cell),
                Some(cell) => print_padded(cell, width, alignment, out),
                None => print_dashes(width, alignment, out),
            }
            out.push_str(" |");
        }
    }
}

fn print_padded(cell: &str, width: usize, alignment: Alignment, out: &mut String) {
    let padding = width - line::width(cell);
    let before = match alignment {
        Alignment::Default | Alignment::Left => 0,
        Alignment::Center => padding / 2,
        Alignment::Right => padding,
    };
    out.extend(iter::repeat_n(' ', before));
    out.push_str(cell);
    out.extend(iter::repeat_n(' ', padding - before));
}

fn print_dashes(width: usize, alignment: Alignment, out: &mut String) {
    let end = |side| if [side, Alignment::Center].contains(&alignment) { ':' } else { '-' };
    out.push(end(Alignment::Left));
    out.extend(iter::repeat_n('-', width - 2));
    out.push(end(Alignment::Right));
}
