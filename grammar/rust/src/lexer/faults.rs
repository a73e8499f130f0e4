//! What can be wrong with a token.

use std::ops::Range;

use regreen::{Diagnostic, TextRange, TextSize};
use unicode_ident::is_xid_continue;

use super::{
    conflict::START,
    escapes::check_literal,
    number::{fault_in_index, fault_in_number},
    preamble::fault_in_frontmatter,
    run_of,
    word::starts_word,
};
use crate::Kind;

pub(crate) fn diagnose(kind: Kind, text: &str) -> Option<Diagnostic> {
    let whole = |code, message: &str| fault(code, 0..text.len(), message);
    match kind {
        Kind::Identifier => name(text, 0),
        Kind::LifetimeName => name(text, 1),
        Kind::Integer | Kind::Float => fault_in_number(text).map(|it| whole("bad-number", &it)),
        Kind::TupleIndex => fault_in_index(text).map(|it| whole("bad-number", &it)),
        Kind::Char | Kind::Byte | Kind::String | Kind::ByteString | Kind::CString => {
            check_literal(kind, text)
        }
        Kind::OuterDocComment | Kind::InnerDocComment => doc_comment(text),
        Kind::OpenString => Some(to_the_end(open_string(text), text)),
        Kind::OpenComment => {
            let message = "this comment is never closed; each `/*` needs a `*/`";
            Some(to_the_end(fault("unclosed-comment", 0..2, message), text))
        }
        Kind::Frontmatter => {
            fault_in_frontmatter(text).map(|it| fault("bad-frontmatter", 0..run_of(b'-', text), it))
        }
        Kind::Conflict => conflict(text),
        Kind::ReservedPrefix => Some(whole("reserved-prefix", &prefix(text))),
        Kind::Quote => Some(whole("bad-literal", "this `'` starts no character and no lifetime")),
        Kind::Unknown => {
            let mut chars = text.char_indices();
            chars.find(|(_, c)| !c.is_ascii_whitespace()).map(|(at, c)| character(c, at))
        }
        _ => None,
    }
}

pub(super) fn fault(code: &str, range: Range<usize>, message: &str) -> Diagnostic {
    let [start, end] = [range.start, range.end].map(|it| TextSize::new(it as u32));
    Diagnostic::new(code, TextRange::new(start, end), message)
}

/// For the name at `start`.
fn name(text: &str, start: usize) -> Option<Diagnostic> {
    if let Some(word @ ("_" | "crate" | "self" | "Self" | "super")) =
        text[start..].strip_prefix("r#")
    {
        return Some(fault("keyword-as-name", 0..text.len(), &format!("`{word}` cannot be raw")));
    }
    if text.is_ascii() {
        return None;
    }
    let fits =
        |at, c: char| c.is_ascii() || if at == start { starts_word(c) } else { is_xid_continue(c) };
    text.char_indices().find(|&(at, c)| !fits(at, c)).map(|(at, c)| character(c, at))
}

fn character(c: char, at: usize) -> Diagnostic {
    let advice = match c {
        '“' | '”' | '„' | '`' => "a string is written in `\"`",
        '‘' | '’' => "a character is written in `'`",
        '–' | '—' | '−' => "a minus is written `-`",
        _ if c.is_whitespace() => "write a plain space",
        _ => "it can only stand in a string or a comment",
    };
    let message = format!("Rust has no use for {c:?} (U+{:04X}) here; {advice}", u32::from(c));
    fault("bad-character", at..at + c.len_utf8(), &message)
}

fn doc_comment(text: &str) -> Option<Diagnostic> {
    let mut returns = memchr::memchr_iter(b'\r', text.as_bytes());
    let at = returns.find(|at| !text[at + 1..].starts_with('\n'))?;
    Some(fault("bad-character", at..at + 1, "a doc comment cannot hold a lone carriage return"))
}

/// Only the first marker is reported.
fn conflict(text: &str) -> Option<Diagnostic> {
    let start = text.len() - text.trim_start().len();
    let message = "this merge conflict is not resolved; only its first version was read";
    let marker = start..start + START.trim_end().len();
    text[start..].starts_with(START).then(|| fault("merge-conflict", marker, message))
}

fn open_string(text: &str) -> Diagnostic {
    let quote = text.find('"').unwrap_or_default();
    let hashes = text[..quote].trim_start_matches(char::is_alphabetic);
    let message = format!("this string is never closed; it needs a `\"{hashes}`");
    fault("unclosed-string", 0..quote + 1, &message)
}

/// An empty label at the end makes consequences of the brackets that are left open there.
fn to_the_end(fault: Diagnostic, text: &str) -> Diagnostic {
    fault.with_label(TextRange::empty(TextSize::of(text)), "it reaches to here")
}

fn prefix(text: &str) -> String {
    match text.trim_end_matches('#') {
        "" => "from the 2024 edition on, a `#` cannot touch a `#` or a `\"`; put a space after it"
            .into(),
        "r" | "br" | "cr" if text.ends_with('#') => format!("a `\"` must follow `{text}`"),
        "b" => "a byte is written as `b'a'` is".to_owned(),
        word => format!("`{word}` is no prefix of a literal; put a space after it"),
    }
}
