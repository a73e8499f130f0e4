//! Code spans, and Quarto's raw inlines.

use std::{collections::HashMap, iter, ops::Range};

use memchr::memchr;

use super::{Scanner, raw_attribute};
use crate::{Kind, text::run_end};

/// Once a search has failed: where the last run of each length starts.
#[derive(Default)]
pub(super) struct BacktickRuns(Option<HashMap<usize, usize>>);

impl BacktickRuns {
    /// The end of the next run of `len`.
    pub(super) fn end_of(&mut self, len: usize, text: &str, from: usize) -> Option<usize> {
        if self.0.as_ref().is_some_and(|last| last.get(&len).is_none_or(|&start| start < from)) {
            return None;
        }
        let found = runs(text, from).find(|run| run.len() == len);
        if found.is_none() {
            self.0 = Some(runs(text, from).map(|run| (run.len(), run.start)).collect());
        }
        found.map(|run| run.end)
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
