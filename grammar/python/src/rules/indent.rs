//! [Indentation](https://docs.python.org/3.14/reference/lexical_analysis.html#indentation)

use std::cmp::Ordering;

use super::Parser;

/// Nearly all indentation is a prefix of this, which is quicker to compare than to count.
const SPACES: &str = "                                ";

/// How deep a line is indented.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Indent {
    /// With tabs to the next multiple of eight.
    pub(super) column: u32,
    /// With a tab as one. Lines must compare alike both ways, or their meaning would depend on the
    /// width of a tab.
    pub(super) characters: u32,
}

impl Indent {
    /// That of the enclosing block.
    pub(super) fn of_block(p: &mut Parser) -> Self {
        p.innermost().copied().unwrap_or_default()
    }

    /// That of the line which the current token starts, if it starts one.
    pub(super) fn of_line(p: &mut Parser) -> Option<Self> {
        p.indentation().map(|text| Self::measure(&text))
    }

    /// The same after a statement, which leaves nothing of its last line.
    pub(super) fn of_next_line(p: &mut Parser) -> Self {
        Self::of_line(p).unwrap_or_default()
    }

    fn measure(text: &str) -> Self {
        if SPACES.starts_with(text) {
            return Self { column: text.len() as u32, characters: text.len() as u32 };
        }
        let Self { mut column, mut characters } = Self::default();
        for byte in text.bytes() {
            (column, characters) = match byte {
                b' ' => (column.saturating_add(1), characters + 1),
                b'\t' => ((column | 7).saturating_add(1), characters + 1),
                // Indentation ends at a continuation, unless there is none before that.
                b'\\' if column > 0 => return Self { column, characters: column },
                _ => (0, 0),
            };
        }
        Self { column, characters }
    }

    /// Reports the current line, which is indented by `self`, if its place beside `other` depends on
    /// the width of a tab.
    pub(super) fn check_tabs(self, p: &mut Parser, other: Self) {
        if self.cmp_to(other) != self.characters.cmp(&other.characters) {
            report_tabs(p);
        }
    }

    pub(super) fn has_tabs(self) -> bool {
        self.column != self.characters
    }

    pub(super) fn cmp_to(self, other: Self) -> Ordering {
        self.column.cmp(&other.column)
    }
}

#[cold]
pub(super) fn report_tabs(p: &mut Parser) {
    let span = p.span();
    p.report(
        "mixed-tabs",
        span,
        "this indentation mixes tabs and spaces; indent as the lines above do",
    );
}
