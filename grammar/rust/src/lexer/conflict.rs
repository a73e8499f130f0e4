//! Merge conflicts. Their markers and all but the first version are trivia, so that the rest parses
//! as the file did before the merge.

use super::{Lexer, Stage, take_line, take_rest};
use crate::Kind;

pub(super) const START: &str = "<<<<<<< ";
const END: &str = "\n>>>>>>>";
/// Each starts a line that ends the first version.
const BREAKS: [&str; 3] = ["=======", "|||||||", ">>>>>>>"];

/// After the first marker.
pub(crate) fn conflict(lexer: &mut Lexer) -> Kind {
    take_line(lexer);
    lexer.extras.stage = Stage::Conflict;
    Kind::Conflict
}

/// After a `<<` that starts the file.
pub(super) fn first_conflict(lexer: &mut Lexer) -> Kind {
    let (rest, wanted) = (lexer.remainder(), &START[2..]);
    if rest.starts_with(wanted) {
        conflict(lexer)
    } else if wanted.starts_with(rest) {
        take_rest(lexer, Kind::Unknown)
    } else {
        Kind::LeftShift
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
