//! Strings and bytes.

use memchr::memchr2;

use super::Lexer;
use crate::Kind;

/// What opens and closes a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Quote {
    byte: u8,
    pub(super) is_triple: bool,
}

impl Quote {
    /// The quote that `first` starts, where `rest` follows.
    fn new(first: u8, rest: &[u8]) -> Self {
        Self { byte: first, is_triple: rest.starts_with(&[first; 2]) }
    }

    /// The quote of a literal, which may have a prefix, and the length of that.
    pub(crate) fn of(literal: &str) -> (Self, usize) {
        let prefix = literal.bytes().take_while(u8::is_ascii_alphabetic).count();
        let (first, rest) = literal.as_bytes()[prefix..].split_first().unwrap_or((&b'"', &[]));
        (Self::new(*first, rest), prefix)
    }

    pub(crate) fn as_str(self) -> &'static str {
        &(if self.byte == b'"' { "\"\"\"" } else { "'''" })[..self.len()]
    }

    pub(crate) fn len(self) -> usize {
        if self.is_triple { 3 } else { 1 }
    }

    pub(super) fn starts(self, text: &[u8]) -> bool {
        text.starts_with(self.as_str().as_bytes())
    }
}

/// Takes a literal of `kind` from its opening quote on. One without a closing quote ends with its
/// line, unless it has three.
pub(crate) fn string(lexer: &mut Lexer, kind: Kind) -> Kind {
    if let Some(quote) = lexer.extras.awaited_quote() {
        return end_formatted(lexer, quote);
    }
    let (opener, rest) = (lexer.slice().as_bytes(), lexer.remainder().as_bytes());
    let quote = Quote::new(opener[opener.len() - 1], rest);
    match len_with_closer(rest, quote) {
        Ok(len) => {
            lexer.bump(len);
            kind
        }
        // In `f"{a"` it is the field that lacks its end.
        Err(len)
            if (len < rest.len() || rest.is_empty()) && lexer.extras.quote() == Some(quote) =>
        {
            end_formatted(lexer, quote)
        }
        Err(len) => {
            lexer.bump(len);
            lexer.extras.abandon_line();
            Kind::OpenString
        }
    }
}

fn end_formatted(lexer: &mut Lexer, quote: Quote) -> Kind {
    lexer.bump(quote.len() - 1);
    lexer.extras.close();
    Kind::StringEnd
}

/// How much of `rest`, which follows the first character of the opening quote, is in the literal. It
/// is an error if that has no closer.
fn len_with_closer(rest: &[u8], quote: Quote) -> Result<usize, usize> {
    let mut at = quote.len() - 1;
    loop {
        let next = match quote.is_triple {
            true => memchr2(quote.byte, b'\\', &rest[at..]),
            false => {
                rest[at..].iter().position(|it| [quote.byte, b'\\', b'\n', b'\r'].contains(it))
            }
        };
        at += next.ok_or(rest.len())?;
        match rest[at] {
            b'\\' => at += escaped_len(&rest[at..]),
            b'\n' | b'\r' => return Err(at),
            _ if quote.starts(&rest[at..]) => return Ok(at + quote.len()),
            _ => at += 1,
        }
    }
}

/// The length of a backslash with what it keeps from ending the string, in a raw one too.
pub(super) fn escaped_len(text: &[u8]) -> usize {
    match text {
        [_, b'\r', b'\n', ..] => 3,
        [_, b'\\' | b'"' | b'\'' | b'\n' | b'\r', ..] => 2,
        _ => 1,
    }
}
