//! Reads sequences without spare capacity.
//!
//! JSON does not tell a sequence's length in advance, and a `Vec` that grows starts with room for four.
//! Most items of a list have one block, so that would be most of the memory of a long list.

use serde::{Deserialize, Deserializer};

use crate::ast::Block;

pub(crate) fn sequence<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
) -> Result<Vec<T>, D::Error> {
    Box::<[T]>::deserialize(deserializer).map(Vec::from)
}

/// Each item is fitted before the next is read.
pub(crate) fn items<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Vec<Vec<Block>>, D::Error> {
    let items = Vec::<Box<[Block]>>::deserialize(deserializer)?;
    Ok(items.into_iter().map(Vec::from).collect())
}
