//! The rules of one grammar: checking and fixing.

use std::sync::Arc;

use regreen::{EditError, Patterns, Snapshot, TextEdit, TextRange, Written};
use regreen_pattern::Match;

use crate::{Finding, Rule, silence::Silences};

/// Rules for one grammar, in the order in which their fixes apply. A clone is cheap.
#[derive(Clone, Debug)]
pub struct Rules<G: Patterns>(pub(crate) Arc<[Rule<G>]>);

/// What [`Rules::fix_all`] did.
#[derive(Debug)]
#[non_exhaustive]
pub struct Fixed<G: Patterns> {
    /// The edits of all the fixes, against the first text.
    pub written: Written<G>,
    /// How many findings were fixed.
    pub fixed: usize,
    /// The findings whose fix did not verify.
    pub unfixed: Vec<Unfixed>,
}

/// A fix that was not made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unfixed {
    /// The id of the rule whose fix it is.
    pub id: String,
    /// Why it was not made.
    pub reason: String,
}

impl<G: Patterns> FromIterator<Rule<G>> for Rules<G> {
    fn from_iter<I: IntoIterator<Item = Rule<G>>>(rules: I) -> Self {
        Self(rules.into_iter().collect())
    }
}

impl<G: Patterns> Rules<G> {
    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The findings, in the order of the text. To follow edits, use a [`Linter`](crate::Linter).
    pub fn check(&self, snapshot: &Snapshot<G>) -> Vec<Finding> {
        let text = if self.is_empty() { String::new() } else { snapshot.text() };
        let matches = self.0.iter().map(|rule| match rule.pattern.may_match(text.as_bytes()) {
            true => rule.pattern.find(snapshot),
            false => Vec::new(),
        });
        self.findings(snapshot, matches)
    }

    /// Fixes one finding of this snapshot.
    pub fn fix(&self, snapshot: &Snapshot<G>, finding: &Finding) -> Result<Written<G>, Unfixed> {
        let id = finding.diagnostic().code();
        let unfixed = |reason: &str| Unfixed { id: id.to_owned(), reason: reason.to_owned() };
        let fix = self.0.iter().find(|rule| rule.id == id).and_then(|rule| rule.fix.as_ref());
        let fix = fix.ok_or_else(|| unfixed("the rule has no fix"))?;
        let replaced = fix.replace_where(snapshot, |found| *found == finding.found);
        match replaced.left.first() {
            Some(left) => Err(unfixed(&left.reason)),
            None if replaced.replaced == 0 => {
                Err(unfixed("the text has changed since it was found"))
            }
            None => Ok(replaced.written),
        }
    }

    /// Fixes all findings that have a fix, rule after rule. Each rule sees the result of those before
    /// it, and runs once, so this ends even if a fix matches its own rule.
    ///
    /// It fails only if the text grows too large.
    pub fn fix_all(&self, snapshot: &Snapshot<G>) -> Result<Fixed<G>, EditError> {
        let (mut last, mut steps) = (None::<Written<G>>, 0);
        let (mut text, mut fixed, mut unfixed) = (snapshot.text(), 0, Vec::new());
        for Rule { id, pattern, fix, .. } in &*self.0 {
            let Some(fix) = fix.as_ref().filter(|_| pattern.may_match(text.as_bytes())) else {
                continue;
            };
            let current = last.as_ref().map_or(snapshot, Written::snapshot);
            let mut silences = Silences::new(current);
            let replaced = fix.replace_where(current, |it| !silences.covers(id, it.range()));
            let left = replaced.left.into_iter();
            unfixed.extend(left.map(|it| Unfixed { id: id.clone(), reason: it.reason }));
            if !replaced.written.edits().is_empty() {
                (fixed, steps) = (fixed + replaced.replaced, steps + 1);
                (text, last) = (replaced.written.text(), Some(replaced.written));
            }
        }
        let written = match last {
            Some(only) if steps == 1 => only,
            // Each step is verified, so all that is left is to find their edits against the first text.
            last => {
                let all =
                    last.map(|_| TextEdit::replace(TextRange::up_to(snapshot.text_len()), text));
                snapshot.write_edits(all, |_, _| Ok::<_, EditError>(()))?
            }
        };
        Ok(Fixed { written, fixed, unfixed })
    }

    /// `matches` has a list for each rule.
    pub(crate) fn findings(
        &self,
        snapshot: &Snapshot<G>,
        matches: impl Iterator<Item = Vec<Match>>,
    ) -> Vec<Finding> {
        let (mut silences, mut findings) = (Silences::new(snapshot), Vec::new());
        for (rule, mut matches) in self.0.iter().zip(matches) {
            matches.retain(|it| !silences.covers(&rule.id, it.range()));
            findings.extend(matches.into_iter().map(|it| rule.finding(snapshot, it)));
        }
        findings.sort_by_key(|it| it.diagnostic().range().start());
        findings
    }
}
