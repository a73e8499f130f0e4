//! Wraps what rules have consumed in nodes.

use std::ops::Range;

use super::{Parser, Stacks, checkpoint::TOO_DEEP, child::Child};
use crate::{
    Grammar, MAX_NESTING,
    tree::{GROUP, raw_kind},
};

/// The greatest height that [`Parser::wrap`] gives a node. rowan drops a tree by recursion, and a
/// loop of wraps would otherwise build one of any height.
pub(crate) const MAX_HEIGHT: u16 = 4 * MAX_NESTING as u16;

/// Looking for an equal node pays only below this many bytes.
const SHARED_BELOW: u32 = 24;

/// A place in the tree, from [`Parser::mark`].
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    pub(super) child: u32,
    pub(super) entry: u32,
    pub(super) offset: u32,
}

impl<G: Grammar> Parser<'_, G> {
    /// Marks the place before the current token, for a node whose kind is known only later.
    #[inline]
    pub fn mark(&mut self) -> Mark {
        self.take_trivia();
        let (child, entry) = (self.stacks.children.len() as u32, self.stacks.entries.len() as u32);
        Mark { child, entry, offset: self.offset }
    }

    /// Wraps all since `mark` in a node. To have that node reused, do so inside
    /// [`rule`](Self::rule).
    ///
    /// It refuses, with a diagnostic, to make a node 2,048 levels high. A chain such as
    /// `a + b + c` that must have any length stays flat, with [`list`](Self::list).
    #[inline]
    pub fn wrap(&mut self, mark: Mark, kind: G::Kind) {
        let first = self.stacks.children.len().min(mark.child as usize);
        if self.greatest_height < MAX_HEIGHT || !self.refuses_height(first, mark) {
            self.build_top(first, kind, self.offset.wrapping_sub(mark.offset));
        }
    }

    /// Says whether a child from `first` on is too high to wrap. Each further link of a chain is refused
    /// too, as is all around it, and one error is enough.
    #[cold]
    fn refuses_height(&mut self, first: usize, mark: Mark) -> bool {
        let children = &self.stacks.children;
        let is_high =
            |&index: &usize| children.get(index).is_some_and(|it| it.height() >= MAX_HEIGHT);
        let known = self.too_high.filter(|&index| index >= first).filter(is_high);
        let Some(index) = known.or_else(|| (first..children.len()).find(is_high)) else {
            return false;
        };
        self.too_high = Some(index);
        let since_mark = self.stacks.entries.get(mark.entry as usize..).unwrap_or_default();
        // A chain grows at one end, so its error is near the other.
        let mut from_both_ends = since_mark.iter().zip(since_mark.iter().rev());
        if !from_both_ends.any(|(early, late)| early.errors() + late.errors() > 0) {
            self.report(TOO_DEEP, self.span_from(mark), "this is nested too deeply; split it up");
        }
        true
    }

    /// Replaces the children from `first` on, which hold `len` bytes, by their parent. A node that gets no
    /// record may be an equal one from before.
    #[inline]
    pub(super) fn build_top(&mut self, first: usize, kind: G::Kind, len: u32) {
        self.build(first, raw_kind(kind), len < SHARED_BELOW && len < self.shortest_reused(kind));
    }

    #[inline(never)]
    pub(super) fn build(&mut self, first: usize, kind: rowan::SyntaxKind, is_shared: bool) {
        let Stacks { children, interner, .. } = &mut self.stacks;
        let hash = match is_shared.then(|| interner.parent(kind, &children[first..])) {
            Some(Ok(equal)) => {
                children.truncate(first);
                return self.push_node(equal);
            }
            Some(Err(hash)) => Some(hash),
            None => None,
        };
        let parent = Child::parent(kind, children.drain(first..));
        if let Some(hash) = hash {
            interner.keep_parent(hash, &parent);
        }
        self.push_node(parent);
    }

    /// Replaces a range of children, which others may follow, by their group.
    #[inline]
    pub(super) fn build_group(&mut self, range: Range<usize>) {
        let children = &mut self.stacks.children;
        // With an iterator of its own, this leaves `build` the only caller of rowan's, which is then inlined.
        let group = Child::parent(GROUP, children.drain(range.clone()).fuse());
        children.insert(range.start, group);
    }

    #[inline(always)]
    pub(super) fn push_node(&mut self, node: Child) {
        self.greatest_height = self.greatest_height.max(node.height());
        self.stacks.children.push(node);
    }
}
