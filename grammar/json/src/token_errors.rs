//! Says what is wrong with a malformed token.

use regreen::SmolStr;

pub(crate) fn bad_string(text: &str) -> SmolStr {
    if text.starts_with('\'') {
        return "strings take double quotes".into();
    }
    let mut chars = text.chars().skip(1);
    let mut fault = None;
    while let Some(c) = chars.next() {
        let message = match c {
            '"' if chars.clone().next().is_some() => {
                return SmolStr::new_static("a `\"` is missing here, or one is too many");
            }
            '"' => return fault.unwrap_or_default(),
            '\\' => match chars.next() {
                Some('"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't') | None => continue,
                Some('u') if chars.clone().take(4).filter(char::is_ascii_hexdigit).count() == 4 => {
                    continue;
                }
                Some('u') => "`\\u` needs four hexadecimal digits".to_owned(),
                Some(c) => {
                    let c = c.escape_debug().to_string().replace("\\'", "'");
                    format!("unknown escape `\\{c}`; write a backslash as `\\\\`")
                }
            },
            '\0'..'\x20' => {
                format!("control character in a string; write it as `\\u{:04x}`", u32::from(c))
            }
            _ => continue,
        };
        fault.get_or_insert_with(|| message.into());
    }
    "this string is not closed; add `\"` before the end of the line".into()
}

pub(crate) fn word(text: &str) -> SmolStr {
    SmolStr::new_static(if text.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c)) {
        "malformed number; write it like `-12`, `0.5` or `1e3`"
    } else if text.starts_with(char::is_whitespace) {
        "JSON does not allow this kind of space; use a plain one"
    } else {
        "bare word; strings need double quotes, and the literals are `true`, `false` and `null`"
    })
}

pub(crate) fn comment(text: &str, is_allowed: bool) -> Option<SmolStr> {
    let is_open = text.strip_prefix("/*").is_some_and(|rest| !rest.ends_with("*/"));
    if !is_allowed {
        Some(SmolStr::new_static("JSON has no comments; only JSONC files do"))
    } else {
        is_open.then(|| SmolStr::new_static("this comment is not closed; add `*/`"))
    }
}
