//! Brings the pieces up to date: first which there are, then what they depend on, and last how each
//! looks. So none is rendered before all that it reads is settled.

use std::mem;

use regreen::{SmolStr, Snapshot, TextSize};
use regreen_markdown::{Kind, Markdown, parts::Allowance};

use crate::{
    Patch, Preview,
    align::{Gap, gaps},
    finder::Finder,
    green::is_footnote,
    ledger::Ledger,
    outline::Entry,
    piece::{Anchor, Piece, Reference, Role, Subject},
    sequence::Id,
};

pub(crate) struct Update<'a> {
    pub(crate) preview: &'a mut Preview,
    pub(crate) finder: Finder,
    ledger: Ledger,
}

/// The references that a stretch of pieces had, and the pieces that took its place.
pub(crate) struct Handover {
    pub(crate) references: Vec<Reference>,
    pub(crate) heirs: Vec<Id>,
}

impl<'a> Update<'a> {
    /// The preview already has the new snapshot. `old` is the one that its pieces are of.
    pub(crate) fn run(preview: &'a mut Preview, old: Option<&Snapshot<Markdown>>) -> Vec<Patch> {
        let is_other_dialect = old.is_some_and(|old| old.grammar() != preview.snapshot.grammar());
        let (old, new) = (old.map(Snapshot::root), preview.snapshot.root());
        let gaps = gaps(old.as_ref(), &new, &mut preview.tightness);
        let mut update =
            Self { preview, finder: Finder::new(new.clone()), ledger: Ledger::default() };
        let handovers = gaps.iter().filter_map(|gap| update.fill(gap)).collect();

        let Preview { labels, pieces, is_trusted, .. } = update.preview;
        let effects = labels.settle(pieces, &mut update.finder, *is_trusted);
        effects.stale.into_iter().for_each(|id| update.invalidate(id));
        update.settle_notes(handovers, effects.moved);

        // What is cut when an allowance runs out depends on all that comes before it.
        update.preview.rendered = 0;
        if is_other_dialect || update.preview.is_limited || !update.render_stale() {
            let all: Vec<_> = update.preview.pieces.ids().collect();
            all.into_iter().for_each(|id| update.invalidate(id));
            update.preview.is_limited = !update.render_stale();
        }
        update.ledger.into_patches(&update.preview.pieces)
    }

    /// Replaces the pieces of a gap. Those before it stand where they do in the new text.
    fn fill(&mut self, gap: &Gap) -> Option<Handover> {
        let Preview { pieces, body_len, .. } = &*self.preview;
        let first_inside = pieces.find(|through, id| {
            through.blocks > *body_len
                || through.source > gap.start
                || through.source == gap.start && pieces[id].role != Role::Close
        });
        let index =
            first_inside.map_or(*body_len, |(_, before)| before.blocks) - gap.closes_at_start;
        let first = match gap.closes_at_start {
            0 => first_inside,
            _ => pieces.find(|through, _| through.blocks > index),
        };
        let mut next = first.map(|(id, _)| id);
        let mut position = first.map_or_else(|| pieces.total(), |(_, before)| before).source;

        let (mut old_position, mut references) = (position, Vec::new());
        for _ in 0..gap.removed {
            let id = next.expect("a gap's pieces are there");
            old_position += self.preview.pieces[id].lead();
            next = self.remove(id, &mut references);
        }
        let mut heirs = Vec::new();
        for entry in &gap.added {
            let lead = entry.position() - mem::replace(&mut position, entry.position());
            let id = self.insert(next, entry, Anchor::Lead(lead));
            heirs.extend(Some(id).filter(|&id| !self.preview.pieces[id].references.is_empty()));
        }
        self.preview.notes.mentioners.extend(&heirs);
        self.preview.body_len = self.preview.body_len - gap.removed + gap.added.len();
        if let Some(next) = next {
            self.shift(next, |lead| old_position + lead - gap.old_len + gap.new_len - position);
        }
        (references.len() + heirs.len() > 0).then_some(Handover { references, heirs })
    }

    fn shift(&mut self, id: Id, lead_for: impl FnOnce(TextSize) -> TextSize) {
        if let Anchor::Lead(lead) = self.preview.pieces[id].anchor {
            let new = lead_for(lead);
            if new != lead {
                self.preview.pieces.change(id, |piece| piece.anchor = Anchor::Lead(new));
            }
        }
    }

    pub(crate) fn insert(&mut self, next: Option<Id>, entry: &Entry, anchor: Anchor) -> Id {
        let mut piece = Piece::of(entry, anchor);
        piece.references = self.references_of(entry);
        let id = self.insert_piece(next, piece);
        if let (Subject::Node(kind), Anchor::Lead(_)) = (entry.subject, anchor)
            && (kind == Kind::Definition || is_footnote(kind))
        {
            let defines = self.preview.labels.define(id, &self.finder.find(entry.range, kind));
            self.preview.pieces.change(id, |piece| piece.defines = defines);
        }
        id
    }

    pub(crate) fn insert_piece(&mut self, next: Option<Id>, piece: Piece) -> Id {
        let id = self.preview.pieces.insert(next, piece);
        self.ledger.inserted(id);
        id
    }

    /// Adds the piece's references to `references`, and gives the next piece.
    pub(crate) fn remove(&mut self, id: Id, references: &mut Vec<Reference>) -> Option<Id> {
        let next = self.preview.pieces.next(id);
        let mut piece = self.preview.pieces.remove(id);
        self.release(id, &piece.uses, piece.spent);
        self.preview.labels.undefine(id, &piece);
        self.preview.notes.mentioners.remove(&id);
        references.append(&mut piece.references);
        self.ledger.removed(id, piece.rendering, next);
        next
    }

    /// Has a piece rendered again.
    pub(crate) fn invalidate(&mut self, id: Id) {
        let (rendering, uses, spent) = self.preview.pieces.change(id, |piece| {
            (
                mem::take(&mut piece.rendering),
                mem::take(&mut piece.uses),
                mem::take(&mut piece.spent),
            )
        });
        self.release(id, &uses, spent);
        self.ledger.invalidated(id, rendering);
    }

    /// Undoes what rendering a piece has recorded elsewhere.
    fn release(&mut self, id: Id, uses: &[SmolStr], spent: Allowance) {
        self.preview.labels.remove_user(id, uses);
        self.preview.spent = self.preview.spent - spent;
    }

    /// Says whether the allowances were enough.
    fn render_stale(&mut self) -> bool {
        let total = Allowance::of(&self.preview.snapshot);
        let mut left = total - self.preview.spent;
        for (id, before) in self.ledger.stale(&self.preview.pieces) {
            let had = left;
            let (rendering, uses) = self.preview.render(id, &before, &mut self.finder, &mut left);
            let spent = had - left;
            self.preview.labels.add_user(id, &uses);
            self.preview.spent = self.preview.spent + spent;
            self.preview.rendered += 1;
            self.preview.pieces.change(id, |piece| {
                (piece.rendering, piece.uses, piece.spent) = (rendering, uses, spent);
            });
        }
        left.expansion > 0 && left.filling > 0
    }
}
