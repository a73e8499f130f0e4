//! Why a write was refused, and where.

use std::{error::Error, fmt};

use text_size::{TextRange, TextSize};

use crate::{ColumnUnit, Element, Grammar, LineColumn, Snapshot, Token};

/// Why a write was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WriteError {
    /// The element to replace is not from this version of the document.
    Outdated,
    /// The draft is nested deeper than any tree can be.
    TooDeep,
    /// No text was found that reads back as the draft.
    #[non_exhaustive]
    Unwritable {
        /// The kind of the old element whose change failed first.
        kind: String,
        /// Where that element starts, with the column in code points.
        position: LineColumn,
        /// The line that was tried first, and what was wrong with it. It is empty if no text was tried.
        reason: String,
    },
    /// The only text that was found lacks a comment which the draft does not remove.
    #[non_exhaustive]
    LosesComment {
        /// The first such comment.
        comment: String,
        /// Where it starts, with the column in code points.
        position: LineColumn,
    },
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Outdated => {
                f.write_str("the element is from another version of the document; look it up again")
            }
            Self::TooDeep => f.write_str("the new tree is nested too deeply"),
            Self::Unwritable { kind, position, reason } => write!(
                f,
                "cannot write the change to the {kind} at {position}: \
                 the text would not read back as the new tree{}{reason}",
                if reason.is_empty() { "" } else { "; " }
            ),
            Self::LosesComment { comment, position } => write!(
                f,
                "cannot write the change: it would lose the comment `{}` at {position}; \
                 keep the node that holds it, or move the comment first",
                comment.lines().next().unwrap_or_default()
            ),
        }
    }
}

impl Error for WriteError {}

impl<G: Grammar> Snapshot<G> {
    pub(super) fn unwritable(&self, element: &Element<G::Kind>, reason: String) -> WriteError {
        let position = self.position(element.range().start());
        WriteError::Unwritable { kind: format!("{:?}", element.kind()), position, reason }
    }

    /// Says what is wrong with this text, which a write of `old` gave. It differs from `first_edit` on,
    /// and reads otherwise than it should from `offset` on.
    pub(super) fn misreading(&self, old: &Self, first_edit: TextSize, offset: TextSize) -> String {
        let mut diagnostics =
            self.parse.diagnostics().filter(|_| self.parse.error_count() > old.parse.error_count());
        let start = first_edit.min(offset);
        match diagnostics.find(|it| it.range.end() >= start) {
            Some(error) => {
                format!("in `{}`: {}", self.excerpt(error.range.start()).concat(), error.message)
            }
            None => match self.excerpt(offset) {
                [before, rest] if rest.is_empty() => format!("`{before}` ends otherwise"),
                [before, rest] => format!("`{before}{rest}` reads otherwise from `{rest}` on"),
            },
        }
    }

    /// A few words of the line on each side of `offset`.
    fn excerpt(&self, offset: TextSize) -> [String; 2] {
        const REACH: u32 = 40;
        let offsets = |step: fn(u32, u32) -> u32| {
            (0..=REACH).rev().map(move |by| TextSize::new(step(offset.into(), by)))
        };
        let before = offsets(u32::saturating_sub)
            .find_map(|start| self.slice(TextRange::new(start, offset)));
        let rest =
            offsets(u32::saturating_add).find_map(|end| self.slice(TextRange::new(offset, end)));
        let [before, rest] = [before, rest].map(Option::unwrap_or_default);
        let before = before.rsplit(['\n', '\r']).next().unwrap_or_default().trim_start();
        [before, rest.split(['\n', '\r']).next().unwrap_or_default().trim_end()].map(str::to_owned)
    }

    pub(super) fn loses(&self, comment: &Token<G::Kind>) -> WriteError {
        let position = self.position(comment.range().start());
        WriteError::LosesComment { comment: comment.text().trim().to_owned(), position }
    }

    fn position(&self, offset: TextSize) -> LineColumn {
        let position = self.lines().position(offset, ColumnUnit::CodePoint);
        position.unwrap_or(LineColumn { line: 0, column: 0 })
    }
}
