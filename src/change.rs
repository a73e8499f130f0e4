//! What an edit changed, and what it cost.

use std::fmt;

use rowan::GreenNode;
use text_size::TextRange;

use crate::{
    Difference, Node, SyntaxKind,
    diff::{Edited, diff_around},
    reparsed::{Reparsed, merged},
};

/// The report of one edit or batch. All its ranges are in the new text.
///
/// It keeps the old tree alive, to compare the two when asked.
///
/// ```
/// # use {regreen::{Document, TextEdit}, regreen_json::Json};
/// let mut doc = Document::new(Json::default(), "[[1, 2], 3]")?;
/// let change = doc.edit(TextEdit::insert(10.into(), "0"))?;
/// assert_eq!(doc.slice(change.ranges()[0]).unwrap(), "30");
/// assert_eq!(change.reused_bytes(), "[1, 2]".len());
/// # Ok::<(), regreen::EditError>(())
/// ```
#[derive(Clone)]
pub struct Change<K> {
    pub(crate) old: GreenNode,
    pub(crate) new: GreenNode,
    pub(crate) edited: Edited,
    pub(crate) relexed_bytes: usize,
    pub(crate) reparsed: Reparsed,
    pub(crate) kind: std::marker::PhantomData<K>,
}

impl<K: SyntaxKind> Change<K> {
    /// The subtrees that changed; see [`diff`](crate::diff()). Where one of several equal siblings came or
    /// went, it is the one at the edit.
    pub fn differences(&self) -> Vec<Difference<K>> {
        let [old, new] = [&self.old, &self.new].map(|green| Node::new_root(green.clone()));
        diff_around(&old, &new, self.edited)
    }

    /// The sorted, disjoint ranges of the [`differences`](Self::differences). Outside them each
    /// token and the kinds of its ancestors are as they were. A removal leaves an empty range.
    pub fn ranges(&self) -> Vec<TextRange> {
        merged(self.differences().iter().map(Difference::new_range).collect())
    }

    /// How much text the lexer made tokens of.
    pub fn relexed_bytes(&self) -> usize {
        self.relexed_bytes
    }

    /// The sorted, disjoint ranges that were built again: all that is not under a reused node.
    pub fn reparsed_ranges(&self) -> &[TextRange] {
        self.reparsed.ranges(&self.new)
    }

    /// The total length of the [`reparsed_ranges`](Self::reparsed_ranges).
    pub fn reparsed_bytes(&self) -> usize {
        self.reparsed_ranges().iter().map(|range| usize::from(range.len())).sum()
    }

    /// How much text is under nodes that were taken whole from the old tree.
    pub fn reused_bytes(&self) -> usize {
        usize::from(self.new.text_len()) - self.reparsed_bytes()
    }
}

impl<K: SyntaxKind> fmt::Debug for Change<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Change")
            .field("ranges", &self.ranges())
            .field("relexed_bytes", &self.relexed_bytes)
            .field("reparsed_bytes", &self.reparsed_bytes())
            .field("reused_bytes", &self.reused_bytes())
            .finish()
    }
}
