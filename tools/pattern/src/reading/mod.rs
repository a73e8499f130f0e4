//! Reads the text of a pattern or a template as a tree with holes.
//!
//! One text may have several readings: `{$$$A}` is a Python set or a dict, and `&str` a Rust expression or a type.

mod compile;
mod gap;
mod holes;
mod trial;

use std::{cmp::Reverse, iter};

use regreen::{Patterns, TextRange};

use self::trial::Trial;
pub use self::{
    gap::{Filling, Gap},
    holes::Hole,
};
use crate::PatternError;

/// Each run that can be read in several ways multiplies the readings, so there is a limit.
const MOST_READINGS: usize = 16;

/// A longer pattern is a mistake, and reading one takes time with its length for each hole.
const LONGEST: usize = 1 << 16;

#[derive(Debug)]
pub struct Reading<K> {
    /// Each part, and then those in it. The first is the node that the others stand in, and is not matched.
    pub parts: Vec<Part<K>>,
    /// The comments before the first token, and after the last.
    pub comments: [Vec<String>; 2],
    /// Whether a list in it was read with a later one of [`Patterns::RUNS`].
    pub is_guess: bool,
}

#[derive(Debug)]
pub struct Part<K> {
    pub form: Form<K>,
    /// The index after the last part in it.
    pub end: usize,
    /// What parts it from the sibling before.
    pub gap: Gap,
    /// What follows its last child: a trailing separator.
    pub tail: Gap,
}

#[derive(Debug, PartialEq)]
pub enum Form<K> {
    Node(K),
    Token(K, String),
    Hole { name: Option<String>, kind: K, is_token: bool },
    Run { name: Option<String> },
}

impl<K> Form<K> {
    pub fn name(&self) -> Option<&str> {
        match self {
            Self::Hole { name, .. } | Self::Run { name } => name.as_deref(),
            _ => None,
        }
    }

    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Token(_, text) => Some(text),
            _ => None,
        }
    }

    pub fn is_run(&self) -> bool {
        matches!(self, Self::Run { .. })
    }
}

impl<K: Copy + PartialEq> Reading<K> {
    pub fn form(&self, index: usize) -> &Form<K> {
        &self.parts[index].form
    }

    pub fn kind(&self, index: usize) -> Option<K> {
        match *self.form(index) {
            Form::Node(kind) => Some(kind),
            _ => None,
        }
    }

    pub fn children(&self, index: usize) -> impl Iterator<Item = usize> + Clone {
        let end = self.parts[index].end;
        let first = Some(index + 1).filter(|&it| it < end);
        iter::successors(first, move |&it| Some(self.parts[it].end).filter(|&it| it < end))
    }

    /// The first part that captures `name`.
    pub fn hole(&self, name: &str) -> Option<usize> {
        self.parts.iter().position(|it| it.form.name() == Some(name))
    }

    /// Says whether all of it is a node or a token of `kind`, and drops the nodes around that.
    pub fn narrow_to(&mut self, kind: K) -> bool {
        let len = self.parts.len();
        let is_kind =
            |it: &Part<K>| matches!(it.form, Form::Node(own) | Form::Token(own, _) if own == kind);
        let Some(depth) = self.parts[1..].iter().take_while(|it| it.end == len).position(is_kind)
        else {
            return false;
        };
        self.parts.drain(1..1 + depth);
        self.parts.iter_mut().for_each(|it| it.end -= depth);
        true
    }

    /// The node that each hole is directly in.
    fn lists_of_holes(&self) -> Vec<usize> {
        let holes = (1..self.parts.len())
            .filter(|&it| matches!(self.form(it), Form::Hole { .. } | Form::Run { .. }));
        holes.map(|hole| (0..hole).rfind(|&it| self.parts[it].end > hole).unwrap_or(0)).collect()
    }

    /// Whether both have the same nodes.
    pub fn is_like(&self, other: &Self) -> bool {
        let outline = |it| Self::outline(it);
        outline(self).eq(outline(other))
    }

    fn outline(&self) -> impl Iterator<Item = (Option<K>, usize)> {
        (1..self.parts.len()).map(|index| (self.kind(index), self.parts[index].end))
    }
}

/// A pattern or a template.
pub struct Source<'a, G> {
    grammar: &'a G,
    subject: &'static str,
    text: &'a str,
    pub holes: Vec<Hole>,
    /// The first `$` outside strings and comments that starts no hole. Rust's macros have those.
    misspelt: Option<TextRange>,
}

