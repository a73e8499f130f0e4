//! Respells what Pandoc's JSON reader allows and serde's does not.
//!
//! Working on the text keeps the read a single pass without a tree of values, and keeps the lines
//! and columns in its errors. Malformed JSON is left for that read to report.

use std::{borrow::Cow, collections::HashSet, ops::Range};

use serde::de::IgnoredAny;

use crate::ast::is_nullary;

/// A member of an object that is still open.
struct Member {
    /// The offset of the `{` or `,` before it.
    lead: usize,
    /// With its quotation marks.
    key: Range<usize>,
}

/// A range of the text, and what takes its place.
type Edit = (Range<usize>, Cow<'static, str>);

pub(super) fn respelled(json: &str) -> Cow<'_, str> {
    let mut edits = edits(json);
    if edits.is_empty() {
        return json.into();
    }
    edits.sort_by_key(|(range, _)| range.start);
    let (mut out, mut offset) = (String::with_capacity(json.len()), 0);
    for (range, text) in edits {
        // An edit inside a member that is blanked out goes with it.
        if range.start >= offset {
            out.extend([&json[offset..range.start], &text]);
            offset = range.end;
        }
    }
    (out + &json[offset..]).into()
}

fn edits(json: &str) -> Vec<Edit> {
    let (bytes, mut edits) = (json.as_bytes(), Vec::new());
    // For each open object, `objects` has the index of its first member.
    let (mut members, mut objects) = (Vec::new(), Vec::new());
    let (mut at, mut lead, mut string) = (0, 0, None);
    while let Some(&byte) = bytes.get(at) {
        let mut end = at + 1;
        match byte {
            b'"' => {
                let Some(close) = closing_quote(bytes, end) else { break };
                end = close + 1;
                string = Some(at..end);
            }
            b',' => (lead, string) = (at, None),
            b'{' => {
                (lead, string) = (at, None);
                objects.push(members.len());
            }
            b':' => members.extend(string.take().map(|key| Member { lead, key })),
            b'}' => {
                let first = objects.pop().unwrap_or(0);
                edits.extend(spare_contents(json, &members[first..], at));
                edits.extend(repeated_keys(json, &members[first..], at));
                members.truncate(first);
                string = None;
            }
            b'-' | b'0'..=b'9' => {
                end += bytes[end..].iter().take_while(|it| b"0123456789+-.eE".contains(it)).count();
                edits.extend(as_integer(&json[at..end]).map(|text| (at..end, text.into())));
            }
            _ => {}
        }
        at = end;
    }
    edits
}

fn closing_quote(bytes: &[u8], mut at: usize) -> Option<usize> {
    loop {
        match bytes.get(at)? {
            b'"' => return Some(at),
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}

/// The text of a JSON string.
fn decoded(string: &str) -> Option<Cow<'_, str>> {
    match string.contains('\\') {
        true => serde_json::from_str(string).ok().map(Cow::Owned),
        false => string.strip_prefix('"')?.strip_suffix('"').map(Cow::Borrowed),
    }
}

/// The value of the member at `index`, in an object whose `}` is at `close`, and where it ends.
fn value<'a>(
    json: &'a str,
    members: &[Member],
    index: usize,
    close: usize,
) -> Option<(&'a str, usize)> {
    let end = members.get(index + 1).map_or(close, |next| next.lead);
    let rest = json.get(members[index].key.end..end)?.trim_ascii();
    Some((rest.strip_prefix(':')?.trim_ascii_start(), end))
}

/// Gives the `c` of a node such as `Space` a key that nothing reads.
fn spare_contents(json: &str, members: &[Member], close: usize) -> Option<Edit> {
    let find = |key| {
        members.iter().position(|it| decoded(&json[it.key.clone()]).is_some_and(|it| it == key))
    };
    let contents = &members[find("c")?];
    let (name, _) = value(json, members, find("t")?, close)?;
    let name = Some(name).filter(|it| it.starts_with('"')).and_then(decoded)?;
    is_nullary(&name).then(|| (contents.key.clone(), "\"_\"".into()))
}

/// Blanks out each member that has the key of an earlier one.
fn repeated_keys(json: &str, members: &[Member], close: usize) -> Vec<Edit> {
    let key = |member: &Member| decoded(&json[member.key.clone()]);
    // Nearly every object is a `t` and a `c`, which need no set.
    if members.len() < 2 || members.len() == 2 && key(&members[0]) != key(&members[1]) {
        return Vec::new();
    }
    let mut seen = HashSet::new();
    let repeated = (0..members.len()).filter(|&index| !seen.insert(key(&members[index])));
    let blanked = |index: usize| {
        let (value, end) = value(json, members, index, close)?;
        serde_json::from_str::<IgnoredAny>(value).ok()?;
        let range = members[index].lead..end;
        let blank = |byte| if byte == b'\n' { '\n' } else { ' ' };
        Some((range.clone(), json[range].bytes().map(blank).collect()))
    };
    repeated.filter_map(blanked).collect()
}

/// The plain spelling of a whole number that has another, such as `1.0`, `1e0` or `-0`.
fn as_integer(number: &str) -> Option<String> {
    (number == "-0" || number.contains(['.', 'e', 'E'])).then_some(())?;
    let value: f64 = serde_json::from_str(number).ok()?;
    (value as i64 as f64 == value && value < i64::MAX as f64)
        .then(|| (value as i64).to_string())
        .map(|digits| " ".repeat(number.len().saturating_sub(digits.len())) + &digits)
}
