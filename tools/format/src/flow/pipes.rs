//! To kramdown, a paragraph with a pipe on each line is a table.

use std::iter;

use super::Flow;
use crate::{foreign, planner::Reason};

pub(crate) const TABLE: Reason = "with a pipe on each line it is a table to kramdown";

/// More than a cell usually has.
const MAX_WORDS: usize = 10;

impl Flow<'_> {
    /// Whether it is such a table with line breaks at the gaps that `is_break` picks. A line of markup
    /// may leave no text, so the lines above and below one count apart.
    pub(crate) fn is_table(&self, is_break: impl Fn(usize) -> bool) -> bool {
        if self.pipes.is_empty() {
            return false;
        }
        let (mut pipes, mut first, mut are_rows) = (self.pipes.iter().peekable(), 0, None);
        for last in (0..self.gaps.len()).filter(|&it| is_break(it)).chain([self.gaps.len()]) {
            let line = self.words(first, last);
            let count = iter::from_fn(|| pipes.next_if(|&&at| at < line.end().into())).count();
            if foreign::overlapping(&self.own_lines, line.into()).is_empty() {
                are_rows = Some(are_rows.unwrap_or(true) && count > 0);
            } else if are_rows.take() == Some(true) {
                return true;
            }
            first = last + 1;
        }
        are_rows == Some(true)
    }

    /// A single line is meant as prose if it ends as a sentence does, or has a long run of words.
    pub(super) fn is_meant_as_table(&self) -> bool {
        let text = &self.text[self.content];
        let is_sentence = || {
            !self.gaps.iter().any(|gap| gap.is_break)
                && (text.ends_with(['.', '!', '?', ':'])
                    || text.split('|').any(|cell| cell.split_whitespace().count() > MAX_WORDS))
        };
        self.is_table(|index| self.gaps[index].is_break) && !is_sentence()
    }
}
