//! A pattern's readings with the conditions on their holes, and where they are tried.

use std::{iter, sync::Arc};

use regex::Regex;
use regreen::{ElementRef, NodeRef, Patterns};

use super::{Match, matcher::Matcher};
use crate::{
    reading::{Form, Reading},
    roles::{content, is_bare_list, is_layout, only_child, text_of},
};

/// A condition on what a hole matches.
#[derive(Clone)]
pub enum Filter<K> {
    Regex(Regex),
    Kinds(Vec<K>),
}

/// All of a pattern that can be decided from one subtree.
pub struct Query<G: Patterns> {
    pub programs: Vec<Program<G::Kind>>,
    /// Each with the name of its hole.
    filters: Vec<(String, Filter<G::Kind>)>,
}

/// A reading, and what the matcher often asks of it.
pub struct Program<K> {
    pub reading: Reading<K>,
    /// Each name with the first part that has it.
    pub names: Arc<[(String, usize)]>,
    /// The first and the last part of each name that comes again.
    repeats: Vec<(usize, usize)>,
}

impl<K: Copy + PartialEq> Program<K> {
    fn new(reading: Reading<K>) -> Self {
        let (mut names, mut repeats) = (Vec::new(), Vec::new());
        for (index, part) in reading.parts.iter().enumerate() {
            match part.form.name().and_then(|name| Some((name, reading.hole(name)?))) {
                Some((name, first)) if first == index => names.push((name.to_owned(), index)),
                Some((_, first)) => repeats.push((first, index)),
                None => {}
            }
        }
        Self { reading, names: names.into(), repeats }
    }

    /// The holes before `part` with which it or a later one is compared.
    pub fn needed_from(&self, part: usize) -> impl Iterator<Item = usize> {
        self.repeats.iter().filter(move |it| it.0 < part && part <= it.1).map(|it| it.0)
    }

    pub fn is_repeated(&self, part: usize) -> bool {
        self.repeats.iter().any(|it| it.0 == part)
    }
}

impl<G: Patterns> Query<G> {
    pub fn new(readings: Vec<Reading<G::Kind>>, filters: &[(String, Filter<G::Kind>)]) -> Self {
        Self {
            programs: readings.into_iter().map(Program::new).collect(),
            filters: filters.to_vec(),
        }
    }

    /// Whether a match can be a token.
    pub fn matches_tokens(&self) -> bool {
        let is_token =
            |it: &Form<_>| matches!(it, Form::Token(..) | Form::Hole { is_token: true, .. });
        self.programs.iter().any(|it| it.reading.parts.len() == 2 && is_token(it.reading.form(1)))
    }

    /// Gives the matches that are `element`, or are runs of its children. `root` holds it and `outer`.
    #[inline]
    pub fn at<'t>(
        &self,
        element: ElementRef<'t, G::Kind>,
        root: Option<NodeRef<'t, G::Kind>>,
        outer: Option<&Match>,
        mut found: impl FnMut(Match),
    ) {
        let kind = element.kind();
        for (index, program) in self.programs.iter().enumerate() {
            let parts = &program.reading.parts;
            let matcher = || Matcher::new(self, program, root, outer);
            if parts[1].end < parts.len() {
                let is_alike =
                    program.reading.kind(0).map(G::separator) == Some(G::separator(kind));
                if let Some(list) = element.into_node().filter(|_| is_alike) {
                    matcher().runs(list, |bounds| found(Match::new(index, &program.names, bounds)));
                }
                continue;
            }
            let may_match = match parts[1].form {
                Form::Node(own) | Form::Token(own, _) => own == kind,
                _ => !is_layout(element) && kind != G::ROOT && !is_bare_list::<G>(kind),
            };
            if may_match
                && let mut matcher = matcher()
                && matcher.one(element)
            {
                return found(Match::new(index, &program.names, &matcher.bounds));
            }
        }
    }

    pub fn has_conditions(&self, hole: &Form<G::Kind>) -> bool {
        self.filters_of(hole).next().is_some()
    }

    /// The lists of kinds that its conditions allow.
    pub fn kinds(&self, hole: &Form<G::Kind>) -> impl Iterator<Item = &[G::Kind]> {
        self.filters_of(hole).filter_map(|filter| match filter {
            Filter::Kinds(kinds) => Some(&kinds[..]),
            Filter::Regex(_) => None,
        })
    }

    /// Whether `elements`, which follow each other in `root`, meet the conditions on `hole`.
    pub fn admits(
        &self,
        hole: &Form<G::Kind>,
        root: Option<NodeRef<'_, G::Kind>>,
        elements: &[ElementRef<'_, G::Kind>],
    ) -> bool {
        self.filters_of(hole).all(|filter| match (filter, elements) {
            (Filter::Kinds(kinds), _) => elements.iter().all(|&element| {
                let mut guises = iter::successors(Some(element), |&it| {
                    only_child(it).or_else(|| content::<G>(it))
                });
                guises.any(|it| kinds.contains(&it.kind()))
            }),
            (Filter::Regex(regex), []) => regex.is_match(""),
            (Filter::Regex(regex), [ElementRef::Token(token)]) => regex.is_match(token.text()),
            (Filter::Regex(regex), [first, .., last] | [first @ last]) => {
                let range = first.range().cover(last.range());
                let tokens =
                    root.into_iter().flat_map(|it| it.walk().within(range)).filter_map(text_of);
                regex.is_match(&tokens.collect::<String>())
            }
        })
    }

    fn filters_of(&self, hole: &Form<G::Kind>) -> impl Iterator<Item = &Filter<G::Kind>> {
        self.filters.iter().filter(|it| Some(it.0.as_str()) == hole.name()).map(|it| &it.1)
    }
}
