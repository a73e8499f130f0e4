//! Converts between byte offsets, lines and columns, and offsets in other units.

use std::fmt;

use text_size::{TextRange, TextSize};

use super::Metrics;

/// What a column, or an offset of another program, counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ColumnUnit {
    /// Bytes.
    Utf8,
    /// UTF-16 code units, as JavaScript and the Language Server Protocol count.
    Utf16,
    /// Unicode code points.
    CodePoint,
}

impl ColumnUnit {
    fn count(self, metrics: Metrics) -> u32 {
        match self {
            Self::Utf8 => metrics.bytes,
            Self::Utf16 => metrics.utf16,
            Self::CodePoint => metrics.chars,
        }
    }
}

/// A position in a text. It displays counted from 1, as people expect.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineColumn {
    /// The line, from 0.
    pub line: u32,
    /// The column, from 0.
    pub column: u32,
}

impl fmt::Display for LineColumn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", u64::from(self.line) + 1, u64::from(self.column) + 1)
    }
}

/// A text in measured chunks.
pub(crate) trait Chunks {
    fn metrics(&self) -> Metrics;

    /// The first chunk up to whose end the text is `enough`, or else the last chunk, with the
    /// metrics of the text before it.
    fn find(&self, enough: &dyn Fn(Metrics) -> bool) -> (Metrics, &str);
}

/// The lines of a [`Snapshot`](crate::Snapshot). A line ends at LF, CRLF or a lone CR.
///
/// Edits keep it current, and a query takes logarithmic time.
///
/// ```
/// # use regreen::{ColumnUnit, Document, LineColumn};
/// let doc = Document::new(regreen_json::Json::default(), "[\n\"😀\", 1]")?;
/// let one = LineColumn { line: 1, column: 6 };
/// assert_eq!(doc.lines().position(10.into(), ColumnUnit::Utf16), Some(one));
/// assert_eq!(doc.lines().offset(one, ColumnUnit::Utf16), Some(10.into()));
/// assert_eq!(doc.lines().units_before(10.into(), ColumnUnit::Utf16), Some(8));
/// # Ok::<(), regreen::EditError>(())
/// ```
#[derive(Clone, Copy)]
pub struct LineIndex<'a> {
    pub(crate) text: &'a dyn Chunks,
}

impl LineIndex<'_> {
    /// The number of lines: one more than there are line breaks.
    pub fn count(&self) -> u32 {
        self.text.metrics().line_breaks + 1
    }

    /// The range of a line without its line break, or `None` if there is no such line.
    pub fn line(&self, line: u32) -> Option<TextRange> {
        let start = self.line_start(line)?.bytes;
        let end = match self.shortest_prefix(|prefix| prefix.line_breaks > line) {
            Some(through_break) => through_break.bytes - 1,
            None => self.text.metrics().bytes,
        };
        Some(TextRange::new(start.into(), end.into()))
    }

    /// The position of `offset`, or `None` if it is past the end or inside a character. The middle
    /// of a CRLF counts as the end of its line.
    pub fn position(&self, offset: TextSize, unit: ColumnUnit) -> Option<LineColumn> {
        let offset = u32::from(offset);
        let prefix = self.prefix(offset, ColumnUnit::Utf8)?;
        let start = self.line_start(prefix.line_breaks)?;
        match unit.count(prefix).checked_sub(unit.count(start)) {
            Some(column) => Some(LineColumn { line: prefix.line_breaks, column }),
            None => self.position((offset - 1).into(), unit),
        }
    }

    /// The offset of `position`, or `None` if there is no such line or the column is inside a
    /// character. A column past the end of its line means that end, as editors expect.
    pub fn offset(&self, position: LineColumn, unit: ColumnUnit) -> Option<TextSize> {
        let end = self.line(position.line)?.end();
        let target = unit.count(self.line_start(position.line)?).saturating_add(position.column);
        match self.shortest_prefix(|prefix| unit.count(prefix) >= target) {
            Some(prefix) if prefix.bytes <= end.into() => {
                (unit.count(prefix) == target).then_some(prefix.bytes.into())
            }
            _ => Some(end),
        }
    }

    /// How many units come before `offset` in the whole text, or `None` if it is past the end or inside
    /// a character.
    pub fn units_before(&self, offset: TextSize, unit: ColumnUnit) -> Option<u32> {
        Some(unit.count(self.prefix(offset.into(), ColumnUnit::Utf8)?))
    }

    /// The offset after the first `count` units of the whole text, or `None` if that is past the end
    /// or inside a character.
    pub fn offset_after(&self, count: u32, unit: ColumnUnit) -> Option<TextSize> {
        Some(self.prefix(count, unit)?.bytes.into())
    }

    /// The metrics of the first `count` units, if they are whole characters.
    fn prefix(&self, count: u32, unit: ColumnUnit) -> Option<Metrics> {
        let whole = Some(self.text.metrics()).filter(|&whole| unit.count(whole) == count);
        let prefix =
            whole.or_else(|| self.shortest_prefix(|prefix| unit.count(prefix) >= count))?;
        (unit.count(prefix) == count).then_some(prefix)
    }

    fn line_start(&self, line: u32) -> Option<Metrics> {
        let start = self.shortest_prefix(|prefix| prefix.line_breaks >= line)?;
        // A line feed that adds no line break is the second half of a CRLF.
        let through_lf = start + Metrics::of("\n");
        Some(if through_lf.line_breaks == line && self.is_lf(start.bytes) {
            through_lf
        } else {
            start
        })
    }

    /// The line that holds the byte at `offset`, or the last one. An ending is part of its line.
    pub(super) fn line_of(&self, offset: u32) -> u32 {
        let Some(through) = self.shortest_prefix(|prefix| prefix.bytes > offset) else {
            return self.count() - 1;
        };
        let line = through.line_breaks;
        let is_in_ending = self.line_start(line).is_some_and(|start| start.bytes > offset);
        line - u32::from(is_in_ending)
    }

    pub(super) fn is_lf(&self, offset: u32) -> bool {
        let (before, chunk) = self.text.find(&|prefix| prefix.bytes > offset);
        chunk.as_bytes().get((offset - before.bytes) as usize) == Some(&b'\n')
    }

    /// The metrics of the shortest prefix of whole characters that is `enough`.
    fn shortest_prefix(&self, enough: impl Fn(Metrics) -> bool) -> Option<Metrics> {
        let (mut prefix, mut rest) = self.text.find(&enough);
        while !enough(prefix) {
            let first_char = rest.chars().next()?.len_utf8();
            let (half, other) =
                rest.split_at(rest.floor_char_boundary(rest.len() / 2).max(first_char));
            let longer = prefix + Metrics::of(half);
            if enough(longer) && !other.is_empty() {
                rest = half;
            } else {
                (prefix, rest) = (longer, other);
            }
        }
        Some(prefix)
    }
}

impl fmt::Debug for LineIndex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LineIndex").field("count", &self.count()).finish()
    }
}
