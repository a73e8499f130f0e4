//! What a server can do beyond what the grammar gives.

use std::path::PathBuf;

use regreen::{
    Diagnostic, Snapshot, TextEdit, TextRange, TextSize,
    editor::{EditorSupport, Highlighter},
};

/// Lints, fixes, formatting and definitions for one document. By default each does nothing.
///
/// They are called on several threads at once, with snapshots that are not always in the order of the edits.
/// If one panics, its request fails and the server goes on. The edits that one gives must be sorted, and must not overlap.
pub trait Tools<G: EditorSupport>: Send + Sync + 'static {
    /// What is reported beside the syntax errors, after each edit.
    fn lint(&self, _snapshot: &Snapshot<G>) -> Vec<Diagnostic> {
        Vec::new()
    }

    /// The fixes of the findings in `range`.
    fn fixes(&self, _snapshot: &Snapshot<G>, _range: TextRange) -> Vec<Fix> {
        Vec::new()
    }

    /// The edits that fix all findings.
    fn fix_all(&self, _snapshot: &Snapshot<G>) -> Vec<TextEdit> {
        Vec::new()
    }

    /// The edits that format the document, or why there are none. The user sees the reason, unless it is the same as the last.
    fn format(&self, _snapshot: &Snapshot<G>) -> Result<Vec<TextEdit>, String> {
        Ok(Vec::new())
    }

    /// Where the thing at `offset` is defined.
    fn definition(&self, _snapshot: &Snapshot<G>, _offset: TextSize) -> Option<DefinitionSite> {
        None
    }

    /// The document's highlighter, which may know the languages that it embeds.
    fn highlighter(&self) -> Highlighter<G> {
        Highlighter::new()
    }
}

/// No tools.
impl<G: EditorSupport> Tools<G> for () {}

/// A way to mend one finding.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fix {
    /// Its entry in the editor's menu.
    pub title: String,
    /// The finding.
    pub diagnostic: Diagnostic,
    /// Its edits, or why it cannot be made here.
    pub edits: Result<Vec<TextEdit>, String>,
}

impl Fix {
    /// A fix of `diagnostic` with this entry in the menu. With an `Err`, editors that can do so show it as disabled.
    pub fn new(
        title: impl Into<String>,
        diagnostic: Diagnostic,
        edits: Result<Vec<TextEdit>, String>,
    ) -> Self {
        Self { title: title.into(), diagnostic, edits }
    }
}

/// Where something is defined.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DefinitionSite {
    /// In the same document.
    Here(TextRange),
    /// In another file.
    Elsewhere {
        /// Its absolute path.
        path: PathBuf,
        /// The line, counted from 0.
        line: u32,
    },
}
