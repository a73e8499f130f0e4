//! A text that is kept parsed as it is edited.

use std::{
    fmt,
    marker::PhantomData,
    ops::Deref,
    slice,
    sync::{Arc, OnceLock},
};

use smallvec::smallvec;
use text_size::TextRange;

use crate::{
    Change, EditError, Grammar, Snapshot, TextEdit,
    carry::Shift,
    paired::Edited,
    parser::{Occasion, Parse, Stacks},
    reparsed::Reparsed,
    text::{check_len, coalesce, find_edits},
    threads,
    tokens::{TokenBuffer, relex},
};

/// A text with its tokens and tree, which every edit brings up to date.
///
/// It dereferences to its current [`Snapshot`], which has the methods for reading.
///
/// ```
/// # use {regreen::{Document, TextEdit}, regreen_json::Json};
/// let mut doc = Document::new(Json::default(), "[1]")?;
/// doc.edit(TextEdit::insert(2.into(), ", 2"))?;
/// doc.edit_all([TextEdit::insert(1.into(), "["), TextEdit::insert(5.into(), "]")])?;
/// assert_eq!(doc.text(), "[[1, 2]]");
/// # Ok::<(), regreen::EditError>(())
/// ```
pub struct Document<G: Grammar> {
    snapshot: Snapshot<G>,
    stacks: Stacks<G::Context>,
}

impl<G: Grammar> Document<G> {
    /// Parses `text`. Syntax errors become [`diagnostics`](Snapshot::diagnostics); this fails only
    /// if the text is too large.
    pub fn new(grammar: G, text: &str) -> Result<Self, EditError> {
        check_len(text.len())?;
        let tokens = TokenBuffer::new(text, grammar.first_state());
        let mut stacks = Stacks::default();
        let parse = Parse::new(&grammar, &tokens, &mut stacks, Occasion::FirstParse);
        Ok(Self { snapshot: Snapshot { grammar: Arc::new(grammar), tokens, parse }, stacks })
    }

    /// [`new`](Self::new) on up to that many `threads`. The result is the same, for any
    /// grammar. A text of under 256 KiB is parsed on this thread alone, and so is every edit.
    ///
    /// ```
    /// # use {regreen::Document, regreen_json::Json};
    /// let text = format!("[{}0]", "[1, 2], ".repeat(50_000));
    /// let cores = std::thread::available_parallelism().map_or(1, usize::from);
    /// let doc = Document::with_threads(Json::default(), &text, cores)?;
    /// assert!(doc.diagnostics().is_empty());
    /// # Ok::<(), regreen::EditError>(())
    /// ```
    pub fn with_threads(grammar: G, text: &str, threads: usize) -> Result<Self, EditError> {
        if threads < 2 || text.len() < threads::SHORTEST_TEXT {
            return Self::new(grammar, text);
        }
        check_len(text.len())?;
        Ok(threads::parse(Arc::new(grammar), text, threads).into())
    }

    /// The current version, which later edits leave alone. This takes constant time.
    pub fn snapshot(&self) -> Snapshot<G> {
        self.snapshot.clone()
    }

    /// Applies one edit. On an error the document is as it was.
    pub fn edit(&mut self, edit: TextEdit) -> Result<Change<G::Kind>, EditError> {
        self.check(slice::from_ref(&edit))?;
        Ok(self.apply(if edit.is_empty() { &[] } else { slice::from_ref(&edit) }))
    }

    /// Applies a batch of edits with one parse, all of them or none.
    ///
    /// Every range refers to the text before the batch. They may come in any order but must not
    /// overlap; insertions at one offset keep their order. The text between distant edits is
    /// neither lexed nor parsed again.
    pub fn edit_all(
        &mut self,
        edits: impl IntoIterator<Item = TextEdit>,
    ) -> Result<Change<G::Kind>, EditError> {
        let edits: Vec<_> = edits.into_iter().collect();
        self.check(&edits)?;
        Ok(self.apply(&coalesce(edits)?))
    }

    /// Replaces the text, finding the edits by comparison. That takes linear time, but what is
    /// unchanged is still reused.
    pub fn set_text(&mut self, text: &str) -> Result<Change<G::Kind>, EditError> {
        check_len(text.len())?;
        let old = TextRange::up_to(self.text_len());
        let mut change = self.edit_all(find_edits(0.into(), &self.text(), text))?;
        // Those edits are the smallest, which need not be what the user did: a new function is
        // inserted after the `def` of the next. So handles are mapped by a comparison of their own.
        change.replaced = smallvec![Shift { old, new: TextRange::up_to(self.text_len()) }];
        Ok(change)
    }

    pub(crate) fn check(&self, edits: &[TextEdit]) -> Result<(), EditError> {
        let len = self.text_len();
        for range in edits.iter().map(TextEdit::range) {
            if range.end() > len {
                return Err(EditError::OutOfRange { range, len });
            }
            for offset in [range.start(), range.end()] {
                if !self.tokens.is_char_boundary(offset.into()) {
                    return Err(EditError::InsideCharacter(offset));
                }
            }
        }
        check_len(usize::from(len).saturating_add_signed(edits.iter().map(TextEdit::growth).sum()))
    }

    fn apply(&mut self, edits: &[TextEdit]) -> Change<G::Kind> {
        let Snapshot { grammar, tokens, parse } = &mut self.snapshot;
        let old = parse.green.clone();
        let (damage, relexed_bytes) = relex(tokens, edits, &grammar.first_state());
        let reparsed = if damage.is_empty() {
            Reparsed::Ranges(Vec::new())
        } else {
            parse.update(grammar, tokens, &damage, &mut self.stacks)
        };
        let new = parse.green.clone();
        let edited = Edited::by(edits, old.text_len(), new.text_len());
        let (replaced, text_map) = (Shift::of(edits), OnceLock::new());
        Change { old, new, edited, replaced, text_map, relexed_bytes, reparsed, kind: PhantomData }
    }
}

impl<G: Grammar> Deref for Document<G> {
    type Target = Snapshot<G>;

    fn deref(&self) -> &Snapshot<G> {
        &self.snapshot
    }
}

/// Continues from a snapshot, in constant time.
impl<G: Grammar> From<Snapshot<G>> for Document<G> {
    fn from(snapshot: Snapshot<G>) -> Self {
        Self { snapshot, stacks: Stacks::default() }
    }
}

impl<G: Grammar> Clone for Document<G> {
    fn clone(&self) -> Self {
        self.snapshot().into()
    }
}

impl<G: Grammar> fmt::Debug for Document<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.snapshot.fmt(f)
    }
}
