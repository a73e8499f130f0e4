//! Syntax errors and warnings.

use std::fmt;

use smol_str::SmolStr;
use text_size::{TextRange, TextSize};

/// A syntax error or a warning.
///
/// Rules report them with [`Parser::report`](crate::Parser::report). The constructors here are for
/// [`Grammar::diagnose_token`](crate::Grammar::diagnose_token).
///
/// ```
/// use regreen::{Diagnostic, TextRange};
///
/// let (quote, end) = (TextRange::up_to(1.into()), TextRange::empty(4.into()));
/// let open = Diagnostic::new("open-string", quote, "this string is not closed");
/// assert_eq!(open.with_label(end, "add `\"` here").labels()[0].range(), end);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub(crate) range: TextRange,
    pub(crate) message: SmolStr,
    pub(crate) code: SmolStr,
    pub(crate) severity: Severity,
    pub(crate) labels: Vec<Label>,
}

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The text is not in the language.
    Error,
    /// The text is in the language, but is probably a mistake.
    Warning,
}

/// A further place that explains a [`Diagnostic`], such as the opener of a mismatched bracket.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub(crate) range: TextRange,
    pub(crate) message: SmolStr,
}

impl Diagnostic {
    /// The [`code`](Self::code) of an error that its grammar gave none.
    pub const SYNTAX: &str = "syntax";

    /// An error without labels.
    pub fn new(code: &str, range: TextRange, message: impl Into<SmolStr>) -> Self {
        let (code, message) = (code.into(), message.into());
        Self { range, message, code, severity: Severity::Error, labels: Vec::new() }
    }

    /// Adds a label.
    #[must_use]
    pub fn with_label(mut self, range: TextRange, message: impl Into<SmolStr>) -> Self {
        self.labels.push(Label { range, message: message.into() });
        self
    }

    /// Sets the severity.
    #[must_use]
    pub fn with_severity(self, severity: Severity) -> Self {
        Self { severity, ..self }
    }

    /// The text at fault. It is empty where something is missing.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// A name for this kind of fault, such as `unclosed-bracket`. Messages may be reworded in a
    /// later version, and codes stay.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// Whether it is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The further places that explain it.
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// Passes both ends of each of its ranges through `map`, which must keep their order.
    #[cold]
    #[inline(never)]
    pub(crate) fn map_offsets(&mut self, map: impl Fn(u32) -> u32) {
        for range in self.labels.iter_mut().map(|label| &mut label.range).chain([&mut self.range]) {
            map_ends(range, &map);
        }
    }

    /// Where a label says that something is missing.
    pub(crate) fn gap(&self) -> Option<TextSize> {
        self.labels.iter().map(Label::range).find(|range| range.is_empty()).map(TextRange::start)
    }
}

/// Moves both ends of `range`.
pub(crate) fn map_ends(range: &mut TextRange, map: impl Fn(u32) -> u32) {
    *range = TextRange::new(map(range.start().into()).into(), map(range.end().into()).into());
}

impl Label {
    /// Its place. It is empty where something is missing.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// What it says of that place.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Error => "error",
            Self::Warning => "warning",
        })
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {:?}: {}", self.severity, self.range, self.message)
    }
}
