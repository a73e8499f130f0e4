//! The specification's patch operations.

mod answer;
mod apply;
mod fit;
mod json;
mod typed;

use crate::{Answer, FieldKind, Value};

/// An error is what must be said of the field.
type Outcome<T> = Result<T, String>;

/// One operation on a form's values or notes, for [`Form::apply`](crate::Form::apply).
#[derive(Clone, Debug)]
pub struct Patch {
    /// The id of a field, of a note to remove, or of what a new note is about.
    id: String,
    action: Action,
    /// That of `set_number` and the like.
    kind: Option<FieldKind>,
    line: Option<u32>,
}

#[derive(Clone, Debug)]
enum Action {
    Set(Answer),
    SetText(String),
    Append(Value),
    DeleteItems(Vec<String>),
    DeleteRows(Vec<usize>),
    AddNote { role: String, text: String },
    RemoveNote,
}

impl Patch {
    fn new(id: &str, action: Action) -> Self {
        Self { id: id.to_owned(), action, kind: None, line: None }
    }

    /// Gives a field a value. Checkboxes that it does not name stay as they are.
    pub fn set(field: &str, value: impl Into<Value>) -> Self {
        Self::new(field, Action::Set(Answer::Answered(value.into())))
    }

    /// The same with text as a person types it, which is read by the field's kind.
    ///
    /// | Kind | Text |
    /// |---|---|
    /// | String, number, year, date, URL | The value, which must be of that kind |
    /// | Single select | An option's id |
    /// | Multi select | A JSON array, or ids between commas |
    /// | List | A JSON array, or an item a line |
    /// | Checkboxes | A JSON object of states or booleans, or the ids to tick as for a multi select |
    /// | Table | A JSON array of objects |
    ///
    /// An empty text clears any field.
    pub fn set_text(field: &str, text: &str) -> Self {
        Self::new(field, Action::SetText(text.to_owned()))
    }

    /// Adds items to a list, or rows to a table.
    pub fn append(field: &str, value: impl Into<Value>) -> Self {
        Self::new(field, Action::Append(value.into()))
    }

    /// Removes all of a list's items that equal one of these.
    pub fn delete_items(field: &str, items: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self::new(field, Action::DeleteItems(items.into_iter().map(Into::into).collect()))
    }

    /// Removes a table's rows, counted from 0.
    pub fn delete_rows(field: &str, rows: impl IntoIterator<Item = usize>) -> Self {
        Self::new(field, Action::DeleteRows(rows.into_iter().collect()))
    }

    /// Makes a field unanswered.
    pub fn clear(field: &str) -> Self {
        Self::new(field, Action::Set(Answer::Unanswered))
    }

    /// Marks an optional field as skipped, and clears it.
    pub fn skip(field: &str, reason: Option<&str>) -> Self {
        Self::new(field, Action::Set(Answer::Skipped(reason.map(str::to_owned))))
    }

    /// Marks a field as one that cannot be answered, and clears it.
    pub fn abort(field: &str, reason: Option<&str>) -> Self {
        Self::new(field, Action::Set(Answer::Aborted(reason.map(str::to_owned))))
    }

    /// Adds a note about the form, a group or a field, at the end of the form. Its id is the next of
    /// `n1`, `n2` and so on.
    pub fn add_note(target: &str, role: &str, text: &str) -> Self {
        Self::new(target, Action::AddNote { role: role.to_owned(), text: text.to_owned() })
    }

    /// Removes a note, if there is one with this id.
    pub fn remove_note(id: &str) -> Self {
        Self::new(id, Action::RemoveNote)
    }

    /// The id of the field that it changes, unless it is about a note.
    pub fn field(&self) -> Option<&str> {
        (!matches!(self.action, Action::AddNote { .. } | Action::RemoveNote)).then_some(&self.id)
    }
}
