//! Reads the rows of a table field.

use regreen::{AstNode, Node, TextRange};
use regreen_markdown::{
    Kind,
    ast::{Inline, Table, TableRow},
};

use super::{Source, Unindented};
use crate::{Answer, Field, FieldKind, Row, Value, error::Fault};

/// Makes the first table in `body` the field's answer. Gives its range.
pub(super) fn fill(
    source: &Source,
    field: &mut Field,
    body: TextRange,
) -> Result<Option<TextRange>, Fault> {
    if let Some(table) = first_table(source, body) {
        return read(source, &table, field, body).map(Some);
    }
    // The table may be indented. Also, right below a list or another table, Markdown takes Markdoc's
    // tags and this table for more of that.
    let Some(copy) = Unindented::new(source, body) else { return Ok(None) };
    let source = &copy.source;
    let Some(table) = first_table(source, source.range) else { return Ok(None) };
    let range =
        read(source, &table, field, source.range).map_err(|(at, why)| (copy.outer(at), why))?;
    Ok(Some(copy.outer_block(range)))
}

fn read(
    source: &Source,
    table: &Table,
    field: &mut Field,
    body: TextRange,
) -> Result<TextRange, Fault> {
    let columns: Vec<_> =
        field.columns().iter().map(|it| (it.id().to_owned(), it.kind())).collect();
    let mut range = TextRange::empty(table.header().syntax().range().start());
    let mut rows = Vec::new();
    // In tag syntax Markdown takes the closing tag, and all up to a blank line, for more rows.
    for line in table.syntax().children().take_while(|it| it.range().start() < body.end()) {
        range = range.cover(inside(source, &line, body));
        let Some(row) = TableRow::cast(line.clone()) else { continue };
        let mut cells: Vec<_> = row.cells().map(|it| inside(source, it.syntax(), body)).collect();
        if cells.iter().skip(columns.len()).any(|it| !it.is_empty()) {
            let message = format!(
                "this row has more cells than the {} of `columnIds`; write a pipe in a cell as `\\|`",
                columns.len()
            );
            return Err((inside(source, &line, body), message));
        }
        cells.resize(columns.len(), TextRange::empty(body.end()));
        let answers = columns
            .iter()
            .zip(&cells)
            .map(|((id, kind), &cell)| (id.clone(), answer(source, *kind, cell)));
        let row: Row = answers.filter(|(_, it)| *it != Answer::Unanswered).collect();
        let is_header = field.grid.is_empty();
        if is_header || row.values().any(|it| it.value().is_some()) {
            field.grid.push(cells.iter().map(|&it| source.text(it).to_owned()).collect());
            rows.extend((!is_header).then_some(row));
        }
    }
    field.answer = Value::Table(rows).into();
    Ok(range)
}

fn first_table(source: &Source, body: TextRange) -> Option<Table> {
    let (token, _) = source.tokens(body).find(|(it, _)| it.kind() == Kind::Alignment)?;
    token.ancestors().find_map(Table::cast).filter(|it| it.syntax().range().start() >= body.start())
}

/// The part of `node` that is in `body`, without white space at its ends.
fn inside(source: &Source, node: &Node<Kind>, body: TextRange) -> TextRange {
    source.trimmed(node.range().intersect(body).unwrap_or(TextRange::empty(body.end())))
}

/// The destination of a link that is all of `cell`.
fn link(source: &Source, cell: TextRange) -> Option<String> {
    let node = source.token_at(cell.start())?.parent().filter(|it| it.range() == cell)?;
    match Inline::cast(node.into())? {
        Inline::Link(link) => Some(link.destination()?.text()),
        Inline::Autolink(link) => Some(link.text()),
        _ => None,
    }
}

fn answer(source: &Source, kind: FieldKind, cell: TextRange) -> Answer {
    let url = (kind == FieldKind::Url).then(|| link(source, cell)).flatten();
    let text = url.unwrap_or_else(|| source.decoded(cell));
    // An escaped `\%SKIP%` is text.
    let sentinel = Answer::from_cell_sentinel(&text).filter(|_| source.text(cell).starts_with('%'));
    sentinel.unwrap_or_else(|| text.into())
}
