//! `::: definition-list` holds a list of terms, each with a list of its definitions.

use super::Div;
use crate::ast::{Attr, Block};

/// A `DefinitionList` has no attributes, so a div with some stays one.
pub(super) fn read(attr: Attr, blocks: &[Block]) -> Option<Block> {
    let ([Block::BulletList(items)], true) = (blocks, attr.is_empty()) else { return None };
    let entry = |item: &Vec<Block>| match &item[..] {
        [Block::Plain(term) | Block::Para(term), Block::BulletList(definitions)] => {
            Some((term.clone(), definitions.clone()))
        }
        _ => None,
    };
    items.iter().map(entry).collect::<Option<_>>().map(Block::DefinitionList)
}

pub(super) fn write(block: &Block) -> Option<Div> {
    let Block::DefinitionList(entries) = block else { return None };
    let items = entries.iter().cloned();
    let items =
        items.map(|(term, definitions)| vec![Block::Plain(term), Block::BulletList(definitions)]);
    Some((Attr::default(), vec![Block::BulletList(items.collect())]))
}

pub(super) fn flaw(block: &Block) -> Option<String> {
    let Block::DefinitionList(entries) = block else { return None };
    match entries.iter().position(|(term, definitions)| term.is_empty() || definitions.is_empty()) {
        Some(index) => Some(format!("its entry {index} lacks a term or a definition")),
        None => entries.is_empty().then(|| "it has no entries".to_owned()),
    }
}
