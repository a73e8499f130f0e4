//! A document that follows a text object.

use std::{fmt, ops::Deref};

use automerge::{
    Automerge, ObjId, ObjType, Patch, PatchAction, ReadDoc, TextEncoding, transaction::Transactable,
};
use regreen::{Change, ColumnUnit, Document, Grammar, Snapshot, TextEdit, TextRange, TextSize};

use crate::{
    Error, Update, boxes,
    composition::{Composition, len_in},
    splices::plan,
};

/// A parsed copy of a text object, anywhere in an Automerge document that you own. It dereferences
/// to its current [`Snapshot`].
///
/// Make your own edits through it, and [`apply`](Self::apply) the patches of all others.
///
/// ```
/// use regreen::TextEdit;
/// use regreen_sync::{Binding, automerge::{AutoCommit, ObjType, ROOT, transaction::Transactable}};
///
/// let mut ours = AutoCommit::new();
/// let config = ours.put_object(ROOT, "config", ObjType::Text)?;
/// let mut binding = Binding::new(regreen_json::Json::default(), &ours, config.clone())?;
/// binding.edit_all(&mut ours, [TextEdit::insert(0.into(), r#"["é"]"#)])?;
///
/// let mut theirs = ours.fork();
/// theirs.splice_text(&config, 4, 0, ", 1")?;
///
/// let before = ours.get_heads();
/// let after = ours.merge(&mut theirs)?;
/// let patches = ours.diff(&before, &after);
/// let update = binding.apply(&ours, &patches)?;
/// assert_eq!(update.edits(), [TextEdit::insert(5.into(), ", 1")]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Binding<G: Grammar> {
    document: Document<G>,
    /// A replica has none until the first edit.
    pub(crate) object: Option<ObjId>,
    /// What Automerge's indices count.
    unit: ColumnUnit,
}

impl<G: Grammar> Binding<G> {
    /// Parses the text object `object`. Automerge's indices may count code points, UTF-8 or UTF-16.
    pub fn new(grammar: G, automerge: &impl ReadDoc, object: ObjId) -> Result<Self, Error> {
        Self::open(grammar, automerge, Some(object))
    }

    pub(crate) fn open(
        grammar: G,
        automerge: &impl ReadDoc,
        object: Option<ObjId>,
    ) -> Result<Self, Error> {
        let unit = match automerge.text_encoding() {
            TextEncoding::Utf8CodeUnit => ColumnUnit::Utf8,
            TextEncoding::Utf16CodeUnit => ColumnUnit::Utf16,
            TextEncoding::UnicodeCodePoint => ColumnUnit::CodePoint,
            TextEncoding::GraphemeCluster => return Err(Error::Graphemes),
        };
        let document = Document::new(grammar, &text_of(automerge, object.as_ref())?)?;
        Ok(Self { document, object, unit })
    }

    /// The current version, which later edits leave alone.
    pub fn snapshot(&self) -> Snapshot<G> {
        self.document.snapshot()
    }

    /// Makes a batch of edits as [`Document::edit_all`] does, and splices what they change into the
    /// text object. If you roll the transaction back, make a new binding.
    pub fn edit_all(
        &mut self,
        transaction: &mut impl Transactable,
        edits: impl IntoIterator<Item = TextEdit>,
    ) -> Result<Change<G::Kind>, Error> {
        let (new, update) = plan(self, edits)?;
        self.commit(transaction, new, update)
    }

    /// Carries out a [`plan`].
    pub(crate) fn commit(
        &mut self,
        transaction: &mut impl Transactable,
        new: Snapshot<G>,
        update: Update<G::Kind>,
    ) -> Result<Change<G::Kind>, Error> {
        if update.edits.is_empty() {
            return Ok(update.change);
        }
        let object = self.object.as_ref().ok_or(Error::NotText)?;
        if transaction.length(object) != self.index(self.text_len()) {
            return Err(Error::Behind);
        }
        for edit in update.edits.iter().rev() {
            let (start, end) = (self.index(edit.range().start()), self.index(edit.range().end()));
            for index in [start, end] {
                self.split_element(transaction, object, index).map_err(Error::splice)?;
            }
            let removed = (end - start).cast_signed();
            transaction.splice_text(object, start, removed, edit.text()).map_err(Error::splice)?;
        }
        self.document = new.into();
        Ok(update.change)
    }

    /// Other clients may put several characters into one element, such as a whole emoji, and Automerge
    /// moves a splice that falls inside one. This gives each of its characters an element.
    fn split_element(
        &self,
        transaction: &mut impl Transactable,
        object: &ObjId,
        index: usize,
    ) -> Result<(), automerge::AutomergeError> {
        let Some((value, id)) = transaction.get(object, index)? else { return Ok(()) };
        let Some(text) = value.as_str().filter(|text| text.chars().count() > 1) else {
            return Ok(());
        };
        let (text, mut start) = (text.to_owned(), index);
        while start > 0 && transaction.get(object, start - 1)?.is_some_and(|it| it.1 == id) {
            start -= 1;
        }
        if start == index {
            return Ok(());
        }
        transaction.splice_text(object, start, len_in(&text, self.unit).cast_signed(), &text)
    }

