//! The parts and comments of one node, between which only white space is left to decide.

use std::{borrow::Cow, iter};

use super::follows_line;
use crate::{
    Draft, Element, Printer, SyntaxKind,
    comments::{
        Comment, Placement, Role, ends_line, indentation, last_block, line_breaks, space_before,
    },
    write::draft::Manner,
};

/// A part or a comment.
pub(super) struct Atom<'a, G: Printer> {
    pub(super) draft: Cow<'a, Draft<G>>,
    pub(super) role: Role,
    /// If its text stays where it is in a splice: its index among the old atoms.
    pub(super) old: Option<usize>,
    /// Whether it is a comment that must start its line, and one that must end it.
    pub(super) starts_line: bool,
    pub(super) ends_line: bool,
    /// Its placement, if it is an old comment.
    pub(super) placement: Option<Placement>,
}

impl<'a, G: Printer> Atom<'a, G> {
    /// A comment that the caller has made a part gets a line of its own.
    pub(super) fn part(draft: Cow<'a, Draft<G>>) -> Self {
        let role = match (draft.token_text(), draft.source()) {
            (Some(text), _) => Role::of_token(draft.kind(), text),
            (None, Some(source)) if draft.is_unchanged() => Role::of(source),
            _ => Role::Item,
        };
        let is_comment = role == Role::Comment;
        Self {
            draft,
            role,
            old: None,
            starts_line: is_comment,
            ends_line: is_comment,
            placement: None,
        }
    }

    pub(super) fn comment(comment: &Comment<G::Kind>) -> Self {
        let element = Element::Token(comment.token.clone());
        Self {
            starts_line: indentation(&element).is_some(),
            ends_line: ends_line(&element) || comment.token.text().ends_with(['\n', '\r']),
            draft: Cow::Owned(element.into()),
            role: Role::Comment,
            old: None,
            placement: Some(comment.placement),
        }
    }

    /// Whether it is on the line of an earlier item, as a comment.
    pub(super) fn trails(&self) -> bool {
        self.role == Role::Comment
            && !self.starts_line
            && self.placement != Some(Placement::Leading)
    }

    pub(super) fn first_text(&self) -> Cow<'_, str> {
        self.edge_text(false)
    }

    pub(super) fn last_text(&self) -> Cow<'_, str> {
        self.edge_text(true)
    }

    /// Whether nothing can follow it on its line, since that would join its last block.
    pub(super) fn ends_in_block(&self) -> bool {
        self.edge(true).any(|draft| match draft.source().filter(|_| draft.is_unchanged()) {
            Some(source) => last_block(source).is_some(),
            None => draft.kind().is_block(),
        })
    }

    /// Whether it has a body, as the items do that blank lines usually set apart.
    pub(super) fn has_body(&self) -> bool {
        self.role == Role::Item && (self.ends_in_block() || self.last_text() == "}")
    }

    /// Its draft, the first or last part of that, and so on down to an old element or a token.
    fn edge(&self, is_last: bool) -> impl Iterator<Item = &Draft<G>> {
        iter::successors(Some(&*self.draft), move |draft| {
            let parts = (!draft.is_unchanged()).then(|| draft.parts())?;
            if is_last { parts.last() } else { parts.first() }
        })
    }

    fn edge_text(&self, is_last: bool) -> Cow<'_, str> {
        let draft = self.edge(is_last).last().unwrap_or(&self.draft);
        let old = || {
            let node = draft.source().filter(|_| draft.is_unchanged())?.clone().into_node()?;
            let token =
                node.token_at(if is_last { node.range().end() } else { node.range().start() })?;
            Some(token.text().to_owned())
        };
        draft.token_text().map_or_else(|| old().unwrap_or_default().into(), Cow::Borrowed)
    }
}

/// Adds `draft` to `atoms`, with the comments of its source. Those stay out if the source is `place` or
/// holds it, since they are still around that.
pub(super) fn push_part<'a, G: Printer>(
    atoms: &mut Vec<Atom<'a, G>>,
    draft: &'a Draft<G>,
    place: &Element<G::Kind>,
) {
    let source = draft.source().filter(|it| draft.manner() == Manner::Carrying && !it.holds(place));
    let mut comments = source.map(travelling).unwrap_or_default();
    comments.retain(|comment| {
        let items = atoms.iter().rev().filter(|it| it.role == Role::Item);
        follows_line(comment, items.map(|it| it.draft.source().filter(|_| it.old.is_none())))
    });
    let (leading, trailing): (Vec<_>, Vec<_>) =
        comments.iter().partition(|it| it.placement == Placement::Leading);
    atoms.extend(leading.into_iter().map(Atom::comment));
    push_atom(atoms, Atom::part(Cow::Borrowed(draft)));
    atoms.extend(trailing.into_iter().map(Atom::comment));
}

/// A separator goes before the comments that end its item's line, unless it stood after them.
pub(super) fn push_atom<'a, G: Printer>(atoms: &mut Vec<Atom<'a, G>>, atom: Atom<'a, G>) {
    let passes = |last: &Atom<'_, G>| {
        last.ends_line && (atom.old.is_none() || last.old.map(|it| it + 1) != atom.old)
    };
    let mut index = atoms.len();
    if atom.role == Role::Separator && atoms.last().is_some_and(passes) {
        index -=
            atoms.iter().rev().take_while(|it| it.placement == Some(Placement::Trailing)).count();
    }
    if atom.old.is_some() {
        atoms[index..].iter_mut().for_each(|passed| passed.old = None);
    }
    atoms.insert(index, atom);
}

/// The comments that can go where `element` goes: those before and after it that it owns. One above a blank
/// line is more likely a heading for what follows, and stays unless the grammar binds it.
pub(in crate::write) fn travelling<K: SyntaxKind>(element: &Element<K>) -> Vec<Comment<K>> {
    let mut comments = element.outer_comments();
    comments.retain(|comment| comment.owner == *element);
    let (mut below, mut is_apart) = (element.clone(), false);
    comments.reverse();
    comments.retain(|comment| {
        if comment.placement == Placement::Trailing {
            return true;
        }
        is_apart = (is_apart || line_breaks(&space_before(&below).0) > 1) && !is_bound(comment);
        below = comment.token.clone().into();
        !is_apart
    });
    comments.reverse();
    comments
}

/// Whether the grammar says that it is about what follows it, as of a doc comment.
pub(super) fn is_bound<K: SyntaxKind>(comment: &Comment<K>) -> bool {
    K::place_comment(&comment.token) == Some(Placement::Leading)
}
