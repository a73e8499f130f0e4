//! The protocol's positions, in the unit that was negotiated.

use lsp_types::{Position, Range};
use regreen::{ColumnUnit, LineColumn, LineIndex, TextEdit, TextRange, TextSize};

#[derive(Clone, Copy)]
pub struct Positions<'a> {
    pub lines: LineIndex<'a>,
    pub unit: ColumnUnit,
}

impl Positions<'_> {
    pub fn end(self) -> TextSize {
        self.lines.line(self.lines.count() - 1).map_or(0.into(), TextRange::end)
    }

    /// A position past the end of its line or of the text means that end, and one inside a character means its start.
    pub fn offset(self, Position { line, character }: Position) -> TextSize {
        let column = |back| LineColumn { line, column: character.saturating_sub(back) };
        (0..4)
            .find_map(|back| self.lines.offset(column(back), self.unit))
            .unwrap_or_else(|| self.end())
    }

    /// The ends may come in either order.
    pub fn offsets(self, Range { start, end }: Range) -> TextRange {
        let first = TextRange::empty(self.offset(start));
        if start == end { first } else { first.cover_offset(self.offset(end)) }
    }

    /// An offset that is not in the text, or is inside a character, moves back.
    pub fn position(self, offset: TextSize) -> Position {
        let exact = |offset| self.lines.position(offset, self.unit);
        let back = |bytes: u32| exact(offset.min(self.end()).checked_sub(bytes.into())?);
        let found = exact(offset).or_else(|| (0..4).find_map(back));
        found.map_or_else(Position::default, |it| Position::new(it.line, it.column))
    }

    pub fn range(self, range: TextRange) -> Range {
        Range::new(self.position(range.start()), self.position(range.end()))
    }

    /// No position lies between a CR and its LF, so an edit that starts or ends there takes in the other half.
    pub fn edits(self, edits: &[TextEdit]) -> Vec<lsp_types::TextEdit> {
        let touching =
            edits.chunk_by(|first, second| first.range().end() == second.range().start());
        let convert = |run: &[TextEdit]| {
            let range = run[0].range().cover(run[run.len() - 1].range());
            let (mut text, mut ends) =
                (String::from_iter(run.iter().map(TextEdit::text)), self.range(range));
            if self.offset(ends.start) < range.start() {
                text.insert(0, '\r');
            }
            if self.offset(ends.end) < range.end() {
                text.push('\n');
                ends.end = Position::new(ends.end.line + 1, 0);
            }
            lsp_types::TextEdit::new(ends, text)
        };
        touching.map(convert).collect()
    }
}
