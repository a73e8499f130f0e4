//! Checks the escapes in strings. One that Python does not know, such as `\d`, is no error.

use memchr::{memchr, memchr2};
use regreen::Diagnostic;

use super::faults::fault;

/// Which escapes a literal has.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Escapes {
    None,
    Bytes,
    Text,
}

pub(super) fn check(text: &str, escapes: Escapes) -> Option<Diagnostic> {
    let mut at = 0;
    loop {
        at += memchr(b'\\', &text.as_bytes()[at..])?;
        match escape_end(text, at, escapes) {
            Ok(end) => at = end,
            Err(fault) => return Some(fault),
        }
    }
}

/// For the text of an f-string or a t-string, where braces come in pairs too.
pub(super) fn check_formatted(text: &str, escapes: Escapes) -> Option<Diagnostic> {
    let mut at = 0;
    loop {
        at += memchr2(b'\\', b'}', &text.as_bytes()[at..])?;
        let end = match text.as_bytes()[at..] {
            [b'}', b'}', ..] => Ok(at + 2),
            [b'}', ..] => Err(fault(
                "bad-field",
                at..at + 1,
                "this `}` closes no field; for the character write `}}`",
            )),
            _ => escape_end(text, at, escapes),
        };
        match end {
            Ok(end) => at = end,
            Err(fault) => return Some(fault),
        }
    }
}

/// Where the escape at `start` ends.
fn escape_end(text: &str, start: usize, escapes: Escapes) -> Result<usize, Diagnostic> {
    match (text.as_bytes().get(start + 1), escapes) {
        (Some(b'\\'), _) => Ok(start + 2),
        (Some(b'x'), Escapes::Bytes | Escapes::Text) => code_point_end(text, start, 2),
        (Some(b'u'), Escapes::Text) => code_point_end(text, start, 4),
        (Some(b'U'), Escapes::Text) => code_point_end(text, start, 8),
        (Some(b'N'), Escapes::Text) => name_end(text, start),
        _ => Ok(start + 1),
    }
}

fn code_point_end(text: &str, start: usize, digits: usize) -> Result<usize, Diagnostic> {
    let first = start + 2;
    let end = first + text[first..].bytes().take(digits).take_while(u8::is_ascii_hexdigit).count();
    let message = match u32::from_str_radix(&text[first..end], 16) {
        _ if end - first < digits => format!(
            "`{}` needs {digits} hexadecimal digits; for a backslash write `\\\\`, or use a raw string",
            &text[start..first]
        ),
        Ok(..=0x10_FFFF) => return Ok(end),
        _ => "Unicode ends at `\\U0010FFFF`".to_owned(),
    };
    Err(fault("bad-escape", start..end, message))
}

fn name_end(text: &str, start: usize) -> Result<usize, Diagnostic> {
    let Some((name, _)) = text[start + 2..].strip_prefix('{').and_then(|it| it.split_once('}'))
    else {
        let message = "`\\N` needs a character's name in braces; for a backslash write `\\\\`, or use a raw string";
        return Err(fault("bad-escape", start..start + 2, message));
    };
    let end = start + "\\N{}".len() + name.len();
    match is_character_name(name) {
        true => Ok(end),
        false => Err(fault("bad-escape", start..end, "Unicode has no character of this name")),
    }
}

/// The crate also overlooks spaces, hyphens and underscores, where Python overlooks only case.
fn is_character_name(name: &str) -> bool {
    let letters = |name: &str| name.replace([' ', '-', '_'], "").to_ascii_uppercase();
    let is_plain = name.bytes().all(|it| it.is_ascii_alphanumeric() || b" -".contains(&it));
    let is_spaced = name.split(' ').all(|word| !word.is_empty());
    // No name starts with a hyphen, and in a debug build the crate panics at one that does.
    is_plain
        && is_spaced
        && !name.starts_with('-')
        && unicode_names2::character(name).is_some_and(|c| {
            let own = unicode_names2::name(c).map(|own| own.to_string()).unwrap_or_default();
            let is_alias = letters(&own) != letters(name);
            is_alias || own.eq_ignore_ascii_case(name)
        })
}
