//! JSON's side of structural search.

use regreen::Patterns;

use crate::{Json, Kind};

/// A pattern is a value, some members, or some elements.
impl Patterns for Json {
    const FRAGMENTS: &[&str] = &["$", "{$\n}", "[$\n]"];
    const HOLES: &[&str] = &["\"\"", "\"\": 0"];

    fn separator(list: Kind) -> Option<&'static str> {
        matches!(list, Kind::Object | Kind::Array).then_some(",")
    }
}
