//! The callbacks of the lexer, after the reference's [tokens](https://doc.rust-lang.org/reference/tokens.html),
//! and what can be wrong with a token.
//!
//! The lexer's state stays the same from a file's first token of code on, but for merge conflicts. A callback
//! that meets the end of `remainder()` takes all of it, as the engine demands.

mod comment;
mod conflict;
mod escapes;
mod faults;
mod keyword;
mod number;
mod preamble;
mod string;
mod word;

pub(crate) use self::{
    comment::{block_comment, line_comment},
    conflict::newline,
    faults::diagnose,
    keyword::is_keyword,
    number::number,
    preamble::byte_order_mark,
    string::string,
    word::{lifetime, pound, word},
};
use crate::{Edition, Kind};

type Lexer<'s> = logos::Lexer<'s, Kind>;

/// What the lexer carries from one token to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct State {
    edition: Edition,
    stage: Stage,
}

/// How far into the file the lexer is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Stage {
    Start,
    AfterMark,
    /// In the shebang's line or a blank one.
    InLine,
    /// At the start of a line after those.
    NewLine,
    #[default]
    Code,
    /// In the first version of a merge conflict.
    Conflict,
}

impl State {
    pub(crate) fn first(edition: Edition) -> Self {
        Self { edition, stage: Stage::Start }
    }
}

/// Finds the tokens that only start a file or end a merge conflict.
#[inline]
pub(crate) fn revise(kind: Kind, lexer: &mut Lexer) -> Kind {
    match lexer.extras.stage {
        Stage::Code => kind,
        Stage::Conflict => conflict::revise(kind, lexer),
        _ => preamble::revise(kind, lexer),
    }
}

/// Takes the rest of the line, but not its CRLF or LF.
fn take_line(lexer: &mut Lexer) {
    let rest = lexer.remainder();
    let line_feed = memchr::memchr(b'\n', rest.as_bytes());
    lexer.bump(line_feed.map_or(rest.len(), |at| at - usize::from(rest[..at].ends_with('\r'))));
}

fn take_rest(lexer: &mut Lexer, kind: Kind) -> Kind {
    lexer.bump(lexer.remainder().len());
    kind
}

/// How many times `text` starts with `byte`.
fn run_of(byte: u8, text: &str) -> usize {
    text.bytes().take_while(|&it| it == byte).count()
}
