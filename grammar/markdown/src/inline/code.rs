//! Code spans, and Quarto's raw inlines.

use std::{collections::HashMap, iter, ops::Range};

use memchr::memchr;

use super::{Scanner, raw_attribute};
use crate::{Kind, text::run_end};

/// Where the last run of each length starts, so that no search for a run fails twice.
#[derive(Default)]
pub(super) struct BacktickRuns(Option<HashMap<usize, usize>>);

impl BacktickRuns {
    /// The end of the code span that starts at `start`, or else of its backticks.
    pub(super) fn past_span(&mut self, text: &str, start: usize) -> usize {
        let inside = run_end(text, start, |byte| byte == b'`');
        self.end_of(inside - start, text, inside).unwrap_or(inside)
    }

    /// Whether a run of `len` starts at or after `from`.
    pub(super) fn has_run(&mut self, len: usize, text: &str, from: usize) -> bool {
        self.index(text).get(&len).is_some_and(|&start| start >= from)
    }

    /// The end of the next run of `len`.
    fn end_of(&mut self, len: usize, text: &str, from: usize) -> Option<usize> {
        if self.0.is_some() && !self.has_run(len, text, from) {
            return None;
        }
        let found = runs(text, from).find(|run| run.len() == len);
        if found.is_none() {
            self.index(text);
        }
        found.map(|run| run.end)
    }

    fn index(&mut self, text: &str) -> &HashMap<usize, usize> {
        self.0.get_or_insert_with(|| runs(text, 0).map(|run| (run.len(), run.start)).collect())
    }
}

fn runs(text: &str, mut from: usize) -> impl Iterator<Item = Range<usize>> {
    iter::from_fn(move || {
        let start = from + memchr(b'`', &text.as_bytes()[from..])?;
        from = run_end(text, start, |byte| byte == b'`');
        Some(start..from)
    })
}

impl Scanner<'_, '_> {
    /// `code = '`'{n} text '`'{n} attributes?`
    pub(super) fn code_span(&mut self, start: usize) -> Option<usize> {
        let inside = run_end(self.text, start, |byte| byte == b'`');
        let len = inside - start;
        let Some(end) = self.backticks.end_of(len, self.text, inside) else { return Some(inside) };
        self.marks.push(Kind::Marker, start..inside);
        self.verbatim(inside, end - len);
        self.marks.push(Kind::Marker, end - len..end);
        let may_be_raw = self.grammar.has_quarto();
        let (kind, end) = match may_be_raw.then(|| raw_attribute(&mut self.marks, self.text, end)) {
            Some(Some(end)) => (Kind::RawInline, end),
            _ => (Kind::Code, self.past_attributes(end)),
        };
        self.marks.push(kind, start..end);
        Some(end)
    }
}
