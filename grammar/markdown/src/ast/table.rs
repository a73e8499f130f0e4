//! Tables.

use regreen::{AstNode, Node, Token, ast_node};

use super::{
    parts::{attributes, inlines, markers, own_tokens},
    verbatim::lines,
};
use crate::Kind;

ast_node! {
    /// A pipe table.
    pub struct Table: Kind::Table
}
ast_node! {
    /// `| a | b |`
    pub struct TableRow: Kind::TableHeader | TableRow
}
ast_node! {
    /// What stands between two pipes, without the white space around it.
    pub struct TableCell: Kind::TableCell
}
ast_node! {
    /// Quarto's `: text`, after a table or before it.
    pub struct Caption: Kind::Caption
}
ast_node! {
    /// Quarto's table drawn with `+`, `-` and `|`, which is kept as text.
    pub struct GridTable: Kind::GridTable
}

inlines!(TableCell, Caption);
markers!(TableRow, Caption);
attributes!(Caption);

/// Where the colons of `:--:` put a column's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Alignment {
    /// `---`
    Default,
    /// `:--`
    Left,
    /// `:-:`
    Center,
    /// `--:`
    Right,
}

impl Alignment {
    /// That of a cell of the delimiter row.
    pub(crate) fn of(cell: &str) -> Self {
        match (cell.starts_with(':'), cell.ends_with(':')) {
            (false, false) => Self::Default,
            (true, false) => Self::Left,
            (true, true) => Self::Center,
            (false, true) => Self::Right,
        }
    }
}

impl Table {
    /// Its first row.
    pub fn header(&self) -> TableRow {
        self.0.children_as().next().expect("a table has a header")
    }

    /// The `:--` of each column.
    pub fn delimiters(&self) -> impl Iterator<Item = Token<Kind>> + use<> {
        let row = self.0.children().find(|child| child.kind() == Kind::TableDelimiter);
        row.into_iter().flat_map(|row| own_tokens(&row, Kind::Alignment))
    }

    /// One for each column.
    pub fn alignments(&self) -> Vec<Alignment> {
        self.delimiters().map(|cell| Alignment::of(cell.text())).collect()
    }

    /// The rows below the header.
    pub fn rows(&self) -> impl Iterator<Item = TableRow> + use<> {
        self.0.children_as().skip(1)
    }

    /// Its caption.
    pub fn caption(&self) -> Option<Caption> {
        caption(&self.0)
    }
}

impl TableRow {
    /// Its cells as they are written, which may be more or fewer than the columns.
    pub fn cells(&self) -> impl Iterator<Item = TableCell> + use<> {
        self.0.children_as()
    }
}

impl GridTable {
    /// The drawing. Each line ends with `\n`.
    pub fn text(&self) -> String {
        let mut text = lines(&self.0, false);
        // The blank lines and the prefix before a caption are no line of the drawing.
        text.truncate(text.trim_end_matches('\n').len() + 1);
        text
    }

    /// Its caption.
    pub fn caption(&self) -> Option<Caption> {
        caption(&self.0)
    }
}

fn caption(table: &Node<Kind>) -> Option<Caption> {
    let mut ends = [table.first_element(), table.last_element()].into_iter().flatten();
    ends.find_map(|end| Caption::cast(end.into_node()?))
}
