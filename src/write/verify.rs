//! Tries edits on a snapshot, and accepts them if the text reads back as the draft.

use std::{borrow::Cow, fmt};

use rowan::NodeOrToken;
use text_size::TextSize;

use super::{
    Draft, Printer, WriteError, draft::view, intent::Intent, line_ends, lost::lost_comments,
    reconcile::root_of, widen::Request,
};
use crate::{
    Change, Document, EditError, Element, Grammar, Snapshot, SyntaxKind, TextEdit, Token,
    parser::MAX_HEIGHT,
    text::{coalesce, find_small_edits, narrow},
    tree::{GreenElement, Lens, borrowed, first_mismatch},
};

/// A verified write. The document that it came from is as it was; to commit the write, pass its
/// [`edits`](Self::edits) to [`Document::edit_all`].
pub struct Written<G: Grammar> {
    pub(crate) edits: Vec<TextEdit>,
    pub(crate) snapshot: Snapshot<G>,
}

impl<G: Grammar> Written<G> {
    /// The edits, all against the old text: sorted, disjoint, and with no character at either end
    /// that stays the same.
    pub fn edits(&self) -> &[TextEdit] {
        &self.edits
    }

    /// The new text.
    pub fn text(&self) -> String {
        self.snapshot.text()
    }

    /// The document as it is with the edits made.
    pub fn snapshot(&self) -> &Snapshot<G> {
        &self.snapshot
    }
}

impl<G: Grammar> fmt::Debug for Written<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Written").field("edits", &self.edits).finish()
    }
}

/// What edits must achieve.
pub(super) struct Goal<'a, G: Printer> {
    /// The whole new tree, but for layout.
    expected: GreenElement,
    pub(super) intent: Intent<'a, G>,
}

/// Why edits do not achieve it.
#[derive(Clone)]
pub(super) enum Fault<K> {
    /// The new text goes wrong at this offset.
    Misread(TextSize),
    /// It reads right, but lacks these old comments. There is at least one.
    Lost(Vec<Token<K>>),
}

impl<G: Grammar> Snapshot<G> {
    /// Writes text that the caller has printed, for what is no node of the tree.
    ///
    /// The edits may come in any order but must not overlap. Each is cut down to what differs, and
    /// they are made on a copy, which `verify` must accept.
    ///
    /// ```
    /// use regreen::{Document, TextEdit, TextRange};
    /// use regreen_json::Json;
    ///
    /// let doc = Document::new(Json::default(), "[1, 2]")?;
    /// let all = TextEdit::replace(TextRange::up_to(doc.text_len()), "[1, 3]");
    /// let written = doc.write_edits([all], |new, _| match new.diagnostics().pop() {
    ///     Some(error) => Err(Box::<dyn std::error::Error>::from(error.to_string())),
    ///     None => Ok(()),
    /// })?;
    /// assert_eq!(written.edits()[0].text(), "3");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_edits<E: From<EditError>>(
        &self,
        edits: impl IntoIterator<Item = TextEdit>,
        verify: impl FnOnce(&Self, &Change<G::Kind>) -> Result<(), E>,
    ) -> Result<Written<G>, E> {
        let (coarse, mut copy) = (Vec::from_iter(edits), Document::from(self.clone()));
        copy.check(&coarse)?;
        let mut edits = Vec::new();
        for edit in coalesce(coarse)? {
            let old = self.slice(edit.range()).expect("the edits are checked");
            edits.extend(find_small_edits(edit.range().start(), &old, edit.text()));
        }
        let change = copy.edit_all(edits.iter().cloned())?;
        verify(&copy, &change)?;
        Ok(Written { edits, snapshot: copy.snapshot() })
    }
}

