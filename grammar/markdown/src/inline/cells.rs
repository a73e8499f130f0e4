//! Cuts a table's row into cells.

use std::iter;

use memchr::{memchr, memchr3};

use super::{code::BacktickRuns, math::math_end};
use crate::{
    Markdown,
    text::{run_end, trim_end, trim_start},
};

/// The trimmed text of each cell. A backslash protects a pipe, whatever precedes the backslash. In
/// Quarto, as in Pandoc, so do code spans and math.
pub(crate) fn cells(row: &str, grammar: Markdown) -> impl Iterator<Item = &str> {
    let (mut start, mut backticks) = (usize::from(row.starts_with('|')), BacktickRuns::default());
    iter::from_fn(move || {
        if start >= row.len() {
            return None;
        }
        let end = next_pipe(row, start, grammar, &mut backticks).unwrap_or(row.len());
        let cell = &row[start..end];
        start = end + 1;
        Some(trim_end(trim_start(cell)))
    })
}

fn next_pipe(
    row: &str,
    mut at: usize,
    grammar: Markdown,
    backticks: &mut BacktickRuns,
) -> Option<usize> {
    let bytes = row.as_bytes();
    loop {
        let rest = &bytes[at..];
        at += if grammar.has_quarto() {
            memchr3(b'|', b'`', b'$', rest)
        } else {
            memchr(b'|', rest)
        }?;
        let run = |sign: u8| run_end(row, at, |byte| byte == sign);
        at = match bytes[at] {
            _ if bytes[..at].ends_with(b"\\") => at + 1,
            b'|' => return Some(at),
            b'`' => backticks.end_of(run(b'`') - at, row, run(b'`')).unwrap_or_else(|| run(b'`')),
            _ => math_end(row, at).unwrap_or_else(|| run(b'$')),
        };
    }
}
