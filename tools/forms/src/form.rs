//! An open form.

use std::collections::{BTreeSet, HashMap};

use regreen::{Document, Snapshot, TextRange};
use regreen_markdown::Markdown;

use crate::{
    Error, Field, Section, Syntax, Tag, check,
    error::quoted,
    offsets::Offsets,
    read::{self, Source},
    write::syntax_for,
};

/// A Markdown document with a form in it, kept parsed as it is changed.
#[derive(Clone, Debug)]
pub struct Form {
    pub(crate) snapshot: Snapshot<Markdown>,
    pub(crate) syntax: Syntax,
    pub(crate) line_end: &'static str,
    /// From the form's opening tag to its closing one.
    pub(crate) tags: Vec<Tag>,
    pub(crate) offsets: Offsets,
    pub(crate) ids: Ids,
    /// The fields whose values are of the wrong kind.
    pub(crate) misfits: BTreeSet<usize>,
}

/// Indexes into the tags. Notes have ids of their own.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ids {
    pub(crate) structure: HashMap<String, usize>,
    pub(crate) notes: HashMap<String, usize>,
}

impl Form {
    /// Reads the form in `text`. A value that breaks a rule is no error here, but one of the
    /// [`problems`](Self::problems).
    pub fn open(text: &str) -> Result<Self, Error> {
        Self::read(Document::new(Markdown::gfm(), text)?.snapshot())
    }

    pub(crate) fn read(snapshot: Snapshot<Markdown>) -> Result<Self, Error> {
        let fail = |fault| Error::at(&snapshot, fault);
        let source = Source::new(&snapshot, TextRange::up_to(snapshot.text_len()));
        let pieces = read::whole(&source).map_err(fail)?;
        let ids = check::structure(&pieces).map_err(fail)?;
        let (syntax, line_end) = (syntax_for(&pieces[0].tag, pieces[0].syntax), source.line_end());
        let offsets = Offsets::new(pieces.iter().map(|it| it.region));
        let tags: Vec<_> = pieces.into_iter().map(|it| it.tag).collect();
        let is_misfit = |&it: &usize| tags[it].as_field().and_then(check::misfit).is_some();
        let misfits = (0..tags.len()).filter(is_misfit).collect();
        Ok(Self { snapshot, syntax, line_end, tags, offsets, ids, misfits })
    }

    /// A copy of the whole text.
    pub fn text(&self) -> String {
        self.snapshot.text()
    }

    /// The Markdown document.
    pub fn snapshot(&self) -> &Snapshot<Markdown> {
        &self.snapshot
    }

    /// The syntax of the form tag, in which all tags are written.
    pub fn syntax(&self) -> Syntax {
        self.syntax
    }

    /// The form's id, title and other attributes.
    pub fn header(&self) -> &Section {
        let Tag::Form(section) = &self.tags[0] else { unreachable!("a form starts with its tag") };
        section
    }

    /// Every tag with its region, in the order of the text. The region of a field or a note runs
    /// from its opening tag through its closing one. The [implicit](Field::is_implicit) field's is
    /// empty.
    pub fn tags(&self) -> impl Iterator<Item = (&Tag, TextRange)> {
        self.tags.iter().enumerate().map(|(index, tag)| (tag, self.offsets.region(index)))
    }

    /// The fields, in the order of the text.
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.tags.iter().filter_map(Tag::as_field)
    }

    /// The field with this id.
    pub fn field(&self, id: &str) -> Option<&Field> {
        self.tags[*self.ids.structure.get(id)?].as_field()
    }

    /// The region of the field or note with this id, or of the opening tag of the group or form.
    pub fn region(&self, id: &str) -> Option<TextRange> {
        self.find(id).ok().map(|index| self.offsets.region(index))
    }

    pub(crate) fn find(&self, id: &str) -> Result<usize, Error> {
        let found = self.ids.structure.get(id).or_else(|| self.ids.notes.get(id));
        found.copied().ok_or_else(|| self.fault(0, format!("the form has no id {}", quoted(id))))
    }

    /// The prose before the tag at `index`, or after the last if there is none.
    pub(crate) fn prose_before(&self, index: usize) -> Source {
        Source::new(&self.snapshot, self.offsets.around(index..index, self.snapshot.text_len()))
    }

    /// An error about the tag at `index`.
    pub(crate) fn fault(&self, index: usize, message: impl Into<String>) -> Error {
        Error::at(&self.snapshot, (self.offsets.region(index), message.into()))
    }
}
