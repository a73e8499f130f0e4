//! Guesses a place from which a text reads as it would from its start. It knows no language: in most,
//! that is a line which is indented little and follows a blank one.

use std::ops::Range;

use memchr::memchr_iter;

use crate::{
    Grammar, SyntaxKind,
    tokens::{Cursor, TokenBuffer},
};

/// How far to look for a better line.
const LONGEST_SEARCH: usize = 256 << 10;
/// How many places are tried, and how much is lexed from each.
const TRIALS: usize = 12;
const TRIAL_LEN: usize = 2048;

/// A character boundary in the first half of `range`.
pub(super) fn choose<G: Grammar>(grammar: &G, text: &str, range: Range<usize>) -> usize {
    let start = text.ceil_char_boundary(range.start);
    let region = &text.as_bytes()[start..start + LONGEST_SEARCH.min(range.len() / 2)];
    let mut places = best_lines(region);
    if places.is_empty() {
        let is_punctuation = |at: &usize| region[at - 1].is_ascii_punctuation();
        places.extend((1..region.len()).filter(is_punctuation).take(TRIALS));
    }
    let (mut best, mut fewest) = (start, usize::MAX);
    for place in places {
        let count = faults(grammar, &text[start + place..]);
        if count < fewest {
            (best, fewest) = (start + place, count);
        }
        if fewest == 0 {
            break;
        }
    }
    best
}

/// The starts of the lines that are most likely to start something, the best first.
fn best_lines(region: &[u8]) -> Vec<usize> {
    let (mut best, mut follows_blank) = (Vec::new(), false);
    for start in memchr_iter(b'\n', region).map(|at| at + 1) {
        let line = &region[start..];
        let Some(indent) = line.iter().position(|byte| !matches!(byte, b' ' | b'\t')) else {
            break;
        };
        let is_blank = matches!(line[indent], b'\n' | b'\r');
        let rank = (indent, !follows_blank);
        follows_blank = is_blank;
        if is_blank || best.get(TRIALS - 1).is_some_and(|&(worst, _)| worst <= rank) {
            continue;
        }
        best.insert(best.partition_point(|&(other, _)| other <= rank), (rank, start));
        best.truncate(TRIALS);
        if best.get(TRIALS / 2).is_some_and(|&(rank, _)| rank == (0, false)) {
            break;
        }
    }
    best.into_iter().map(|(_, start)| start).collect()
}

/// How many of the first tokens of `text` are malformed. From inside a string, many mostly are.
fn faults<G: Grammar>(grammar: &G, text: &str) -> usize {
    let trial = &text[..text.floor_char_boundary(TRIAL_LEN)];
    let tokens = TokenBuffer::<G::Kind>::new(trial, grammar.first_state());
    let (mut token, mut count) = (Cursor::new(&tokens, 0), 0);
    // The last is cut short.
    while token.end() < tokens.len() {
        let spelling = token.text_from(token.start());
        let fault = grammar.diagnose_token(token.kind(), spelling);
        count += usize::from(token.kind() == G::Kind::UNKNOWN || fault.is_some());
        token.advance();
    }
    count
}