impl<'a, G: Patterns> Source<'a, G> {
    pub fn new(grammar: &'a G, subject: &'static str, text: &'a str) -> Result<Self, PatternError> {
        if G::FRAGMENTS.is_empty() || G::HOLES.is_empty() {
            return Err(PatternError::new(
                subject,
                text,
                Default::default(),
                "this language has no patterns",
            ));
        } else if text.len() > LONGEST {
            return Err(PatternError::new(
                subject,
                "",
                Default::default(),
                "it is longer than 64 KiB",
            ));
        }
        let (holes, misspelt) = holes::find(grammar, text)
            .map_err(|(range, it)| PatternError::new(subject, text, range, it))?;
        Ok(Self { grammar, subject, text, holes, misspelt })
    }

    /// The readings of each fragment in which the text parses, the likeliest first. They are made on demand.
    pub fn readings(&self) -> impl Iterator<Item = Vec<Reading<G::Kind>>> {
        let plain = self.trials().filter_map(|trial| {
            let samples = self.first_samples();
            Some(self.variants(&trial, trial.read(&samples).ok()?, samples))
        });
        let searched = self.trials().filter_map(|trial| {
            let mut samples = self.first_samples();
            let reading =
                trial.search(&mut samples).ok().filter(|_| samples != self.first_samples())?;
            Some(self.variants(&trial, reading, samples))
        });
        plain.chain(searched)
    }

    /// Why there is no reading: the fault of the fragment in which the text got furthest.
    pub fn fault(&self) -> PatternError {
        if let Some(range) = self.misspelt {
            let advice = "write `$NAME` or `$$$NAME` in capitals, or `$_` or `$$$`";
            return PatternError::new(
                self.subject,
                self.text,
                range,
                format!("`{}` is no hole; {advice}", &self.text[range]),
            );
        }
        let faults = self.trials().filter_map(|it| it.search(&mut self.first_samples()).err());
        let fault = faults.min_by_key(|it| (it.is_outside, Reverse(it.range.start())));
        let (range, mut message) = fault.map(|it| (it.range, it.message)).unwrap_or_default();
        // The parser saw a sample where the user wrote a hole.
        if let Some(hole) = self.holes.iter().find(|it| {
            it.range.start() >= range.start()
                && self.text[TextRange::new(range.start(), it.range.start())].trim().is_empty()
        }) && let Some((expected, _)) = message.split_once(", found ")
        {
            message = format!("{expected}, found `{}`", &self.text[hole.range]);
        }

        PatternError::new(self.subject, self.text, range, message)
    }

    fn trials(&self) -> impl Iterator<Item = Trial<'_, G>> {
        let Self { grammar, text, holes, .. } = self;
        G::FRAGMENTS.iter().map(move |fragment| Trial { grammar: *grammar, fragment, text, holes })
    }

    fn first_samples(&self) -> Vec<&'static str> {
        vec![G::HOLES[0]; self.holes.len()]
    }

    /// `first`, and the readings that other samples in its runs give.
    fn variants(
        &self,
        trial: &Trial<'_, G>,
        first: Reading<G::Kind>,
        samples: Vec<&'static str>,
    ) -> Vec<Reading<G::Kind>> {
        let lists = first.lists_of_holes();
        let mut all = vec![(first, samples)];
        for (index, _) in self.holes.iter().enumerate().filter(|(_, it)| it.is_run) {
            let (mut earlier, mut later) = (Vec::new(), Vec::new());
            for ((reading, samples), &sample) in
                all.iter().flat_map(|it| G::RUNS.iter().map(move |sample| (it, sample)))
            {
                let mut samples = samples.clone();
                let is_beside = |it: &usize| self.holes[*it].is_run && lists[*it] == lists[index];
                (0..samples.len()).filter(is_beside).for_each(|it| samples[it] = sample);
                let Ok(mut variant) = trial.read(&samples) else { continue };
                if all.iter().all(|(it, _)| !it.is_like(&variant)) {
                    let is_first = sample == G::RUNS[0];
                    variant.is_guess = reading.is_guess || !is_first;
                    if is_first { &mut earlier } else { &mut later }.push((variant, samples));
                }
            }
            all = earlier.into_iter().chain(all).chain(later).take(MOST_READINGS).collect();
        }
        // `($$$A)` is a tuple, and no pair of parentheses.
        let groups_run = |it: &Reading<G::Kind>| {
            let mut groups = (1..it.parts.len())
                .filter(|&at| it.kind(at).is_some_and(|it| G::GROUPS.contains(&it)));
            groups.any(|at| it.children(at).any(|child| it.form(child).is_run()))
        };
        let has_other = all.iter().any(|(it, _)| !groups_run(it));
        all.into_iter().map(|(it, _)| it).filter(|it| !has_other || !groups_run(it)).collect()
    }
}
