//! Keeps text from being read as HTML.

use std::fmt::Write;

/// GFM shows these tags as text, since they change how a browser reads what follows.
const DISALLOWED_TAGS: [&str; 9] =
    ["title", "textarea", "style", "xmp", "iframe", "noembed", "noframes", "script", "plaintext"];
const SCRIPT_SCHEMES: [&str; 4] = ["javascript:", "vbscript:", "file:", "data:"];
/// SVG is not among them: it can hold a script.
const IMAGE_DATA: [&str; 4] =
    ["data:image/png", "data:image/gif", "data:image/jpeg", "data:image/webp"];

/// Appends `text` as content, or as an attribute between double quotes.
pub fn text(mut text: &str, out: &mut String) {
    while let Some(at) = text.bytes().position(|byte| matches!(byte, b'&' | b'<' | b'>' | b'"' | 0))
    {
        out.push_str(&text[..at]);
        out.push_str(match text.as_bytes()[at] {
            b'&' => "&amp;",
            b'<' => "&lt;",
            b'>' => "&gt;",
            b'"' => "&quot;",
            _ => "\u{FFFD}",
        });
        text = &text[at + 1..];
    }
    out.push_str(text);
}

/// Percent-encodes what a URL may not hold, and leaves alone what is already encoded.
pub(super) fn url(url: &str, out: &mut String) {
    for byte in url.bytes() {
        match byte {
            b'&' => out.push_str("&amp;"),
            b'\'' => out.push_str("&#x27;"),
            _ if byte.is_ascii_alphanumeric() || b"!#$%()*+,-./:;=?@_~".contains(&byte) => {
                out.push(byte.into());
            }
            _ => write!(out, "%{byte:02X}").expect("a string takes any text"),
        }
    }
}

/// It reads the scheme as a browser would, which passes over white space and control characters.
pub fn is_script_url(url: &str) -> bool {
    let starts_with = |prefix: &&str| {
        let visible = url.bytes().filter(|&byte| byte > b' ').map(|byte| byte.to_ascii_lowercase());
        visible.take(prefix.len()).eq(prefix.bytes())
    };
    SCRIPT_SCHEMES.iter().any(starts_with) && !IMAGE_DATA.iter().any(starts_with)
}

pub(super) fn disallowed_tags(html: &str, out: &mut String) {
    let mut pieces = html.split('<');
    out.extend(pieces.next());
    for piece in pieces {
        let tag = piece.strip_prefix('/').unwrap_or(piece);
        let is_whole_name =
            |(name, _)| DISALLOWED_TAGS.iter().any(|it| it.eq_ignore_ascii_case(name));
        let ends_name = |c: char| c.is_ascii_whitespace() || c == '>' || c == '/';
        out.push_str(if tag.split_once(ends_name).is_some_and(is_whole_name) {
            "&lt;"
        } else {
            "<"
        });
        out.push_str(piece);
    }
}
