//! The white space in a spliced stretch, which is the old text's wherever that still fits.

use std::{borrow::Cow, collections::VecDeque};

use text_size::TextRange;

use super::{
    arrange::Old,
    atom::Atom,
    blank_lines::{BlankLines, top},
    spacing::Spacing,
};
use crate::{
    Element, Printer,
    comments::{Placement, Role, line_breaks, space_before},
    write::tokens::text_in,
};

pub(super) struct Seams<'s, G: Printer> {
    spacing: &'s Spacing<'s, G>,
    blank_lines: &'s BlankLines<G::Kind>,
    old: &'s [Old<G>],
    /// The old items of the list, nearest first.
    near: &'s [Element<G::Kind>],
    is_list: bool,
    /// The old atoms with which removed items began. New items take over the spaces before them, in order.
    vacated: VecDeque<usize>,
    /// The old atom whose space has gone to a new one before it.
    robbed: Option<usize>,
}

impl<'s, G: Printer> Seams<'s, G> {
    pub(super) fn new(
        spacing: &'s Spacing<'s, G>,
        blank_lines: &'s BlankLines<G::Kind>,
        old: &'s [Old<G>],
        near: &'s [Element<G::Kind>],
        is_bracketed: bool,
    ) -> Self {
        let is_leading = |it: &Old<G>| it.goes && it.placement() == Some(Placement::Leading);
        let began_item = |&index: &usize| {
            let is_item = old[index].goes && Role::of(&old[index].element) == Role::Item;
            (is_item || is_leading(&old[index])) && !is_leading(&old[index - 1])
        };
        let is_list = is_bracketed || spacing.is_lines();
        let vacated = (1..old.len()).filter(|_| is_list).filter(began_item).collect();
        Self { spacing, blank_lines, old, near, is_list, vacated, robbed: None }
    }

