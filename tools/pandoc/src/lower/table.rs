//! Pipe tables.

use regreen::{AstNode, Draft, Element, Node};
use regreen_markdown::{Kind, Markdown, ast as syntax};

use super::{Lowered, Lowering, Part, block::Old, node, token, view};
use crate::{
    ast::{Alignment, Block, Cell, ColWidth, Inline, Row, Table, TableBody},
    matching::{Likeness, Match, match_changed, match_equal},
    walk::{Nodes, hash_of},
};

const DELIMITER: &str = "---";

/// The inlines of a cell or a caption that is one paragraph, or empty.
fn paragraph(blocks: &[Block]) -> Option<&[Inline]> {
    match blocks {
        [] => Some(&[]),
        [Block::Plain(inlines)] => Some(inlines),
        _ => None,
    }
}

fn has_breaks(inlines: &[Inline]) -> bool {
    inlines.iter().any(|inline| match inline {
        Inline::SoftBreak | Inline::LineBreak => true,
        Inline::Math(_, text) | Inline::RawInline(_, text) => text.contains('\n'),
        Inline::Note(_) => false,
        _ => {
            let mut found = false;
            inline.children(&mut |nodes| {
                found |= matches!(nodes, Nodes::Inlines(it) if has_breaks(it))
            });
            found
        }
    })
}

fn row_text(row: &Row) -> String {
    row.cells.iter().map(|cell| Nodes::Blocks(&cell.blocks).text()).collect()
}

/// For each column, the old one that it stands for.
fn match_columns(old: &Table, new: &Table) -> Vec<Option<usize>> {
    let columns = |table: &Table| -> Vec<(String, u64)> {
        let rows: Vec<_> = table.rows().collect();
        let column = |index: usize| {
            let cells: Vec<_> = rows.iter().map(|row| &row.cells[index]).collect();
            (Nodes::Blocks(&cells[0].blocks).text(), hash_of(cells))
        };
        (0..table.columns.len()).map(column).collect()
    };
    if old.head == new.head {
        return (0..new.columns.len()).map(Some).collect();
    }
    let (old, new) = (columns(old), columns(new));
    let mut matches = match_equal(&old, &new);
    match_changed(&old, &new, &mut matches, |_| true, |it| Likeness::new("", "", &it.0));
    matches.into_iter().map(Match::old).collect()
}

