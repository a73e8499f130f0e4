//! Renders one piece.

use regreen::{AstNode, Node, NodeRef, SmolStr, TextSize};
use regreen_markdown::{
    Kind,
    ast::{Block, FootnoteReference, InlineNote, ListItem, TableRow},
    parts::{
        Allowance, Lookup, Mention, Renderer, Target, Wrapping, footnote_name, is_shown,
        normalize_label,
    },
};

use crate::{
    BlockKind, Preview,
    finder::Finder,
    kinds::{is_block, is_footnote, mentions_notes},
    labels::{Label, Labels},
    outline::{Entry, Place},
    piece::{Anchor, Reference, Role, Subject},
    rendering::Rendering,
    sequence::Id,
    styled::Styler,
    sums::Sums,
    update::Update,
};

/// What a piece may read of the rest of the document.
pub(crate) struct Surroundings<'a> {
    labels: &'a Labels,
    references: &'a [Reference],
    /// Where the piece's source starts.
    pub(crate) start: TextSize,
    pub(crate) is_trusted: bool,
    untrusted_html: fn(&str, &mut String),
    uses: Vec<SmolStr>,
}

impl Surroundings<'_> {
    pub(crate) fn label(&mut self, label: &str) -> Option<&Label> {
        let name = SmolStr::from(normalize_label(label));
        let label = self.labels.get(&name);
        self.uses.push(name);
        label
    }
}

impl Lookup for Surroundings<'_> {
    fn target(&mut self, label: &str) -> Option<Target> {
        Some(self.label(label)?.target.clone())
    }

    fn mention(&mut self, node: &Node<Kind>) -> Option<Mention> {
        let start = node.range().start() - self.start;
        let index = self.references.binary_search_by_key(&start, |it| it.range.start()).ok()?;
        self.references[index].mention.clone()
    }

    fn untrusted_html(&mut self, html: &str, out: &mut String) {
        (self.untrusted_html)(html, out);
    }
}

/// Lists what a rendering would ask for.
struct Survey {
    start: TextSize,
    references: Vec<Reference>,
}

impl Lookup for Survey {
    fn target(&mut self, _: &str) -> Option<Target> {
        None
    }

    fn mention(&mut self, node: &Node<Kind>) -> Option<Mention> {
        let label =
            FootnoteReference::cast(node.clone()).map(|it| footnote_name(&it.label()).into());
        self.references.push(Reference { range: node.range() - self.start, label, mention: None });
        None
    }
}

impl Update<'_> {
    /// The references that count. Only the renderer knows: it leaves out those in an image's text
    /// and in cells past the last column.
    pub(crate) fn references_of(&mut self, entry: &Entry) -> Vec<Reference> {
        let (Subject::Node(kind), role) = (entry.subject, entry.role) else {
            return Vec::new();
        };
        let may_have_any = match role {
            Role::Leaf => !is_footnote(kind) && mentions_notes(entry.node),
            Role::Open if kind == Kind::Table => {
                // A caption stands before the rows or after them, and they may be many.
                let is_outside = |child: &NodeRef<'_, Kind>| !is_block(child.kind());
                let before = entry.node.children().take_while(is_outside);
                let mut outside = before.chain(entry.node.children().rev().take_while(is_outside));
                outside.any(|child| child.kind() == Kind::Caption && mentions_notes(child))
            }
            _ => false,
        };
        let mut survey = Survey { start: entry.range.start(), references: Vec::new() };
        if may_have_any {
            let renderer = &mut Renderer {
                out: &mut String::new(),
                grammar: *self.preview.snapshot.grammar(),
                is_trusted: false,
                lookup: &mut survey,
                allowance: &mut Allowance::default(),
            };
            node_html(renderer, self.finder.find(entry.range, kind), role, &entry.place);
        }
        survey.references
    }
}

impl Preview {
    /// Also gives the labels that it used.
    pub(crate) fn render(
        &self,
        id: Id,
        before: &Sums,
        finder: &mut Finder,
        allowance: &mut Allowance,
    ) -> (Rendering, Vec<SmolStr>) {
        let (piece, range) = (&self.pieces[id], self.source_of_piece(id, before));
        let &Self { ref labels, is_trusted, untrusted_html, .. } = self;
        let mut around = Surroundings {
            labels,
            references: &piece.references,
            start: range.start(),
            is_trusted,
            untrusted_html,
            uses: Vec::new(),
        };
        let mut rendering = Rendering::default();
        let node = match piece.subject {
            Subject::Node(kind) => Some(finder.find(range, kind)),
            _ => None,
        };
        if piece.role == Role::Leaf && node.as_ref().is_some_and(|node| is_shown(node.kind())) {
            rendering.html.reserve(usize::from(piece.len) + 16);
        }

        let (out, grammar) = (&mut rendering.html, *self.snapshot.grammar());
        let renderer = &mut Renderer { out, grammar, is_trusted, lookup: &mut around, allowance };
        let note = match piece.anchor {
            Anchor::Note { index, has_links_back, .. } => {
                Some((&self.notes.list[index].last, has_links_back))
            }
            _ => None,
        };
        if let Some(node) = &node {
            node_html(renderer, node.clone(), piece.role, &piece.place);
        }
        if let Some((last, true)) = note {
            renderer.links_back(last, piece.role == Role::Leaf);
        }
        match (piece.subject, piece.role, note) {
            (Subject::Node(_), ..) => {}
            (Subject::Rows, Role::Open, _) => renderer.open_rows(),
            (Subject::Rows, ..) => renderer.close_rows(),
            (Subject::Notes, Role::Open, _) => renderer.open_notes(),
            (Subject::Notes, ..) => renderer.close_notes(),
            (Subject::Note(_), Role::Open, Some((last, _))) => renderer.open_note(last),
            (Subject::Note(_), ..) => renderer.close_item(),
        }

        if piece.role != Role::Close {
            rendering.kind = BlockKind::of(piece, node.as_ref());
            if let Some(node) = node {
                Styler::new(&mut rendering, &mut around).block(node, &piece.place);
            }
        }
        around.uses.sort_unstable();
        around.uses.dedup();
        (rendering, around.uses)
    }
}

fn node_html(renderer: &mut Renderer, node: Node<Kind>, role: Role, place: &Place) {
    if let Some(block) = Block::cast(node.clone()) {
        match (role, place) {
            (Role::Open, _) => renderer.open_block(&block),
            (Role::Close, _) => renderer.close_block(&block),
            (Role::Leaf, &Place::Paragraph(wrapping)) => renderer.leaf(&block, wrapping),
            (Role::Leaf, _) => renderer.leaf(&block, Wrapping::Tags),
        }
    } else if let Some(item) = ListItem::cast(node.clone()) {
        match place {
            &Place::Item { is_tight, .. } => renderer.open_item(&item, is_tight),
            _ => renderer.close_item(),
        }
    } else if let (Some(row), Place::Table(alignments)) = (TableRow::cast(node.clone()), place) {
        renderer.row(&row, alignments);
    } else if let Some(note) = InlineNote::cast(node) {
        renderer.inline_note(&note);
    }
}
