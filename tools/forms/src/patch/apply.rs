//! Applies operations, all of them or none.

use regreen::Written;
use regreen_markdown::Markdown;

use super::{Action, Patch, answer};
use crate::{
    Error, Field, Form, Note, Tag, check,
    error::{one_of, quoted},
    write::Plan,
};

/// What the operations so far come to.
#[derive(Default)]
struct Pending {
    plan: Plan,
    notes: Vec<Note>,
    last_number: Option<u128>,
}

impl Form {
    /// Applies the operations in order, all of them or none.
    ///
    /// Only the tags that change are rewritten, so the cost of a value does not depend on the size of
    /// the form. A value that breaks a constraint is written, and is then one of the
    /// [`problems`](Self::problems). One of the wrong kind is refused, and a form that has such
    /// values takes only a patch that mends one.
    pub fn apply(&mut self, patches: &[Patch]) -> Result<Written<Markdown>, Error> {
        let mut pending = Pending::default();
        for patch in patches {
            self.add(patch, &mut pending).map_err(|error| error.in_patch(patch.line))?;
        }
        let Pending { mut plan, notes, .. } = pending;
        for (&index, tag) in &mut plan.changed {
            if let (Tag::Field(field), Tag::Field(old)) = (tag, &self.tags[index]) {
                answer::finish(field, old).map_err(|message| self.fault(index, message))?;
            }
        }
        plan.changed.retain(|&index, tag| *tag != self.tags[index]);
        if !notes.is_empty() {
            plan.inserted =
                Some(self.printed(self.tags.len() - 1, notes.into_iter().map(Tag::Note).collect()));
        }
        self.commit(plan)
    }

    fn add(&self, patch: &Patch, pending: &mut Pending) -> Result<(), Error> {
        let Patch { id, action, .. } = patch;
        if let Action::RemoveNote = action {
            pending.plan.removed.extend(self.ids.notes.get(id));
            pending.notes.retain(|note| note.id() != Some(id));
            return Ok(());
        }
        let unknown = || self.fault(0, self.unknown(patch));
        let index = *self.ids.structure.get(id).ok_or_else(unknown)?;
        if let Action::AddNote { role, text } = action {
            let last = pending.last_number.get_or_insert_with(|| self.last_note_number());
            *last += 1;
            let note = Note::new(&format!("n{last}"), id, role, text);
            check::note(note.kind, &note.attributes).map_err(Error::new)?;
            pending.notes.push(note);
            return Ok(());
        }
        let tag = pending.plan.changed.entry(index).or_insert_with(|| self.tags[index].clone());
        let Tag::Field(field) = tag else { return Err(unknown()) };
        answer::change(field, patch).map_err(|message| self.fault(index, message))
    }

    fn unknown(&self, patch: &Patch) -> String {
        let Some(id) = patch.field() else {
            return format!("the form has no id {}", quoted(&patch.id));
        };
        format!(
            "the form has no field {}; use {}",
            quoted(id),
            one_of(self.fields().map(Field::id))
        )
    }

    fn last_note_number(&self) -> u128 {
        let numbers =
            self.ids.notes.keys().filter_map(|id| id.strip_prefix('n')?.parse::<u64>().ok());
        numbers.max().unwrap_or(0).into()
    }
}
