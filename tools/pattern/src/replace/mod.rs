//! Replaces matches by a template: paste, parse, compare, and mend.
//!
//! Matches are replaced one at a time in a copy of the document, the inner before the outer. Each step is verified
//! against the tree that the steps before it left, so a match that fails takes no other with it.

mod anchors;
mod attachments;
mod ledger;
mod lines;
mod mends;
mod order;
mod output;
mod paste;
mod place;
mod plan;
mod remove;
mod render;
mod rescue;
mod seams;
mod session;
mod verify;

use std::{cmp::Reverse, fmt, sync::Arc};

use regreen::{Patterns, Snapshot, TextRange, Written};

use self::{plan::Plan, session::Session};
use crate::{Match, Pattern, PatternError, reading::Source};

/// What the matches of a pattern become: code with the pattern's holes in it. It is `Send + Sync`, and clones in
/// constant time.
///
/// ```
/// # use {regreen::Document, regreen_pattern::{Pattern, Template}, regreen_python::Python};
/// let doc = Document::new(Python::default(), "if a:\n    print(1)\nb = print(2)\n")?;
/// let remove = Template::new(&Pattern::new(Python::default(), "print($$$)")?, "")?;
///
/// let replaced = remove.replace(&doc);
/// assert_eq!(replaced.written.text(), "if a:\n    pass\nb = print(2)\n");
/// assert_eq!(replaced.left[0].reason, "it is no statement and no item of a list, so it cannot be removed");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Template<G: Patterns> {
    pattern: Pattern<G>,
    text: Arc<str>,
    /// For each reading of the pattern, one for each of the template's, the likeliest first.
    plans: Arc<[Vec<Plan<G::Kind>>]>,
}

/// The outcome of [`Template::replace`]. The document that it came from is as it was.
#[non_exhaustive]
pub struct Replaced<G: Patterns> {
    /// The edits, and the document with them made.
    pub written: Written<G>,
    /// How many matches were replaced, or went with the code around them.
    pub replaced: usize,
    /// The matches that are as they were, in the order of the text.
    pub left: Vec<Unreplaced>,
}

/// A match that could not be replaced.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unreplaced {
    /// Where it is in the old text.
    pub range: TextRange,
    /// Why, as a clause that starts in lower case.
    pub reason: String,
}

impl<G: Patterns> Template<G> {
    /// Reads `text`, which may use each name that `pattern` binds. An empty one removes the match.
    pub fn new(pattern: &Pattern<G>, text: &str) -> Result<Self, PatternError> {
        let programs = &pattern.0.query.programs;
        let source = Source::new(&pattern.0.grammar, "template", text)?;
        for hole in &source.holes {
            let own = &programs[0].reading;
            let message = match hole.name.as_deref().map(|name| (name, own.hole(name))) {
                None => format!(
                    "`{}` captures nothing, so a template cannot use it; give it a name",
                    &text[hole.range]
                ),
                Some((name, None)) => pattern.lacks(name),
                Some((name, Some(part))) if own.form(part).is_run() != hole.is_run => {
                    let dollars = if hole.is_run { "$" } else { "$$$" };
                    format!("the pattern spells this `{dollars}{name}`, and so must the template")
                }
                Some(_) => continue,
            };
            return Err(PatternError::new("template", text, hole.range, message));
        }

        let mut readings = Vec::<Arc<_>>::new();
        for reading in source.readings().flatten() {
            if readings.iter().all(|it| !reading.is_like(it)) {
                readings.push(Arc::new(reading));
            }
        }
        if readings.is_empty() {
            return Err(source.fault());
        }
        let plans = programs.iter().map(|program| {
            let mut plans: Vec<_> =
                readings.iter().map(|it| Plan::new::<G>(&program.reading, it.clone())).collect();
            plans.sort_by_key(|it| Reverse(it.affinity(&program.reading)));
            plans
        });
        Ok(Self { pattern: pattern.clone(), text: text.into(), plans: plans.collect() })
    }

    /// The names of the pattern that the template has only in a string or a comment, where `$X` is text. That is
    /// seldom what its author meant.
    pub fn quoted_names(&self) -> impl Iterator<Item = &str> {
        let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let words =
            self.text.split('$').skip(1).filter_map(move |it| it.split(|c| !is_word(c)).next());
        self.pattern.names().filter(move |&name| {
            self.plans[0][0].template.hole(name).is_none() && words.clone().any(|it| it == name)
        })
    }

    /// Replaces all matches, nested ones too. Of two that overlap outside the holes, the outer is taken.
    pub fn replace(&self, snapshot: &Snapshot<G>) -> Replaced<G> {
        self.replace_where(snapshot, |_| true)
    }

    /// Like [`replace`](Self::replace), but only the matches that `is_chosen` accepts.
    pub fn replace_where(
        &self,
        snapshot: &Snapshot<G>,
        mut is_chosen: impl FnMut(&Match) -> bool,
    ) -> Replaced<G> {
        let searched = crate::search::searchable(snapshot);
        let mut matches = self.pattern.find(&searched);
        matches.retain(|it| is_chosen(it));
        let mut session = Session::new(self, searched);
        order::replace_all(&mut session, &matches);
        session.finish(snapshot, &matches)
    }
}

impl<G: Patterns> fmt::Debug for Template<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Template").field(&self.pattern).field(&self.text).finish()
    }
}

impl<G: Patterns> fmt::Debug for Replaced<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { written, replaced, left } = self;
        f.debug_struct("Replaced")
            .field("written", written)
            .field("replaced", replaced)
            .field("left", left)
            .finish()
    }
}
