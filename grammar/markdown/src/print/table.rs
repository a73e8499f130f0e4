//! The rows of a pipe table.

use regreen::{Element, Node, TextRange};

use super::{Part, Writer, spell::Holder, writer::Place};
use crate::Kind;

fn is_cell(element: &Element<Kind>) -> bool {
    matches!(element.kind(), Kind::TableCell | Kind::Alignment)
}

/// The text before each cell of a row, and after the last.
struct Borders {
    cells: Vec<Element<Kind>>,
    ranges: Vec<TextRange>,
}

impl Borders {
    fn of(row: &Node<Kind>) -> Self {
        let cells: Vec<_> = row.elements().filter(is_cell).collect();
        let starts =
            [row.range().start()].into_iter().chain(cells.iter().map(|it| it.range().end()));
        let ends = cells.iter().map(|it| it.range().start()).chain([row.range().end()]);
        let ranges = starts.zip(ends).map(|(start, end)| TextRange::new(start, end)).collect();
        Self { cells, ranges }
    }

    fn index(&self, cell: &Part) -> Option<usize> {
        let source = cell.source()?;
        let index = self.cells.partition_point(|it| it.range().start() < source.range().start());
        (self.cells.get(index) == Some(source)).then_some(index)
    }
}

impl Writer<'_> {
    pub(super) fn row(&mut self, part: &Part, source: Option<&Node<Kind>>, place: Place) {
        let cells = part.parts();
        let source = source.filter(|&source| !place.is_suspect && !self.is_suspect(Some(source)));
        let old = source.map(Borders::of).filter(|old| !old.cells.is_empty());
        let text = |range| self.snapshot.slice(range).unwrap_or_default();
        let is_blank = |cell: Option<&Part>| {
            cell.is_none_or(|cell| cell.token_text().is_none() && cell.parts().is_empty())
        };
        let ends = old.as_ref().map(|old| [old.ranges[0], old.ranges[old.cells.len()]]);
        let [head, tail] = [(0, cells.first()), (1, cells.last())].map(|(end, cell)| {
            let needs_pipe = cells.len() < 2 || is_blank(cell);
            ends.map(|ends| ends[end]).filter(|&it| !needs_pipe || text(it).contains('|'))
        });
        let head = head.filter(|&head| !place.is_flush || !text(head).starts_with([' ', '\t']));
        let starts_line = head.is_some_and(|head| !text(head).contains('|'));
        let is_padded = head.is_none_or(|head| text(head) != "|");

        match head {
            Some(head) => self.out.keep(head),
            None => self.out.push("| "),
        }
        let mut last = None;
        for (column, cell) in cells.iter().enumerate() {
            let index = old.as_ref().and_then(|old| old.index(cell));
            if column > 0 {
                let inner = |border: &usize| {
                    old.as_ref().is_some_and(|it| (1..it.cells.len()).contains(border))
                };
                let border = last.map(|last| last + 1).filter(inner).or(index.filter(inner));
                match old.as_ref().zip(border).filter(|_| last.is_some() || index.is_some()) {
                    Some((old, border)) => self.out.keep(old.ranges[border]),
                    None => self.out.push(if is_padded { " | " } else { "|" }),
                }
            }
            self.cell(cell, Holder::Cell { starts_line: starts_line && column == 0 });
            let was_blank = cell.source().is_some_and(|old| old.range().is_empty());
            if was_blank && is_padded && !is_blank(Some(cell)) {
                self.out.push(" ");
            }
            last = index;
        }
        match tail {
            Some(tail) => self.out.keep(tail),
            None => {
                self.out.push(if is_padded { " |" } else { "|" });
                self.end_line();
            }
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
