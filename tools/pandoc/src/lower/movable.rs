//! The old blocks that a new one in another container may come from.

use std::cell::OnceCell;

use regreen::{AstNode, Handle, Node};
use regreen_markdown::{Kind, ast::FootnoteReference};

use super::{Lowering, summary::Summary};
use crate::{
    matching::{Likeness, Lookalikes},
    walk::hash_of,
};

/// Two indexes of the top-level blocks that changed, those of their footnotes, and all the blocks in
/// them. Each is made when it is first needed. A handle is far smaller than a node with its ancestors.
#[derive(Default)]
pub(super) struct Movable {
    /// Sorted by the hash. Of equal blocks, the last is taken.
    by_hash: OnceCell<Vec<(u64, Handle<Kind>)>>,
    alike: OnceCell<Lookalikes<Handle<Kind>>>,
}

impl Lowering<'_> {
    /// The old node that reads as `block`.
    pub(super) fn equal_elsewhere(&self, block: &Summary<'_>) -> Option<Node<Kind>> {
        let by_hash = self.movable.by_hash.get_or_init(|| {
            let mut index = self.index_movable(|block| hash_of(block));
            index.sort_by_key(|(hash, _)| *hash);
            index
        });
        let hash = hash_of(block);
        let last = by_hash[..by_hash.partition_point(|it| it.0 <= hash)].last();
        last.filter(|it| it.0 == hash)?.1.resolve(&self.reader.document.root())
    }

    /// The old node that most resembles a new block.
    pub(super) fn alike_elsewhere(&self, block: &Likeness) -> Option<Node<Kind>> {
        let index = || Lookalikes::new(self.index_movable(|block| block.likeness(&self.reader)));
        self.movable.alike.get_or_init(index).find(block)?.resolve(&self.reader.document.root())
    }

    fn index_movable<T>(&self, key: impl Fn(&Summary<'_>) -> T) -> Vec<(T, Handle<Kind>)> {
        let notes = self.other_origins().notes.iter().filter_map(|(_, note)| {
            self.reader.references().footnote(&FootnoteReference::cast(note.clone())?.label())
        });
        let mut notes: Vec<_> = notes.map(AstNode::syntax).collect();
        notes.sort_by_key(|note| note.range().start());
        notes.dedup();
        let mut pending: Vec<_> = notes.into_iter().flat_map(Node::children).collect();
        pending.extend_from_slice(&self.changed);

        let mut index = Vec::new();
        while let Some(node) = pending.pop() {
            if let [block] = &self.old_nodes([node.clone()]).blocks[..] {
                index.push((key(block), node.handle()));
            }
            use Kind::*;
            if matches!(node.kind(), Quote | Alert | Div | List | ListItem) {
                pending.extend(node.children());
            }
        }
        index
    }
}
