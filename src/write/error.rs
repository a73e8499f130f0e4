//! Why a write was refused, and where.

use std::{error::Error, fmt};

use text_size::TextSize;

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
            Self::Unwritable { kind, position } => write!(
                f,
                "cannot write the change to the {kind} at {position}: \
                 the text would not read back as the new tree"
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
    pub(super) fn unwritable(&self, element: &Element<G::Kind>) -> WriteError {
        let position = self.position(element.range().start());
        WriteError::Unwritable { kind: format!("{:?}", element.kind()), position }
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
