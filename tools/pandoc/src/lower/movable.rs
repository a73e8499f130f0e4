//! The old blocks that a new one in another container may come from.

use std::collections::HashMap;

use regreen::{AstNode, Node};
use regreen_markdown::{Kind, ast::FootnoteReference};

use super::Lowering;
use crate::{
    ast::Block,
    matching::{Likeness, Lookalikes},
    walk::{Nodes, hash_of},
};

/// The top-level blocks that changed, those of their footnotes, and all the blocks in them.
pub(super) struct Movable {
    by_hash: HashMap<u64, Node<Kind>>,
    pub(super) alike: Lookalikes<Node<Kind>>,
}

impl Movable {
    pub(super) fn equal(&self, block: &Block) -> Option<&Node<Kind>> {
        self.by_hash.get(&hash_of(block))
    }
}

pub(super) fn likeness(block: &Block) -> Likeness {
    let family = match block {
        Block::Plain(_) | Block::Para(_) | Block::Header(..) | Block::Figure(..) => "text",
        Block::BulletList(_) | Block::OrderedList(..) => "list",
        Block::CodeBlock(..) | Block::RawBlock(..) => "verbatim",
        Block::BlockQuote(_) | Block::Div(..) => "container",
        other => other.name(),
    };
    Likeness::new(block.name(), family, &Nodes::Blocks(std::slice::from_ref(block)).text())
}

impl Lowering<'_> {
    pub(super) fn movable(&self) -> &Movable {
        self.movable.get_or_init(|| {
            let notes = self.other_origins().notes.iter().filter_map(|(_, note)| {
                self.reader.references().footnote(&FootnoteReference::cast(note.clone())?.label())
            });
            let mut notes: Vec<_> = notes.map(AstNode::syntax).collect();
            notes.sort_by_key(|note| note.range().start());
            notes.dedup();
            let mut pending: Vec<_> = notes.into_iter().flat_map(Node::children).collect();
            pending.extend_from_slice(&self.changed);

            let (mut by_hash, mut alike) = (HashMap::new(), Vec::new());
            while let Some(node) = pending.pop() {
                if let [block] = &self.old_nodes([node.clone()]).blocks[..] {
                    by_hash.insert(hash_of(block), node.clone());
                    alike.push((likeness(block), node.clone()));
                }
                use Kind::*;
                if matches!(node.kind(), Quote | Alert | Div | List | ListItem) {
                    pending.extend(node.children());
                }
            }
            Movable { by_hash, alike: Lookalikes::new(alike) }
        })
    }
}
