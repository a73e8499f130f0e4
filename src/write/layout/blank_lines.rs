//! The blank lines around items that move within their list.

use std::{borrow::Cow, collections::HashMap};

use super::atom::{Atom, travelling};
use crate::{
    Element, Printer, Step, SyntaxKind,
    comments::{Placement, Role, line_breaks, space_before},
};

/// Two items that change places leave the blank lines where they were. An item that moves further is set
/// apart if it was before, and its new neighbours are.
pub(super) struct BlankLines<K> {
    /// How many go above an item, by its [`top`].
    pub(super) above: HashMap<Element<K>, usize>,
    /// How many go on the side of a moved item where there is no old space.
    pub(super) beside: HashMap<Element<K>, usize>,
}

impl<K: SyntaxKind> BlankLines<K> {
    pub(super) fn new<G: Printer<Kind = K>>(steps: &[Step<'_, G>]) -> Self {
        let mut blank_lines = Self { above: HashMap::new(), beside: HashMap::new() };
        let (old, new) = items(steps);
        let above = |index: usize| blank_lines_above(old.get(index)?);
        let below = |index: usize| above(index + 1);
        let between = |index: usize| above(index).filter(|_| index > 0);
        let old_index = |at: usize| new.get(at).and_then(|it| it.0);
        for (at, &(index, is_moved)) in new.iter().enumerate() {
            let Some(index) = index else { continue };
            let previous = at.checked_sub(1).and_then(old_index);
            let is_swapped = previous == Some(index + 1)
                && at.checked_sub(2).and_then(old_index) == index.checked_sub(1)
                && !has_heading(old[index + 1]);
            if is_swapped {
                let next = (old_index(at + 1) == Some(index + 2)).then_some((index + 2, index + 2));
                for (item, place) in
                    [(index + 1, index), (index, index + 1)].into_iter().chain(next)
                {
                    blank_lines.above.extend(above(place).map(|count| (top(old[item]), count)));
                }
            } else if is_moved {
                let was = between(index).into_iter().chain(below(index)).min();
                let there = match old_index(at + 1) {
                    Some(next) => between(next).or_else(|| below(next)),
                    None => previous.and_then(between),
                };
                blank_lines.beside.extend(was.min(there).map(|count| (old[index].clone(), count)));
            }
        }
        blank_lines
    }
}

/// A new item: its index among the old ones, and whether it is moved.
type NewItem = (Option<usize>, bool);

/// The old items and the new ones, unless none can have moved.
fn items<'s, G: Printer>(steps: &'s [Step<'_, G>]) -> (Vec<&'s Element<G::Kind>>, Vec<NewItem>) {
    if !steps.iter().any(|step| matches!(step, Step::Insert(it) if it.source().is_some())) {
        return Default::default();
    }
    let (mut old, mut new, mut removed) = (Vec::new(), Vec::new(), HashMap::new());
    for step in steps {
        match step {
            Step::Keep(part) if Role::of(part) == Role::Item => {
                new.push(Ok(old.len()));
                old.push(part);
            }
            Step::Remove(part) if Role::of(part) == Role::Item => {
                removed.insert(part, old.len());
                old.push(part);
            }
            Step::Insert(draft) if Atom::part(Cow::Borrowed(*draft)).role == Role::Item => {
                new.push(Err(draft.source()));
            }
            _ => {}
        }
    }
    let new = new.into_iter().map(|item| match item {
        Ok(kept) => (Some(kept), false),
        Err(source) => (source.and_then(|it| removed.get(it).copied()), true),
    });
    (old, new.collect())
}

/// The first of the comments above `item` that go where it goes, or else `item` itself.
pub(super) fn top<K: SyntaxKind>(item: &Element<K>) -> Element<K> {
    let first = travelling(item).into_iter().find(|it| it.placement == Placement::Leading);
    first.map_or(item.clone(), |it| it.token.into())
}

/// Gives `None` if `item` does not start a line.
fn blank_lines_above<K: SyntaxKind>(item: &Element<K>) -> Option<usize> {
    line_breaks(&space_before(&top(item)).0).checked_sub(1)
}

/// Whether a comment that stays in its place lies between `item` and the one before.
fn has_heading<K: SyntaxKind>(item: &Element<K>) -> bool {
    let comment = space_before(&top(item)).1.and_then(|it| it.as_comment());
    comment.is_some_and(|it| it.placement != Placement::Trailing)
}
