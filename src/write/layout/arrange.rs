//! Puts the parts and comments of a changed stretch of a node in their new order.

use std::{borrow::Cow, collections::HashSet};

use text_size::TextRange;

use super::atom::{Atom, is_bound, push_atom, push_part, travelling};
use crate::{
    Element, Node, Printer, Step,
    comments::{
        Comment, Placement, Role, among_siblings, ends_line, indentation, line_indentation,
        space_before,
    },
    write::{
        draft::Manner,
        intent::{Fate, Intent},
    },
};

/// An old part or comment.
pub(super) struct Old<G: Printer> {
    pub(super) element: Element<G::Kind>,
    pub(super) extent: TextRange,
    comment: Option<Comment<G::Kind>>,
    /// Whether it leaves this place.
    pub(super) goes: bool,
    /// Whether it is a part that goes, or a comment whose owner does.
    is_given_up: bool,
    /// Whether it is a comment whose owner goes, with nothing in its place or left on its line.
    is_orphan: bool,
}

impl<G: Printer> Old<G> {
    /// The parts in `steps` and the comments between them, in order. The stretch reaches to the start or
    /// the end of `parent` where `edges` say so.
    pub(super) fn all(
        parent: &Node<G::Kind>,
        steps: &[Step<'_, G>],
        edges: [bool; 2],
        intent: &Intent<'_, G>,
    ) -> Vec<Self> {
        let part = |step: &Step<'_, G>| {
            let (Step::Keep(element) | Step::Remove(element)) = step else { return None };
            let (extent, goes) = (element.extent(), matches!(step, Step::Remove(_)));
            Some(Self {
                element: element.clone(),
                extent,
                comment: None,
                goes,
                is_given_up: goes,
                is_orphan: false,
            })
        };
        let parts: Vec<_> = steps.iter().filter_map(part).collect();
        let first = if edges[0] {
            parent.first_element()
        } else {
            parts.first().map(|it| it.element.clone())
        };
        let last = if edges[1] {
            parent.last_element()
        } else {
            parts.last().map(|it| it.element.clone())
        };
        let mut comments = first.zip(last).map(|(a, b)| among_siblings(&a, &b)).unwrap_or_default();
        if edges.contains(&true) {
            let is_edge = |it: &Comment<_>| edges[usize::from(it.placement == Placement::Trailing)];
            let outer = Element::Node(parent.clone()).outer_comments().into_iter();
            comments.extend(
                outer.filter(|it| is_edge(it) && it.owner.parent().as_ref() == Some(parent)),
            );
        }
        comments.retain(|comment| {
            comment.owner == parent.clone().into()
                || comment.owner.parent().as_ref() == Some(parent)
        });
        comments.sort_by_key(|comment| comment.token.range().start());

        let removed: HashSet<_> =
            parts.iter().filter(|it| it.goes).map(|it| it.element.clone()).collect();
        let (mut leaving, mut asked) = (HashSet::new(), HashSet::new());
        let mut comments = comments
            .into_iter()
            .map(|comment| {
                let is_given_up = removed.contains(&comment.owner);
                let fate = is_given_up.then(|| intent.fate(&comment.owner)).flatten();
                let is_moved =
                    fate >= Some(Fate::MovedAndChanged) && intent.new.manner() == Manner::Carrying;
                if is_moved && asked.insert(comment.owner.clone()) {
                    leaving.extend(travelling(&comment.owner).into_iter().map(|it| it.token));
                }
                let goes = match fate {
                    Some(Fate::Removed) => {
                        goes_with_owner(&comment) && !intent.spares_line(&comment)
                    }
                    _ => leaving.contains(&comment.token) && intent.moves_line(&comment),
                };
                let is_orphan = fate > Some(Fate::Replaced) && !intent.keeps_line(&comment);
                let (element, extent) = (comment.token.clone().into(), comment.token.range());
                Self { element, extent, comment: Some(comment), goes, is_given_up, is_orphan }
            })
            .peekable();
        let mut all = Vec::new();
        for part in parts {
            all.extend(std::iter::from_fn(|| {
                comments.next_if(|it| it.extent.start() < part.extent.start())
            }));
            all.push(part);
        }
        all.extend(comments);
        all
    }

