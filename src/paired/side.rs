//! What is left to walk of one tree.

use rowan::NodeOrToken;
use text_size::TextSize;

use crate::{
    ElementRef, NodeRef, Run,
    tree::{GROUP, len_of},
};

#[derive(Clone)]
pub(super) enum Pending<'a, K> {
    /// Never empty.
    Run(Run<'a, K>),
    Enter(NodeRef<'a, K>),
    Leave(NodeRef<'a, K>),
    /// Both sides have as many fences, and neither passes one alone.
    Fence,
}

impl<'a, K: Copy> Pending<'a, K> {
    /// The first member of a run, which may be a group.
    #[inline]
    pub(super) fn first(&self) -> Option<ElementRef<'a, K>> {
        match self {
            Self::Run(run) => Some(ElementRef::new(run.first()?, run.start)),
            _ => None,
        }
    }

    /// Whether both enter a node, or both leave one.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Enter(_), Self::Enter(_)) | (Self::Leave(_), Self::Leave(_)))
    }
}

/// A stack, with the next part on top.
#[derive(Clone)]
pub(crate) struct Side<'a, K> {
    pub(super) parts: Vec<Pending<'a, K>>,
    end: TextSize,
}

impl<'a, K: Copy> Side<'a, K> {
    #[inline]
    pub(super) fn inside(node: NodeRef<'a, K>) -> Self {
        let mut side = Self { parts: Vec::with_capacity(8), end: node.range().end() };
        side.push_members(node);
        side
    }

    /// The next element or group, or `None` at the end of a node.
    #[inline]
    pub(super) fn head(&self) -> Option<ElementRef<'a, K>> {
        self.parts.last()?.first()
    }

    /// Where the next part starts.
    pub(crate) fn offset(&self) -> TextSize {
        let start = |part: &Pending<'a, K>| match part {
            Pending::Run(run) => Some(run.start),
            Pending::Enter(node) => Some(node.start),
            Pending::Leave(node) => Some(node.range().end()),
            Pending::Fence => None,
        };
        self.parts.iter().rev().find_map(start).unwrap_or(self.end)
    }

    #[inline]
    pub(super) fn group(&self) -> Option<NodeRef<'a, K>> {
        match self.parts.last()? {
            Pending::Run(run) => match run.first()? {
                NodeOrToken::Node(node) if node.kind() == GROUP => {
                    Some(NodeRef::new(node, run.start))
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// Takes `count` members off the run that is next.
    #[inline]
    pub(super) fn take(&mut self, count: usize) -> Option<Run<'a, K>> {
        let Some(Pending::Run(run)) = self.parts.last_mut() else { return None };
        let front = run.split_front(count);
        if run.members.len() == 0 {
            self.parts.pop();
        }
        Some(front)
    }

    /// Passes the next element or group, if there is one before the end of the node.
    #[inline]
    pub(super) fn pass(&mut self) {
        let Some(Pending::Run(run)) = self.parts.last_mut() else { return };
        run.start += TextSize::new(run.members.next().map_or(0, len_of));
        if run.members.len() == 0 {
            self.parts.pop();
        }
    }

    /// Puts the children of `node`, which is next, in its place.
    #[inline]
    pub(crate) fn dissolve(&mut self, node: NodeRef<'a, K>) {
        self.pass();
        self.push_members(node);
    }

    /// The same, with a part that says where the node ends.
    #[inline]
    pub(crate) fn descend(&mut self, node: NodeRef<'a, K>) {
        self.pass();
        self.parts.push(Pending::Leave(node));
        self.push_members(node);
    }

    /// Passes the end of a node, and says whether there was one.
    #[inline]
    pub(crate) fn ascend(&mut self) -> bool {
        self.parts.pop().is_some()
    }

    /// Opens `node`, which is next. A group leaves no trace.
    pub(super) fn open(&mut self, node: NodeRef<'a, K>) {
        if node.green.kind() == GROUP {
            return self.dissolve(node);
        }
        self.descend(node);
        self.parts.push(Pending::Enter(node));
    }

    /// How many parts lie beyond the next fence, that one included.
    pub(super) fn beyond_fence(&self) -> usize {
        self.parts.iter().rposition(|part| matches!(part, Pending::Fence)).map_or(0, |at| at + 1)
    }

    #[inline]
    pub(super) fn is_at_fence(&self) -> bool {
        matches!(self.parts.last(), None | Some(Pending::Fence))
    }

    #[inline]
    fn push_members(&mut self, node: NodeRef<'a, K>) {
        if node.green.children().len() > 0 {
            self.parts.push(Pending::Run(Run::inside(node)));
        }
    }
}
