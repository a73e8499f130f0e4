//! The text that an edit built again: all that is not under a reused node.

use std::{ops::Range, sync::OnceLock};

use rowan::{GreenNodeData, NodeOrToken};
use text_size::{TextRange, TextSize};

#[derive(Clone)]
pub(crate) enum Reparsed {
    Ranges(Vec<TextRange>),
    /// Only the nodes above the token at this offset are new. Listing their own tokens costs a
    /// good part of such an edit, so it waits until someone asks.
    AboveToken(u32, OnceLock<Vec<TextRange>>),
}

impl Reparsed {
    pub(crate) fn ranges(&self, root: &GreenNodeData) -> &[TextRange] {
        match self {
            Self::Ranges(ranges) => ranges,
            Self::AboveToken(token, ranges) => ranges.get_or_init(|| above_token(root, *token)),
        }
    }
}

fn above_token(root: &GreenNodeData, token: u32) -> Vec<TextRange> {
    let (mut levels, mut offset, mut coverage) = (vec![root.children()], 0, Coverage::new());
    while let Some(children) = levels.last_mut() {
        let Some(child) = children.next() else {
            levels.pop();
            continue;
        };
        let range = offset..offset + u32::from(child.text_len());
        match child {
            NodeOrToken::Node(node) if range.contains(&token) => {
                levels.push(node.children());
                continue;
            }
            NodeOrToken::Node(_) if !range.is_empty() => coverage.reuse(range.clone()),
            _ => {}
        }
        offset = range.end;
    }
    coverage.finish(offset, Vec::new())
}

/// Collects the gaps between the nodes that a pass reuses.
pub(crate) struct Coverage {
    gaps: Vec<TextRange>,
    end: TextSize,
}

/// How far a [`Coverage`] has come.
#[derive(Clone, Copy)]
pub(crate) struct Covered(usize, TextSize);

impl Coverage {
    pub(crate) fn new() -> Self {
        Self { gaps: Vec::with_capacity(32), end: 0.into() }
    }

    #[inline]
    pub(crate) fn reuse(&mut self, range: Range<u32>) {
        if self.end < range.start.into() {
            self.gaps.push(TextRange::new(self.end, range.start.into()));
        }
        self.end = range.end.into();
    }

    #[inline]
    pub(crate) fn so_far(&self) -> Covered {
        Covered(self.gaps.len(), self.end)
    }

    pub(crate) fn rewind(&mut self, Covered(count, end): Covered) {
        self.gaps.truncate(count);
        self.end = end;
    }

    /// The gaps in a text of `len` bytes, joined with those of an `earlier` pass.
    pub(crate) fn finish(mut self, len: u32, earlier: Vec<TextRange>) -> Vec<TextRange> {
        self.reuse(len..len);
        if earlier.is_empty() { self.gaps } else { merged([self.gaps, earlier].concat()) }
    }
}

/// Sorts ranges, and joins those that touch.
pub(crate) fn merged(mut ranges: Vec<TextRange>) -> Vec<TextRange> {
    ranges.sort_by_key(|range| range.start());
    ranges.dedup_by(|next, previous| {
        let touches = next.start() <= previous.end();
        if touches {
            *previous = previous.cover(*next);
        }
        touches
    });
    ranges
}
