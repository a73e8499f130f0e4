//! What others' changes did to a document.

use std::fmt;

use regreen::{Change, SyntaxKind, TextEdit};

/// What others' changes did to the text and to the tree.
pub struct Update<K> {
    pub(crate) edits: Vec<TextEdit>,
    pub(crate) change: Change<K>,
}

impl<K> Update<K> {
    /// The edits, all against the text before them, sorted and disjoint: what an editor makes in its
    /// buffer. There are none if the text is as it was.
    pub fn edits(&self) -> &[TextEdit] {
        &self.edits
    }

    /// The subtrees that changed, and what was reparsed.
    pub fn change(&self) -> &Change<K> {
        &self.change
    }
}

impl<K: SyntaxKind> fmt::Debug for Update<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Update").field("edits", &self.edits).field("change", &self.change).finish()
    }
}
