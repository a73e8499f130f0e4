//! Borrowed views of a tree. They hide its groups, and making one allocates nothing.

mod element;
mod elements;
mod node;
mod run;
mod token;
mod walk;

use std::cmp::Reverse;

use text_size::TextRange;

pub use self::{
    element::ElementRef, elements::Elements, node::NodeRef, run::Run, token::TokenRef, walk::Walk,
};

/// Sorts ranges by their starts, and the longer first where those are equal.
#[inline]
pub(crate) fn outer_first(range: TextRange) -> impl Ord {
    (range.start(), Reverse(range.end()))
}

/// Whether the two have a byte in common, or one is empty and lies in the other or at its edge.
#[inline]
pub(crate) fn meets(a: TextRange, b: TextRange) -> bool {
    let (start, end) = (a.start().max(b.start()), a.end().min(b.end()));
    start < end || start == end && (a.is_empty() || b.is_empty())
}
