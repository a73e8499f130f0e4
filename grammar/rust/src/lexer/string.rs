//! Finds the end of a [string](https://doc.rust-lang.org/reference/tokens.html#string-literals).

use super::{Lexer, run_of, take_rest, word::take_word};
use crate::Kind;

/// After the opening quote.
pub(crate) fn string(lexer: &mut Lexer, kind: Kind) -> Kind {
    let (rest, mut end) = (lexer.remainder().as_bytes(), 0);
    while let Some(next) = rest.get(end..).and_then(|it| memchr::memchr2(b'"', b'\\', it)) {
        if rest[end + next] == b'"' {
            return close(lexer, end + next + 1, kind);
        }
        end += next + 2;
    }
    take_rest(lexer, Kind::OpenString)
}

/// After the `r`.
pub(super) fn raw_string(lexer: &mut Lexer, kind: Kind) -> Kind {
    let hashes = run_of(b'#', lexer.remainder());
    lexer.bump(hashes);
    let rest = lexer.remainder();
    if !rest.starts_with('"') {
        return Kind::ReservedPrefix;
    }
    let mut quotes = memchr::memchr_iter(b'"', rest.as_bytes()).skip(1);
    match quotes.find(|at| run_of(b'#', &rest[at + 1..]) >= hashes) {
        Some(at) => close(lexer, at + 1 + hashes, kind),
        None => take_rest(lexer, Kind::OpenString),
    }
}

/// Any literal may have a suffix, though only a macro can make sense of it.
fn close(lexer: &mut Lexer, len: usize, kind: Kind) -> Kind {
    lexer.bump(len);
    take_word(lexer);
    kind
}
