//! Puts the parts of a whole document together. The methods that recurse keep small frames: the
//! deepest document must fit in 2 MiB of stack in a debug build.

use std::collections::HashMap;

use regreen::{AstNode, Node, Snapshot};

use super::parts::{Allowance, Lookup, Mention, Renderer, Target, Wrapping, is_shown, note_name};
use crate::{
    Kind, Markdown,
    ast::{
        Block, FootnoteDefinition, FootnoteReference, InlineNote, List, ListItem, References, Root,
        Table,
    },
};

/// Numbers footnotes by their first mention, as on GitHub.
struct Whole {
    references: References,
    /// Each note's body and its last mention, in the order of their numbers.
    notes: Vec<(Node<Kind>, Mention)>,
    indices: HashMap<Node<Kind>, usize>,
}

impl Lookup for Whole {
    fn target(&mut self, label: &str) -> Option<Target> {
        let definition = self.references.link(label)?;
        Some(Target::new(Some(definition.destination()), definition.title()))
    }

    fn mention(&mut self, node: &Node<Kind>) -> Option<Mention> {
        let body = match FootnoteReference::cast(node.clone()) {
            Some(reference) => self.references.footnote(&reference.label())?.syntax(),
            None => node,
        };
        let index = *self.indices.entry(body.clone()).or_insert_with(|| {
            let number = self.notes.len() + 1;
            let mention = Mention { name: note_name(body, number), number, count: 0 };
            self.notes.push((body.clone(), mention));
            number - 1
        });
        let (_, last) = &mut self.notes[index];
        last.count += 1;
        Some(last.clone())
    }
}

pub(super) fn render(snapshot: &Snapshot<Markdown>, is_trusted: bool) -> String {
    let (root, len) = (Root::of(snapshot), usize::from(snapshot.text_len()));
    let (grammar, allowance) = (*snapshot.grammar(), &mut Allowance::of(snapshot));
    let mut whole =
        Whole { references: References::of(&root), notes: Vec::new(), indices: HashMap::new() };
    let mut with = |out: &mut String, lookup: &mut Whole, work: &dyn Fn(&mut Renderer)| {
        work(&mut Renderer { out, grammar, is_trusted, lookup, allowance });
    };
    let mut out = String::with_capacity(len + len / 4);
    with(&mut out, &mut whole, &|renderer| renderer.blocks(root.blocks()));

    // A note may mention any other, so all are rendered before any gets its links back.
    let mut bodies = Vec::new();
    while let Some((body, _)) = whole.notes.get(bodies.len()).cloned() {
        let mut html = String::new();
        with(&mut html, &mut whole, &|renderer| renderer.note_body(&body));
        bodies.push(html);
    }
    let notes = std::mem::take(&mut whole.notes);
    if !notes.is_empty() {
        with(&mut out, &mut whole, &|renderer| renderer.note_section(&notes, &bodies));
    }
    out
}

impl Renderer<'_> {
    fn blocks(&mut self, blocks: impl Iterator<Item = Block>) {
        for block in blocks {
            self.block(&block);
        }
    }

    fn block(&mut self, block: &Block) {
        match block {
            Block::Quote(_) | Block::Div(_) => {
                self.open_block(block);
                self.blocks(block.syntax().children_as());
                self.close_block(block);
            }
            Block::List(list) => self.list(block, list),
            Block::Table(table) => self.table(block, table),
            leaf => self.leaf(leaf, Wrapping::Tags),
        }
    }

    fn list(&mut self, block: &Block, list: &List) {
        let is_tight = list.is_tight();
        self.open_block(block);
        for item in list.items() {
            self.item(&item, is_tight);
        }
        self.close_block(block);
    }

    fn item(&mut self, item: &ListItem, is_tight: bool) {
        self.open_item(item, is_tight);
        let mut checkbox = item.is_checked();
        let mut blocks = item.blocks().filter(|it| is_shown(it.syntax().kind())).peekable();
        while let Some(block) = blocks.next() {
            let wrapping = Wrapping::in_item(is_tight, checkbox.take(), blocks.peek().is_some());
            match block {
                Block::Paragraph(_) => self.leaf(&block, wrapping),
                _ => self.block(&block),
            }
        }
        self.close_item();
    }

    #[inline(never)]
    fn table(&mut self, block: &Block, table: &Table) {
        let alignments = table.alignments();
        self.open_block(block);
        self.row(&table.header(), &alignments);
        if table.rows().next().is_some() {
            self.open_rows();
            table.rows().for_each(|row| self.row(&row, &alignments));
            self.close_rows();
        }
        self.close_block(block);
    }

    fn note_body(&mut self, body: &Node<Kind>) {
        match InlineNote::cast(body.clone()) {
            Some(note) => self.inline_note(&note),
            None => self.blocks(body.children_as()),
        }
    }

    fn note_section(&mut self, notes: &[(Node<Kind>, Mention)], bodies: &[String]) {
        self.open_notes();
        for ((body, last), html) in notes.iter().zip(bodies) {
            let ends_in_paragraph = FootnoteDefinition::cast(body.clone()).is_none_or(|it| {
                let kinds = it.blocks().map(|block| block.syntax().kind());
                kinds.filter(|&kind| is_shown(kind)).last() == Some(Kind::Paragraph)
            });
            self.open_note(last);
            self.push(html);
            self.links_back(last, ends_in_paragraph);
            self.close_item();
        }
        self.close_notes();
    }
}
