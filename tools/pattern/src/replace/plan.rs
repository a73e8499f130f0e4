//! Pairs the parts of a template with those of its pattern.
//!
//! What both have in common is copied from the matched code, and so keeps its layout and its comments. A mistake
//! here makes an edit larger; it cannot change what the result means.

use std::sync::Arc;

use regreen::{Patterns, hunks};

use crate::{
    reading::{Filling, Form, Part, Reading},
    roles::{is_closer, is_list, is_opener},
};

pub struct Plan<K> {
    pub template: Arc<Reading<K>>,
    /// For each part of the template.
    pub links: Vec<Link>,
    /// The template's step of indentation, in columns.
    pub unit: usize,
    pub changes_nothing: bool,
}

/// The parts of the pattern that a part of the template has to do with.
#[derive(Clone, Copy, Default)]
pub struct Link {
    /// It is equal to this one.
    pub copy: Option<usize>,
    /// Its children are laid out as those of this one.
    pub partner: Option<usize>,
    /// It stands where this child of its parent's partner stood.
    pub slot: Option<usize>,
}

impl<K: Copy + Eq + std::hash::Hash> Plan<K> {
    pub fn new<G: Patterns<Kind = K>>(pattern: &Reading<K>, template: Arc<Reading<K>>) -> Self {
        let mut planner = Planner::<G> {
            pattern,
            template: &template,
            links: vec![Link::default(); template.parts.len()],
            is_taken: vec![false; pattern.parts.len()],
        };
        planner.find_copies();
        planner.pair(0, Some(0));
        let changes_nothing =
            planner.has_equal_children(0, 0) && pattern.comments == template.comments;
        let indents = template.parts.iter().flat_map(|it| &it.gap.0).filter_map(|it| match *it {
            Filling::Break(columns) if columns > 0 => Some(columns),
            _ => None,
        });
        Self { links: planner.links, unit: indents.min().unwrap_or(4), changes_nothing, template }
    }

    /// Whether what stood in the slot of `part` is now elsewhere.
    pub fn is_displacing(&self, pattern: &Reading<K>, part: usize) -> bool {
        let Link { slot: Some(slot), copy, .. } = self.links[part] else { return false };
        let mut used =
            names(pattern, slot).filter(|it| self.template.hole(it).is_some()).peekable();
        match used.peek() {
            Some(_) => !used.any(|name| names(&self.template, part).any(|it| it == name)),
            None => copy != Some(slot) && self.links.iter().any(|it| it.copy == Some(slot)),
        }
    }

    /// The greater, the likelier this reading is the one that was meant.
    pub fn affinity(&self, pattern: &Reading<K>) -> impl Ord + use<K> {
        let first = self.template.children(0).next();
        let is_run = self.template.children(0).all(|it| self.template.form(it).is_run());
        (
            self.changes_nothing,
            is_run,
            first.is_some_and(|it| self.template.kind(it) == pattern.kind(1)),
        )
    }
}

struct Planner<'a, G: Patterns> {
    pattern: &'a Reading<G::Kind>,
    template: &'a Reading<G::Kind>,
    links: Vec<Link>,
    /// The comments in a part of the pattern must not be written twice.
    is_taken: Vec<bool>,
}

