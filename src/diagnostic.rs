//! Syntax errors.

use std::fmt;

use smol_str::SmolStr;
use text_size::TextRange;

/// A syntax error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub(crate) range: TextRange,
    pub(crate) message: SmolStr,
}

impl Diagnostic {
    /// The text at fault. It is empty where something is missing.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "error at {:?}: {}", self.range, self.message)
    }
}
