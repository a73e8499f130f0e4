//! Brings the pieces up to date: first which there are, then what they depend on, and last how each
//! looks. So none is rendered before all that it reads is settled.

use std::mem;

use regreen::{SmolStr, Snapshot, TextSize};
use regreen_markdown::{Kind, Markdown, parts::Allowance};

use crate::{
    Preview,
    finder::Finder,
    gaps::{Gap, gaps},
    kinds::is_footnote,
    ledger::Ledger,
    outline::{Entry, Outliner},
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
    pub(crate) fn run(preview: &'a mut Preview, old: Option<&Snapshot<Markdown>>) -> Ledger {
        let is_other_dialect = old.is_some_and(|old| old.grammar() != preview.snapshot.grammar());
        let (new, were_loose) = (preview.snapshot.root(), preview.tightness.result().1.clone());
        let loose = preview.tightness.update(new.view()).1.clone();
        let old = old.map(|old| Outliner::new(old.view(), &were_loose));
        let gaps = gaps(old, Outliner::new(new.view(), &loose));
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
        update.ledger
    }

    /// A gap's first piece or the one after it, and where the piece before that stands.
    fn start_of(&self, gap: &Gap) -> (Option<Id>, TextSize) {
        let Preview { pieces, body_len, .. } = &*self.preview;
        let mut first = pieces.find(|through, id| {
            through.blocks > *body_len
                || through.source > gap.start
                || through.source == gap.start && pieces[id].role != Role::Close
        });
        // Of the containers that end right at its start, the outer ones end in the gap.
        if gap.closes_at_start > 0 {
            let index = first.map_or(*body_len, |(_, before)| before.blocks) - gap.closes_at_start;
            first = pieces.find(|through, _| through.blocks > index);
        }
        first.map_or((None, pieces.total().source), |(id, before)| (Some(id), before.source))
    }

    /// Replaces the pieces of a gap. Those before it stand where they do in the new text.
    fn fill(&mut self, gap: &Gap) -> Option<Handover> {
        let (mut next, mut position) = self.start_of(gap);
        let (mut old_position, mut references, mut heirs) = (position, Vec::new(), Vec::new());
        for index in 0..gap.removed.max(gap.added.len()) {
            let old = next.filter(|_| index < gap.removed);
            old_position += old.map_or(0.into(), |old| self.preview.pieces[old].lead());
            let Some(entry) = gap.added.get(index) else {
                next = old.and_then(|old| self.remove(old, &mut references));
                continue;
            };
            let anchor =
                Anchor::Lead(entry.position() - mem::replace(&mut position, entry.position()));
            let piece = self.piece_of(entry, anchor);
            let has_references = !piece.references.is_empty();
            let id = match old {
                Some(old) => {
                    next = self.preview.pieces.next(old);
                    self.replace(old, piece, &mut references)
                }
                None => self.insert(next, piece),
            };
            self.define(id, entry);
            heirs.extend(has_references.then_some(id));
        }
        self.preview.notes.mentioners.extend(&heirs);
        self.preview.body_len = self.preview.body_len - gap.removed + gap.added.len();
        if let Some(next) = next {
            self.preview.pieces.change(next, |piece| {
                if let Anchor::Lead(lead) = &mut piece.anchor {
                    *lead = old_position + *lead - gap.old_len + gap.new_len - position;
                }
            });
        }
        (references.len() + heirs.len() > 0).then_some(Handover { references, heirs })
    }

    fn define(&mut self, id: Id, entry: &Entry) {
        if let Subject::Node(kind) = entry.subject
            && (kind == Kind::Definition || is_footnote(kind))
        {
            let node = self.finder.find(entry.range, kind);
            let defines = self.preview.labels.define(id, &node, &self.preview.pieces);
            self.preview.pieces.change(id, |piece| piece.defines = defines);
        }
    }

    pub(crate) fn piece_of(&mut self, entry: &Entry, anchor: Anchor) -> Piece {
        let (place, references) = (entry.place.clone(), self.references_of(entry));
        Piece {
            place,
            references,
            ..Piece::new(entry.subject, entry.role, anchor, entry.range.len())
        }
    }

    pub(crate) fn insert(&mut self, next: Option<Id>, piece: Piece) -> Id {
        let id = self.preview.pieces.insert(next, piece);
        self.ledger.inserted(id);
        id
    }

    /// Adds the piece's references to `references`, and gives the next piece.
    pub(crate) fn remove(&mut self, id: Id, references: &mut Vec<Reference>) -> Option<Id> {
        let next = self.preview.pieces.next(id);
        let mut piece = self.preview.pieces.remove(id);
        self.forget(id, &mut piece, references);
        self.ledger.removed(id, piece.rendering, next);
        next
    }

    /// Removes `old` and inserts `new` in its place, in one step. The old rendering stays until the new
    /// one is made: most are as long, so most sums need not change.
    fn replace(&mut self, old: Id, new: Piece, references: &mut Vec<Reference>) -> Id {
        let id = self.preview.pieces.renew(old);
        let mut gone = self.preview.pieces.change(id, |piece| {
            let rendering = mem::take(&mut piece.rendering);
            mem::replace(piece, Piece { rendering, ..new })
        });
        self.forget(old, &mut gone, references);
        self.ledger.outdated(old, id);
        id
    }

    fn forget(&mut self, id: Id, piece: &mut Piece, references: &mut Vec<Reference>) {
        self.release(id, &piece.uses, piece.spent);
        self.preview.labels.undefine(id, piece);
        self.preview.notes.mentioners.remove(&id);
        references.append(&mut piece.references);
    }

    /// Has a piece rendered again.
    pub(crate) fn invalidate(&mut self, id: Id) {
        let take = |piece: &mut Piece| (mem::take(&mut piece.uses), mem::take(&mut piece.spent));
        let (uses, spent) = self.preview.pieces.change(id, take);
        self.release(id, &uses, spent);
        self.ledger.outdated(id, id);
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
            let old = self.preview.pieces.change(id, |piece| {
                (piece.uses, piece.spent) = (uses, spent);
                mem::replace(&mut piece.rendering, rendering)
            });
            self.ledger.superseded(id, old);
        }
        left.expansion > 0 && left.filling > 0
    }
}
