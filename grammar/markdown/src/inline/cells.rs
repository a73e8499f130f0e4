//! Cuts a table's row into cells.

use std::iter;

use memchr::{memchr, memchr2, memchr3};

use super::{code::BacktickRuns, math::math_end};
use crate::text::{run_end, trim_end, trim_start};

/// What keeps a pipe from parting cells. A backslash always does, whatever precedes it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shields {
    Backslash,
    Code,
    CodeAndMath,
}

impl Shields {
    /// Quarto's are Pandoc's, unless the row fits its table only if its dollars are no math, as in
    /// `Price ($) | Cost ($)`.
    pub(crate) fn in_quarto(row: &str, columns: usize) -> Self {
        let fits = |shields| cells(row, shields).count() == columns;
        let has_prices = row.contains('$') && !fits(Self::CodeAndMath) && fits(Self::Code);
        if has_prices { Self::Code } else { Self::CodeAndMath }
    }
}

/// The trimmed text of each cell.
pub(crate) fn cells(row: &str, shields: Shields) -> impl Iterator<Item = &str> {
    let (mut start, mut backticks) = (usize::from(row.starts_with('|')), BacktickRuns::default());
    iter::from_fn(move || {
        if start >= row.len() {
            return None;
        }
        let end = next_pipe(row, start, shields, &mut backticks).unwrap_or(row.len());
        let cell = &row[start..end];
        start = end + 1;
        Some(trim_end(trim_start(cell)))
    })
}

fn next_pipe(
    row: &str,
    mut at: usize,
    shields: Shields,
    backticks: &mut BacktickRuns,
) -> Option<usize> {
    let bytes = row.as_bytes();
    loop {
        let rest = &bytes[at..];
        at += match shields {
            Shields::Backslash => memchr(b'|', rest),
            Shields::Code => memchr2(b'|', b'`', rest),
            Shields::CodeAndMath => memchr3(b'|', b'`', b'$', rest),
        }?;
        at = match bytes[at] {
            _ if bytes[..at].ends_with(b"\\") => at + 1,
            b'|' => return Some(at),
            b'`' => backticks.past_span(row, at),
            _ => math_end(row, at, backticks).unwrap_or_else(|| run_end(row, at, |it| it == b'$')),
        };
    }
}
