//! Matches JavaScript's regular expressions, with an engine that cannot run away.

use std::{collections::HashMap, str::Chars};

use fancy_regex::{Error, Regex, RegexBuilder};

use super::problem::Finding;
use crate::error::quoted;

const WORD: &str = "[0-9A-Za-z_]";

/// In bytes. A count copies what it repeats, and the default is too small for `.{1,10000}`.
const MAX_SIZE: usize = 64 << 20;
const RUNS_AWAY: &str = "it backtracks too much";

/// Each is compiled once, and runs away at most once.
#[derive(Default)]
pub(super) struct Patterns(HashMap<String, Result<Regex, &'static str>>);

impl Patterns {
    pub(super) fn mismatch(&mut self, pattern: &str, text: &str) -> Option<Finding> {
        let regex = self.0.entry(pattern.to_owned()).or_insert_with(|| compiled(pattern));
        let outcome =
            regex.as_ref().map_err(|it| *it).and_then(|it| it.is_match(text).or(Err(RUNS_AWAY)));
        match outcome {
            Ok(true) => None,
            Ok(false) => {
                Some(("PATTERN_MISMATCH", format!("must match /{pattern}/, not {}", quoted(text))))
            }
            Err(reason) => {
                *regex = Err(reason);
                Some(("INVALID_PATTERN", format!("cannot be checked with /{pattern}/: {reason}")))
            }
        }
    }
}

fn compiled(pattern: &str) -> Result<Regex, &'static str> {
    let regex = RegexBuilder::new(&translated(pattern)).delegate_size_limit(MAX_SIZE).build();
    regex.map_err(|error| match error {
        Error::ParseError(..) => "it is malformed",
        _ => "it is malformed, or its counts are too large",
    })
}

/// Spells out what the two dialects read differently.
fn translated(pattern: &str) -> String {
    let (mut out, mut chars) = (String::new(), pattern.chars());
    while let Some(c) = chars.next() {
        match c {
            '\\' => out += &escape(&mut chars, false),
            '.' => out += r"[^\n\r\x{2028}\x{2029}]",
            '[' => out += &class(&mut chars),
            '{' if chars.as_str().starts_with(',') => out += r"\{",
            _ => out.push(c),
        }
    }
    out
}

/// What follows a `[`.
fn class(chars: &mut Chars) -> String {
    let is_negated = chars.as_str().starts_with('^') && chars.next().is_some();
    let mut members = Vec::new();
    loop {
        members.push(match chars.next() {
            None => return "[".into(),
            Some(']') => break,
            Some('\\') => escape(chars, true),
            Some('-') => "-".into(),
            Some(c) => literal(c),
        });
    }
    let is_single = |it: &String| !(it.starts_with('[') || it == r"\s" || it == r"\S");
    let spelled = |it: &String| if it == "-" { literal('-') } else { it.clone() };
    let (mut out, mut rest) = (String::new(), &members[..]);
    while let [first, later @ ..] = rest {
        out += &spelled(first);
        rest = later;
        if let [dash, last, later @ ..] = later
            && dash == "-"
        {
            out += if is_single(first) && is_single(last) { "-" } else { r"\-" };
            out += &spelled(last);
            rest = later;
        }
    }
    match (is_negated, out.is_empty()) {
        (false, true) => r"[^\s\S]".into(),
        (true, true) => r"[\s\S]".into(),
        _ => format!("[{}{out}]", if is_negated { "^" } else { "" }),
    }
}

/// What follows a backslash.
fn escape(chars: &mut Chars, is_in_class: bool) -> String {
    let Some(c) = chars.next() else { return "\\".into() };
    let rest = chars.as_str();
    let digits = rest.get(..if c == 'x' { 2 } else { 4 });
    let digits = digits.filter(|it| it.bytes().all(|it| it.is_ascii_hexdigit()));
    match c {
        'd' => "[0-9]".into(),
        'D' => "[^0-9]".into(),
        'w' => WORD.into(),
        'W' => WORD.replace('[', "[^"),
        'b' if is_in_class => r"\x08".into(),
        'b' => format!("(?:(?<={WORD})(?!{WORD})|(?<!{WORD})(?={WORD}))"),
        'B' if !is_in_class => format!("(?:(?<={WORD})(?={WORD})|(?<!{WORD})(?!{WORD}))"),
        '0' => literal('\0'),
        'c' if rest.starts_with(|it: char| it.is_ascii_alphabetic()) => {
            literal(chars.next().map_or(c, |it| char::from(it as u8 % 32)))
        }
        'x' | 'u' => digits.map_or(literal(c), |digits| {
            *chars = rest[digits.len()..].chars();
            format!("\\x{{{digits}}}")
        }),
        's' | 'S' | 'f' | 'n' | 'r' | 't' | 'v' | 'k' | '1'..='9' => format!("\\{c}"),
        _ => literal(c),
    }
}

fn literal(c: char) -> String {
    format!("\\x{{{:x}}}", u32::from(c))
}
