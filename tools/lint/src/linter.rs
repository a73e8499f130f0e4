//! Findings that follow a document's edits.

use std::fmt;

use regreen::{Patterns, Snapshot, TextRange};
use regreen_pattern::Matches;

use crate::{Finding, Rules};

/// Keeps the findings of one document current. An update searches only what has changed.
///
/// ```
/// # use {regreen::{Document, TextEdit}, regreen_json::Json, regreen_lint::*, regreen_pattern::Pattern};
/// let twice = Rule::new("twice", Pattern::new(Json::default(), "[$X, $X]")?, "$X is repeated")?;
/// let mut doc = Document::new(Json::default(), "[12, 1]")?;
/// let mut linter = Linter::new(Rules::from_iter([twice]), &doc);
/// assert!(linter.findings().is_empty());
///
/// doc.edit(TextEdit::insert(6.into(), "2"))?;
/// linter.update(&doc);
/// assert_eq!(linter.findings()[0].diagnostic().message(), "12 is repeated");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Linter<G: Patterns> {
    rules: Rules<G>,
    /// Those of each rule.
    matches: Vec<Matches<G>>,
    snapshot: Snapshot<G>,
}

impl<G: Patterns> Linter<G> {
    /// Searches the whole document.
    pub fn new(rules: Rules<G>, snapshot: &Snapshot<G>) -> Self {
        let matches = rules.0.iter().map(|rule| Matches::new(&rule.pattern)).collect();
        let mut linter = Self { rules, matches, snapshot: snapshot.clone() };
        linter.update(snapshot);
        linter
    }

    /// Moves on to another version of the document.
    pub fn update(&mut self, snapshot: &Snapshot<G>) {
        self.matches.iter_mut().for_each(|matches| matches.update(snapshot));
        self.snapshot = snapshot.clone();
    }

    /// All findings, in the order of the text. This takes time with their number.
    pub fn findings(&self) -> Vec<Finding> {
        self.rules.findings(&self.snapshot, self.matches.iter().map(Matches::all))
    }

    /// The findings that meet `range`.
    pub fn within(&self, range: TextRange) -> Vec<Finding> {
        self.rules.findings(&self.snapshot, self.matches.iter().map(|it| it.within(range)))
    }

    /// Its rules, which also make the fixes.
    pub fn rules(&self) -> &Rules<G> {
        &self.rules
    }
}

impl<G: Patterns> fmt::Debug for Linter<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Linter").field("rules", &self.rules.0).finish_non_exhaustive()
    }
}
