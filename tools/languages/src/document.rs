//! What can be done with a document or a snapshot without knowing its grammar.

use std::fmt;

use regreen::{Diagnostic, Document, EditError, LineIndex, TextEdit, TextRange, TextSize};

use crate::{AnyChange, AnyDocument, AnyGrammar, AnySnapshot, Language};

impl AnyDocument {
    /// Parses `text`; see [`Document::new`].
    pub fn new(grammar: impl Into<AnyGrammar>, text: &str) -> Result<Self, EditError> {
        dispatch!(grammar.into(), AnyGrammar(it) => Document::new(it, text).map(Self::from))
    }

    /// The current version, which later edits leave alone. This takes constant time.
    pub fn snapshot(&self) -> AnySnapshot {
        dispatch!(self, AnyDocument(it) => it.snapshot().into())
    }

    /// Applies one edit; see [`Document::edit`].
    pub fn edit(&mut self, edit: TextEdit) -> Result<AnyChange, EditError> {
        dispatch!(self, AnyDocument(it) => it.edit(edit).map(AnyChange::from))
    }

    /// Applies a batch of edits with one parse; see [`Document::edit_all`].
    pub fn edit_all(
        &mut self,
        edits: impl IntoIterator<Item = TextEdit>,
    ) -> Result<AnyChange, EditError> {
        dispatch!(self, AnyDocument(it) => it.edit_all(edits).map(AnyChange::from))
    }

    /// Replaces the text, finding the edits by comparison; see [`Document::set_text`].
    pub fn set_text(&mut self, text: &str) -> Result<AnyChange, EditError> {
        dispatch!(self, AnyDocument(it) => it.set_text(text).map(AnyChange::from))
    }
}

/// Continues from a snapshot, in constant time.
impl From<AnySnapshot> for AnyDocument {
    fn from(snapshot: AnySnapshot) -> Self {
        dispatch!(snapshot, AnySnapshot(it) => Document::from(it).into())
    }
}

/// Both types get these, since an `AnyDocument` holds no `AnySnapshot` to dereference to.
macro_rules! reading {
    ($any:ident) => {
        impl $any {
            /// The grammar that the document was opened with.
            pub fn grammar(&self) -> AnyGrammar {
                dispatch!(self, $any(it) => (*it.grammar()).into())
            }

            /// The language of that grammar.
            pub fn language(&self) -> Language {
                self.grammar().language()
            }

            /// The length of the text.
            pub fn text_len(&self) -> TextSize {
                dispatch!(self, $any(it) => it.text_len())
            }

            /// A copy of the text.
            pub fn text(&self) -> String {
                dispatch!(self, $any(it) => it.text())
            }

            /// A copy of part of the text, or `None` if `range` is out of it or cuts a character.
            pub fn slice(&self, range: TextRange) -> Option<String> {
                dispatch!(self, $any(it) => it.slice(range))
            }

            /// Converts between offsets and lines and columns.
            pub fn lines(&self) -> LineIndex<'_> {
                dispatch!(self, $any(it) => it.lines())
            }

            /// The first diagnostics; see [`Snapshot::diagnostics`](regreen::Snapshot::diagnostics).
            pub fn diagnostics(&self) -> Vec<Diagnostic> {
                dispatch!(self, $any(it) => it.diagnostics())
            }

            /// The first `limit` diagnostics.
            pub fn diagnostics_up_to(&self, limit: usize) -> Vec<Diagnostic> {
                dispatch!(self, $any(it) => it.diagnostics_up_to(limit))
            }
        }

        impl fmt::Debug for $any {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                dispatch!(self, $any(it) => it.fmt(f))
            }
        }
    };
}

reading!(AnyDocument);
reading!(AnySnapshot);
