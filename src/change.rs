//! What an edit changed, and what it cost.

use std::{fmt, sync::OnceLock};

use rowan::GreenNode;
use text_size::{TextRange, TextSize};

use crate::{
    Difference, Handle, Node, NodeRef, SyntaxKind,
    carry::{Replaced, TextMap, carry},
    diff::{differences, for_each_difference},
    paired::Edited,
    reparsed::{Reparsed, merged},
};

/// The report of one edit or batch. Its ranges are in the new text, and it maps offsets, ranges and
/// [`Handle`]s of the old text there.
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
    pub(crate) replaced: Replaced,
    pub(crate) text_map: OnceLock<Box<TextMap>>,
    pub(crate) relexed_bytes: usize,
    pub(crate) reparsed: Reparsed,
    pub(crate) kind: std::marker::PhantomData<K>,
}

impl<K: SyntaxKind> Change<K> {
    /// The subtrees that changed; see [`diff`](crate::diff()). Where one of several equal siblings came or
    /// went, it is the one at the edit.
    pub fn differences(&self) -> Vec<Difference<K>> {
        let [old, new] = [&self.old, &self.new].map(|green| Node::new_root(green.clone()));
        differences(&old, &new, Some(self.edited))
    }

    /// The sorted, disjoint ranges of the [`differences`](Self::differences). Outside them each
    /// token and the kinds of its ancestors are as they were. A removal leaves an empty range.
    pub fn ranges(&self) -> Vec<TextRange> {
        let [old, new] = self.views();
        let mut ranges = Vec::new();
        for_each_difference(old, new, Some(self.edited), |[_, new]| ranges.push(new.range));
        merged(ranges)
    }

    /// Where an offset of the old text is now, or `None` if the text on both sides of it is gone. It
    /// stays with the character after it, so text that is inserted there comes before it.
    pub fn map_offset(&self, offset: TextSize) -> Option<TextSize> {
        self.text_map().forward.offset(offset)
    }

    /// Where a range of the old text is now, or `None` if nothing of it is left. It grows and shrinks
    /// with the edits inside it, but does not take in what is inserted at its edges.
    pub fn map_range(&self, range: TextRange) -> Option<TextRange> {
        self.text_map().forward.range(range)
    }

    /// The handle in the new tree of a node of the old, or `None` if that is gone for good.
    ///
    /// A node goes where its text goes, whatever its parent becomes. Of one that is split or of two that are
    /// joined, the first lives on. While its text is no node of its kind, as behind a quote that is not
    /// closed yet, the handle is [dormant](Handle::is_dormant): keep mapping it, and it wakes when the node is back.
    ///
    /// An edit may replace more than it changes, as an editor does that sends whole lines. Its old and its
    /// new text are then compared. A node inside it lives on if the start of its header or most of its text does.
    pub fn map_handle(&self, handle: Handle<K>) -> Option<Handle<K>> {
        carry(handle, [&self.old, &self.new], self.text_map())
    }

    fn views(&self) -> [NodeRef<'_, K>; 2] {
        [&self.old, &self.new].map(|green| NodeRef::new(green, 0.into()))
    }

    fn text_map(&self) -> &TextMap {
        self.text_map.get_or_init(|| Box::new(TextMap::new(&self.replaced, self.views())))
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