impl Lowering<'_> {
    /// What in `table` a pipe table cannot express, if anything.
    pub(super) fn obstacle_to_pipes(&self, table: &Table) -> Option<&'static str> {
        let cells = || table.rows().flat_map(|row| &row.cells);
        let is_simple = |cell: &Cell| {
            cell.attr.is_empty()
                && (cell.alignment, cell.row_span, cell.col_span) == (Alignment::default(), 1, 1)
        };
        let is_plain_body = |body: &TableBody| body.header_columns == 0;
        let obstacles = [
            (table.head.rows.len() != 1, "tables without exactly one header row"),
            (
                !table.foot.rows.is_empty() || !table.bodies.iter().all(is_plain_body),
                "footers or row headers in tables",
            ),
            (table.columns.iter().any(|it| it.width != ColWidth::ColWidthDefault), "column widths"),
            (
                !cells().all(is_simple) || table.rows().any(|it| !it.attr.is_empty()),
                "spans or attributes in tables",
            ),
            (
                cells().any(|it| paragraph(&it.blocks).is_none_or(has_breaks)),
                "blocks or line breaks in cells",
            ),
            (paragraph(&table.caption.blocks).is_none(), "captions"),
        ];
        obstacles.into_iter().find(|obstacle| obstacle.0).map(|obstacle| obstacle.1)
    }

    pub(super) fn pipe_table(&mut self, table: &Table, was: Old<'_>) -> Lowered {
        self.require(Markdown::gfm(), "tables")?;
        let (old, was) = match was.map(|(old, was)| (old, was[0].block())) {
            Some((old, Some(Block::Table(was)))) => {
                (view::<syntax::Table>(Some(old)), Some(&**was))
            }
            _ => (None, None),
        };
        let columns = was.map_or(vec![None; table.columns.len()], |was| match_columns(was, table));
        let is_reshaped =
            was.is_none_or(|was| !columns.iter().copied().eq((0..was.columns.len()).map(Some)));
        let nodes: Vec<_> = old
            .iter()
            .flat_map(|old| [old.header()].into_iter().chain(old.rows()))
            .map(|it| it.syntax().clone())
            .collect();
        // An old row is never equal to a new one of another shape, even if its cells are.
        let new_rows: Vec<_> = table.rows().map(|row| (row, false)).collect();
        let old_rows: Vec<_> =
            was.iter().flat_map(|was| was.rows()).map(|row| (row, is_reshaped)).collect();
        let mut parts = self.entries(
            "row",
            &new_rows,
            &old_rows,
            &nodes,
            |it| row_text(it.0),
            |this, index, old| {
                this.row(
                    new_rows[index].0,
                    old.map(|old| (&nodes[old], old_rows[old].0)),
                    &columns,
                    is_reshaped,
                )
            },
        )?;
        for (index, part) in parts.iter_mut().enumerate() {
            let kind = if index == 0 { Kind::TableHeader } else { Kind::TableRow };
            if part.kind() != kind {
                let source = part.source().cloned().and_then(Element::into_node);
                let cells = part
                    .parts()
                    .iter()
                    .cloned()
                    .chain(std::iter::repeat_with(|| Draft::node(Kind::TableCell, [])));
                let count = if index == 0 { columns.len() } else { part.parts().len() };
                *part = node(source.as_ref(), kind, cells.take(count));
            }
        }
        parts.insert(1, delimiters(table, old.as_ref().zip(was), &columns));

        let old_caption =
            old.as_ref().and_then(syntax::Table::caption).map(|it| it.syntax().clone());
        if let Some(caption) = self.caption(table, was, old_caption.as_ref())? {
            let is_first = old_caption.is_some_and(|old| old.previous_sibling().is_none());
            parts.insert(if is_first { 0 } else { parts.len() }, caption);
        }
        Ok(node(old.as_ref().map(AstNode::syntax), Kind::Table, parts))
    }

    fn caption(
        &mut self,
        table: &Table,
        was: Option<&Table>,
        old: Option<&Node<Kind>>,
    ) -> Lowered<Option<Part>> {
        if table.caption.blocks.is_empty() && table.attr.is_empty() {
            return Ok(None);
        }
        self.require(Markdown::quarto(), "captions or attributes on tables")?;
        if was.is_some_and(|was| (&was.caption, &was.attr) == (&table.caption, &table.attr)) {
            return Ok(old.cloned().map(Part::from));
        }
        let mut parts = self.leaf(paragraph(&table.caption.blocks).unwrap_or_default(), old)?;
        parts.extend(self.optional_attributes(&table.attr)?);
        Ok(Some(node(old, Kind::Caption, parts)))
    }

    /// A row that was short stays so where it can, and one that was long keeps its surplus.
    fn row(
        &mut self,
        row: &Row,
        was: Option<(&Node<Kind>, &Row)>,
        columns: &[Option<usize>],
        is_reshaped: bool,
    ) -> Lowered {
        let (old, was) = (was.map(|was| was.0), was.map_or(&[][..], |was| &was.1.cells));
        let nodes: Vec<_> = old.into_iter().flat_map(Node::children).collect();
        let mut parts = Vec::new();
        for (index, (cell, column)) in row.cells.iter().zip(columns).enumerate() {
            let source = column.and_then(|column| nodes.get(column));
            parts.push(
                match source.filter(|_| column.is_some_and(|it| was.get(it) == Some(cell))) {
                    Some(source) => source.clone().into(),
                    None => {
                        let inlines = paragraph(&cell.blocks).unwrap_or_default();
                        node(
                            source,
                            Kind::TableCell,
                            self.at("cell", index, |it| it.leaf(inlines, source))?,
                        )
                    }
                },
            );
        }
        if old.is_some() && !is_reshaped {
            while parts.len() > nodes.len().max(1)
                && parts.pop_if(|last| last.parts().is_empty()).is_some()
            {}
        }
        parts.extend(nodes.iter().skip(was.len()).cloned().map(Part::from));
        Ok(node(old, old.map_or(Kind::TableRow, Node::kind), parts))
    }
}

fn delimiters(
    table: &Table,
    old: Option<(&syntax::Table, &Table)>,
    columns: &[Option<usize>],
) -> Part {
    let tokens: Vec<_> = old.iter().flat_map(|old| old.0.delimiters()).collect();
    let cells = table.columns.iter().zip(columns).map(|(spec, column)| {
        let was = column.zip(old).map(|(column, old)| (&tokens[column], old.1.columns[column]));
        match was {
            Some((token, was)) if was == *spec => token.clone().into(),
            _ => {
                let (left, right) = match spec.alignment {
                    Alignment::AlignLeft => (":", ""),
                    Alignment::AlignRight => ("", ":"),
                    Alignment::AlignCenter => (":", ":"),
                    Alignment::AlignDefault => ("", ""),
                };
                let len = was.map_or(DELIMITER, |was| was.0.text()).len();
                let dashes = "-".repeat(len.saturating_sub(left.len() + right.len()).max(1));
                token(Kind::Alignment, &[left, &dashes, right].concat())
            }
        }
    });
    node(tokens.first().and_then(|first| first.parent()).as_ref(), Kind::TableDelimiter, cells)
}
