//! Matches JavaScript's regular expressions, with an engine that cannot run away.

use std::collections::HashMap;

use fancy_regex::Regex;

use super::problem::Finding;
use crate::error::quoted;

const WORD: &str = "[0-9A-Za-z_]";

/// Each is compiled once.
#[derive(Default)]
pub(super) struct Patterns(HashMap<String, Result<Regex, String>>);

impl Patterns {
    pub(super) fn mismatch(&mut self, pattern: &str, text: &str) -> Option<Finding> {
        let compile = || Regex::new(&translated(pattern)).map_err(|_| "it is malformed".to_owned());
        let regex = self.0.entry(pattern.to_owned()).or_insert_with(compile).as_ref();
        match regex
            .map_err(String::clone)
            .and_then(|it| it.is_match(text).map_err(|it| it.to_string()))
        {
            Ok(true) => None,
            Ok(false) => {
                Some(("PATTERN_MISMATCH", format!("must match /{pattern}/, not {}", quoted(text))))
            }
            Err(reason) => {
                Some(("INVALID_PATTERN", format!("cannot be checked with /{pattern}/: {reason}")))
            }
        }
    }
}

/// Spells out what the two dialects read differently.
fn translated(pattern: &str) -> String {
    let (mut out, mut chars, mut is_in_class) = (String::new(), pattern.chars(), false);
    while let Some(c) = chars.next() {
        match (c, is_in_class) {
            ('\\', _) => out += &chars.next().map_or("\\".into(), |c| escape(c, is_in_class)),
            ('.', false) => out += r"[^\n\r\x{2028}\x{2029}]",
            ('[', false) => {
                let negation = if chars.as_str().starts_with('^') { "^" } else { "" };
                let rest = &chars.as_str()[negation.len()..];
                is_in_class = !rest.starts_with(']');
                out += match (is_in_class, negation) {
                    (true, "") => "[",
                    (true, _) => "[^",
                    (false, "") => r"[^\s\S]",
                    (false, _) => r"[\s\S]",
                };
                chars = rest[usize::from(!is_in_class)..].chars();
            }
            ('[' | '&' | '~', true) => out.extend(['\\', c]),
            ('-', true) if out.ends_with([']', '-']) || chars.as_str().starts_with('-') => {
                out += r"\-"
            }
            _ => {
                is_in_class &= c != ']';
                out.push(c);
            }
        }
    }
    out
}

fn escape(c: char, is_in_class: bool) -> String {
    match c {
        'd' => "[0-9]".into(),
        'D' => "[^0-9]".into(),
        'w' => WORD.into(),
        'W' => WORD.replace('[', "[^"),
        'b' if is_in_class => r"\x08".into(),
        'b' => format!("(?:(?<={WORD})(?!{WORD})|(?<!{WORD})(?={WORD}))"),
        'B' if !is_in_class => format!("(?:(?<={WORD})(?={WORD})|(?<!{WORD})(?!{WORD}))"),
        '0' => r"\x00".into(),
        's' | 'S' | 'f' | 'n' | 'r' | 't' | 'v' | 'x' | 'u' | 'k' | '1'..='9' => format!("\\{c}"),
        _ => format!("\\x{{{:x}}}", u32::from(c)),
    }
}
