//! How a run ended: what it changed, and what it left alone.

use std::{error::Error, fmt};

use smol_str::SmolStr;
use text_size::TextSize;

use crate::{Grammar, Written};

/// The result of a run that ended with a pass without a commit.
pub struct Rewritten<G: Grammar> {
    pub(super) written: Written<G>,
    pub(super) counts: Vec<(&'static str, usize)>,
    pub(super) omissions: Vec<Omission>,
}

impl<G: Grammar> Rewritten<G> {
    /// The new document, and all the commits as edits of the old one.
    pub fn written(&self) -> &Written<G> {
        &self.written
    }

    /// Each family, with how many edits it committed.
    pub fn counts(&self) -> &[(&'static str, usize)] {
        &self.counts
    }

    /// What the last pass left alone, in the order of the text.
    pub fn omissions(&self) -> &[Omission] {
        &self.omissions
    }
}

impl<G: Grammar> fmt::Debug for Rewritten<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rewritten")
            .field("written", &self.written)
            .field("counts", &self.counts)
            .field("omissions", &self.omissions)
            .finish()
    }
}

/// Something that a family left alone.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Omission {
    /// The family's name.
    pub family: &'static str,
    /// Where it is in the old text, or where the edit starts that wrote it.
    pub old_offset: TextSize,
    /// Where it is in the new text.
    pub new_offset: TextSize,
    /// Why it was left.
    pub reason: SmolStr,
    /// Whether the family's whole plan was skipped because of it.
    pub is_rejection: bool,
}

/// The families still made changes at the pass limit, so none of them count.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unsettled {
    pub(super) family: &'static str,
    pub(super) passes: usize,
}

impl fmt::Display for Unsettled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { family, passes } = self;
        write!(
            f,
            "`{family}` still made changes after {passes} passes, so the text stays as it was"
        )
    }
}

impl Error for Unsettled {}
