//! What the typed views that `regreen-astgen` generates run on. Hand-written code rarely needs it.
//!
//! A *part* of a node is what one accessor gives. Most parts are known by their kind alone, and
//! [`first`], [`last`] and [`all`] find those. Parts that share a kind, such as the three operands of
//! `a if b else c`, are told apart by their place in the production: see [`placed`].

mod by_kind;
mod by_place;
mod part;
mod slot;

pub use self::{
    by_kind::{all, first, last},
    by_place::{LOOKAHEAD, placed, placed_last},
    part::Part,
    slot::Slot,
};
