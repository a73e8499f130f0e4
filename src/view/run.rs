//! A stretch of siblings.

use std::{fmt, marker::PhantomData};

use rowan::Children;
use text_size::{TextRange, TextSize};

use super::{Elements, NodeRef};
use crate::tree::{GreenRef, len_of};

/// Siblings that follow each other, however many. A [`PairedWalk`](crate::PairedWalk) gives what two
/// trees share in this form, without reading it.
#[derive(Clone)]
pub struct Run<'a, K> {
    /// Some children of one green node. They may be groups.
    pub(crate) members: Children<'a>,
    pub(crate) start: TextSize,
    pub(crate) end: TextSize,
    kind: PhantomData<K>,
}

impl<'a, K: Copy> Run<'a, K> {
    #[inline]
    pub(crate) fn inside(node: NodeRef<'a, K>) -> Self {
        let (members, range) = (node.green.children(), node.range());
        Self { members, start: range.start(), end: range.end(), kind: PhantomData }
    }

    /// Its place in the text.
    #[inline]
    pub fn range(&self) -> TextRange {
        TextRange::new(self.start, self.end)
    }

    /// Its nodes and tokens, from either end.
    #[inline]
    pub fn elements(&self) -> Elements<'a, K> {
        Elements::new(self)
    }

    #[inline]
    pub(crate) fn first(&self) -> Option<GreenRef<'a>> {
        self.members.clone().next()
    }

    /// Takes off the first `count` members.
    #[inline]
    pub(crate) fn split_front(&mut self, count: usize) -> Self {
        let mut front = self.clone();
        // Each length is a read of memory that may not be cached, so only the shorter part is summed.
        let rest = self.members.len() - count;
        if let Some(last) = count.checked_sub(1) {
            self.members.nth(last);
        }
        if let Some(last) = rest.checked_sub(1) {
            front.members.nth_back(last);
        }
        let len = |run: &Self| TextSize::new(run.members.clone().map(len_of).sum());
        self.start = if count <= rest { self.start + len(&front) } else { self.end - len(self) };
        front.end = self.start;
        front
    }
}

impl<K: Copy> fmt::Debug for Run<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Run@{:?}", self.range())
    }
}
