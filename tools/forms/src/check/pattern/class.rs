//! Classes of characters, and the escapes that stand for one character or for a class.

use super::units::{Cursor, ascii, literal};

/// The engine's patterns for an empty class and a full one.
pub(super) const NOTHING: &str = r"[^\s\S]";
const ANYTHING: &str = r"[\s\S]";

type Ranges = &'static [(u16, u16)];

const DIGITS: Ranges = &[(0x30, 0x39)];
const WORD: Ranges = &[(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)];
const LINE_ENDS: Ranges = &[(0x0A, 0x0A), (0x0D, 0x0D), (0x2028, 0x2029)];
const SPACES: Ranges = &[
    (0x09, 0x0D),
    (0x20, 0x20),
    (0xA0, 0xA0),
    (0x1680, 0x1680),
    (0x2000, 0x200A),
    (0x2028, 0x2029),
    (0x202F, 0x202F),
    (0x205F, 0x205F),
    (0x3000, 0x3000),
    (0xFEFF, 0xFEFF),
];

#[derive(Clone, Copy)]
pub(super) enum Member {
    Unit(u16),
    In(Ranges),
    NotIn(Ranges),
}

pub(super) const DOT: Member = Member::NotIn(LINE_ENDS);

impl Member {
    /// In the engine's syntax, which is the same inside a class and outside.
    pub(super) fn spelled(self) -> String {
        let all = |ranges: Ranges| String::from_iter(ranges.iter().map(|&(a, b)| range(a, b)));
        match self {
            Self::Unit(unit) => literal(unit),
            Self::In(ranges) => format!("[{}]", all(ranges)),
            Self::NotIn(ranges) => format!("[^{}]", all(ranges)),
        }
    }
}

fn range(first: u16, last: u16) -> String {
    format!("{}-{}", literal(first), literal(last))
}

/// `class = '[' '^'? (member ('-' member)?)* ']'`, after its `[`.
pub(super) fn class(rest: &mut Cursor, has_names: bool) -> Option<String> {
    let (is_negated, mut members) = (rest.eat("^"), String::new());
    while !rest.eat("]") {
        let first = member(rest, has_names)?;
        let mut after_dash = *rest;
        if !after_dash.eat("-") || after_dash.peek() == Some(']') {
            members += &first.spelled();
            continue;
        }
        *rest = after_dash;
        members += &match (first, member(rest, has_names)?) {
            (Member::Unit(first), Member::Unit(last)) => {
                (first <= last).then(|| range(first, last))?
            }
            // Beside a class such as `\w`, a dash is itself.
            (first, last) => [first, Member::Unit(b'-'.into()), last].map(Member::spelled).concat(),
        };
    }
    Some(match (is_negated, members.is_empty()) {
        (false, true) => NOTHING.to_owned(),
        (true, true) => ANYTHING.to_owned(),
        (false, false) => format!("[{members}]"),
        (true, false) => format!("[^{members}]"),
    })
}

fn member(rest: &mut Cursor, has_names: bool) -> Option<Member> {
    if !rest.eat("\\") {
        return rest.next().map(Member::Unit);
    }
    match rest.peek() {
        Some('k') if has_names => None,
        _ => escape(rest, true),
    }
}

/// What follows a backslash, unless that is an assertion or a reference.
pub(super) fn escape(rest: &mut Cursor, is_in_class: bool) -> Option<Member> {
    // An octal escape ends before it would pass 255.
    let octal_digits = if matches!(rest.peek(), Some('0'..='3')) { 3 } else { 2 };
    if let Some(value) = rest.number(8, 1, octal_digits) {
        return Some(Member::Unit(value as u16));
    }
    let (before, unit) = (*rest, rest.next()?);
    let is_control =
        |c: char| c.is_ascii_alphabetic() || is_in_class && matches!(c, '0'..='9' | '_');
    Some(Member::Unit(match ascii(unit) {
        Some('d') => return Some(Member::In(DIGITS)),
        Some('D') => return Some(Member::NotIn(DIGITS)),
        Some('s') => return Some(Member::In(SPACES)),
        Some('S') => return Some(Member::NotIn(SPACES)),
        Some('w') => return Some(Member::In(WORD)),
        Some('W') => return Some(Member::NotIn(WORD)),
        Some('b') => 0x08,
        Some('t') => 0x09,
        Some('n') => 0x0A,
        Some('v') => 0x0B,
        Some('f') => 0x0C,
        Some('r') => 0x0D,
        Some('c') if rest.peek().is_some_and(is_control) => rest.next()? % 32,
        // With no letter after it, the backslash is itself and the `c` is read again.
        Some('c') => {
            *rest = before;
            b'\\'.into()
        }
        Some('x') => rest.number(16, 2, 2).map_or(unit, |value| value as u16),
        Some('u') => rest.number(16, 4, 4).map_or(unit, |value| value as u16),
        _ => unit,
    }))
}
