//! Keeps items in their places when only their boxes change.
//!
//! A ticked item may come to equal another, and would then be taken for that one, moved.

use crate::{
    ast::{Block, Inline},
    matching::Match,
    walk::NodesMut,
};

const TICKED: [(&str, &str); 3] = [("☒", "☐"), ("[x]", "[ ]"), ("[X]", "[ ]")];

/// Pairs each node with that in its place, if only boxes differ. Each item of `old` and `new` is the
/// blocks of one node.
pub(super) fn match_in_place<'a>(
    old: impl ExactSizeIterator<Item = &'a [Block]>,
    new: impl ExactSizeIterator<Item = &'a [Block]>,
) -> Option<Vec<Match>> {
    let pair = |(at, (old, new))| match old == new {
        true => Some(Match::Same(at)),
        false => (cleared(old) == cleared(new)).then_some(Match::Changed(at)),
    };
    (old.len() == new.len()).then(|| old.zip(new).enumerate().map(pair).collect())?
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
