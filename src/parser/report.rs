//! Diagnostics: how rules report them, and how they are read back from the records.

use std::iter;

use smol_str::SmolStr;
use text_size::{TextRange, TextSize};

use super::{
    Mark, Parse, Parser,
    note::Note,
    record::{Entry, WARNS},
};
use crate::{Diagnostic, Grammar, Label, Severity, SyntaxKind};

/// A stretch of the text, for a [`report`](Parser::report). A rule cannot see its offsets, since an
/// edit elsewhere moves them.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Span {
    fn range(self) -> TextRange {
        TextRange::new(self.start.into(), self.end.into())
    }
}

/// A diagnostic that was just [reported](Parser::report), and can take more detail.
#[derive(Debug)]
pub struct Report<'p> {
    note: &'p mut Note,
    ties: &'p mut u16,
}

impl Report<'_> {
    /// Adds a further place that explains it.
    ///
    /// An empty one says that something is missing there. The errors that follow directly and are
    /// about the same place are then left out, as consequences.
    pub fn label(self, span: Span, message: impl Into<SmolStr>) -> Self {
        self.note.detail_mut().labels.push(Label { range: span.range(), message: message.into() });
        self
    }

    /// Makes it something other than an error.
    pub fn severity(self, severity: Severity) -> Self {
        self.note.detail_mut().severity = severity;
        *self.ties |= WARNS;
        self
    }
}

impl<G: Grammar> Parser<'_, G> {
    /// The current token. At the end of the text or at a line break it is the [`gap`](Self::gap).
    #[inline]
    pub fn span(&mut self) -> Span {
        let kind = self.current();
        if kind == G::Kind::EOF || Some(kind) == G::LINE_BREAK {
            return self.gap();
        }
        Span { start: self.current_range.start.max(self.offset), end: self.current_range.end }
    }

    /// All that has been consumed since `start`.
    pub fn span_from(&self, start: Mark) -> Span {
        Span { start: start.offset, end: self.offset.max(start.offset) }
    }

    /// The empty place after the last token consumed, where a missing one would go.
    pub fn gap(&self) -> Span {
        Span { start: self.offset, end: self.offset }
    }

    /// Reports an error with a [code](Diagnostic::code), and leaves the tree as it is.
    #[cold]
    pub fn report(&mut self, code: &str, span: Span, message: impl Into<SmolStr>) -> Report<'_> {
        self.push_diagnostic(Diagnostic::new(code, span.range(), message));
        let Some(Entry::Diagnostic(note)) = self.stacks.entries.last_mut() else {
            unreachable!("it was just pushed")
        };
        Report { note, ties: &mut self.dependencies.ties }
    }

    /// Reports what [`Grammar::diagnose_token`] says of the `text` that comes next. Says whether that is
    /// nothing.
    #[inline(always)]
    pub(super) fn check_token(&mut self, kind: G::Kind, text: &str) -> bool {
        let diagnostic = self.grammar.diagnose_token(kind, text);
        diagnostic.map(|it| self.report_token(it, text.len() as u32)).is_none()
    }

    #[cold]
    fn report_token(&mut self, mut diagnostic: Diagnostic, len: u32) {
        diagnostic.map_offsets(|offset| self.offset + offset.min(len));
        if diagnostic.severity != Severity::Error {
            self.dependencies.ties |= WARNS;
        }
        self.push_diagnostic(diagnostic);
    }

    fn push_diagnostic(&mut self, diagnostic: Diagnostic) {
        self.stacks.entries.push(Entry::Diagnostic(self.notes.note(diagnostic)));
    }
}

impl<G: Grammar> Parse<G> {
    /// How many errors the rules reported, with those that `diagnostics` leaves out.
    pub(crate) fn error_count(&self) -> u32 {
        self.entries.iter().map(Entry::errors).sum()
    }

    /// The diagnostics in the order of the parse, less the errors that follow from the one before
    /// them. It visits only the records that hold one.
    pub(crate) fn diagnostics(&self) -> impl Iterator<Item = Diagnostic> {
        self.diagnostics_until(u32::MAX)
    }

    /// Those of the [`diagnostics`](Self::diagnostics) that start at or before `until`.
    pub(crate) fn diagnostics_until(&self, until: u32) -> impl Iterator<Item = Diagnostic> {
        let mut levels = vec![(self.entries.iter(), 0)];
        let mut cause = Cause::default();
        iter::from_fn(move || {
            loop {
                let (entries, base) = levels.last_mut()?;
                let base = *base;
                match entries.next() {
                    None => drop(levels.pop()),
                    Some(Entry::Record(record)) if record.has_diagnostics() => {
                        // Of a record past `until`, only the last error matters, as a cause.
                        let entries = record.entries();
                        let is_late = base + record.start > until;
                        let last = || entries.iter().rposition(|entry| entry.errors() > 0);
                        let first = if is_late { last().unwrap_or(entries.len()) } else { 0 };
                        levels.push((entries[first..].iter(), base + record.start));
                    }
                    Some(Entry::Diagnostic(note)) => {
                        let diagnostic = note.to_diagnostic(base);
                        if !cause.explains(&diagnostic) && diagnostic.range.start() <= until.into()
                        {
                            return Some(diagnostic);
                        }
                    }
                    Some(_) => {}
                }
            }
        })
    }
}

/// The places that the last error was about.
#[derive(Default)]
struct Cause {
    start: Option<TextSize>,
    gap: Option<TextSize>,
}

impl Cause {
    /// Says whether `next` is a consequence, and takes it as the cause of what follows.
    fn explains(&mut self, next: &Diagnostic) -> bool {
        if next.severity != Severity::Error {
            return false;
        }
        let (start, gap) = (Some(next.range.start()), next.gap());
        let is_at_gap = self.gap.is_some() && (self.gap == start || self.gap == gap);
        let is_consequence = self.start == start || is_at_gap;
        *self = Self { start, gap };
        is_consequence
    }
}
