//! The callbacks of the lexer, and what can be wrong with a token.
//!
//! The lexer counts neither brackets nor indentation, so no keystroke outside a string changes the
//! tokens after it. Its only state is the f-strings and t-strings that are open.

mod escapes;
mod faults;
mod formatted;
mod quoted;

pub use self::formatted::Strings;
pub(crate) use self::{
    faults::diagnose,
    formatted::{
        close_bracket, colon, formatted_start, left_brace, newline, open_bracket, right_brace,
        statement_keyword,
    },
    quoted::{Quote, string},
};
use crate::Kind;

type Lexer<'s> = logos::Lexer<'s, Kind>;

/// CPython lets these follow a number without a space, as in `1if a else 2`.
const KEYWORDS_AFTER_NUMBER: [&str; 8] = ["and", "else", "for", "if", "in", "is", "not", "or"];

/// Takes the word that a number runs into, if there is one.
pub(crate) fn number(lexer: &mut Lexer, kind: Kind) -> Kind {
    let rest = lexer.remainder();
    let len = rest.bytes().take_while(|&it| it.is_ascii_alphanumeric() || it == b'_').count();
    let word = &rest[..len];
    let starts_octal = lexer.slice() == "0" && word == "or";
    if len == 0 || len < rest.len() && KEYWORDS_AFTER_NUMBER.contains(&word) && !starts_octal {
        return kind;
    }
    lexer.bump(len);
    Kind::BadNumber
}

/// As in CPython, a word takes any character past ASCII, and is then checked.
pub(crate) fn unicode_name(lexer: &mut Lexer) -> Kind {
    if faults::misfit_in_name(lexer.slice()).is_some() { Kind::Unknown } else { Kind::Identifier }
}

/// The last line cannot be continued.
pub(crate) fn continuation(lexer: &mut Lexer) -> Kind {
    if lexer.remainder().is_empty() { Kind::Unknown } else { Kind::Continuation }
}
