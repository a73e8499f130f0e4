//! What can be wrong with a token.

use std::ops::Range;

use regreen::{Diagnostic, TextRange, TextSize};
use unicode_ident::{is_xid_continue, is_xid_start};

use super::{
    Quote,
    escapes::{self, Escapes},
};
use crate::Kind;

/// CPython's default for `sys.set_int_max_str_digits`.
const MOST_DIGITS: usize = 4300;

pub(crate) fn diagnose(kind: Kind, text: &str) -> Option<Diagnostic> {
    match kind {
        Kind::Integer if text.len() > MOST_DIGITS => long_integer(text),
        Kind::BadNumber => Some(number(text)),
        Kind::String => {
            null(text).or_else(|| escapes::check(text, escapes_of(text, Escapes::Text)))
        }
        Kind::Bytes => null(text).or_else(|| bytes(text)),
        Kind::StringText => null(text).or_else(|| escapes::check_formatted(text, Escapes::Text)),
        Kind::RawStringText => null(text).or_else(|| escapes::check_formatted(text, Escapes::None)),
        Kind::OpenString => Some(open_string(text)),
        Kind::Comment => null(text),
        Kind::Unknown => unknown(text),
        _ => None,
    }
}

pub(super) fn fault(code: &str, range: Range<usize>, message: impl AsRef<str>) -> Diagnostic {
    let [start, end] = [range.start, range.end].map(|it| TextSize::new(it as u32));
    Diagnostic::new(code, TextRange::new(start, end), message.as_ref())
}

/// The first character that no name can have in its place, with its offset.
pub(super) fn misfit_in_name(text: &str) -> Option<(usize, char)> {
    let fits = |at, c| if at == 0 { c == '_' || is_xid_start(c) } else { is_xid_continue(c) };
    text.char_indices().find(|&(at, c)| !fits(at, c))
}

fn unknown(text: &str) -> Option<Diagnostic> {
    let message = match text.as_bytes() {
        [b'\\', b'\r' | b'\n', ..] => "no line follows this `\\`; remove it",
        [b'\\', ..] => {
            "a `\\` continues a line only as its last character; remove it or what follows"
        }
        [b')' | b']'] => {
            let message =
                format!("this `{text}` closes nothing in its field; is the field's `}}` missing?");
            return Some(fault("bad-field", 0..1, message));
        }
        _ => return misfit_in_name(text).map(|(at, c)| character(at, c)),
    };
    Some(fault("bad-continuation", 0..1, message))
}

fn character(at: usize, c: char) -> Diagnostic {
    let advice = match c {
        '“' | '”' | '‘' | '’' | '`' => "a string takes straight quotes, `\"` or `'`",
        '−' | '–' | '—' => "for a minus write `-`",
        '；' | '，' | '：' | '（' | '）' | '＝' => "use its ASCII form",
        _ if c.is_whitespace() => "use a plain space",
        _ => "remove it, or put it in a string or a comment",
    };
    let message = format!("invalid character {c:?} (U+{:04X}); {advice}", u32::from(c));
    fault("bad-character", at..at + c.len_utf8(), message)
}

fn null(text: &str) -> Option<Diagnostic> {
    let at = memchr::memchr(0, text.as_bytes())?;
    Some(fault("bad-character", at..at + 1, "Python source cannot hold a NUL; write it as `\\0`"))
}

fn long_integer(text: &str) -> Option<Diagnostic> {
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    let message =
        format!("a decimal integer has at most {MOST_DIGITS} digits; write it in hexadecimal");
    (digits > MOST_DIGITS && !text.starts_with('0'))
        .then(|| fault("bad-number", 0..text.len(), message))
}

fn number(text: &str) -> Diagnostic {
    let message = match text.to_ascii_lowercase().as_bytes() {
        [.., b'_'] => "a `_` in a number must stand between digits",
        _ if text.contains("__") => "a `_` in a number must stand between digits",
        [b'0', b'x', ..] => {
            "invalid hexadecimal number; after `0x` come the digits 0 to 9 and a to f"
        }
        [b'0', b'o', ..] => "invalid octal number; after `0o` come the digits 0 to 7",
        [b'0', b'b', ..] => "invalid binary number; after `0b` come the digits 0 and 1",
        [b'0', rest @ ..] if rest.iter().all(|&it| it.is_ascii_digit() || it == b'_') => {
            "a decimal integer cannot start with 0; remove that, or write `0o` for octal"
        }
        [digits @ .., b'l'] if digits.iter().all(u8::is_ascii_digit) => {
            "Python 3 has no long integers; remove the `L`"
        }
        _ => "invalid number; a name cannot start with a digit, and a product needs a `*`",
    };
    fault("bad-number", 0..text.len(), message)
}

fn bytes(text: &str) -> Option<Diagnostic> {
    let Some((at, c)) = text.char_indices().find(|(_, c)| !c.is_ascii()) else {
        return escapes::check(text, escapes_of(text, Escapes::Bytes));
    };
    let message = "bytes can hold only ASCII; write this as `\\x` escapes, or encode a string";
    Some(fault("bad-bytes", at..at + c.len_utf8(), message))
}

fn escapes_of(literal: &str, unless_raw: Escapes) -> Escapes {
    if literal[..Quote::of(literal).1].contains(['r', 'R']) { Escapes::None } else { unless_raw }
}

fn open_string(text: &str) -> Diagnostic {
    let (quote, prefix) = Quote::of(text);
    let quote = quote.as_str();
    let advice = match text.contains(&format!("\\{quote}")) {
        true => format!("add `{quote}` here; the one after a `\\` does not count"),
        false => format!("add `{quote}` here"),
    };
    fault("unclosed-string", 0..prefix + quote.len(), "this string is never closed")
        .with_label(TextRange::empty(TextSize::of(text)), advice)
}
