//! Finds code by its structure, and replaces it without breaking it, in any grammar that implements
//! [`regreen::Patterns`].
//!
//! ```
//! use regreen::Document;
//! use regreen_pattern::{Pattern, Template};
//! use regreen_python::Python;
//!
//! let doc = Document::new(Python::default(), "y = double(a + b)  # double(c)\n")?;
//! let pattern = Pattern::new(Python::default(), "double($X)")?;
//! let matches = pattern.find(&doc);
//! assert_eq!(doc.slice(matches[0].capture("X").unwrap()).unwrap(), "a + b");
//!
//! let replaced = Template::new(&pattern, "$X * 2")?.replace(&doc);
//! assert_eq!(replaced.written.text(), "y = (a + b) * 2  # double(c)\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A pattern is code with holes: `$X` is one node, `$$$X` any run of items or statements, and `$_` and `$$$`
//! capture nothing. Each replacement is parsed where it stands, and must read as the template's tree with the
//! captures in its holes. One that does not stays as it was, and is reported as [`Unreplaced`]. [`Matches`] stay current under edits.

mod error;
mod reading;
mod replace;
mod roles;
mod search;
mod shape;

pub use crate::{
    error::PatternError,
    replace::{Replaced, Template, Unreplaced},
    search::{Condition, Match, Matches, Pattern},
};
