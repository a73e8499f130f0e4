//! Why a form cannot be read or changed.

use std::fmt;

use regreen::{ColumnUnit, EditError, Snapshot, TextRange, TextSize};
use regreen_markdown::Markdown;

/// Why a form cannot be read, or why a change was refused. The form is as it was.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    place: Option<(TextRange, u32)>,
    patch_line: Option<u32>,
    is_malformed: bool,
}

/// What is wrong, and where in the form.
pub(crate) type Fault = (TextRange, String);

impl Error {
    /// What is wrong, without the lines.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The part of the form that it is about.
    pub fn range(&self) -> Option<TextRange> {
        self.place.map(|(range, _)| range)
    }

    /// The line of that part, from 1.
    pub fn line(&self) -> Option<u32> {
        self.place.map(|(_, line)| line)
    }

    /// The line, from 1, of the operation at fault in the text given to
    /// [`Patch::parse`](crate::Patch::parse).
    pub fn patch_line(&self) -> Option<u32> {
        self.patch_line
    }

    /// Whether that text is no patch at all, whatever the form.
    pub fn is_malformed_patch(&self) -> bool {
        self.is_malformed
    }

    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), place: None, patch_line: None, is_malformed: false }
    }

    pub(crate) fn malformed(message: impl Into<String>) -> Self {
        Self { is_malformed: true, ..Self::new(message) }
    }

    pub(crate) fn at(snapshot: &Snapshot<Markdown>, (range, message): Fault) -> Self {
        Self { place: Some((range, line_of(snapshot, range.start()))), ..Self::new(message) }
    }

    pub(crate) fn in_patch(self, patch_line: Option<u32>) -> Self {
        Self { patch_line, ..self }
    }
}

pub(crate) fn line_of(snapshot: &Snapshot<Markdown>, offset: TextSize) -> u32 {
    snapshot.lines().position(offset, ColumnUnit::Utf8).map_or(0, |it| it.line) + 1
}

/// `` `a`, `b` or `c` ``, cut short if there are many.
pub(crate) fn one_of<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    const SHOWN: usize = 24;
    let mut names: Vec<_> = names.into_iter().take(SHOWN + 1).map(|it| format!("`{it}`")).collect();
    if let Some(last) = names.get_mut(SHOWN) {
        "another".clone_into(last);
    }
    match names.pop() {
        Some(last) if !names.is_empty() => format!("{} or {last}", names.join(", ")),
        last => last.unwrap_or_else(|| "none".to_owned()),
    }
}

/// A user's text as a message shows it: on one line, and cut short if it is long.
pub(crate) fn quoted(text: &str) -> String {
    let shown = &text[..text.floor_char_boundary(60)];
    format!("{shown:?}{}", if shown.len() < text.len() { "..." } else { "" })
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.patch_line {
            write!(f, "line {line} of the patch: ")?;
        }
        if let Some(line) = self.line() {
            write!(f, "line {line} of the form: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<EditError> for Error {
    fn from(error: EditError) -> Self {
        Self::new(error.to_string())
    }
}
