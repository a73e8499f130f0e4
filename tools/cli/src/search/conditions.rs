//! The flags that narrow a pattern down.

use clap::ValueHint::Other;
use regreen_pattern::Condition;

#[derive(clap::Args)]
#[command(next_help_heading = "Conditions")]
pub struct Conditions {
    /// The text in hole X must contain a match of this regular expression
    #[arg(long, value_name = "X=REGEX", value_parser = parse_regex, value_hint = Other)]
    regex: Vec<Condition>,
    /// The node in hole X must have one of these kinds, as `regreen parse` prints them
    #[arg(long, value_name = "X=KIND,KIND", value_parser = parse_kind, value_hint = Other)]
    kind: Vec<Condition>,
    /// Read the pattern as a node of this kind
    #[arg(long = "as", value_name = "KIND", value_hint = Other)]
    read_as: Vec<String>,
    /// The match must lie in a match of this pattern, or in a node of this kind
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true, value_hint = Other)]
    inside: Vec<String>,
    /// The match must not lie in a match of this pattern, nor in a node of this kind
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true, value_hint = Other)]
    not_inside: Vec<String>,
    /// The match must hold a match of this pattern
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true, value_hint = Other)]
    has: Vec<String>,
    /// The match must not hold a match of this pattern
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true, value_hint = Other)]
    not_has: Vec<String>,
    /// The match must not match this pattern too
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true, value_hint = Other)]
    not: Vec<String>,
}

impl Conditions {
    pub fn to_vec(&self) -> Vec<Condition> {
        let mut all = [&self.regex[..], &self.kind].concat();
        all.extend(self.read_as.iter().cloned().map(Condition::As));
        all.extend(self.inside.iter().cloned().map(Condition::Inside));
        all.extend(self.not_inside.iter().cloned().map(Condition::NotInside));
        all.extend(self.has.iter().cloned().map(Condition::Has));
        all.extend(self.not_has.iter().cloned().map(Condition::NotHas));
        all.extend(self.not.iter().cloned().map(Condition::Not));
        all
    }

    /// Whether the patterns that the file must match are ASCII.
    pub fn are_ascii(&self) -> bool {
        self.inside.iter().chain(&self.has).all(|it| it.is_ascii())
    }
}

fn parse_regex(text: &str) -> Result<Condition, &'static str> {
    let (hole, regex) = split(text).ok_or("write HOLE=REGEX, as in 'X=^test_'")?;
    Ok(Condition::Regex { hole, regex: regex.to_owned() })
}

fn parse_kind(text: &str) -> Result<Condition, &'static str> {
    let (hole, kinds) = split(text).ok_or("write HOLE=KIND,KIND, as in X=Name")?;
    Ok(Condition::Kind { hole, kinds: kinds.split(',').map(|it| it.trim().to_owned()).collect() })
}

/// The hole may have its `$`.
fn split(text: &str) -> Option<(String, &str)> {
    let (hole, value) = text.trim_start_matches('$').split_once('=')?;
    (!hole.is_empty()).then(|| (hole.to_owned(), value))
}