    /// Whether only white space follows its extent on its line.
    pub(super) fn ends_line(&self) -> bool {
        let mut comments = self.element.outer_comments().into_iter();
        let last = comments.find(|it| it.token.range().end() == self.extent.end());
        ends_line(&last.map_or(self.element.clone(), |it| it.token.into()))
    }

    pub(super) fn placement(&self) -> Option<Placement> {
        self.comment.as_ref().map(|comment| comment.placement)
    }

    fn atom<'a>(&self, index: Option<usize>) -> Atom<'a, G> {
        let mut atom = match &self.comment {
            Some(comment) => Atom::comment(comment),
            None => Atom::part(Cow::Owned(self.element.clone().into())),
        };
        // It must not seem to be about the item that now comes before it.
        atom.starts_line |= self.is_orphan && atom.ends_line;
        atom.old = index;
        atom
    }
}

/// A removed item takes the comments on its lines, and its documentation. Others may be about its
/// neighbours too, so they stay.
fn goes_with_owner<K: crate::SyntaxKind>(comment: &Comment<K>) -> bool {
    let element = comment.token.clone().into();
    match comment.placement {
        Placement::Leading => is_bound(comment) || !ends_line(&element),
        _ => {
            indentation(&element).is_none_or(|it| it.len() > line_indentation(&comment.owner).len())
        }
    }
}

/// How many of `old` are the comment lines with which the file starts. They lead its first item, but may
/// well be a copyright notice, so new items go below them.
fn header_len<G: Printer>(parent: &Element<G::Kind>, old: &[Old<G>]) -> usize {
    let starts_file = parent.parent().is_none()
        && old.first().is_some_and(|it| space_before(&it.element).1.is_none());
    let is_plain_line = |it: &&Old<G>| {
        let is_plain = |it: &Comment<_>| it.placement == Placement::Leading && !is_bound(it);
        it.comment.as_ref().is_some_and(is_plain) && ends_line(&it.element)
    };
    if starts_file { old.iter().take_while(is_plain_line).count() } else { 0 }
}

/// The atoms that `steps` leave of `old`, and those that they add.
pub(super) fn arrange<'a, G: Printer>(
    parent: &Element<G::Kind>,
    steps: &[Step<'a, G>],
    old: &[Old<G>],
) -> Vec<Atom<'a, G>> {
    let mut atoms = Vec::new();
    let mut is_placed: Vec<_> = old.iter().map(|it| it.goes).collect();
    // The first old atom that the steps have not passed.
    let mut next = 0;
    let mut place = |atoms: &mut Vec<_>, index: usize, stays_put: bool| {
        if !std::mem::replace(&mut is_placed[index], true) {
            push_atom(atoms, old[index].atom(stays_put.then_some(index)));
        }
    };
    let header = header_len(parent, old);
    for step in steps {
        let Step::Insert(draft) = step else {
            let comments = old[next..].iter().take_while(|it| it.comment.is_some()).count();
            (next..=next + comments).for_each(|index| place(&mut atoms, index, true));
            next += comments + 1;
            continue;
        };
        let role = Atom::part(Cow::Borrowed(*draft)).role;
        while role == Role::Item && next < header {
            place(&mut atoms, next, true);
            next += 1;
        }
        if role != Role::Separator {
            // The comments about what is before the new part come first, even from past a separator. So do
            // those that lead a part whose place it takes.
            let comes_first = |it: &Old<G>| match it.placement() {
                Some(Placement::Leading) => it.is_given_up,
                Some(Placement::Trailing) => !it.is_given_up || it.is_orphan,
                _ => it.comment.is_some(),
            };
            while old.get(next).is_some_and(comes_first) {
                place(&mut atoms, next, true);
                next += 1;
            }
            let separators =
                old[next..].iter().take_while(|it| Role::of(&it.element) == Role::Separator);
            let past = next + separators.count();
            let trails = |&index: &usize| {
                old[index].placement() == Some(Placement::Trailing) && comes_first(&old[index])
            };
            let are_gone = old[next..past].iter().all(|it| it.goes);
            (past..old.len())
                .take_while(trails)
                .for_each(|index| place(&mut atoms, index, are_gone));
        }
        push_part(&mut atoms, draft, parent);
    }
    (next..old.len()).for_each(|index| place(&mut atoms, index, true));
    atoms
}
