//! Reads raw Markdown as the nodes that it stands for.

use std::mem::take;

use regreen::Document;
use regreen_markdown::Markdown;

use crate::{
    ast::{Block, Inline},
    read,
    walk::NodesMut,
};

/// Whether `format` is one of Pandoc's names for Markdown, which it compares in any letter case.
pub(super) fn is_markdown(format: &str) -> bool {
    let format = format.to_ascii_lowercase();
    let family = format.split(['_', '+', '-']).next();
    matches!(family, Some("markdown" | "commonmark" | "gfm"))
}

/// Text that cannot be read in its place stays raw, for a write to refuse.
pub(super) fn resolve(nodes: NodesMut<'_>, dialect: Markdown) {
    match nodes {
        NodesMut::Blocks(blocks) => splice(blocks, |block| match block {
            Block::RawBlock(format, text) if is_markdown(format) => as_blocks(text, dialect),
            _ => None,
        }),
        NodesMut::Inlines(inlines) => splice(inlines, |inline| match inline {
            Inline::RawInline(format, text) if is_markdown(format) => as_inlines(text, dialect),
            _ => None,
        }),
    }
}

fn splice<T>(nodes: &mut Vec<T>, replacement: impl Fn(&T) -> Option<Vec<T>>) {
    for node in take(nodes) {
        match replacement(&node) {
            Some(new) => nodes.extend(new),
            None => nodes.push(node),
        }
    }
}

fn as_blocks(text: &str, dialect: Markdown) -> Option<Vec<Block>> {
    // After a blank line, `---` opens no front matter.
    let document = Document::new(dialect, &format!("\n{text}\n")).ok()?;
    Some(read(&document).ok()?.blocks)
}

fn as_inlines(text: &str, dialect: Markdown) -> Option<Vec<Inline>> {
    // Between two words, it starts no block.
    let blocks = as_blocks(&format!("a {} a", text.trim_ascii()), dialect)?;
    let [Block::Para(inlines)] = &blocks[..] else { return None };
    let inner = inlines.get(2..inlines.len().saturating_sub(2)).unwrap_or_default();
    let space = |trimmed: &str| (trimmed != text).then_some(Inline::Space);
    let (before, after) = (space(text.trim_ascii_start()), space(text.trim_ascii_end()));
    Some(before.into_iter().chain(inner.iter().cloned()).chain(after).collect())
}
