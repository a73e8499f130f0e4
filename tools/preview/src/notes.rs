//! Numbers the notes by their first mention, and keeps their pieces after the body's.
//!
//! Most edits leave the references in their order, and the new ones inherit the old ones' numbers.
//! Only where that fails are all counted again.

use std::collections::BTreeMap;

use regreen_markdown::{
    Kind,
    parts::{Mention, is_shown, note_name},
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    labels::Site,
    outline::{Entry, Outliner, Place},
    piece::{Anchor, Piece, Reference, Role, Subject},
    sequence::Id,
    update::{Handover, Update},
};

#[derive(Clone, Default)]
pub(crate) struct Notes {
    /// In the order of their numbers.
    pub(crate) list: Vec<Note>,
    pub(crate) indices: FxHashMap<Site, usize>,
    /// The pieces of the body that have references.
    pub(crate) mentioners: FxHashSet<Id>,
    /// The two ends of their section.
    ends: Option<[Id; 2]>,
}

#[derive(Clone)]
pub(crate) struct Note {
    body: Site,
    /// Its last mention.
    pub(crate) last: Mention,
    pub(crate) pieces: Vec<Id>,
}

/// The notes whose bodies have changed, by index.
type Moved = BTreeMap<usize, Site>;

impl Update<'_> {
    pub(crate) fn settle_notes(
        &mut self,
        handovers: Vec<Handover>,
        moved: Vec<(Site, Option<Site>)>,
    ) {
        if self.inherit_all(handovers, moved).is_none() {
            self.renumber();
        }
    }

    fn inherit_all(
        &mut self,
        handovers: Vec<Handover>,
        definitions: Vec<(Site, Option<Site>)>,
    ) -> Option<()> {
        let mut moved = Moved::new();
        for (old, new) in definitions {
            if let Some(&index) = self.preview.notes.indices.get(&old) {
                moved.insert(index, new?);
            }
        }
        for handover in handovers {
            self.inherit(handover, &mut moved)?;
        }
        while let Some((index, body)) = moved.pop_first() {
            let Note { body: old, last, .. } = &self.preview.notes.list[index];
            let (old, last) = (*old, last.clone());
            let node = body.node(&self.preview.pieces, &mut self.finder);
            (note_name(&node, last.number) == last.name).then_some(())?;
            self.preview.notes.indices.remove(&old);
            self.preview.notes.indices.insert(body, index);
            let handover = self.lay_out(body, last);
            self.inherit(handover, &mut moved)?;
        }
        Some(())
    }

    fn inherit(&mut self, handover: Handover, moved: &mut Moved) -> Option<()> {
        let mut old = handover.references.into_iter();
        for id in handover.heirs {
            self.number(id, |update, new| {
                let mention = old.next().filter(|old| old.label == new.label)?.mention?;
                let (index, body) = (mention.number - 1, update.body_of(id, new)?);
                if update.preview.notes.list[index].body != body {
                    moved.insert(index, body);
                }
                Some(mention)
            })?;
        }
        old.next().is_none().then_some(())
    }

    fn renumber(&mut self) {
        let pieces = &self.preview.pieces;
        let in_body = pieces.in_order(self.preview.notes.mentioners.iter().copied());
        let mut mentioners: Vec<_> = in_body.into_iter().map(|(id, _)| id).collect();
        let mut counted: Vec<(Site, Mention)> = Vec::new();
        self.preview.notes.indices.clear();
        for index in 0.. {
            for id in mentioners {
                self.number(id, |update, reference| update.count(id, reference, &mut counted));
            }
            let Some((body, first)) = counted.get(index).cloned() else { break };
            if self.preview.notes.list.get(index).is_none_or(|note| note.body != body) {
                self.lay_out(body, first);
            }
            mentioners = self.preview.notes.list[index].pieces.clone();
        }
        self.truncate(counted.len());
        for (index, (_, last)) in counted.into_iter().enumerate() {
            let note = &mut self.preview.notes.list[index];
            if std::mem::replace(&mut note.last, last) != note.last {
                let has_links = |&id: &Id| {
                    matches!(
                        self.preview.pieces[id].anchor,
                        Anchor::Note { has_links_back: true, .. }
                    )
                };
                let holder = note.pieces.iter().copied().rfind(has_links);
                holder.into_iter().for_each(|id| self.invalidate(id));
            }
        }
    }

    fn count(
        &mut self,
        id: Id,
        reference: &Reference,
        counted: &mut Vec<(Site, Mention)>,
    ) -> Option<Mention> {
        let body = self.body_of(id, reference)?;
        let index = *self.preview.notes.indices.entry(body).or_insert_with(|| {
            let (node, number) =
                (body.node(&self.preview.pieces, &mut self.finder), counted.len() + 1);
            counted.push((body, Mention { name: note_name(&node, number), number, count: 0 }));
            number - 1
        });
        counted[index].1.count += 1;
        Some(counted[index].1.clone())
    }

    /// Gives each reference of a piece its mention, and says whether all got one.
    fn number(
        &mut self,
        id: Id,
        mut mention_of: impl FnMut(&mut Self, &Reference) -> Option<Mention>,
    ) -> Option<()> {
        let (mut references, mut has_changed) = (self.preview.pieces[id].references.clone(), false);
        for reference in &mut references {
            let mention = mention_of(self, reference);
            has_changed |= std::mem::replace(&mut reference.mention, mention) != reference.mention;
        }
        let is_complete = references.iter().all(|reference| reference.mention.is_some());
        if has_changed {
            self.preview.pieces.change(id, |piece| piece.references = references);
            self.invalidate(id);
        }
        is_complete.then_some(())
    }

    fn body_of(&self, id: Id, reference: &Reference) -> Option<Site> {
        if let Some(label) = &reference.label {
            return self.preview.labels.get(label)?.first;
        }
        let (owner, offset) = match self.preview.pieces[id].anchor {
            Anchor::Note { owner, offset, .. } => (owner, offset),
            _ => (id, 0.into()),
        };
        Some(Site { owner, range: reference.range + offset, kind: Kind::InlineNote })
    }

    /// Makes the pieces of the note that is mentioned `last`, in place of any that its number had.
    fn lay_out(&mut self, body: Site, last: Mention) -> Handover {
        let (index, mut references) = (last.number - 1, Vec::new());
        let mut next = Some(self.section_end());
        for id in self.preview.notes.list.get(index).map(|it| it.pieces.clone()).unwrap_or_default()
        {
            next = self.remove(id, &mut references);
        }

        let node = body.node(&self.preview.pieces, &mut self.finder);
        let part = |subject, role| Entry { subject, ..Entry::new(node.view(), role, Place::Free) };
        let loose = self.preview.tightness.result().1.clone();
        let mut entries = vec![part(Subject::Note(body.kind), Role::Open)];
        match body.kind {
            Kind::InlineNote => entries.push(part(Subject::Node(body.kind), Role::Leaf)),
            _ => entries.extend(Outliner::new(node.view(), &loose).all()),
        }
        let last_shown = entries
            .iter()
            .rposition(|it| !matches!(it.subject, Subject::Node(kind) if !is_shown(kind)));
        let is_text = |&at: &usize| {
            matches!(entries[at].subject, Subject::Node(Kind::Paragraph | Kind::InlineNote))
        };
        let holder = last_shown.filter(is_text).unwrap_or(entries.len());
        entries.push(part(Subject::Note(body.kind), Role::Close));

        let origin = node.range().start() - body.range.start();
        let insert = |(at, entry): (usize, &Entry)| {
            let (offset, has_links_back) = (entry.range.start() - origin, at == holder);
            let piece = self
                .piece_of(entry, Anchor::Note { index, owner: body.owner, offset, has_links_back });
            self.insert(next, piece)
        };
        let pieces: Vec<_> = entries.iter().enumerate().map(insert).collect();
        let (heirs, list) = (pieces.clone(), &mut self.preview.notes.list);
        list.splice(index..list.len().min(index + 1), [Note { body, last, pieces }]);
        Handover { references, heirs }
    }

    fn section_end(&mut self) -> Id {
        let ends = self.preview.notes.ends.unwrap_or_else(|| {
            [Role::Open, Role::Close].map(|role| {
                self.insert(None, Piece::new(Subject::Notes, role, Anchor::Nowhere, 0.into()))
            })
        });
        self.preview.notes.ends.insert(ends)[1]
    }

    fn truncate(&mut self, len: usize) {
        let notes = &mut self.preview.notes;
        let mut doomed: Vec<_> = notes.list.drain(len..).flat_map(|note| note.pieces).collect();
        doomed.extend(notes.ends.take_if(|_| len == 0).into_iter().flatten());
        for id in doomed {
            self.remove(id, &mut Vec::new());
        }
    }
}
