//! Keeps items in their places when only their boxes change.
//!
//! A ticked item may come to equal another, and would then be taken for that one, moved.

use std::{borrow::Borrow, slice};

use super::summary::{ItemSummary, Summary};
use crate::{
    ast::{Block, Inline},
    matching::Match,
    read::Reader,
    walk::NodesMut,
};

const TICKED: [(&str, &str); 3] = [("☒", "☐"), ("[x]", "[ ]"), ("[X]", "[ ]")];

/// Pairs each block with that in its place, if only boxes differ.
pub(super) fn match_ticked_blocks(
    reader: &Reader<'_>,
    old: &[Summary<'_>],
    new: &[Summary<'_>],
) -> Option<Vec<Match>> {
    match_in_place(old, new, |old, new| match (old, new) {
        (Summary::List(old_numbers, old), Summary::List(numbers, new)) => {
            old_numbers == numbers && match_ticked_items(reader, old, new).is_some()
        }
        (Summary::Other(old), Summary::Other(new)) => {
            cleared(slice::from_ref(old)) == cleared(slice::from_ref(new))
        }
        _ => false,
    })
}

/// The same for the items of a list.
pub(super) fn match_ticked_items<'a, T: Borrow<ItemSummary<'a>> + PartialEq>(
    reader: &Reader<'_>,
    old: &[T],
    new: &[T],
) -> Option<Vec<Match>> {
    let cleared = |item: &T| cleared(&item.borrow().blocks(reader));
    match_in_place(old, new, |old, new| cleared(old) == cleared(new))
}

fn match_in_place<T: PartialEq>(
    old: &[T],
    new: &[T],
    is_ticked: impl Fn(&T, &T) -> bool,
) -> Option<Vec<Match>> {
    let pair = |(at, (old, new))| match old == new {
        true => Some(Match::Same(at)),
        false => is_ticked(old, new).then_some(Match::Changed(at)),
    };
    (old.len() == new.len()).then(|| old.iter().zip(new).enumerate().map(pair).collect())?
}

/// A copy in which no paragraph starts with a ticked box.
fn cleared(blocks: &[Block]) -> Vec<Block> {
    let mut blocks = blocks.to_vec();
    NodesMut::Blocks(&mut blocks).visit(&mut |nodes| {
        if let NodesMut::Inlines(inlines) = nodes
            && let Some(Inline::Str(first)) = inlines.first()
            && let Some((_, empty)) = TICKED.iter().find(|(ticked, _)| ticked == first)
        {
            inlines.splice(..1, Inline::words(empty));
        }
    });
    blocks
}
