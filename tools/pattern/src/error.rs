//! Why a pattern, a template or a condition cannot be used.

use std::{error::Error, fmt};

use regreen::{LineColumn, TextRange, TextSize};

/// A fault in a pattern, a template or a condition, with its place there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    /// "pattern", "template" and so on.
    subject: &'static str,
    text: String,
    range: TextRange,
    message: String,
}

impl PatternError {
    pub(crate) fn new(
        subject: &'static str,
        text: &str,
        range: TextRange,
        message: impl Into<String>,
    ) -> Self {
        let boundary =
            |offset: TextSize| TextSize::of(&text[..text.floor_char_boundary(offset.into())]);
        let range = TextRange::new(boundary(range.start()), boundary(range.end()));
        Self { subject, text: text.to_owned(), range, message: message.into() }
    }

    /// A fault of all of `text`.
    pub(crate) fn of_all(subject: &'static str, text: &str, message: impl Into<String>) -> Self {
        Self::new(subject, text, TextRange::up_to(TextSize::of(text)), message)
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The pattern, template, regular expression or name that is at fault.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The place in that [`text`](Self::text). It is empty where something is missing.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// Where the range starts, with the column in code points.
    pub fn position(&self) -> LineColumn {
        let lines = self.text[..self.range.start().into()].split('\n');
        let column = lines.clone().next_back().map_or(0, |line| line.chars().count());
        LineColumn { line: lines.count() as u32 - 1, column: column as u32 }
    }
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "in the {} at {}: {}", self.subject, self.position(), self.message)
    }
}

impl Error for PatternError {}