    /// Catches up with `automerge`, by one incremental parse. `patches` are all that it has had since
    /// the binding last saw it, without those of the binding's own edits.
    ///
    /// Patches of other objects, and marks, are passed over. A block marker reads as U+FFFC.
    ///
    /// Automerge's patches can be wrong where a client has overwritten a character, so the result is
    /// checked against its text, and found by comparison if it differs. That reads the whole text, as
    /// a merge does.
    pub fn apply(
        &mut self,
        automerge: &impl ReadDoc,
        patches: &[Patch],
    ) -> Result<Update<G::Kind>, Error> {
        let text = text_of(automerge, self.object.as_ref())?;
        let mut copy = self.clone();
        match copy.splice(automerge, patches).filter(|_| copy.text() == text) {
            Some(update) => {
                *self = copy;
                Ok(update)
            }
            None => self.take_on(&text),
        }
    }

    /// When several replicas tick or clear the box of a Markdown task at once, Automerge merges that into `[xx]` or
    /// the like. These are the deletions that leave one character in each box that `update` has made so. Pass them to
    /// [`edit_all`](Self::edit_all) right after [`apply`](Self::apply).
    pub fn task_box_repairs(
        &self,
        automerge: &Automerge,
        update: &Update<G::Kind>,
    ) -> Vec<TextEdit> {
        let change_at = |offset: u32| {
            let (_, id) =
                automerge.get(self.object.as_ref()?, self.index(offset.into())).ok()??;
            automerge.hash_for_opid(&id)
        };
        let is_merged = |run: &TextRange| {
            let changes: Option<Vec<_>> =
                (run.start().into()..run.end().into()).map(change_at).collect();
            changes.is_some_and(|changes| boxes::are_concurrent(automerge, &changes))
        };
        let runs = boxes::crowded(self, update.edits()).into_iter().filter(is_merged);
        runs.filter_map(|run| boxes::surplus(self, run)).collect()
    }

    /// Goes by the patches alone. Changes nothing if they are more than splices, or do not add up to
    /// the object's length.
    pub(crate) fn splice(
        &mut self,
        automerge: &impl ReadDoc,
        patches: &[Patch],
    ) -> Option<Update<G::Kind>> {
        let edits = self.edits_of(automerge, patches)?;
        Some(Update { change: self.document.edit_all(edits.clone()).ok()?, edits })
    }

    fn edits_of(&self, automerge: &impl ReadDoc, patches: &[Patch]) -> Option<Vec<TextEdit>> {
        let object = self.object.as_ref()?;
        let mut text = Composition::new(self.index(self.text_len()), self.unit);
        for patch in patches.iter().filter(|patch| patch.obj == *object) {
            match &patch.action {
                PatchAction::SpliceText { index, value, .. } => {
                    text.insert(*index, value.make_string())?;
                }
                PatchAction::DeleteSeq { index, length } => text.delete(*index, *length)?,
                PatchAction::Mark { .. } => {}
                _ => return None,
            }
        }
        (text.len() == automerge.length(object)).then(|| text.finish(self.lines()))?
    }

    /// Turns to another object.
    pub(crate) fn follow(
        &mut self,
        automerge: &impl ReadDoc,
        object: Option<ObjId>,
    ) -> Result<Update<G::Kind>, Error> {
        let update = self.take_on(&text_of(automerge, object.as_ref())?)?;
        self.object = object;
        Ok(update)
    }

    /// Finds the edits by comparison.
    fn take_on(&mut self, text: &str) -> Result<Update<G::Kind>, Error> {
        let (new, update) = plan(self, [self.replacing_all(text)])?;
        self.document = new.into();
        Ok(update)
    }

    pub(crate) fn unchanged(&mut self) -> Result<Update<G::Kind>, Error> {
        Ok(Update { change: self.document.edit_all([])?, edits: Vec::new() })
    }

    pub(crate) fn replacing_all(&self, text: &str) -> TextEdit {
        TextEdit::replace(TextRange::up_to(self.text_len()), text)
    }

    fn index(&self, offset: TextSize) -> usize {
        self.lines().units_before(offset, self.unit).expect("the offset is checked") as usize
    }
}

fn text_of(automerge: &impl ReadDoc, object: Option<&ObjId>) -> Result<String, Error> {
    let Some(object) = object else { return Ok(String::new()) };
    match (automerge.object_type(object), automerge.text(object)) {
        (Ok(ObjType::Text), Ok(text)) => Ok(text),
        _ => Err(Error::NotText),
    }
}

impl<G: Grammar> Deref for Binding<G> {
    type Target = Snapshot<G>;

    fn deref(&self) -> &Snapshot<G> {
        &self.document
    }
}

impl<G: Grammar> Clone for Binding<G> {
    fn clone(&self) -> Self {
        Self { document: self.document.clone(), object: self.object.clone(), unit: self.unit }
    }
}

impl<G: Grammar> fmt::Debug for Binding<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.document.fmt(f)
    }
}
