//! A fault in the text of the rules.

use std::{error::Error, fmt};

use regreen::LineColumn;

/// A fault in a `regreen.toml`. It displays as `LINE:COLUMN: MESSAGE`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleError {
    position: LineColumn,
    message: String,
}

impl RuleError {
    /// Its place in the TOML, with the column in code points.
    pub fn position(&self) -> LineColumn {
        self.position
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for RuleError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.message)
    }
}

impl Error for RuleError {}

/// An error whose place is still a byte offset.
pub(crate) struct Fault {
    offset: usize,
    message: String,
}

impl Fault {
    pub(crate) fn at(offset: usize, message: impl Into<String>) -> Self {
        Self { offset, message: message.into() }
    }

    pub(crate) fn in_text(self, toml: &str) -> RuleError {
        let before = &toml[..toml.floor_char_boundary(self.offset)];
        let line = before.matches('\n').count() as u32;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() as u32;
        RuleError { position: LineColumn { line, column }, message: self.message }
    }
}
