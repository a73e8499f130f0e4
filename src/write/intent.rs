//! What a draft does with old elements, whatever the printer makes of it. That decides which comments
//! must survive, and which move.

use std::{cell::OnceCell, collections::HashMap, iter};

use super::{
    Draft, Printer,
    draft::parts_of,
    layout::{code_on_line, follows_line, line_mates, travelling},
    pairing::{moves, pairs},
    reconcile::root_of,
};
use crate::{
    Element, Node, SyntaxKind,
    align::Pair,
    comments::{Comment, Placement, Role},
};

/// What becomes of an old element that does not stay in its place. Where several apply, the last counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fate {
    /// Something else stands in its place.
    Replaced,
    /// Its place goes too.
    Removed,
    /// It stands elsewhere, with changes.
    MovedAndChanged,
    /// It stands elsewhere as it is.
    Moved,
}

/// The new node that a moved element is in, and its index there.
type Destination<'a, G> = (&'a Draft<G>, usize);

/// That `old` should read as `new`. The fates are worked out only if a comment is at stake.
pub(super) struct Intent<'a, G: Printer> {
    pub(super) old: &'a Element<G::Kind>,
    pub(super) new: &'a Draft<G>,
    /// That of the document which is being written, unless `old` is in a template.
    root: Option<Element<G::Kind>>,
    reuses_parts: OnceCell<bool>,
    fates: OnceCell<HashMap<Element<G::Kind>, Fate>>,
    destinations: OnceCell<HashMap<Element<G::Kind>, Destination<'a, G>>>,
}

impl<'a, G: Printer> Intent<'a, G> {
    pub(super) fn new(old: &'a Element<G::Kind>, new: &'a Draft<G>) -> Self {
        Self { root: Some(root_of(old)), ..Self::in_template(old, new) }
    }

    /// For an `old` from another document than the one being written. What `new` puts into it keeps its
    /// text and its comments, as it does in a new node.
    pub(super) fn in_template(old: &'a Element<G::Kind>, new: &'a Draft<G>) -> Self {
        let (reuses_parts, fates, destinations) = Default::default();
        Self { old, new, root: None, reuses_parts, fates, destinations }
    }

    /// Whether `new` is `old` with some parts changed, and not something else in its place.
    pub(super) fn revises(&self, old: &Node<G::Kind>, new: &Draft<G>) -> bool {
        let element = old.clone().into();
        let is_other = || self.own_source(new).is_some() || self.holder(new, &element).is_some();
        (old.kind(), None) == (new.kind(), new.token_text())
            && (new.source() == Some(&element) || !is_other())
    }

    /// Whether some new node has an old part.
    fn reuses_parts(&self) -> bool {
        let reuses = |draft: &Draft<G>| {
            draft.source().is_none() && draft.parts().iter().any(|it| it.source().is_some())
        };
        *self.reuses_parts.get_or_init(|| changed(self.new).any(reuses))
    }

    /// Whether putting `new` in place of `old` brings comments there, or takes some away.
    pub(super) fn moves_comments(&self, old: &Element<G::Kind>, new: &Draft<G>) -> bool {
        let has_old_parts = || self.new.source().is_some() || self.reuses_parts();
        if new.source() == Some(old) || !has_old_parts() {
            return false;
        }
        let has_comments =
            |element: &Element<G::Kind>| travelling(element).iter().any(|it| self.moves_line(it));
        // `a  # note` becomes `f(a)  # note`, but a statement takes its comments into a new block.
        let is_block = |holder: &Draft<G>| {
            holder.kind().is_block()
                || holder.parts().first().and_then(Draft::token_text) == Some("{")
        };
        let leaves = || {
            self.fate(old) >= Some(Fate::MovedAndChanged)
                && self.holder(new, old).is_none_or(is_block)
        };
        self.own_source(new).is_some_and(has_comments) || has_comments(old) && leaves()
    }

    pub(super) fn fate(&self, element: &Element<G::Kind>) -> Option<Fate> {
        self.fates.get_or_init(|| self.find_fates()).get(element).copied()
    }

    /// Whether `comment` ends a line with an item other than its owner that is not removed.
    pub(super) fn spares_line(&self, comment: &Comment<G::Kind>) -> bool {
        self.fates_on_line(comment).any(|fate| fate != Some(Fate::Removed))
    }

    /// Whether `comment` ends a line on which an item other than its owner keeps its place.
    pub(super) fn keeps_line(&self, comment: &Comment<G::Kind>) -> bool {
        self.fates_on_line(comment).any(|fate| fate < Some(Fate::Removed))
    }

    /// Whether the siblings that share a line with the owner of `comment`, if any, move with it.
    pub(super) fn moves_line(&self, comment: &Comment<G::Kind>) -> bool {
        let mates = line_mates(comment);
        let is_moved = |it| self.fate(it) >= Some(Fate::MovedAndChanged);
        let arrives_whole = || {
            let destinations = self.destinations.get_or_init(|| self.find_destinations());
            let Some(&(node, index)) = destinations.get(&comment.owner) else { return false };
            let is_item = |it: &&Draft<G>| {
                it.token_text().is_none_or(|text| Role::of_token(it.kind(), text) == Role::Item)
            };
            follows_line(
                comment,
                node.parts()[..index].iter().rev().filter(is_item).map(Draft::source),
            )
        };
        mates.is_empty() || mates.iter().all(is_moved) && arrives_whole()
    }

