//! `::: list-table` holds a caption, and a list of rows that are lists of cells. An empty span at
//! the start of a row or a cell gives it attributes.

use super::Div;
use crate::{
    ast::{
        Alignment, Attr, Block, Caption, Cell, ColSpec, ColWidth, Inline, Row, Rows, Table,
        TableBody,
    },
    normal::{set_tight, settle_table},
    read::as_figure,
};

pub(super) const WIDTHS: &str = "widths";
const ALIGNS: &str = "aligns";
/// With Quarto's defaults.
const COUNTS: [(&str, usize); 3] = [("header-rows", 1), ("header-cols", 0), ("footer-rows", 0)];
const ALIGNMENTS: [(&str, &str, Alignment); 4] = [
    ("l", "left", Alignment::AlignLeft),
    ("c", "center", Alignment::AlignCenter),
    ("r", "right", Alignment::AlignRight),
    ("d", "default", Alignment::AlignDefault),
];
/// How many columns spans may add to those that a row's cells have. HTML has the same bound.
const MAX_SPANNED: usize = 1000;
/// Shares that add up to this much more than 1 are still shares.
const ROUNDING: f64 = 1e-6;

pub(super) fn read(mut attr: Attr, blocks: &[Block]) -> Option<Block> {
    let [caption @ .., Block::BulletList(items)] = blocks else { return None };
    let mut rows = items.iter().map(|item| read_row(item)).collect::<Option<Vec<_>>>()?;
    let count = column_count(&rows.iter().collect::<Vec<_>>())?;
    let [head, header_columns, foot] = COUNTS.map(|(key, default)| number(attr.take(key), default));
    let (head, header_columns, foot) = (head?, header_columns.filter(|&it| it <= count)?, foot?);
    let alignments = per_column(attr.take(ALIGNS), count, alignment)?;
    let widths = shares(per_column(attr.take(WIDTHS), count, |it| it.parse().ok())?)?;

    let foot = rows.split_off(rows.len().checked_sub(foot).filter(|&rest| rest >= head)?);
    let body = TableBody { header_columns, rows: rows.split_off(head), ..TableBody::default() };
    let columns = alignments.into_iter().zip(widths);
    let mut table = Table {
        attr,
        caption: Caption { short: None, blocks: caption.to_vec() },
        columns: columns.map(|(alignment, width)| ColSpec { alignment, width }).collect(),
        head: Rows { attr: Attr::default(), rows },
        bodies: vec![body],
        foot: Rows { attr: Attr::default(), rows: foot },
    };
    settle_table(&mut table);
    Some(Block::Table(Box::new(table)))
}

fn number(text: Option<String>, default: usize) -> Option<usize> {
    text.map_or(Some(default), |text| text.parse().ok())
}

fn alignment(text: &str) -> Option<Alignment> {
    ALIGNMENTS.iter().find(|it| text == it.0 || text == it.1).map(|it| it.2)
}

fn letter(alignment: Alignment) -> &'static str {
    ALIGNMENTS.iter().find(|it| it.2 == alignment).map_or("d", |it| it.0)
}

fn per_column<T: Clone + Default>(
    list: Option<String>,
    count: usize,
    parse: impl Fn(&str) -> Option<T>,
) -> Option<Vec<T>> {
    let Some(list) = list else { return Some(vec![T::default(); count]) };
    let values: Vec<_> = list.split(',').map(|it| parse(it.trim())).collect::<Option<_>>()?;
    (values.len() == count).then_some(values)
}

/// Widths that add up to more than 1 are ratios. Zero is the default width.
fn shares(widths: Vec<f64>) -> Option<Vec<ColWidth>> {
    let sum: f64 = widths.iter().sum();
    let whole = if sum > 1.0 + ROUNDING { sum } else { 1.0 };
    let share = |width: &f64| match *width > 0.0 {
        true => ColWidth::ColWidth(width / whole),
        false => ColWidth::ColWidthDefault,
    };
    (sum.is_finite() && widths.iter().all(|&it| it >= 0.0))
        .then(|| widths.iter().map(share).collect())
}

/// `None` unless the cells fill a rectangle.
fn column_count(rows: &[&Row]) -> Option<usize> {
    let first = &rows.first()?.cells;
    let count = first.iter().try_fold(0usize, |sum, cell| sum.checked_add(cell.col_span))?;
    // For each row, how many columns the cells of the rows above it stop covering there.
    let (mut freed, mut covered) = (vec![0; rows.len() + 1], 0usize);
    for (index, row) in rows.iter().enumerate() {
        covered -= freed[index];
        for cell in &row.cells {
            covered = covered.checked_add(cell.col_span)?;
            *freed.get_mut(index.checked_add(cell.row_span)?)? += cell.col_span;
        }
        (covered == count).then_some(())?;
    }
    (1..=first.len() + MAX_SPANNED).contains(&count).then_some(count)
}

/// Takes the empty span from the start of `blocks`, with the space after it.
fn take_attr(blocks: &mut Vec<Block>) -> Attr {
    let Some(Block::Plain(inlines) | Block::Para(inlines)) = blocks.first_mut() else {
        return Attr::default();
    };
    let Some(attr) = leading_attr(inlines).cloned() else { return Attr::default() };
    let is_spaced = matches!(inlines.get(1), Some(Inline::Space | Inline::SoftBreak));
    inlines.drain(..1 + usize::from(is_spaced));
    if inlines.is_empty() {
        blocks.remove(0);
    }
    attr
}

