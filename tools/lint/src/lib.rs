//! Lints from patterns: the `[[rule]]` tables of a `regreen.toml`, their findings and their fixes.
//!
//! ```
//! use {regreen::Document, regreen_lint::Config, regreen_python::Python};
//!
//! let config = Config::from_toml(r#"
//!     [[rule]]
//!     id = "no-double"
//!     language = "python"
//!     pattern = "double($X)"
//!     message = "multiply $X by 2"
//!     fix = "$X * 2"
//! "#)?;
//! let rules = config.rules_for(Python::default());
//! let doc = Document::new(Python::default(), "double(a + b)\ndouble(c)  # regreen-ignore\n")?;
//!
//! assert_eq!(rules.check(&doc)[0].diagnostic().message(), "multiply a + b by 2");
//! assert_eq!(rules.fix_all(&doc)?.written.text(), "(a + b) * 2\ndouble(c)  # regreen-ignore\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | See |
//! |---|---|
//! | Read the rules of a `regreen.toml` | [`Config`] |
//! | Make a rule for any grammar | [`Rule`] |
//! | Check or fix a document once | [`Rules`] |
//! | Keep findings current under edits | [`Linter`] |
//!
//! Nothing here reads or writes a file. Parse documents with the grammar's
//! [`searchable`](regreen::Patterns::searchable) form, or each search parses the text again.

mod config;
mod definition;
mod error;
mod linter;
mod message;
mod rule;
mod rules;
mod silence;

pub use crate::{
    config::Config,
    error::RuleError,
    linter::Linter,
    message::UnboundName,
    rule::{Finding, Rule},
    rules::{Fixed, Rules, Unfixed},
};
