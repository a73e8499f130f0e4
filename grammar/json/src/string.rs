//! Converts between strings and their JSON spelling.

use std::borrow::Cow;

/// The UTF-16 code units of a valid string token. Unlike a `str`, they can hold a lone surrogate.
pub(crate) fn code_units(token: &str) -> Vec<u16> {
    let mut units = Vec::new();
    let mut rest = contents(token);
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (unit, len) = match escape.as_bytes().first() {
            Some(b'u') => (escape.get(1..5).and_then(|hex| u16::from_str_radix(hex, 16).ok()), 5),
            Some(b'b') => (Some(0x08), 1),
            Some(b'f') => (Some(0x0C), 1),
            Some(b'n') => (Some(0x0A), 1),
            Some(b'r') => (Some(0x0D), 1),
            Some(b't') => (Some(0x09), 1),
            other => (other.copied().map(u16::from), 1),
        };
        units.extend(unit);
        rest = escape.get(len..).unwrap_or_default();
    }
    units.extend(rest.encode_utf16());
    units
}

/// What a valid string token means. A lone surrogate becomes U+FFFD.
pub(crate) fn decode(token: &str) -> Cow<'_, str> {
    if token.contains('\\') {
        String::from_utf16_lossy(&code_units(token)).into()
    } else {
        contents(token).into()
    }
}

/// Whether a valid string token means exactly `text`.
pub(crate) fn means(token: &str, text: &str) -> bool {
    if token.contains('\\') {
        code_units(token).into_iter().eq(text.encode_utf16())
    } else {
        contents(token) == text
    }
}

/// The string token for `text`, with only the escapes that JSON requires.
pub(crate) fn encode(text: &str) -> String {
    let mut token = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => token.extend(['\\', c]),
            '\n' => token.push_str("\\n"),
            '\r' => token.push_str("\\r"),
            '\t' => token.push_str("\\t"),
            '\0'..'\x20' => token.push_str(&format!("\\u{:04x}", u32::from(c))),
            _ => token.push(c),
        }
    }
    token + "\""
}

fn contents(token: &str) -> &str {
    token.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(token)
}
