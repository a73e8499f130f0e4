//! The conditions that narrow a pattern.

use regex::Regex;
use regreen::SyntaxKind;

use super::query::Filter;
use crate::{PatternError, roles::kind_named};

/// A condition that a match must meet. Holes are named without their `$`, and kinds as `{:?}` prints them.
///
/// A name that a condition's pattern shares with the main one matches equal code.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Condition {
    /// The text of a hole holds a match of a regular expression. `^` and `$` tie that to its ends.
    Regex {
        /// The name of the hole.
        hole: String,
        /// In the syntax of the `regex` crate.
        regex: String,
    },
    /// A hole matches only these kinds, and also where `$X` alone would not, such as a keyword argument.
    Kind {
        /// The name of the hole.
        hole: String,
        /// It must have one of them. In a run, each item must.
        kinds: Vec<String>,
    },
    /// The pattern is read as a node of this kind, where its text could be several things.
    As(String),
    /// The match lies in a match of this pattern, or in a node of the kind with this name.
    Inside(String),
    /// The match lies in no such match or node.
    NotInside(String),
    /// A match of this pattern lies in the match.
    Has(String),
    /// No match of this pattern lies in the match.
    NotHas(String),
    /// This pattern does not match at the same place.
    Not(String),
}

impl Condition {
    /// The hole's name and its filter, if it is a condition on one.
    pub(crate) fn filter<K: SyntaxKind>(
        &self,
    ) -> Result<Option<(String, Filter<K>)>, PatternError> {
        let (hole, filter) = match self {
            Self::Regex { hole, regex } => (hole, Filter::Regex(compile(regex)?)),
            Self::Kind { hole, kinds } => {
                (hole, Filter::Kinds(kinds.iter().map(|it| kind(it)).collect::<Result<_, _>>()?))
            }
            _ => return Ok(None),
        };
        Ok(Some((hole.trim_start_matches('$').to_owned(), filter)))
    }
}

pub fn kind<K: SyntaxKind>(name: &str) -> Result<K, PatternError> {
    kind_named(name).ok_or_else(|| {
        let message = format!(
            "`{name}` is no kind of this language; `regreen parse` shows the kinds in a file"
        );
        PatternError::of_all("kind", name, message)
    })
}

fn compile(regex: &str) -> Result<Regex, PatternError> {
    Regex::new(regex).map_err(|error| {
        // The crate's message draws the place on several lines, and ends with the reason.
        let drawing = error.to_string();
        let reason = drawing.lines().last().unwrap_or_default().trim_start_matches("error: ");
        PatternError::of_all("regular expression", regex, reason)
    })
}
