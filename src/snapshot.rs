//! One version of a document.

use std::{fmt, sync::Arc};

use text_size::{TextRange, TextSize};

use crate::{Diagnostic, Grammar, LineIndex, Node, NodeRef, parser::Parse, tokens::TokenBuffer};

/// Past this many, errors are mostly the consequences of earlier ones.
const DIAGNOSTIC_LIMIT: usize = 50;

/// One version of a [`Document`](crate::Document): its text, tree and diagnostics. It never
/// changes, is `Send + Sync`, and clones in constant time.
///
/// `{:?}` prints the tree, then the diagnostics.
///
/// ```
/// # use {regreen::Document, regreen_json::Json};
/// let mut doc = Document::new(Json::default(), "[1 2]")?;
/// let before = doc.snapshot();
/// doc.set_text("[1, 2]")?;
///
/// assert_eq!(before.diagnostics()[0].to_string(), "error at 2..2: expected `,`, found a number");
/// assert!(doc.diagnostics().is_empty());
/// # Ok::<(), regreen::EditError>(())
/// ```
pub struct Snapshot<G: Grammar> {
    pub(crate) grammar: Arc<G>,
    pub(crate) tokens: TokenBuffer<G::Kind>,
    pub(crate) parse: Parse<G>,
}

impl<G: Grammar> Snapshot<G> {
    /// The grammar that the document was opened with.
    pub fn grammar(&self) -> &G {
        &self.grammar
    }

    /// The length of the text.
    pub fn text_len(&self) -> TextSize {
        self.tokens.len().into()
    }

    /// A copy of the text.
    pub fn text(&self) -> String {
        self.tokens.copy(0..self.tokens.len())
    }

    /// A copy of part of the text, or `None` if `range` is out of it or cuts a character.
    pub fn slice(&self, range: TextRange) -> Option<String> {
        let (start, end) = (range.start().into(), range.end().into());
        (self.tokens.is_char_boundary(start) && self.tokens.is_char_boundary(end))
            .then(|| self.tokens.copy(start..end))
    }

    /// Converts between offsets and lines and columns.
    pub fn lines(&self) -> LineIndex<'_> {
        LineIndex { text: &self.tokens }
    }

    /// The root of the tree.
    pub fn root(&self) -> Node<G::Kind> {
        Node::new_root(self.parse.green.clone())
    }

    /// The root of the tree, borrowed, which is several times faster to walk.
    #[inline]
    pub fn view(&self) -> NodeRef<'_, G::Kind> {
        NodeRef::new(&self.parse.green, 0.into())
    }

    /// How many errors there are, with those that [`diagnostics`](Self::diagnostics) leaves out as consequences.
    /// It visits none of them, so it tells cheaply whether an edit added one.
    pub fn error_count(&self) -> usize {
        self.parse.error_count() as usize
    }

    /// The first 50 diagnostics, in the order of the text. An error is left out as a consequence if
    /// it starts where the one reported before it did, or is about the place where that one's label
    /// says that something is missing.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.diagnostics_up_to(DIAGNOSTIC_LIMIT)
    }

    /// The first `limit` diagnostics. The limit never shapes the tree.
    pub fn diagnostics_up_to(&self, limit: usize) -> Vec<Diagnostic> {
        // A rule may report late what starts early, such as an opener without a closer.
        let starts = self.parse.diagnostics().take(limit).map(|it| it.range.start());
        let Some(until) = starts.max() else { return Vec::new() };
        let mut diagnostics: Vec<_> = self.parse.diagnostics_until(until.into()).collect();
        diagnostics.sort_by_key(|diagnostic| diagnostic.range.start());
        diagnostics.truncate(limit);
        diagnostics
    }
}

impl<G: Grammar> Clone for Snapshot<G> {
    fn clone(&self) -> Self {
        let Self { grammar, tokens, parse } = self;
        Self { grammar: grammar.clone(), tokens: tokens.clone(), parse: parse.clone() }
    }
}

impl<G: Grammar> fmt::Debug for Snapshot<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:#?}", self.root())?;
        self.diagnostics().iter().try_for_each(|diagnostic| writeln!(f, "{diagnostic}"))
    }
}
