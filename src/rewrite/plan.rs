//! What a family reads, and what it proposes.

use std::fmt;

use smol_str::SmolStr;
use text_size::{TextRange, TextSize};

use super::scan::Scan;
use crate::{Grammar, Node, Snapshot, TextEdit};

/// The edits that one family proposes for one snapshot.
pub struct Plan<'a, G: Grammar> {
    scan: &'a Scan<G>,
    pub(super) edits: Vec<(G::Kind, TextEdit)>,
    pub(super) left: Vec<(TextSize, SmolStr)>,
}

impl<'a, G: Grammar> Plan<'a, G> {
    pub(super) fn new(scan: &'a Scan<G>) -> Self {
        Self { scan, edits: Vec::new(), left: Vec::new() }
    }

    /// The document that the edits refer to.
    pub fn snapshot(&self) -> &'a Snapshot<G> {
        &self.scan.snapshot
    }

    /// Its text.
    pub fn text(&self) -> &'a str {
        &self.scan.text
    }

    /// Its nodes of `kind`, in the order in which they start.
    pub fn nodes(&self, kind: G::Kind) -> Vec<Node<G::Kind>> {
        self.scan.nodes(kind, |_| true)
    }

    /// Its [`nodes`](Self::nodes) of `kind` whose range `is_wanted`. The others cost next to nothing.
    pub fn nodes_where(
        &self,
        kind: G::Kind,
        is_wanted: impl FnMut(TextRange) -> bool,
    ) -> Vec<Node<G::Kind>> {
        self.scan.nodes(kind, is_wanted)
    }

    /// Proposes an edit, which must lie inside a node of the kind `owner`. One that would change
    /// nothing is dropped.
    pub fn edit(&mut self, owner: G::Kind, edit: TextEdit) {
        if self.text().get(edit.start()..edit.end()) != Some(edit.text()) {
            self.edits.push((owner, edit));
        }
    }

    /// Reports that what is at `offset` is left alone, and why.
    pub fn leave(&mut self, offset: TextSize, reason: &'static str) {
        self.left.push((offset, SmolStr::new_static(reason)));
    }
}

impl<G: Grammar> fmt::Debug for Plan<'_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Plan").field("edits", &self.edits).field("left", &self.left).finish()
    }
}
