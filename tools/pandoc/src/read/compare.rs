//! Compares a document with an AST, without building a second AST.

use regreen::Snapshot;
use regreen_markdown::{Markdown, ast as syntax};

use super::{Reader, Run, list_parts, runs};
use crate::{Pandoc, ast::Block, meta};

/// Whether `document` surely reads as `ast`, which is normalized. It holds one top-level block or one
/// item of a top-level list at a time.
///
/// It also says no to a list that normalizing would cut at a literal `☐`, since that takes the whole list.
pub(crate) fn surely_reads_as(document: &Snapshot<Markdown>, ast: &Pandoc) -> bool {
    let (reader, mut expected) = (Reader::new(document), ast.blocks.iter());
    // The root counts as a level, as it does in `read`.
    reader.depth.set(1);
    let is_next = |block: syntax::Block| match &block {
        syntax::Block::List(list) => {
            runs(list).iter().all(|run| expected.next().is_some_and(|it| reader.is_run(run, it)))
        }
        _ => reader.normalized_block(&block).iter().all(|read| expected.next() == Some(read)),
    };
    if !document.root().children_as().all(is_next) || expected.next().is_some() {
        return false;
    }
    let meta = meta::read(&reader, &reader.metadata()).and_then(|meta| reader.finish(meta));
    meta.is_ok_and(|meta| {
        let mut read = Pandoc { meta, blocks: Vec::new() };
        read.normalize(reader.dialect());
        read.meta == ast.meta
    })
}

impl Reader<'_> {
    fn is_run(&self, run: &Run, block: &Block) -> bool {
        list_parts(block).is_some_and(|(numbers, items)| {
            let mut pairs = run.items.iter().zip(items);
            (numbers, items.len()) == (run.numbers(), run.items.len())
                && pairs.all(|(node, item)| self.normalized_item(node, run.is_tight) == *item)
        })
    }
}
