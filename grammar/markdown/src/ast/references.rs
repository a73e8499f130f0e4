//! Finds definitions by their labels.

use std::collections::HashMap;

use super::{Block, Definition, FootnoteDefinition, Root};
use crate::text::normalize_label;

/// A document's link and footnote definitions. Labels match whatever their case and spacing, and
/// the first definition of one counts.
#[derive(Clone, Debug)]
pub struct References {
    links: HashMap<String, Definition>,
    footnotes: HashMap<String, FootnoteDefinition>,
}

impl References {
    /// Visits every block.
    pub fn of(root: &Root) -> Self {
        let (mut links, mut footnotes) = (HashMap::new(), HashMap::new());
        let mut levels: Vec<Box<dyn Iterator<Item = Block>>> = vec![Box::new(root.blocks())];
        while let Some(level) = levels.last_mut() {
            match level.next() {
                None => drop(levels.pop()),
                Some(Block::Definition(it)) => {
                    links.entry(normalize_label(&it.label())).or_insert(it);
                }
                Some(Block::FootnoteDefinition(it)) => {
                    levels.push(Box::new(it.blocks()));
                    footnotes.entry(normalize_label(&it.label())).or_insert(it);
                }
                Some(Block::Quote(it)) => levels.push(Box::new(it.blocks())),
                Some(Block::Div(it)) => levels.push(Box::new(it.blocks())),
                Some(Block::List(it)) => {
                    levels.push(Box::new(it.items().flat_map(|item| item.blocks())))
                }
                Some(_) => {}
            }
        }
        Self { links, footnotes }
    }

    /// The definition of a [`Link::label`](super::Link::label).
    pub fn link(&self, label: &str) -> Option<&Definition> {
        self.links.get(&normalize_label(label))
    }

    /// The definition of a [`FootnoteReference::label`](super::FootnoteReference::label).
    pub fn footnote(&self, label: &str) -> Option<&FootnoteDefinition> {
        self.footnotes.get(&normalize_label(label))
    }
}
