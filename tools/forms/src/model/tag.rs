//! The tags that a form is a sequence of.

use super::{Attributes, Field, Json, Note, attributes_of, text_of};

/// How tags are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// `{% field … %}`
    Tags,
    /// `<!-- field … -->`
    Comments,
}

impl Syntax {
    pub(crate) fn delimiters(self) -> (&'static str, &'static str) {
        match self {
            Self::Tags => ("{%", "%}"),
            Self::Comments => ("<!--", "-->"),
        }
    }
}

/// One step through a form.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tag {
    /// The form's opening tag.
    Form(Section),
    /// A group's opening tag.
    Group(Section),
    /// A whole field.
    Field(Field),
    /// A whole note or documentation block.
    Note(Note),
    /// A group's closing tag.
    GroupEnd,
    /// The form's closing tag.
    FormEnd,
}

impl Tag {
    pub(crate) fn as_field(&self) -> Option<&Field> {
        if let Self::Field(field) = self { Some(field) } else { None }
    }

    pub(crate) fn as_note(&self) -> Option<&Note> {
        if let Self::Note(note) = self { Some(note) } else { None }
    }

    /// The id by which notes refer to it.
    pub(crate) fn id(&self) -> Option<&str> {
        match self {
            Self::Form(section) | Self::Group(section) => Some(section.id()),
            Self::Field(field) => Some(field.id()),
            _ => None,
        }
    }

    /// Each `ref` that is about it: its id, and `field.option`.
    pub(crate) fn targets(&self) -> impl Iterator<Item = String> {
        let choices = self.as_field().into_iter().flat_map(Field::choices);
        let options = choices.map(|it| format!("{}.{}", self.id().unwrap_or_default(), it.id()));
        self.id().map(str::to_owned).into_iter().chain(options)
    }

    pub(crate) fn is_implicit(&self) -> bool {
        self.as_field().is_some_and(Field::is_implicit)
    }
}

/// What the opening tag of a form or a group says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Section {
    pub(crate) attributes: Attributes,
}

impl Section {
    /// One with no title. Add that [`with`](Self::with) `"title"`.
    pub fn new(id: &str) -> Self {
        Self { attributes: attributes_of([("id", id)]) }
    }

    /// Its id.
    pub fn id(&self) -> &str {
        text_of(&self.attributes, "id")
    }

    /// Its title.
    pub fn title(&self) -> Option<&str> {
        self.attribute("title").and_then(Json::as_str)
    }
}

/// A field, a note or a group to put into a form.
#[derive(Clone, Debug)]
pub struct Item(pub(crate) Vec<Tag>);

impl Item {
    /// A group and what is in it.
    pub fn group(section: Section, items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::enclosed(Tag::Group(section), items, Tag::GroupEnd)
    }

    pub(crate) fn enclosed(
        start: Tag,
        items: impl IntoIterator<Item = impl Into<Self>>,
        end: Tag,
    ) -> Self {
        let inside = items.into_iter().flat_map(|item| item.into().0);
        Self([start].into_iter().chain(inside).chain([end]).collect())
    }
}

impl From<Field> for Item {
    fn from(field: Field) -> Self {
        Self(vec![Tag::Field(Field { is_implicit: false, ..field })])
    }
}

impl From<Note> for Item {
    fn from(note: Note) -> Self {
        Self(vec![Tag::Note(note)])
    }
}
