//! Finds the matches of a pattern.

mod condition;
mod following;
mod found;
mod matcher;
mod pattern;
mod query;
mod relation;
mod words;

pub use self::{
    condition::Condition,
    following::Matches,
    found::{Bound, Match},
    pattern::{Pattern, searchable},
};
