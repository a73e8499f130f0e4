//! What rules pass to `within`, and the copies of that which records keep.

use std::{iter, sync::Arc};

use super::record::{READS_CONTEXT, READS_INNERMOST, Surroundings};

/// A context, innermost value first. Deeper ones share it, so that keeping one for each level of
/// nesting takes linear memory.
pub(super) type SavedContext<C> = Option<Arc<Link<C>>>;

pub(super) struct Link<C> {
    value: C,
    outer: SavedContext<C>,
}

pub(super) struct ContextStack<C> {
    values: Vec<C>,
    /// For each depth from 0, a copy of the context, in the surroundings of the last record there.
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

    /// A copy of the context.
    pub(super) fn save(&mut self) -> &SavedContext<C> {
        &self.saved_here().context
    }

    /// The surroundings of a record that read the context, has these `ties` and asked for no name.
    pub(super) fn shared(&mut self, ties: u16) -> Arc<Surroundings<C>> {
        let saved = self.saved_here();
        if saved.ties != ties {
            *saved = Arc::new(Surroundings { ties, context: saved.context.clone(), asks: None });
        }
        saved.clone()
    }

    #[inline]
    fn saved_here(&mut self) -> &mut Arc<Surroundings<C>> {
        while self.saved.len() <= self.values.len() {
            let context = self.saved.last().map(|outer| {
                let value = self.values[self.saved.len() - 1].clone();
                Arc::new(Link { value, outer: outer.context.clone() })
            });
            self.saved.push(Arc::new(Surroundings { ties: READS_CONTEXT, context, asks: None }));
        }
        &mut self.saved[self.values.len()]
    }

    /// Whether the part of `saved` that a rule with these `ties` read is the same now.
    #[inline]
    pub(super) fn agrees(&self, saved: &SavedContext<C>, ties: u16) -> bool {
        let links = iter::successors(saved.as_deref(), |link| link.outer.as_deref());
        let (mut then, mut now) = (links.map(|link| &link.value), self.values.iter().rev());
        if ties & READS_CONTEXT != 0 {
            return then.eq(now);
        }
        ties & READS_INNERMOST == 0 || then.next() == now.next()
    }
}
