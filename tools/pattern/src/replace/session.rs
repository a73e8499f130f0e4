//! The replacements in one document.

use std::{cell::OnceCell, error::Error};

use regreen::{Patterns, Snapshot, SyntaxKind, TextEdit, TextRange, TextSize};
use rustc_hash::FxHashSet;

use super::{
    Replaced, Template, Unreplaced,
    attachments::are_added,
    ledger::Ledger,
    paste::{Capture, Job, paste},
    place::Place,
};
use crate::{
    Match,
    reading::{Form, Reading},
    search::Bound,
};

/// A template that repeats a capture doubles the text at each level of nested matches. A match that has grown to
/// this many times its length, and past `SHORT`, is left.
const MOST_GROWTH: u32 = 256;
const SHORT: u32 = 1 << 14;

pub struct Session<'t, G: Patterns> {
    template: &'t Template<G>,
    /// With the replacements so far.
    doc: Snapshot<G>,
    ledger: Ledger,
    /// The matches whose results were put in parentheses, which a move to another hole takes off again.
    parenthesized: FxHashSet<TextRange>,
    /// The file's step of indentation, once it is needed.
    unit: OnceCell<Option<String>>,
    pub replaced: usize,
    left: Vec<Unreplaced>,
}

/// A verified replacement of one match.
pub struct Step<G: Patterns> {
    pub doc: Snapshot<G>,
    /// Each is sorted, and refers to the text that those before it left.
    pub batches: Vec<Vec<TextEdit>>,
    pub is_parenthesized: bool,
}

impl<'t, G: Patterns> Session<'t, G> {
    pub fn new(template: &'t Template<G>, doc: Snapshot<G>) -> Self {
        let (ledger, parenthesized, unit) = Default::default();
        Self { template, doc, ledger, parenthesized, unit, replaced: 0, left: Vec::new() }
    }

    /// The range of each hole of a match, and whether the template uses it.
    pub fn holes(&self, found: &Match) -> impl Iterator<Item = (bool, TextRange)> {
        let template = &self.template.plans[found.found.reading][0].template;
        self.reading(found).parts.iter().enumerate().filter_map(move |(index, part)| {
            let is_used = || part.form.name().is_some_and(|it| template.hole(it).is_some());
            matches!(part.form, Form::Hole { .. } | Form::Run { .. })
                .then(|| (is_used(), found.bound(index).range))
        })
    }

    /// Says whether it was replaced.
    pub fn replace(&mut self, found: &Match) -> bool {
        match self.step(found) {
            Ok(Step { doc, batches, is_parenthesized }) => {
                batches
                    .iter()
                    .flat_map(|it| it.iter().rev())
                    .for_each(|edit| self.ledger.record(edit));
                self.parenthesized.extend(is_parenthesized.then_some(found.range));
                self.doc = doc;
                self.replaced += 1;
                true
            }
            Err(reason) => {
                self.left.push(Unreplaced { range: found.range, reason });
                false
            }
        }
    }

    /// Turns the steps into edits of `original`.
    pub fn finish(mut self, original: &Snapshot<G>, matches: &[Match]) -> Replaced<G> {
        let edits = self.ledger.edits(original, &self.doc);
        let is_unchanged = edits.is_empty();
        let written = original.write_edits(edits, |new, _| {
            match is_unchanged || new.text() == self.doc.text() {
                true => Ok(()),
                false => {
                    Err(Box::<dyn Error>::from("the edits do not give the text that was verified"))
                }
            }
        });
        let written = written.unwrap_or_else(|error| {
            self.left = matches
                .iter()
                .map(|it| Unreplaced { range: it.range, reason: error.to_string() })
                .collect();
            self.replaced = 0;
            original
                .write_edits([], |_, _| Ok::<_, regreen::EditError>(()))
                .expect("no edit can fail")
        });
        self.left.sort_by_key(|it| it.range.start());
        Replaced { written, replaced: self.replaced, left: self.left }
    }

    fn reading(&self, found: &Match) -> &'t Reading<G::Kind> {
        &self.template.pattern.0.query.programs[found.found.reading].reading
    }

    fn step(&self, found: &Match) -> Result<Step<G>, String> {
        let (pattern, plans) = (self.reading(found), &self.template.plans[found.found.reading]);
        if plans[0].changes_nothing {
            return Ok(Step {
                doc: self.doc.clone(),
                batches: Vec::new(),
                is_parenthesized: false,
            });
        }
        let captures = (0..pattern.parts.len())
            .map(|part| self.capture(found.bound(part), pattern.form(part)));
        let mut captures = captures
            .collect::<Option<Vec<_>>>()
            .ok_or("it overlaps another match, which was replaced")?;
        let [old_len, len] = [found.range, captures[0].outer].map(|it| u32::from(it.len()));
        if len > SHORT && len / MOST_GROWTH > old_len {
            return Err(format!(
                "the matches in it have already made it {} times as long",
                len / old_len
            ));
        }
        let mut place = Place::of(self.doc.view(), captures[0].outer);
        if are_added::<G>(pattern, &plans[0].template) && Some(place.node.kind()) == pattern.kind(1)
        {
            place.range = TextRange::new(place.node.range().start(), place.range.end());
            captures[..2]
                .iter_mut()
                .for_each(|it| it.outer = it.outer.cover_offset(place.range.start()));
        }
        if let Some(reason) = place.around.iter().find_map(|&it| G::why_fixed(it)) {
            return Err(reason.to_owned());
        }
        let is_broken = |kind| kind == G::Kind::ERROR || kind == G::Kind::MISSING;
        if self.doc.error_count() > 0
            && place.node.walk().within(place.range).any(|it| is_broken(it.kind()))
        {
            return Err("it is part of a syntax error".to_owned());
        }
        paste(
            &Job { doc: &self.doc, pattern, captures: &captures, place: &place, unit: &self.unit },
            plans,
        )
    }

    /// Where the code of `bound` is now.
    fn capture(&self, bound: Bound, form: &Form<G::Kind>) -> Option<Capture> {
        if bound.items == 0 {
            return Some(Capture::default());
        } else if form.text().is_some() && self.ledger.touches(bound.range) {
            return None;
        }
        let outer = self.ledger.map(bound.range)?;
        let mut inner = outer;
        if form.name().is_some() && self.parenthesized.contains(&bound.range) {
            let [opener, closer] = G::PARENTHESES.map(TextSize::of);
            inner = TextRange::new(outer.start() + opener, outer.end() - closer);
        }
        Some(Capture { outer, inner, items: if outer.is_empty() { 0 } else { bound.items } })
    }
}
