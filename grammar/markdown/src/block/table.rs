//! Pipe tables, and Quarto's grid tables.

use super::{
    P, caption,
    consume::{content, indent, line_end, next_line_start, prefix, verbatim, whitespace},
    continuation::paragraph_lines,
    heading::is_underline,
    line::{Line, Open, after_blank_lines, innermost, lines, within},
    start::Start,
};
use crate::{
    Kind, Markdown,
    inline::{Holder, Shields, cells, inlines},
};

/// The kind of the table that starts here, with a caption or with its first row.
pub(super) fn kind_ahead(p: &mut P) -> Option<Kind> {
    let grammar = *p.grammar();
    let kind = |first: Line, second: Line| {
        if starts(first, second, grammar) {
            return Some(Kind::Table);
        }
        (grammar.has_quarto() && starts_grid(first, second)).then_some(Kind::GridTable)
    };
    let direct = {
        let mut lines = lines(p);
        kind(lines.next()?, lines.next()?)
    };
    if direct.is_some() || !grammar.has_quarto() || !caption::starts(content(p), grammar) {
        return direct;
    }
    let mut caption = paragraph_lines(p);
    caption.by_ref().for_each(drop);
    let after = caption.ends_at_blank.then_some(&mut caption.rest)?;
    let first = after_blank_lines(&mut *after).filter(|&first| is_text(first, grammar))?;
    kind(first, after.next()?)
}

pub(super) fn is_on_header(p: &mut P) -> bool {
    let grammar = *p.grammar();
    let mut lines = lines(p);
    lines.next().zip(lines.next()).is_some_and(|(first, second)| starts(first, second, grammar))
}

/// Whether these lines are a header row and its delimiter row. The header must start no other block.
#[inline]
pub(super) fn starts(header: Line, delimiter: Line, grammar: Markdown) -> bool {
    matches!(delimiter.first_byte(), Some(b'|' | b':' | b'-'))
        && is_delimited(header, delimiter, grammar)
}

fn is_delimited(header: Line, delimiter: Line, grammar: Markdown) -> bool {
    let below = delimiter.content();
    let is_alignment = |cell: &str| {
        let dashes = cell.strip_prefix(':').unwrap_or(cell);
        let dashes = dashes.strip_suffix(':').unwrap_or(dashes);
        !dashes.is_empty() && dashes.bytes().all(|byte| byte == b'-')
    };
    cells(below, Shields::Backslash).all(is_alignment)
        && !header.is_lazy()
        && is_row(delimiter, grammar)
        && !is_underline(delimiter)
        && (below.contains('|') || header.content().contains('|'))
        && fits(header.content(), columns(delimiter), grammar)
}

fn columns(delimiter: Line) -> usize {
    cells(delimiter.content(), Shields::Backslash).count()
}

fn fits(row: &str, columns: usize, grammar: Markdown) -> bool {
    let shields =
        if grammar.has_quarto() { Shields::in_quarto(row, columns) } else { Shields::Backslash };
    cells(row, shields).count() == columns
}

fn is_text(line: Line, grammar: Markdown) -> bool {
    !line.is_lazy() && Start::of(line, grammar) == Start::Text
}

fn is_row(line: Line, grammar: Markdown) -> bool {
    is_text(line, grammar) && line.content() != "|"
}

/// `table = caption? rows caption?`
pub(super) fn table(p: &mut P) {
    caption::around(p, |p| {
        if !p.grammar().has_quarto() {
            return rows(p);
        }
        let columns = lines(p).nth(1).map_or(0, columns);
        within(p, Open::Table(columns as u32), rows);
    });
}

/// `rows = header delimiter row*`
fn rows(p: &mut P) {
    p.node(Kind::TableHeader, row);
    next_line_start(p);
    p.node(Kind::TableDelimiter, |p| {
        cells_of_row(p, |p, cell| p.bump_part(Kind::Alignment, cell.len()));
    });
    p.list(|p| {
        let grammar = *p.grammar();
        let line = Line::current(p).filter(|&line| is_row(line, grammar));
        let Some(line) = line.filter(|line| !caption::starts(line.content(), grammar)) else {
            return false;
        };
        prefix(p, line);
        p.node(Kind::TableRow, row);
        true
    });
}

/// `row = '|'? cell ('|' cell)* '|'?`
fn row(p: &mut P) {
    cells_of_row(p, |p, text| {
        let start = p.mark();
        inlines(p, text, Holder::Cell);
        p.wrap(start, Kind::TableCell);
    });
}

fn cells_of_row(p: &mut P, cell: impl Fn(&mut P, &str)) {
    let pipe = |p: &mut P| {
        if p.text().starts_with('|') {
            p.bump_part(Kind::Marker, 1);
        }
    };
    indent(p);
    let row = content(p);
    let shields = match innermost(p) {
        Some(Open::Table(columns)) => Shields::in_quarto(row, columns as usize),
        _ => Shields::Backslash,
    };
    pipe(p);
    for text in cells(row, shields) {
        whitespace(p);
        cell(p, text);
        whitespace(p);
        pipe(p);
    }
    line_end(p);
}

fn starts_grid(first: Line, second: Line) -> bool {
    let border = first.content();
    border.len() > 2
        && border.starts_with('+')
        && border.ends_with('+')
        && border.bytes().all(|byte| matches!(byte, b'+' | b'-' | b'=' | b':'))
        && !second.is_lazy()
        && second.content().starts_with('|')
}

/// `grid_table = caption? line+ caption?`
pub(super) fn grid_table(p: &mut P) {
    caption::around(p, |p| {
        p.list(|p| {
            let line = Line::inside(p).filter(|line| line.content().starts_with(['+', '|']));
            line.map(|line| verbatim(p, line, usize::MAX)).is_some()
        });
    });
}
