//! Matches JavaScript's regular expressions, with an engine that cannot run away.

mod class;
mod syntax;
mod units;

use std::collections::HashMap;

use fancy_regex::{Regex, RegexBuilder};

use super::problem::Finding;
use crate::error::quoted;

/// In bytes. A count copies what it repeats, and the default is too small for `.{1,10000}`.
const MAX_SIZE: usize = 64 << 20;
const RUNS_AWAY: &str = "it backtracks too much";

/// Texts up to this length share one compiled pattern, and longer ones one for each power of two.
const SHORT_TEXT: usize = 256;

/// For each bound on a text's length, a pattern is compiled once, and runs away at most once.
#[derive(Default)]
pub(super) struct Patterns(HashMap<(String, usize), Result<Regex, &'static str>>);

impl Patterns {
    pub(super) fn mismatch(&mut self, pattern: &str, text: &str) -> Option<Finding> {
        let longest = text.len().max(SHORT_TEXT).next_power_of_two();
        let regex = self
            .0
            .entry((pattern.to_owned(), longest))
            .or_insert_with(|| compiled(pattern, longest));
        let outcome = regex
            .as_ref()
            .map_err(|it| *it)
            .and_then(|it| it.is_match(&units::spelled(text)).or(Err(RUNS_AWAY)));
        match outcome {
            Ok(true) => None,
            Ok(false) => {
                Some(("PATTERN_MISMATCH", format!("must match /{pattern}/, not {}", quoted(text))))
            }
            Err(reason) => {
                *regex = Err(reason);
                Some(("INVALID_PATTERN", format!("cannot be checked with /{pattern}/: {reason}")))
            }
        }
    }
}

fn compiled(pattern: &str, longest: usize) -> Result<Regex, &'static str> {
    let translated = syntax::translated(pattern, longest).ok_or("it is malformed")?;
    let regex = RegexBuilder::new(&translated).delegate_size_limit(MAX_SIZE).build();
    regex.or(Err("its counts are too large, or its groups too complex"))
}