fn leading_attr(inlines: &[Inline]) -> Option<&Attr> {
    match inlines.first()? {
        Inline::Span(attr, content)
            if content.is_empty() && !attr.classes.iter().any(|it| it.starts_with("quarto-")) =>
        {
            Some(attr)
        }
        _ => None,
    }
}

fn read_row(item: &[Block]) -> Option<Row> {
    let mut blocks = item.to_vec();
    let attr = take_attr(&mut blocks);
    let cells = match (blocks.pop(), blocks.is_empty()) {
        (Some(Block::BulletList(cells)), true) => cells,
        (None, _) => Vec::new(),
        _ => return None,
    };
    Some(Row { attr, cells: cells.into_iter().map(read_cell).collect::<Option<_>>()? })
}

fn read_cell(mut blocks: Vec<Block>) -> Option<Cell> {
    let mut attr = take_attr(&mut blocks);
    let [row_span, col_span] =
        ["rowspan", "colspan"].map(|it| number(attr.take(it), 1).filter(|&it| it > 0));
    let alignment = attr.take("align").map_or(Some(Alignment::default()), |it| alignment(&it))?;
    Some(Cell { attr, alignment, row_span: row_span?, col_span: col_span?, blocks })
}

pub(super) fn flaw(block: &Block) -> Option<String> {
    let Block::Table(table) = block else { return None };
    let mut parts = [&table.head.attr, &table.foot.attr]
        .into_iter()
        .chain(table.bodies.iter().map(|it| &it.attr));
    let flaws = [
        (table.bodies.len() > 1, "it has more than one body"),
        (
            table.bodies.iter().any(|body| !body.head.is_empty()),
            "its body has header rows of its own",
        ),
        (parts.any(|attr| !attr.is_empty()), "its head, body or foot has attributes"),
        (table.caption.short.is_some(), "it has a short caption"),
        (
            column_count(&table.rows().collect::<Vec<_>>()) != Some(table.columns.len()),
            "the cells of each row must fill its columns",
        ),
    ];
    flaws.into_iter().find(|flaw| flaw.0).map(|flaw| flaw.1.to_owned())
}

pub(super) fn write(block: &Block) -> Option<Div> {
    let Block::Table(table) = block else { return None };
    let header_columns = table.bodies.first().map_or(0, |body| body.header_columns);
    let counts = COUNTS.map(|it| it.0).into_iter().zip([
        table.head.rows.len(),
        header_columns,
        table.foot.rows.len(),
    ]);
    let counts = counts.filter(|&(key, count)| count > 0 || key == COUNTS[0].0);
    let mut pairs: Vec<_> =
        counts.map(|(key, count)| (key.to_owned(), count.to_string())).collect();
    let width = |column: &ColSpec| match column.width {
        ColWidth::ColWidth(width) => width.to_string(),
        ColWidth::ColWidthDefault => "0".to_owned(),
    };
    let alignments: Vec<_> =
        table.columns.iter().map(|it| letter(it.alignment).to_owned()).collect();
    let widths: Vec<_> = table.columns.iter().map(width).collect();
    for (key, values, default) in [(ALIGNS, alignments, "d"), (WIDTHS, widths, "0")] {
        if values.iter().any(|value| value != default) {
            pairs.push((key.to_owned(), values.join(",")));
        }
    }
    let mut attr = table.attr.clone();
    attr.pairs.splice(..0, pairs);

    let mut blocks = table.caption.blocks.clone();
    blocks.iter_mut().for_each(|block| set_tight(block, false));
    blocks.push(Block::BulletList(table.rows().map(write_row).collect()));
    Some((attr, blocks))
}

fn marker(attr: Attr) -> Inline {
    Inline::Span(Box::new(attr), Vec::new())
}

fn write_row(row: &Row) -> Vec<Block> {
    let attr = (!row.attr.is_empty()).then(|| Block::Plain(vec![marker(row.attr.clone())]));
    let cells = (!row.cells.is_empty())
        .then(|| Block::BulletList(row.cells.iter().map(write_cell).collect()));
    attr.into_iter().chain(cells).collect()
}

fn write_cell(cell: &Cell) -> Vec<Block> {
    let (mut attr, mut blocks) = (cell.attr.clone(), cell.blocks.clone());
    let spans = [("colspan", cell.col_span), ("rowspan", cell.row_span)];
    let spans = spans.into_iter().filter(|it| it.1 != 1).map(|(key, span)| (key, span.to_string()));
    let alignment =
        Some(letter(cell.alignment)).filter(|&it| it != "d").map(|it| ("align", it.to_owned()));
    attr.pairs.splice(..0, spans.chain(alignment).map(|(key, value)| (key.to_owned(), value)));
    match blocks.first_mut() {
        Some(Block::Plain(inlines) | Block::Para(inlines)) => {
            if !attr.is_empty() || leading_attr(inlines).is_some() {
                inlines.splice(..0, [marker(attr), Inline::Space]);
            }
        }
        _ if attr.is_empty() => {}
        _ => blocks.insert(0, Block::Plain(vec![marker(attr)])),
    }
    if let [alone] = &mut blocks[..] {
        as_figure(alone);
    }
    blocks
}
