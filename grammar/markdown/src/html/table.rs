//! Tables.

use regreen::AstNode;

use super::parts::Renderer;
use crate::{
    Kind,
    ast::{Alignment, Caption, GridTable, Table, TableCell, TableRow},
};

const LONGEST_EMPTY_CELL: &str = "<td align=\"center\"></td>\n";

impl Renderer<'_> {
    pub(super) fn open_table(&mut self, table: &Table) {
        self.open("table", None, table.caption().and_then(|caption| caption.attributes()));
        self.push("\n");
        self.caption("caption", table.caption());
    }

    /// The start of the rows below the header.
    pub fn open_rows(&mut self) {
        self.push("<tbody>\n");
    }

    /// Their end.
    pub fn close_rows(&mut self) {
        self.push("</tbody>\n");
    }

    /// The header, or a row below it.
    pub fn row(&mut self, row: &TableRow, alignments: &[Alignment]) {
        if row.syntax().kind() == Kind::TableRow {
            return self.cells("td", row, alignments);
        }
        self.push("<thead>\n");
        self.cells("th", row, alignments);
        self.push("</thead>\n");
    }

    fn cells(&mut self, tag: &str, row: &TableRow, alignments: &[Alignment]) {
        self.push("<tr>\n");
        let mut cells = row.cells();
        for &alignment in alignments {
            let cell = cells.next();
            if cell.is_none() {
                let left = &mut self.allowance.filling;
                if *left == 0 {
                    break;
                }
                *left = left.saturating_sub(LONGEST_EMPTY_CELL.len());
            }
            self.cell(tag, cell, alignment);
        }
        self.push("</tr>\n");
    }

    fn cell(&mut self, tag: &str, cell: Option<TableCell>, alignment: Alignment) {
        let attribute = match alignment {
            Alignment::Default => "",
            Alignment::Left => " align=\"left\"",
            Alignment::Center => " align=\"center\"",
            Alignment::Right => " align=\"right\"",
        };
        self.out.extend(["<", tag, attribute, ">"]);
        self.inlines(cell.iter().flat_map(TableCell::inlines));
        self.out.extend(["</", tag, ">\n"]);
    }

    pub(super) fn grid_table(&mut self, table: &GridTable) {
        self.open("figure", Some("grid-table"), table.caption().and_then(|it| it.attributes()));
        self.push("\n");
        self.caption("figcaption", table.caption());
        self.push("<pre>");
        self.text(&table.text());
        self.push("</pre>\n</figure>\n");
    }

    fn caption(&mut self, tag: &str, caption: Option<Caption>) {
        if let Some(caption) = caption.filter(|caption| caption.inlines().next().is_some()) {
            self.open(tag, None, None);
            self.inlines(caption.inlines());
            self.out.extend(["</", tag, ">\n"]);
        }
    }
}