    /// The space before `atoms[index]`. `is_second` says that only one atom of the node is before it, and
    /// `indent` is that of the line so far.
    pub(super) fn before(
        &mut self,
        atoms: &[Atom<'_, G>],
        index: usize,
        is_second: bool,
        indent: &str,
    ) -> String {
        let space = self.space(atoms, index, is_second, indent);
        let wanted = atoms[index].draft.source().and_then(|it| self.blank_lines.above.get(it));
        match (wanted, space.rsplit_once(['\n', '\r'])) {
            (Some(&blank), Some((_, indent))) if blank + 1 != line_breaks(&space) => {
                self.spacing.line(blank, indent)
            }
            _ => space,
        }
    }

    fn space(
        &mut self,
        atoms: &[Atom<'_, G>],
        index: usize,
        is_second: bool,
        indent: &str,
    ) -> String {
        let (left, right) = (&atoms[index - 1], &atoms[index]);
        if let (Some(a), Some(b)) = (left.old, right.old)
            && a + 1 == b
        {
            return self.old_space(b).unwrap_or_default();
        }
        let fresh = self.spacing.between(left, right, is_second);
        // An item lines up with the comment that came with it, which might otherwise seem another's.
        let is_led =
            left.old.is_none() && left.starts_line && left.placement == Some(Placement::Leading);
        if let Some(blank) = line_breaks(&fresh).checked_sub(1).filter(|_| is_led) {
            return self.spacing.line(blank, indent);
        }
        let after_left = left.old.and_then(|it| self.old_space(it + 1));
        let before_right =
            right.old.filter(|_| right.old != self.robbed).and_then(|it| self.old_space(it));
        if left.role == Role::Space || right.role == Role::Space {
            return fresh;
        }
        let space = match (left.old, right.old) {
            (Some(_), Some(_)) => self.closed(left, right, after_left, before_right),
            (_, Some(_)) => before_right.filter(|it| self.still_fits(it, left, right)),
            (_, None) => self.taken_over(left, right, after_left, &fresh),
        };
        let must_break =
            left.ends_line || right.starts_line || left.ends_in_block() && !right.trails();
        let is_old = space.is_some();
        let space = space.filter(|it| !must_break || line_breaks(it) > 0).unwrap_or(fresh);
        let is_between_items = self.spacing.is_spread
            && line_breaks(&space) > 0
            && !matches!((left.role, right.role), (Role::Opener, _) | (_, Role::Closer))
            && (left.role != Role::Comment || left.placement == Some(Placement::Trailing));
        if !is_between_items || is_old && (left.old.is_some() || right.old.is_none()) {
            return space;
        }
        // Only a new item, or one whose old space is gone, asks for blank lines.
        let is_item = |it: &&Atom<'_, G>| it.role == Role::Item;
        let (above, below) =
            (atoms[..index].iter().rfind(is_item), atoms[index..].iter().find(is_item));
        if is_old && self.replaces_items(atoms) {
            return space;
        }
        let asking = || [above, below.filter(|_| !is_old)].into_iter().flatten();
        let usual = asking().filter(|it| it.has_body()).filter_map(|it| self.usual_blank_lines(it));
        let usual = usual.max().or_else(|| {
            let mut since_item = atoms[..index].iter().rev().take_while(|it| !is_item(it));
            let is_parted = since_item.any(|it| it.role == Role::Separator);
            let is_due = !is_parted && asking().any(Atom::has_body);
            is_due.then_some(self.spacing.blank_lines_between(above?, below?))
        });
        let moved = asking().filter(|_| !is_old).filter_map(|it| it.draft.source());
        let moved = moved.filter_map(|it| self.blank_lines.beside.get(it).copied());
        let blank = moved.chain(usual).max().unwrap_or(0);
        match space.rsplit_once(['\n', '\r']) {
            Some((_, indent)) if blank >= line_breaks(&space) => self.spacing.line(blank, indent),
            _ => space,
        }
    }

    /// Whether each new item has the place of an old one, and so the spaces around that.
    fn replaces_items(&self, atoms: &[Atom<'_, G>]) -> bool {
        let gone = self.old.iter().filter(|it| it.goes && Role::of(&it.element) == Role::Item);
        gone.count() >= atoms.iter().filter(|it| it.old.is_none() && it.role == Role::Item).count()
    }

    /// The one space that is left of the two around what was removed.
    fn closed(
        &self,
        left: &Atom<'_, G>,
        right: &Atom<'_, G>,
        first: Option<String>,
        second: Option<String>,
    ) -> Option<String> {
        let (first, second) = first.zip(second)?;
        match (left.role, right.role, line_breaks(&first), line_breaks(&second)) {
            (Role::Opener, Role::Closer, ..) => Some(String::new()),
            (_, Role::Closer, ..) => Some(second),
            (_, Role::Separator, ..) => None,
            _ if right.trails() => Some(second),
            (Role::Opener, ..) | (.., 1.., 0) => Some(first),
            (.., 0, 0) => (first == second || self.is_list).then_some(first),
            (.., above, below) if above <= below => Some(second),
            (.., above, _) => {
                Some(self.spacing.line(above - 1, second.rsplit(['\n', '\r']).next()?))
            }
        }
    }

    /// Whether `right` keeps its old `space` after the new `left`.
    fn still_fits(&self, space: &str, left: &Atom<'_, G>, right: &Atom<'_, G>) -> bool {
        match right.role {
            Role::Closer => !self.near.is_empty() || line_breaks(space) > 0,
            Role::Separator => false,
            _ if left.role == Role::Opener => false,
            _ => {
                right.trails()
                    || line_breaks(space) > 0
                    || self.is_list && left.role == Role::Separator && !space.is_empty()
            }
        }
    }

    /// The old space that the new `right` takes, if any.
    fn taken_over(
        &mut self,
        left: &Atom<'_, G>,
        right: &Atom<'_, G>,
        after_left: Option<String>,
        fresh: &str,
    ) -> Option<String> {
        let goes_on = left.old.is_none() && left.placement == Some(Placement::Leading);
        let starts_item = right.role == Role::Item
            || right.role == Role::Comment && right.placement != Some(Placement::Trailing);
        if goes_on || !starts_item {
            return None;
        }
        if let Some(index) = self.vacated.pop_front() {
            // The space after a bracket is not the one after a separator.
            let was_first = Role::of(&self.old[index - 1].element) == Role::Opener;
            return self.old_space(index).filter(|it| {
                was_first == (left.role == Role::Opener)
                    && (line_breaks(it) > 0) == (line_breaks(fresh) > 0)
            });
        }
        let space = after_left?;
        let next = left.old.map(|it| it + 1);
        match left.role {
            Role::Opener if !self.near.is_empty() => {
                self.robbed = next;
                Some(space)
            }
            Role::Comment if left.starts_line && left.placement != Some(Placement::Trailing) => {
                self.robbed = next.filter(|&it| Role::of(&self.old[it].element) != Role::Closer);
                let indent = fresh.rsplit_once(['\n', '\r'])?.1;
                let indent = space
                    .rsplit_once(['\n', '\r'])
                    .filter(|_| self.robbed.is_some())
                    .map_or(indent, |it| it.1);
                Some(self.spacing.line(line_breaks(&space).saturating_sub(1), indent))
            }
            Role::Separator if self.spacing.is_lines() && line_breaks(&space) > 0 => {
                Some(self.spacing.line(0, &self.spacing.inner_indent()))
            }
            // Outside a list, the new part has begun the line that the next one began.
            _ if !self.is_list && line_breaks(fresh) > 0 && !left.ends_in_block() => {
                self.robbed = next;
                None
            }
            _ => None,
        }
    }

    /// The blank lines above the nearest old item that is like `atom` and not first, or else above its source.
    fn usual_blank_lines(&self, atom: &Atom<'_, G>) -> Option<usize> {
        let above = |item: &Element<G::Kind>| {
            let (space, previous) = space_before(&top(item));
            let is_first = item.previous_sibling().is_none()
                || previous.is_none_or(|it| Role::of(&it.into()) == Role::Opener);
            line_breaks(&space).checked_sub(1).filter(|_| !is_first)
        };
        let has_body =
            |it: &&Element<G::Kind>| Atom::<G>::part(Cow::Owned((*it).clone().into())).has_body();
        let alike = self.near.iter().filter(|it| it.kind() == atom.draft.kind());
        alike.chain(self.near.iter().filter(has_body)).chain(atom.draft.source()).find_map(above)
    }

    /// The space before the old atom `index`, if it has a neighbour there.
    fn old_space(&self, index: usize) -> Option<String> {
        let (left, right) = (self.old.get(index.checked_sub(1)?)?, self.old.get(index)?);
        Some(text_in(&left.element, TextRange::new(left.extent.end(), right.extent.start())))
    }
}
