//! The rows of a pipe table.

use regreen::{Element, Node, TextRange};

use super::{Part, Writer, seam::Spacing, spell::Holder, writer::Place};
use crate::Kind;

/// How a table's new rows are drawn.
#[derive(Clone, Copy)]
pub(super) struct RowStyle {
    has_outer_pipes: [bool; 2],
    is_padded: bool,
}

impl Default for RowStyle {
    fn default() -> Self {
        Self { has_outer_pipes: [true; 2], is_padded: true }
    }
}

impl RowStyle {
    fn of(row: &Node<Kind>) -> Self {
        let kinds: Vec<_> = row.elements().map(|it| it.kind()).collect();
        let is_drawn =
            |kind: &&Kind| !matches!(kind, Kind::Indent | Kind::Whitespace | Kind::Newline);
        let ends = [kinds.iter().find(is_drawn), kinds.iter().rfind(is_drawn)];
        Self {
            has_outer_pipes: ends.map(|end| end == Some(&Kind::Marker)),
            is_padded: !kinds.contains(&Kind::Marker)
                || kinds
                    .windows(2)
                    .any(|it| it.contains(&Kind::Whitespace) && it.contains(&Kind::Marker)),
        }
    }
}

/// The element next to `element`, if it is of this kind.
fn beside(element: &Element<Kind>, is_after: bool, kind: Kind) -> Option<Element<Kind>> {
    if is_after { element.next_sibling() } else { element.previous_sibling() }
        .filter(|it| it.kind() == kind)
}

/// The white space between an old cell and the pipe on one side, and that pipe, if it has one.
fn border(cell: &Element<Kind>, is_after: bool) -> Option<(TextRange, TextRange)> {
    let space = beside(cell, is_after, Kind::Whitespace);
    let pipe = beside(space.as_ref().unwrap_or(cell), is_after, Kind::Marker)?;
    Some((space.map(|it| it.range()).unwrap_or_default(), pipe.range()))
}

fn is_blank(cell: &Part) -> bool {
    cell.token_text().is_none() && cell.parts().is_empty()
}

impl Writer<'_> {
    pub(super) fn table(&mut self, part: &Part, source: Option<&Node<Kind>>, place: Place) {
        let header =
            source.and_then(|it| it.children().find(|row| row.kind() == Kind::TableHeader));
        self.row_style = header.as_ref().map(RowStyle::of).unwrap_or_default();
        self.blocks(part.parts(), source, Spacing::Tight, place);
    }

    /// A cell that stays keeps the white space on both its sides.
    pub(super) fn row(&mut self, part: &Part, source: Option<&Node<Kind>>, place: Place) {
        let cells = part.parts();
        let is_suspect = place.is_suspect || self.is_suspect(source);
        let source = source.filter(|_| !is_suspect);
        let style = if is_suspect {
            RowStyle::default()
        } else {
            source.map_or(self.row_style, RowStyle::of)
        };
        let has_pipe = |end: usize, cell: Option<&Part>| {
            style.has_outer_pipes[end] || cells.len() < 2 || cell.is_none_or(is_blank)
        };
        let (opens, closes) = (has_pipe(0, cells.first()), has_pipe(1, cells.last()));
        let indent = source.and_then(Node::first_element).filter(|it| it.kind() == Kind::Indent);
        self.out.keep(indent.filter(|_| !place.is_flush).map(|it| it.range()).unwrap_or_default());

        let space = if style.is_padded { " " } else { "" };
        for (column, cell) in cells.iter().enumerate() {
            let old =
                cell.source().filter(|old| source.is_some() && old.parent().as_ref() == source);
            let [left, right] =
                [false, true].map(|is_after| old.and_then(|it| border(it, is_after)));
            let is_last = column + 1 == cells.len();
            match left.filter(|_| column > 0 || opens) {
                Some((space, pipe)) => [pipe, space].into_iter().for_each(|it| self.out.keep(it)),
                None if column > 0 || opens => self.out.push(&["|", space].concat()),
                None => {}
            }
            self.cell(cell, Holder::Cell { starts_line: column == 0 && !opens });
            let was_blank = old.is_some_and(|old| old.range().is_empty());
            match right.filter(|_| !was_blank || is_blank(cell)) {
                _ if is_last && !closes => {}
                Some((space, _)) => self.out.keep(space),
                None => self.out.push(if is_blank(cell) { "" } else { space }),
            }
        }
        self.end_row(source, closes);
    }

    fn end_row(&mut self, source: Option<&Node<Kind>>, closes: bool) {
        let backwards =
            std::iter::successors(source.and_then(Node::last_element), Element::previous_sibling);
        let ending =
            backwards.take_while(|it| matches!(it.kind(), Kind::Whitespace | Kind::Newline)).last();
        self.out.push(if closes { "|" } else { "" });
        let start = |row: &Node<Kind>| ending.map_or(row.range().end(), |it| it.range().start());
        match source {
            Some(row) => self.keep_lines(TextRange::new(start(row), row.range().end())),
            None => self.end_line(),
        }
    }

    fn cell(&mut self, cell: &Part, holder: Holder) {
        let source = self.source(cell);
        let must_check = holder == Holder::Cell { starts_line: true };
        match (cell.token_text(), &source, cell.to_node()) {
            (Some(alignment), ..) => self.out.push(alignment),
            (_, Some(old), _) if cell.is_unchanged() && !must_check => self.out.keep(old.range()),
            (_, _, Some(new)) => self.inlines(&new, source.as_ref(), holder, false),
            _ => {}
        }
    }
}
