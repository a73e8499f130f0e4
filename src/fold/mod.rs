//! A result that is computed from a tree, and kept current as the tree changes.

mod combine;
mod findings;
mod memo;

use std::{
    fmt, mem,
    panic::{RefUnwindSafe, UnwindSafe},
    sync::Arc,
};

use self::memo::{Functions, Memo};
pub use self::{combine::Combine, findings::Findings};
use crate::{NodeRef, SyntaxKind, TokenRef};

/// A result that is computed from the leaves of a tree up, and remembered for each subtree. After an edit
/// only the nodes that changed run again, in a list of any length.
///
/// ```
/// use regreen::{Document, Findings, Fold, TextEdit};
/// use regreen_json::{Json, Kind};
///
/// let mut empty_arrays = Fold::new(|node, found: &mut Findings<&str>| {
///     if node.kind() == Kind::Array && node.elements().count() == 2 {
///         found.push(node.range(), "empty");
///     }
/// });
/// let mut doc = Document::new(Json::default(), "[1, []]")?;
/// assert_eq!(format!("{:?}", empty_arrays.update(doc.view())), r#"[(4..6, "empty")]"#);
///
/// doc.edit(TextEdit::insert(1.into(), "100"))?;
/// assert_eq!(format!("{:?}", empty_arrays.update(doc.view())), r#"[(7..9, "empty")]"#);
/// # Ok::<(), regreen::EditError>(())
/// ```
///
/// The functions must be pure, for an answer is reused wherever its subtree stands. They see no parent,
/// and each node or token as if it started the text; [`Combine`] shifts their positions. What depends
/// on a node's surroundings is decided by the ancestor that has them all.
///
/// A fold keeps the last tree that it saw alive, and results for that one alone.
pub struct Fold<K, T> {
    functions: Functions<K, T>,
    memo: Memo<T>,
    result: T,
}

impl<K: SyntaxKind, T: Combine> Fold<K, T> {
    /// `node` gets a node and the combined results of its children, and makes them the node's own:
    /// it may add to them, leave them, or replace them.
    pub fn new(node: impl Fn(NodeRef<'_, K>, &mut T) + Send + Sync + 'static) -> Self {
        Self::of(Functions { node: Arc::new(node), token: None, enters: |_| true })
    }

    /// Gives tokens results too. `token` gets each with a default result to fill in.
    ///
    /// A node can read its own tokens, but one of a long list would read them all at each edit.
    #[must_use]
    pub fn with_tokens(
        self,
        token: impl Fn(TokenRef<'_, K>, &mut T) + Send + Sync + 'static,
    ) -> Self {
        Self::of(Functions { token: Some(Arc::new(token)), ..self.functions })
    }

    /// Goes only into nodes of some kinds. The others still get their own call, with a default result.
    #[must_use]
    pub fn entering(self, enters: fn(K) -> bool) -> Self {
        Self::of(Functions { enters, ..self.functions })
    }

    /// The result for `root`, with positions that count from its start.
    ///
    /// It runs again on what `root` does not share with the last one. So it may follow any number of
    /// edits, or go back to an earlier snapshot. A changed node of a few bytes runs whole.
    pub fn update(&mut self, root: NodeRef<'_, K>) -> &T {
        // If a function panics, the memo is dropped and not left half changed.
        let mut memo = mem::take(&mut self.memo);
        self.result = memo.update(root.green, &self.functions);
        self.memo = memo;
        &self.result
    }

    /// What the last [`update`](Self::update) gave.
    pub fn result(&self) -> &T {
        &self.result
    }

    /// The result for one node, with positions that count from its start. For a node of the last
    /// tree it is mostly a lookup.
    pub fn result_of(&self, node: NodeRef<'_, K>) -> T {
        self.memo.peek(node.green, &self.functions)
    }

    fn of(functions: Functions<K, T>) -> Self {
        Self { functions, memo: Memo::default(), result: T::default() }
    }
}

/// The functions are pure, and a panic in one leaves the fold as a new one but for its last result.
impl<K, T: UnwindSafe> UnwindSafe for Fold<K, T> {}

impl<K, T: RefUnwindSafe> RefUnwindSafe for Fold<K, T> {}

/// It takes time with the size of the last tree.
impl<K, T: Clone> Clone for Fold<K, T> {
    fn clone(&self) -> Self {
        Self {
            functions: self.functions.clone(),
            memo: self.memo.clone(),
            result: self.result.clone(),
        }
    }
}

impl<K, T: fmt::Debug> fmt::Debug for Fold<K, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Fold").field(&self.result).finish()
    }
}
