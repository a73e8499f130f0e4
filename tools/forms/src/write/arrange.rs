//! Adds, removes and moves fields, groups and notes.

use std::{collections::HashSet, ops::Range};

use regreen::Written;
use regreen_markdown::Markdown;

use super::Plan;
use crate::{Error, Form, Item, Note, Tag};

/// Where an item goes, by the id of another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place<'a> {
    /// Right before that field, group or note.
    Before(&'a str),
    /// After it, its prose, and the documentation of it that follows it.
    After(&'a str),
    /// Last in that group or form, but before its notes unless the item is one.
    EndOf(&'a str),
}

impl Form {
    /// Adds a field, a note or a [group](Item::group).
    pub fn insert(
        &mut self,
        place: Place,
        item: impl Into<Item>,
    ) -> Result<Written<Markdown>, Error> {
        let Item(tags) = item.into();
        let inserted = Some(self.printed(self.index_of(place, &tags[0])?, tags));
        self.commit(Plan { inserted, ..Plan::default() })
    }

    /// Removes a field, a note, or a group with its content, and the notes and documentation about
    /// them. All prose stays, even that inside a field, and so passes to the tag before.
    pub fn remove(&mut self, id: &str) -> Result<Written<Markdown>, Error> {
        let item = self.item(id)?;
        let targets = targets(&self.tags[item.clone()]);
        let is_about =
            |it: &usize| self.tags[*it].as_note().is_some_and(|it| targets.contains(it.target()));
        let removed = (0..self.tags.len()).filter(is_about).chain(item).collect();
        self.commit(Plan { removed, ..Plan::default() })
    }

    /// Moves a field, a note or a group, with its prose and the documentation of it that follows it.
    /// Their text stays as it is.
    pub fn move_to(&mut self, id: &str, place: Place) -> Result<Written<Markdown>, Error> {
        let cut = self.with_documentation(self.item(id)?);
        let before = self.index_of(place, &self.tags[cut.start])?;
        if before == cut.start || before == cut.end {
            return self.commit(Plan::default());
        }
        if cut.contains(&before) {
            return Err(self.fault(cut.start, format!("`{id}` cannot move into itself")));
        }
        let text = self.snapshot.slice(self.with_prose(&cut)).unwrap_or_default();
        let inserted = Some(self.insertion(before, self.tags[cut.clone()].to_vec(), &text));
        self.commit(Plan { cut, inserted, ..Plan::default() })
    }

    fn index_of(&self, place: Place, first: &Tag) -> Result<usize, Error> {
        let id = match place {
            Place::Before(id) => return Ok(self.item(id)?.start),
            Place::After(id) => return Ok(self.with_documentation(self.item(id)?).end),
            Place::EndOf(id) => id,
        };
        let start = self.find(id)?;
        let end = self.extent(start).end - 1;
        if end == start {
            return Err(self.fault(start, format!("`{id}` is no group, so nothing goes in it")));
        }
        let is_note = |tag: &Tag| tag.as_note().and_then(Note::id).is_some();
        let notes = self.tags[..end].iter().rev().take_while(|it| is_note(it) && !is_note(first));
        Ok(end - notes.count())
    }

    fn item(&self, id: &str) -> Result<Range<usize>, Error> {
        let start = self.find(id)?;
        if start == 0 || self.tags[start].is_implicit() {
            return Err(self.fault(start, format!("`{id}` is no field tag, group or note")));
        }
        Ok(self.extent(start))
    }

    /// The tag at `start`, and all through its closing tag.
    fn extent(&self, start: usize) -> Range<usize> {
        let mut depth = 0;
        let last = self.tags[start..].iter().position(|tag| {
            match tag {
                Tag::Form(_) | Tag::Group(_) => depth += 1,
                Tag::FormEnd | Tag::GroupEnd => depth -= 1,
                _ => {}
            }
            depth == 0
        });
        start..start + last.unwrap_or(0) + 1
    }

    fn with_documentation(&self, item: Range<usize>) -> Range<usize> {
        let targets = targets(&self.tags[item.clone()]);
        let documents = |it: &Note| it.id().is_none() && targets.contains(it.target());
        let after =
            self.tags[item.end..].iter().take_while(|it| it.as_note().is_some_and(documents));
        item.start..item.end + after.count()
    }
}

/// What a `ref` may be to be about one of `tags`.
fn targets(tags: &[Tag]) -> HashSet<String> {
    tags.iter().flat_map(Tag::targets).collect()
}
