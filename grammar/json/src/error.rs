//! Why a change of a JSON document was refused.

use std::fmt;

use regreen::{ColumnUnit, LineColumn, Snapshot, TextSize, WriteError};

use crate::Json;

/// One of the texts that a change reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Input {
    /// The document to change.
    Document,
    /// The value given to [`set`](crate::set).
    Value,
    /// The text given to [`patch`](crate::patch()).
    Patch,
}

/// Why a change was refused. Columns count code points.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// One of the inputs is malformed.
    #[non_exhaustive]
    Syntax {
        /// Which.
        input: Input,
        /// Where in it.
        position: LineColumn,
        /// What is wrong.
        message: String,
    },
    /// A pointer is malformed.
    #[non_exhaustive]
    Pointer {
        /// The pointer.
        pointer: String,
        /// What is wrong.
        reason: &'static str,
    },
    /// The document does not allow the change: a path is missing, or a `test` failed.
    #[non_exhaustive]
    Refused {
        /// The pointer of the operation.
        pointer: String,
        /// Where in the document the pointer led last.
        position: LineColumn,
        /// What is wrong.
        reason: String,
    },
    /// The result cannot be written.
    Write(WriteError),
}

impl Error {
    pub(crate) fn syntax(
        input: Input,
        text: &Snapshot<Json>,
        offset: TextSize,
        message: &str,
    ) -> Self {
        Self::Syntax { input, position: position(text, offset), message: message.to_owned() }
    }

    /// Fails with the first syntax error of `text`.
    pub(crate) fn check(input: Input, text: &Snapshot<Json>) -> Result<(), Self> {
        match text.diagnostics_up_to(1).first() {
            Some(first) => Err(Self::syntax(input, text, first.range().start(), first.message())),
            None => Ok(()),
        }
    }
}

pub(crate) fn position(text: &Snapshot<Json>, offset: TextSize) -> LineColumn {
    text.lines()
        .position(offset, ColumnUnit::CodePoint)
        .unwrap_or(LineColumn { line: 0, column: 0 })
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax { input, position, message } => {
                let input = match input {
                    Input::Document => "document",
                    Input::Value => "value",
                    Input::Patch => "patch",
                };
                write!(f, "the {input} has an error at {position}: {message}")
            }
            Self::Pointer { pointer, reason } => {
                write!(f, "`{pointer}` is not a JSON pointer: {reason}")
            }
            Self::Refused { pointer, position, reason } => {
                write!(f, "at {position}, for the pointer `{pointer}`: {reason}")
            }
            Self::Write(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}