impl<G: Patterns> Planner<'_, G> {
    fn find_copies(&mut self) {
        let mut own = 1;
        while let Some(part) = self.template.parts.get(own) {
            let is_node =
                self.template.kind(own).is_some() && names(self.template, own).next().is_some();
            match (1..self.pattern.parts.len()).find(|&it| is_node && self.is_equal(own, it)) {
                Some(other) => {
                    self.copy(own, other);
                    own = part.end;
                }
                None => own += 1,
            }
        }
    }

    fn copy(&mut self, own: usize, other: usize) {
        self.links[own].copy = Some(other);
        self.is_taken[other..self.pattern.parts[other].end].fill(true);
    }

    fn pair(&mut self, own: usize, partner: Option<usize>) {
        self.links[own].partner = partner;
        if let Some(partner) = partner {
            self.is_taken[partner] = true;
            self.align(own, partner);
        }
        let template = self.template;
        for child in template.children(own).filter(|&it| template.kind(it).is_some()) {
            match self.links[child] {
                Link { copy: Some(_), .. } => {}
                Link { slot: Some(slot), .. }
                    if !self.is_taken[slot] && self.is_equal(child, slot) =>
                {
                    self.copy(child, slot)
                }
                Link { slot, .. } => match partner.and_then(|it| self.equal_item(child, it)) {
                    Some(other) => self.copy(child, other),
                    None => self.pair(child, self.best_partner(child, slot)),
                },
            }
        }
    }

    /// The item of the pattern's `list` that has moved to `own`.
    fn equal_item(&self, own: usize, list: usize) -> Option<usize> {
        let is_list = self.pattern.kind(list).is_some_and(is_list::<G>);
        self.pattern
            .children(list)
            .find(|&it| is_list && !self.is_taken[it] && self.is_equal(own, it))
    }

    /// The free node that shares the most holes with `own`, and the fewest others.
    fn best_partner(&self, own: usize, slot: Option<usize>) -> Option<usize> {
        let own_names: Vec<_> = names(self.template, own).collect();
        let score = |other| {
            let shared = names(self.pattern, other).filter(|it| own_names.contains(it)).count();
            let is_slot = slot == Some(other);
            (shared > 0 || is_slot).then_some((shared, is_slot, other))
        };
        let free = (1..self.pattern.parts.len())
            .filter(|&it| !self.is_taken[it] && self.can_pair(own, it));
        free.filter_map(score).max().map(|it| it.2)
    }

    fn can_pair(&self, own: usize, other: usize) -> bool {
        let (Some(kind), Some(other_kind)) = (self.template.kind(own), self.pattern.kind(other))
        else {
            return false;
        };
        let has_opener = |reading: &Reading<_>, node| {
            reading.children(node).any(|it| reading.form(it).text().is_some_and(is_opener))
        };
        let (own_has, other_has) =
            (has_opener(self.template, own), has_opener(self.pattern, other));
        if kind == other_kind {
            // The matched code may have parentheses that the pattern does not show.
            return !(G::OPTIONAL_PARENTHESES.contains(&kind) && own_has && !other_has);
        }
        let is_shared = |child| {
            let name = self.template.form(child).name();
            name.is_some()
                && self.pattern.children(other).any(|it| self.pattern.form(it).name() == name)
        };
        let is_alike = is_list::<G>(kind) && G::separator(kind) == G::separator(other_kind);
        is_alike && own_has && other_has && self.template.children(own).any(is_shared)
    }

    fn align(&mut self, own: usize, partner: usize) {
        let [new, old] = [(self.template, own), (self.pattern, partner)]
            .map(|(it, node)| Vec::from_iter(it.children(node)));
        let differences = match old.len() == new.len() {
            true => Vec::new(),
            false => hunks(
                old.iter().map(|&it| key(self.pattern, it)),
                new.iter().map(|&it| key(self.template, it)),
            ),
        };
        let (mut at_old, mut at_new) = (0, 0);
        for (gone, come) in
            differences.into_iter().chain([(old.len()..old.len(), new.len()..new.len())])
        {
            let end = if gone.len() == come.len() { come.end } else { come.start };
            for (&child, &slot) in new[at_new..end].iter().zip(&old[at_old..]) {
                self.links[child].slot = Some(slot);
            }
            (at_old, at_new) = (gone.end, come.end);
        }
    }

    fn is_equal(&self, own: usize, other: usize) -> bool {
        self.template.form(own) == self.pattern.form(other) && self.has_equal_children(own, other)
    }

    fn has_equal_children(&self, own: usize, other: usize) -> bool {
        let [new, old] = [(self.template, own), (self.pattern, other)]
            .map(|(it, node)| &it.parts[node..it.parts[node].end]);
        let is_same = |(new, old): (&Part<_>, &Part<_>)| {
            let is_same_hole = new.form.name().is_some() && new.form.name() == old.form.name();
            (is_same_hole || new.form == old.form)
                && (new.end - own, &new.gap, &new.tail) == (old.end - other, &old.gap, &old.tail)
        };
        new.len() == old.len()
            && new[0].tail == old[0].tail
            && new.iter().zip(old).skip(1).all(is_same)
    }
}

fn names<K>(reading: &Reading<K>, node: usize) -> impl Iterator<Item = &str> {
    reading.parts[node..reading.parts[node].end].iter().filter_map(|it| it.form.name())
}

/// What children must share to stand for each other. A node goes by its first hole or token, and all brackets are alike.
fn key<K: Copy + PartialEq>(reading: &Reading<K>, part: usize) -> (Option<K>, &str) {
    match reading.form(part) {
        Form::Token(_, text) if is_opener(text) => (None, "("),
        Form::Token(_, text) if is_closer(text) => (None, ")"),
        Form::Token(_, text) => (None, text),
        _ => {
            let word = || {
                reading.parts[part..reading.parts[part].end].iter().find_map(|it| it.form.text())
            };
            (reading.kind(part), names(reading, part).next().or_else(word).unwrap_or_default())
        }
    }
}
