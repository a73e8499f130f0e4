//! Footnotes. The AST has each where it is used, and the text where it is defined.

use std::collections::{HashMap, HashSet};

use regreen::{AstNode, Draft, Element};
use regreen_markdown::{Kind, Markdown, ast as syntax};

use super::{Lowered, Lowering, Part, origins::Origins, sequence::Nest, token};
use crate::{
    ast::{Block, Inline},
    walk::{Nodes, hash_of},
};

#[derive(Default)]
pub(super) struct Notes {
    /// The definitions of new footnotes.
    pub(super) added: Vec<Part>,
    index: Option<Index>,
}

/// It is made when the first note that is not as it was comes up.
struct Index {
    /// The hashes of the new AST's notes. A definition that reads as one of them must stay.
    wanted: HashSet<u64>,
    /// The label that reads as each note.
    labels: HashMap<u64, String>,
    /// The numbers that follow a `[^` in the old text, where a definition could change the meaning.
    taken: HashSet<usize>,
    last_number: usize,
}

fn reference(label: &str) -> Part {
    Draft::node(Kind::FootnoteReference, [token(Kind::Name, label)])
}

impl Lowering<'_> {
    fn index(&mut self) -> &mut Index {
        let index = self.notes.index.take().unwrap_or_else(|| {
            let mut wanted = HashSet::new();
            Nodes::Blocks(&self.ast.blocks).each_inline(&mut |inline| {
                wanted.extend(matches!(inline, Inline::Note(_)).then(|| hash_of(inline)));
            });
            let notes = Origins::of(&self.reader, [&self.reader.document.root()]).notes;
            let label = |(hash, node)| Some((hash, syntax::FootnoteReference::cast(node)?.label()));
            let text = self.reader.document.text();
            let number =
                |rest: &str| rest[..rest.find(|c: char| !c.is_ascii_digit())?].parse().ok();
            let taken = text.split('^').skip(1).filter_map(number).collect();
            Index {
                wanted,
                labels: notes.into_iter().filter_map(label).collect(),
                taken,
                last_number: 0,
            }
        });
        self.notes.index.insert(index)
    }

    /// A note that its leaf did not have: one from elsewhere, one of its own changed, or a new one.
    pub(super) fn note(
        &mut self,
        note: &Inline,
        blocks: &[Block],
        origins: &mut Origins,
    ) -> Lowered {
        self.require(Markdown::gfm(), "footnotes")?;
        let hash = hash_of(note);
        let index = self.index();
        if let Some(label) = index.labels.get(&hash) {
            return Ok(reference(label));
        }
        let old = std::iter::from_fn(|| origins.notes.pop_front())
            .find(|old| !index.wanted.contains(&old.0));
        let old = old.map(|(_, node)| node);
        if let ([Block::Para(inlines)], Some(Kind::InlineNote)) =
            (blocks, old.as_ref().map(|it| it.kind()))
        {
            return Ok(Draft::node(Kind::InlineNote, self.inlines(inlines, origins)?));
        }
        let label = old.and_then(syntax::FootnoteReference::cast).map(|old| old.label());
        let definition = label.as_ref().and_then(|label| self.reader.references().footnote(label));
        let definition =
            definition.map(|it| it.syntax().clone()).filter(|it| !self.replaced.contains_key(it));
        let label = match label.zip(definition) {
            Some((label, old)) => {
                self.replaced.insert(old.clone(), None);
                let name = old.token(Kind::Name).map(Element::from).map(Part::from);
                let parts =
                    name.into_iter().chain(self.blocks(blocks, Some(&old), Nest::default())?);
                self.replaced
                    .insert(old.clone(), Some(Draft::revised(old.clone(), old.kind(), parts)));
                label
            }
            None => {
                let index = self.index();
                let mut numbers = index.last_number + 1..;
                index.last_number = numbers.find(|it| !index.taken.contains(it)).unwrap_or(0);
                let label = index.last_number.to_string();
                let parts = [token(Kind::Name, &label)].into_iter().chain(self.blocks(
                    blocks,
                    None,
                    Nest::default(),
                )?);
                self.notes.added.push(Draft::node(Kind::FootnoteDefinition, parts));
                label
            }
        };
        let part = reference(&label);
        self.index().labels.insert(hash, label);
        Ok(part)
    }
}
