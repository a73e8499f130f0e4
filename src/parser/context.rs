//! What rules pass to `within`, and the copies of that which records keep.

use std::{iter, sync::Arc};

use super::record::{READS_CONTEXT, Surroundings};

/// A context, innermost value first. Deeper ones share it, so that keeping one for each level of
/// nesting takes linear memory.
pub(super) type SavedContext<C> = Option<Arc<Link<C>>>;

pub(super) struct Link<C> {
    value: C,
    outer: SavedContext<C>,
}

pub(super) struct ContextStack<C> {
    values: Vec<C>,
    /// For each depth from 0, the surroundings of a record whose only tie is the context there.
    /// Those past the current depth stay, since the next sibling often passes the same value.
    saved: Vec<Arc<Surroundings<C>>>,
}

impl<C> Default for ContextStack<C> {
    fn default() -> Self {
        Self { values: Vec::new(), saved: Vec::new() }
    }
}

impl<C: Clone + Eq> ContextStack<C> {
    pub(super) fn values(&self) -> &[C] {
        &self.values
    }

    #[inline]
    pub(super) fn push(&mut self, value: C) {
        let depth = self.values.len() + 1;
        let saved = self.saved.get(depth).and_then(|saved| saved.context.as_ref());
        if saved.is_some_and(|link| link.value != value) {
            self.saved.truncate(depth);
        }
        self.values.push(value);
    }

    #[inline]
    pub(super) fn pop(&mut self) {
        self.values.pop();
    }

    /// The surroundings of a record whose only tie is the current context.
    pub(super) fn save(&mut self) -> &Arc<Surroundings<C>> {
        while self.saved.len() <= self.values.len() {
            let context = self.saved.last().map(|outer| {
                let value = self.values[self.saved.len() - 1].clone();
                Arc::new(Link { value, outer: outer.context.clone() })
            });
            self.saved.push(Arc::new(Surroundings { ties: READS_CONTEXT, context, asks: None }));
        }
        &self.saved[self.values.len()]
    }

    #[inline]
    pub(super) fn equals(&self, saved: &SavedContext<C>) -> bool {
        let links = iter::successors(saved.as_deref(), |link| link.outer.as_deref());
        links.map(|link| &link.value).eq(self.values.iter().rev())
    }
}
