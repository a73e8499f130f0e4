//! What may stand between the quotes of a
//! [literal](https://doc.rust-lang.org/reference/tokens.html#character-and-string-literals).

use regreen::Diagnostic;

use super::{faults::fault, run_of};
use crate::Kind;

const MOST_HASHES: usize = 255;

/// For a character, a byte or a string of any kind that is closed.
pub(super) fn check_literal(kind: Kind, text: &str) -> Option<Diagnostic> {
    let quote = if matches!(kind, Kind::Char | Kind::Byte) { '\'' } else { '"' };
    let (start, end) = (text.find(quote)? + 1, text.rfind(quote)?);
    let is_raw = text[..start].contains('r');
    let (mut at, mut count) = (start, 0);
    while let Some(c) = text.get(at..end)?.chars().next() {
        let (len, problem) = match c {
            '\\' if !is_raw => escape(kind, &text[at..end]),
            '\r' if quote == '"' && text[at..].starts_with("\r\n") => (1, None),
            _ => (c.len_utf8(), plain(kind, c)),
        };
        if let Some(message) = problem {
            let code = if c == '\\' { "bad-escape" } else { "bad-literal" };
            return Some(fault(code, at..at + len, message));
        }
        (at, count) = (at + len, count + 1);
    }
    let message = if quote == '\'' && count != 1 {
        "single quotes hold one character; a string is written in double quotes"
    } else if run_of(b'#', &text[end + 1..]) > MOST_HASHES {
        "a raw string has at most 255 `#` on each side"
    } else if text[end + 1..].trim_start_matches('#') == "_" {
        "`_` cannot be the suffix of a literal"
    } else {
        return None;
    };
    Some(fault("bad-literal", 0..text.len(), message))
}

fn plain(kind: Kind, c: char) -> Option<&'static str> {
    Some(match (kind, c) {
        (Kind::Char | Kind::Byte, '\'' | '\n' | '\r' | '\t') => {
            "between single quotes this is written `\\'`, `\\n`, `\\r` or `\\t`"
        }
        (_, '\r') => "a carriage return on its own is written `\\r`",
        (Kind::CString, '\0') => "a C string cannot hold a zero",
        (Kind::Byte | Kind::ByteString, '\u{80}'..) => "a byte past ASCII is written as `\\xFF` is",
        _ => return None,
    })
}

/// The length of the escape that `text` starts with, and what is wrong with it.
fn escape(kind: Kind, text: &str) -> (usize, Option<&'static str>) {
    let is_string = !matches!(kind, Kind::Char | Kind::Byte);
    let (len, value) = match text.as_bytes()[1..] {
        [b'n' | b'r' | b't' | b'\\' | b'\'' | b'"', ..] => return (2, None),
        [b'\n', ..] | [b'\r', b'\n', ..] if is_string => {
            return (
                text.len() - text[1..].trim_start_matches([' ', '\t', '\r', '\n']).len(),
                None,
            );
        }
        [b'0', ..] => (2, Ok(0)),
        [b'x', ..] => byte(kind, text),
        [b'u', ..] => unicode(kind, text),
        _ => (
            text.ceil_char_boundary(2),
            Err("this escape is unknown; a backslash is written `\\\\`, or in a raw string"),
        ),
    };
    (len, value.map_or_else(Some, |it| (it == 0).then(|| plain(kind, '\0')).flatten()))
}

fn byte(kind: Kind, text: &str) -> (usize, Result<u32, &'static str>) {
    let len = 2 + text[2..].bytes().take(2).take_while(u8::is_ascii_hexdigit).count();
    let value = match u32::from_str_radix(&text[2..len], 16) {
        Ok(0x80..) if matches!(kind, Kind::Char | Kind::String) => {
            Err("`\\x` goes up to 7F here; past that write `\\u{…}`")
        }
        Ok(value) if len == 4 => Ok(value),
        _ => Err("`\\x` needs two hexadecimal digits"),
    };
    (len, value)
}

fn unicode(kind: Kind, text: &str) -> (usize, Result<u32, &'static str>) {
    const FORM: &str = "`\\u` needs one to six hexadecimal digits in braces, as in `\\u{e9}`";
    let Some(rest) = text[2..].strip_prefix('{') else { return (2, Err(FORM)) };
    let inside = rest.bytes().take_while(|&it| it == b'_' || it.is_ascii_hexdigit()).count();
    let digits = rest[..inside].replace('_', "");
    let is_closed = rest[inside..].starts_with('}');
    let value = match u32::from_str_radix(&digits, 16) {
        _ if matches!(kind, Kind::Byte | Kind::ByteString) => Err("bytes have no `\\u`; use `\\x`"),
        Ok(value) if is_closed && digits.len() <= 6 && !rest.starts_with('_') => {
            char::from_u32(value).map(|_| value).ok_or("no character has this number")
        }
        _ => Err(FORM),
    };
    (3 + inside + usize::from(is_closed), value)
}
