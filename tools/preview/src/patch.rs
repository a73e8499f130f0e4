//! What an update changed.

use std::ops::Range;

use crate::{rendering::Rendering, sums::Sums};

/// Says that some blocks have taken the place of others.
///
/// Apply an update's patches in order: the old ranges of each allow for those before it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Patch {
    /// The indices of the blocks that go.
    pub old_blocks: Range<usize>,
    /// What those blocks are of the styled text.
    pub old_text: Range<usize>,
    /// What they are of the HTML.
    pub old_html: Range<usize>,
    /// The indices of the blocks that come, for [`Preview::blocks`](crate::Preview::blocks).
    pub new_blocks: Range<usize>,
}

impl Patch {
    pub(crate) fn new(at: &Sums, old: &[&Rendering], added: usize) -> Self {
        let from = |start: usize, len: usize| start..start + len;
        Self {
            old_blocks: from(at.blocks, old.len()),
            old_text: from(at.text, old.iter().map(|it| it.text.len()).sum()),
            old_html: from(at.html, old.iter().map(|it| it.html.len()).sum()),
            new_blocks: from(at.blocks, added),
        }
    }
}
