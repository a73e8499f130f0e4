//! The lambda calculus's side of structural search.

use regreen::Patterns;

use crate::{Kind, Lambda};

/// A pattern is an expression, some items, or a type.
impl Patterns for Lambda {
    const FRAGMENTS: &[&str] = &["$", "λx: $\n . x"];
    const HOLES: &[&str] = &["x"];
    const GROUPS: &[Kind] = &[Kind::Paren, Kind::ParenType];

    fn separator(list: Kind) -> Option<&'static str> {
        match list {
            Kind::Program => Some(";"),
            Kind::Application => Some(""),
            _ => None,
        }
    }
}
