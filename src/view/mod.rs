//! Borrowed views of a tree. They hide its groups, and making one allocates nothing.

mod element;
mod elements;
mod node;
mod run;
mod token;
mod walk;

use text_size::TextRange;

pub use self::{
    element::ElementRef, elements::Elements, node::NodeRef, run::Run, token::TokenRef, walk::Walk,
};

/// Whether the two have a byte in common, or one is empty and lies in the other or at its edge.
#[inline]
pub(crate) fn meets(a: TextRange, b: TextRange) -> bool {
    let (start, end) = (a.start().max(b.start()), a.end().min(b.end()));
    start < end || start == end && (a.is_empty() || b.is_empty())
}
