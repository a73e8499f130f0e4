//! The history that is known to be sound, for undoing a message without a copy of the document.

use automerge::{Automerge, Change, ChangeHash, LoadOptions, SaveOptions};

/// Single changes take far more room than a save does. They are folded into one when they have grown
/// to this many times its size, which keeps the mean cost of a change constant.
const GROWTH: usize = 4;
const SMALLEST_FOLD: usize = 1 << 20;

#[derive(Clone)]
pub(crate) struct Journal {
    /// A saved document, and the changes since.
    bytes: Vec<u8>,
    saved_len: usize,
    heads: Vec<ChangeHash>,
}

impl Journal {
    /// Changes that wait for earlier ones are unchecked, and are left out. A peer sends them again.
    pub(crate) fn new(automerge: &Automerge) -> Self {
        let options = SaveOptions { deflate: false, retain_orphans: false };
        let bytes = automerge.save_with_options(options);
        Self { saved_len: bytes.len(), bytes, heads: automerge.get_heads() }
    }

    /// Adds our own changes.
    pub(crate) fn record(&mut self, automerge: &Automerge) {
        if self.heads != automerge.get_heads() {
            self.append(automerge, &automerge.get_changes(&self.heads));
        }
    }

    pub(crate) fn heads(&self) -> &[ChangeHash] {
        &self.heads
    }

    /// Whether `change` is new, and no change that was waiting for it has come with it.
    pub(crate) fn lacks_only(&self, change: &Change, automerge: &Automerge) -> bool {
        let mut heads = automerge.get_heads();
        heads.retain(|head| !self.heads.contains(head));
        heads == [change.hash()]
    }

    /// Adds all the changes since the last record.
    pub(crate) fn append(&mut self, automerge: &Automerge, changes: &[Change]) {
        changes.iter().for_each(|change| self.bytes.extend(change.raw_bytes()));
        self.heads = automerge.get_heads();
        if self.bytes.len() > GROWTH * self.saved_len + SMALLEST_FOLD {
            *self = Self::new(automerge);
        }
    }

    /// Puts `automerge` back to the last record.
    pub(crate) fn restore(&self, automerge: &mut Automerge) {
        let options = LoadOptions::new().text_encoding(automerge.text_encoding());
        let restored = Automerge::load_with_options(&self.bytes, options);
        *automerge = restored
            .expect("the journal holds only sound changes")
            .with_author(automerge.get_author().cloned())
            .with_actor(automerge.get_actor().clone());
    }
}