impl<G: Printer> Snapshot<G> {
    /// Finds the smallest edits that make the element `old` read as `new`.
    ///
    /// The result is verified with the incremental parser: the whole document reads as before but
    /// for this change, and has no more errors. Where a small edit fails that, its parent is
    /// printed instead, and so on up to the root. No comment is lost, except those that lie in an element
    /// which `new` removes or replaces, or [belong](crate::comments) to one that it removes and end no
    /// line on which another item remains.
    ///
    /// ```
    /// use regreen::{Document, Draft};
    /// use regreen_json::{Json, Kind};
    ///
    /// let mut doc = Document::new(Json::default(), "[1,  2]")?;
    /// let array = doc.root().children().next().unwrap();
    /// let mut draft = Draft::from(array.clone());
    /// draft.insert(2, Draft::token(Kind::Number, "3"));
    ///
    /// let written = doc.write(array, &draft)?;
    /// assert_eq!(written.text(), "[1,  2,  3]");
    /// doc.edit_all(written.edits().to_vec())?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write(
        &self,
        old: impl Into<Element<G::Kind>>,
        new: &Draft<G>,
    ) -> Result<Written<G>, WriteError> {
        let old = old.into();
        if root_of(&old) != self.root().into() {
            return Err(WriteError::Outdated);
        }
        if old.ancestors().count() + new.height() > usize::from(MAX_HEIGHT) {
            return Err(WriteError::TooDeep);
        }
        let goal = Goal { expected: expected_root(&old, new), intent: Intent::new(&old, new) };
        let request = Request { old: old.clone(), new: Cow::Borrowed(new) };
        match G::revise(self, &request.old, new, &[]) {
            Some(edits) => self.widen_revision(request, edits, &goal),
            None => self.widen_plan(request, &goal),
        }
    }

    /// Makes the edits on a copy.
    pub(super) fn verify<'e>(
        &self,
        edits: impl IntoIterator<Item = &'e TextEdit>,
        goal: &Goal<'_, G>,
    ) -> Result<Written<G>, Fault<G::Kind>> {
        let (edits, copy) = self.try_out(edits).ok_or(Fault::Misread(0.into()))?;
        if let Some(offset) = self.first_fault(&copy, goal) {
            return Err(Fault::Misread(offset));
        }
        let lost = lost_comments(self, &edits, &copy, &goal.intent);
        if !lost.is_empty() {
            return Err(Fault::Lost(lost));
        }
        Ok(Written { edits, snapshot: copy.snapshot() })
    }

    /// The error for `edits`, the first that were tried for the change of `element`.
    pub(super) fn refusal(
        &self,
        element: &Element<G::Kind>,
        edits: &[TextEdit],
        goal: &Goal<'_, G>,
    ) -> WriteError {
        let reason = self.try_out(edits).and_then(|(edits, copy)| {
            let offset = self.first_fault(&copy, goal)?;
            Some(copy.misreading(self, edits.first()?.range().start(), offset))
        });
        self.unwritable(element, reason.unwrap_or_default())
    }

    /// The edits in their smallest form, and a copy with them made.
    fn try_out<'e>(
        &self,
        edits: impl IntoIterator<Item = &'e TextEdit>,
    ) -> Option<(Vec<TextEdit>, Document<G>)> {
        let mut edits: Vec<_> = edits.into_iter().cloned().collect();
        line_ends::keep_apart(self, &mut edits);
        let edits = self.narrowed(&coalesce(self.narrowed(&edits)?).ok()?)?;
        let mut copy = Document::from(self.clone());
        copy.edit_all(edits.iter().cloned()).ok()?;
        Some((edits, copy))
    }

    /// Where `new` first reads otherwise than it should, or has an error too many.
    fn first_fault(&self, new: &Self, goal: &Goal<'_, G>) -> Option<TextSize> {
        let is_layout = |raw: rowan::SyntaxKind| {
            let kind = G::Kind::from_raw(raw.0);
            G::is_layout(kind) || G::is_implied(kind)
        };
        let view = Lens { is_layout, ..view::<G>() };
        first_mismatch(borrowed(&goal.expected), NodeOrToken::Node(&new.parse.green), view).or_else(
            || {
                let first =
                    || new.parse.diagnostics().next().map_or(0.into(), |it| it.range.start());
                (new.parse.error_count() > self.parse.error_count()).then(first)
            },
        )
    }

    fn narrowed(&self, edits: &[TextEdit]) -> Option<Vec<TextEdit>> {
        let mut narrowed = Vec::new();
        for edit in edits {
            narrowed.extend(narrow(edit.range().start(), &self.slice(edit.range())?, edit.text()));
        }
        Some(narrowed)
    }
}

/// The root with `new` in place of `old`.
fn expected_root<G: Printer>(old: &Element<G::Kind>, new: &Draft<G>) -> GreenElement {
    let (mut raw, mut green) = (old.to_raw(), new.green().to_owned());
    while let Some(parent) = raw.parent() {
        green = parent.green().replace_child(raw.index(), green).into();
        raw = parent.into();
    }
    green
}
