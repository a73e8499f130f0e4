//! A B-tree of chunks that is copied on write.
//!
//! All chunks are at one depth. No rope is over `MAX_LOAD`, and two neighbours that fit in
//! `FILL_LOAD` together are joined, which keeps the height logarithmic.

use std::{
    ops::Range,
    sync::{Arc, OnceLock},
};

use super::{
    brackets::Balances,
    chunk::{Chunk, FILL_LOAD, MAX_LOAD},
    cutter::Cutter,
    lexer::furthest_reach,
};
use crate::{SyntaxKind, text::Metrics};

/// What a child weighs in a branch, which so holds at most 16.
const CHILD_LOAD: usize = MAX_LOAD / 16;

#[derive(Clone)]
pub(super) struct Rope<K: SyntaxKind> {
    pub(super) metrics: Metrics,
    /// The furthest reach of any of its tokens, from the rope's start.
    pub(super) reach: u32,
    /// How many of its tokens are not trivia.
    pub(super) solid: u32,
    load: u32,
    pub(super) shared: Arc<Shared<K>>,
}

#[derive(Clone)]
pub(super) struct Shared<K: SyntaxKind> {
    content: Content<K>,
    pub(super) balances: OnceLock<Balances>,
}

#[derive(Clone)]
pub(super) enum Content<K: SyntaxKind> {
    Leaf(Chunk<K>),
    Branch(Vec<Rope<K>>),
}

impl<K: SyntaxKind> Rope<K> {
    pub(super) fn len(&self) -> u32 {
        self.metrics.bytes
    }

    #[inline]
    pub(super) fn content(&self) -> &Content<K> {
        &self.shared.content
    }

    fn content_mut(&mut self) -> &mut Content<K> {
        let shared = Arc::make_mut(&mut self.shared);
        shared.balances.take();
        &mut shared.content
    }

    fn load(&self) -> usize {
        self.load as usize
    }

    /// Replaces the whole tokens in `range`. `self` must be a root.
    pub(super) fn splice(&mut self, range: Range<u32>, new: &Chunk<K>) {
        if let Some(parts) = self.splice_below(range, new) {
            *self = Self::from_level(parts);
        }
        while let Content::Branch(children) = self.content()
            && children.len() < 2
        {
            *self = Self::from_level(children.clone());
        }
    }

    pub(super) fn new(content: Content<K>) -> Self {
        let solid = match &content {
            Content::Leaf(chunk) => chunk.solid_indices().count() as u32,
            Content::Branch(_) => 0,
        };
        let shared = Arc::new(Shared { content, balances: OnceLock::new() });
        let mut rope = Self { metrics: Metrics::default(), reach: 0, solid, load: 0, shared };
        rope.measure();
        rope
    }

    /// The root above ropes of one height.
    pub(super) fn from_level(mut level: Vec<Self>) -> Self {
        while level.len() > 1 {
            level = Self::branches(&level);
        }
        level.pop().unwrap_or_else(|| Self::new(Content::Leaf(Chunk::default())))
    }

    pub(super) fn add_leaves(&self, leaves: &mut Vec<Self>) {
        match self.content() {
            Content::Leaf(_) => leaves.push(self.clone()),
            Content::Branch(children) => children.iter().for_each(|it| it.add_leaves(leaves)),
        }
    }

    fn branches(level: &[Self]) -> Vec<Self> {
        let count = level.len().div_ceil(FILL_LOAD / CHILD_LOAD);
        let branch = |children: &[Self]| Self::new(Content::Branch(children.to_vec()));
        level.chunks(level.len().div_ceil(count)).map(branch).collect()
    }

    /// A leaf keeps `solid` up to date as it changes, which is quicker than counting again.
    fn measure(&mut self) {
        match &self.shared.content {
            Content::Leaf(chunk) => {
                self.metrics = Metrics::of(&chunk.text);
                self.reach = furthest_reach(&chunk.tokens);
                self.load = chunk.load() as u32;
            }
            Content::Branch(children) => {
                let (mut metrics, mut reach, mut solid) = (Metrics::default(), 0, 0);
                for child in children {
                    reach = reach.max(metrics.bytes + child.reach);
                    metrics = metrics + child.metrics;
                    solid += child.solid;
                }
                (self.metrics, self.reach, self.solid) = (metrics, reach, solid);
                self.load = (children.len() * CHILD_LOAD) as u32;
            }
        }
    }

    /// Like `splice`, but may leave `self` empty for its parent to mend. Gives the ropes that must replace it
    /// if it cannot hold the result.
    fn splice_below(&mut self, range: Range<u32>, new: &Chunk<K>) -> Option<Vec<Self>> {
        match self.content_mut() {
            Content::Leaf(chunk) if new.load() > MAX_LOAD => {
                let after = chunk.split_off(range.end);
                chunk.split_off(range.start);
                return Some([chunk, new, &after].into_iter().flat_map(Self::leaves).collect());
            }
            Content::Leaf(chunk) => {
                let growth = chunk.splice(range, new);
                self.solid = self.solid.wrapping_add_signed(growth);
            }
            Content::Branch(children) => Self::splice_children(children, range, new),
        }
        self.measure();
        (self.load() > MAX_LOAD).then(|| match self.content() {
            Content::Leaf(chunk) => Self::leaves(chunk),
            Content::Branch(children) => Self::branches(children),
        })
    }

    fn splice_children(
        children: &mut Vec<Self>,
        Range { mut start, mut end }: Range<u32>,
        new: &Chunk<K>,
    ) {
        let mut first = 0;
        while first + 1 < children.len() && children[first].len() <= start {
            start -= children[first].len();
            end -= children[first].len();
            first += 1;
        }
        let inside = end.min(children[first].len());
        let parts = children[first].splice_below(start..inside, new);

        let (mut rest, mut next) = (end - inside, first + 1);
        while rest > 0 && children[next].len() <= rest {
            rest -= children[next].len();
            next += 1;
        }
        if rest > 0 {
            children[next].splice_below(0..rest, &Chunk::default());
        }
        children.drain(first + 1..next);

        if let Some(parts) = parts {
            children.splice(first..=first, parts);
        }
        Self::join_small(children);
    }

    fn leaves(chunk: &Chunk<K>) -> Vec<Self> {
        Cutter::new().finish(&chunk.text, &chunk.tokens, &chunk.states)
    }

    fn join_small(children: &mut Vec<Self>) {
        children.retain(|child| child.len() > 0);
        children.dedup_by(|next, previous| {
            let fits = previous.load() + next.load() <= FILL_LOAD;
            if fits {
                previous.append(next);
            }
            fits
        });
    }

    fn append(&mut self, next: &Self) {
        let len = self.len();
        match (self.content_mut(), next.content()) {
            (Content::Leaf(chunk), Content::Leaf(more)) => {
                chunk.splice(len..len, more);
                self.solid += next.solid;
            }
            (Content::Branch(children), Content::Branch(more)) => {
                children.extend_from_slice(more);
                Self::join_small(children);
            }
            _ => unreachable!("siblings have one height"),
        }
        self.measure();
    }
}
