//! A rule's message, with places for captures.

use std::{error::Error, fmt};

use regreen::{Grammar, Snapshot, TextRange, TextSize};
use regreen_pattern::Match;

/// A capture of more bytes than this is cut off, since the finding shows the code anyway.
const LONGEST_CAPTURE: u32 = 80;

/// A message names a hole that its pattern lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnboundName {
    name: String,
    offset: usize,
}

impl UnboundName {
    /// Where its `$` stands in the message.
    pub fn offset(&self) -> usize {
        self.offset
    }
}

impl fmt::Display for UnboundName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = &self.name;
        write!(f, "the pattern has no hole `${name}`; to show that text itself, write `$${name}`")
    }
}

impl Error for UnboundName {}

#[derive(Clone, Debug)]
pub(crate) struct Message(Vec<Part>);

#[derive(Clone, Debug)]
enum Part {
    Text(String),
    Capture(String),
}

impl Message {
    /// `$X` and `$$$X` stand for a capture, and `$$X` for the text `$X`. Any other `$` is itself.
    pub fn parse(text: &str, is_bound: impl Fn(&str) -> bool) -> Result<Self, UnboundName> {
        let (mut parts, mut rest) = (Vec::new(), text);
        while let Some(start) = rest.find('$') {
            let (before, hole) = rest.split_at(start);
            let named = hole.trim_start_matches('$');
            let after = named.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
            let (name, whole) =
                (&named[..named.len() - after.len()], &hole[..hole.len() - after.len()]);
            let is_name = name.starts_with(|c: char| c.is_ascii_uppercase())
                && !name.contains(|c: char| c.is_ascii_lowercase());
            let part = match hole.len() - named.len() {
                1 | 3 if is_bound(name) => Part::Capture(name.to_owned()),
                1 | 3 if is_name => {
                    return Err(UnboundName {
                        name: name.to_owned(),
                        offset: text.len() - hole.len(),
                    });
                }
                2 if is_name => Part::Text(whole[1..].to_owned()),
                _ => Part::Text(whole.to_owned()),
            };
            parts.extend([Part::Text(before.to_owned()), part]);
            rest = after;
        }
        parts.push(Part::Text(rest.to_owned()));
        Ok(Self(parts))
    }

    pub fn fill<G: Grammar>(&self, snapshot: &Snapshot<G>, found: &Match) -> String {
        let mut message = String::new();
        for part in &self.0 {
            match part {
                Part::Text(text) => message += text,
                Part::Capture(name) => {
                    message.extend(found.capture(name).map(|it| brief(snapshot, it)))
                }
            }
        }
        message
    }
}

/// The start of the text in `range`, on one line.
fn brief<G: Grammar>(snapshot: &Snapshot<G>, range: TextRange) -> String {
    // A length that cuts a character gives no slice.
    let lengths = (0..=LONGEST_CAPTURE.min(range.len().into())).rev();
    let mut slices =
        lengths.filter_map(|len| snapshot.slice(TextRange::at(range.start(), len.into())));
    let text = slices.next().unwrap_or_default();
    let lines = text.split(['\r', '\n']).map(str::trim).filter(|it| !it.is_empty());
    Vec::from_iter(lines).join(" ") + if TextSize::of(&text) < range.len() { "..." } else { "" }
}
