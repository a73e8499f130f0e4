//! Merge conflicts. Their markers and all but the first version are trivia, so that the rest parses
//! as the file did before the merge.

use super::{Lexer, Stage, take_line, take_rest};
use crate::Kind;

pub(super) const START: &str = "<<<<<<< ";
const END: &str = "\n>>>>>>>";
/// Each starts a line that ends the first version.
const BREAKS: [&str; 3] = ["=======", "|||||||", ">>>>>>>"];

/// A line break, which a conflict may follow.
#[inline]
pub(crate) fn newline(lexer: &mut Lexer) -> Kind {
    let may_start = lexer.remainder().starts_with('<') && lexer.slice().ends_with('\n');
    if may_start { conflict_or(Kind::Newline, START, lexer) } else { Kind::Newline }
}

/// Takes the first line of a conflict if `marker` comes next, and otherwise gives `kind`.
#[cold]
pub(super) fn conflict_or(kind: Kind, marker: &str, lexer: &mut Lexer) -> Kind {
    if lexer.remainder().starts_with(marker) {
        take_line(lexer);
        lexer.extras.stage = Stage::Conflict;
        Kind::Conflict
    } else if marker.starts_with(lexer.remainder()) {
        take_rest(lexer, Kind::Unknown)
    } else {
        kind
    }
}

/// For a token of the first version.
#[cold]
pub(super) fn revise(kind: Kind, lexer: &mut Lexer) -> Kind {
    let rest = lexer.remainder();
    let is_break = |it: &&str| rest.starts_with(it) || it.starts_with(rest);
    if kind != Kind::Newline || !lexer.slice().ends_with('\n') || !BREAKS.iter().any(is_break) {
        return kind;
    }
    lexer.extras.stage = Stage::Code;
    let from_line_feed = &lexer.source()[lexer.span().end - 1..];
    let Some(last_line) = from_line_feed.find(END) else { return take_rest(lexer, Kind::Conflict) };
    lexer.bump(last_line);
    take_line(lexer);
    Kind::Conflict
}
