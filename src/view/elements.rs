//! The children of a borrowed node, looking through groups.

use std::{fmt, iter::FusedIterator, marker::PhantomData, mem};

use rowan::{Children, NodeOrToken};
use smallvec::SmallVec;
use text_size::TextSize;

use super::{ElementRef, Run};
use crate::tree::{GROUP, len_of};

/// The groups of a list of a hundred million items nest about this deep.
const GROUP_DEPTH: usize = 8;

/// The iterator of [`NodeRef::elements`](crate::NodeRef::elements).
#[derive(Clone)]
pub struct Elements<'a, K> {
    front: Children<'a>,
    /// What follows `front`, the nearest last.
    later: SmallVec<[Children<'a>; GROUP_DEPTH]>,
    start: TextSize,
    end: TextSize,
    kind: PhantomData<K>,
}

impl<'a, K: Copy> Elements<'a, K> {
    #[inline]
    pub(super) fn new(run: &Run<'a, K>) -> Self {
        let (front, later) = (run.members.clone(), SmallVec::new());
        Self { front, later, start: run.start, end: run.end, kind: PhantomData }
    }
}

impl<'a, K: Copy> Iterator for Elements<'a, K> {
    type Item = ElementRef<'a, K>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.front.next() {
                Some(NodeOrToken::Node(group)) if group.kind() == GROUP => {
                    self.later.push(mem::replace(&mut self.front, group.children()));
                }
                Some(green) => {
                    let start = self.start;
                    self.start += TextSize::new(len_of(green));
                    return Some(ElementRef::new(green, start));
                }
                None => self.front = self.later.pop()?,
            }
        }
    }
}

impl<K: Copy> DoubleEndedIterator for Elements<'_, K> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        loop {
            match self.later.first_mut().unwrap_or(&mut self.front).next_back() {
                Some(NodeOrToken::Node(group)) if group.kind() == GROUP => {
                    self.later.insert(0, group.children());
                }
                Some(green) => {
                    self.end -= TextSize::new(len_of(green));
                    return Some(ElementRef::new(green, self.end));
                }
                None if self.later.is_empty() => return None,
                None => drop(self.later.remove(0)),
            }
        }
    }
}

impl<K: Copy> FusedIterator for Elements<'_, K> {}

impl<K> fmt::Debug for Elements<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Elements@{:?}..{:?}", self.start, self.end)
    }
}