    /// Whether `comment` lies in what is removed or replaced, or belongs to what is removed with its line.
    pub(super) fn removes(&self, comment: &Comment<G::Kind>) -> bool {
        if self.fate(&comment.owner) == Some(Fate::Removed) && self.spares_line(comment) {
            return false;
        }
        let chain = iter::once(comment.token.clone().into()).chain(comment.owner.lineage());
        let is_beside = |it: &Element<G::Kind>| {
            *it == comment.owner && comment.placement != Placement::Dangling
        };
        let fates = chain.filter_map(|it| {
            self.fate(&it).filter(|&fate| fate != Fate::Replaced || !is_beside(&it))
        });
        let fates: Vec<_> = fates.collect();
        matches!(fates.first(), Some(Fate::Replaced | Fate::Removed))
            && !fates.contains(&Fate::Moved)
    }

    /// Those of the items before the owner of `comment` on its line. A list whose brackets are layout is
    /// spliced by its printer, which answers only for the list's own items.
    fn fates_on_line(&self, comment: &Comment<G::Kind>) -> impl Iterator<Item = Option<Fate>> {
        let code = code_on_line(comment).into_iter();
        code.take_while(|it| Role::of(it) != Role::Opener || !G::is_layout(it.kind()))
            .filter(|it| Role::of(it) == Role::Item)
            .map(|it| self.fate(&it))
    }

    /// The source of `draft`, if that is in the document which is being written. In a template, any may be.
    fn own_source<'d>(&self, draft: &'d Draft<G>) -> Option<&'d Element<G::Kind>> {
        draft.source().filter(|source| self.root.as_ref().is_none_or(|it| root_of(source) == *it))
    }

    /// The node in `draft` that has `old` as a part.
    fn holder<'d>(&self, draft: &'d Draft<G>, old: &Element<G::Kind>) -> Option<&'d Draft<G>> {
        let holds = |it: &&Draft<G>| it.parts().iter().any(|part| part.source() == Some(old));
        (draft.source().is_some() || self.reuses_parts()).then(|| changed(draft).find(holds))?
    }

    fn find_destinations(&self) -> HashMap<Element<G::Kind>, Destination<'a, G>> {
        let parts = changed(self.new).flat_map(|node| {
            let parts = node.parts().iter().enumerate();
            parts.filter_map(move |(index, part)| Some((part.source()?.clone(), (node, index))))
        });
        parts.filter(|(source, _)| self.fate(source) >= Some(Fate::MovedAndChanged)).collect()
    }

    fn find_fates(&self) -> HashMap<Element<G::Kind>, Fate> {
        let mut fates = HashMap::new();
        let mut mark = |element: &Element<G::Kind>, fate: Fate| {
            let known = fates.entry(element.clone()).or_insert(fate);
            *known = fate.max(*known);
        };
        // Each draft, with the old element in whose place it stands, if any.
        let mut pending = vec![(Some(self.old.clone()), self.new)];
        while let Some((old, new)) = pending.pop() {
            let Some(old) = old else {
                match self.own_source(new) {
                    Some(source) if new.is_unchanged() => mark(source, Fate::Moved),
                    Some(source) => {
                        mark(source, Fate::MovedAndChanged);
                        pending.push((Some(source.clone()), new));
                    }
                    None if new.is_unchanged() => {}
                    None => pending.extend(new.parts().iter().map(|part| (None, part))),
                }
                continue;
            };
            let is_in_place = new.source() == Some(&old);
            if if is_in_place {
                new.is_unchanged()
            } else {
                self.own_source(new).is_none() && new.means(&old)
            } {
                continue;
            }
            let Some(node) =
                old.clone().into_node().filter(|it| is_in_place || self.revises(it, new))
            else {
                if !is_in_place {
                    mark(&old, Fate::Replaced);
                    pending.push((None, new));
                }
                continue;
            };
            let old_parts = parts_of::<G>(&node);
            let pairs = pairs(&old_parts, new, is_in_place);
            if !is_in_place {
                let moved = moves(&pairs, &old_parts, new.parts());
                moved.values().filter_map(Draft::source).for_each(|it| mark(it, Fate::Moved));
            }
            for pair in pairs {
                match pair {
                    Pair::Both(i, j) => pending.push((Some(old_parts[i].clone()), &new.parts()[j])),
                    Pair::Old(i) => mark(&old_parts[i], Fate::Removed),
                    Pair::New(j) => pending.push((None, &new.parts()[j])),
                }
            }
        }
        fates
    }
}

/// `draft` and the drafts in it, less those that are just old elements.
pub(super) fn changed<G: Printer>(draft: &Draft<G>) -> impl Iterator<Item = &Draft<G>> {
    let mut pending = Vec::from_iter((!draft.is_unchanged()).then_some(draft));
    iter::from_fn(move || {
        let draft = pending.pop()?;
        pending.extend(draft.parts().iter().filter(|part| !part.is_unchanged()));
        Some(draft)
    })
}
