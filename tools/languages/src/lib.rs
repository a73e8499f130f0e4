//! The languages that Regreen has: their names, their files, and a document of any of them.
//!
//! ```
//! use regreen::{Grammar, Snapshot, TextEdit};
//! use regreen_languages::{AnyDocument, Language, dispatch};
//!
//! let language = Language::of_path("tea.py".as_ref()).ok_or("no known language")?;
//! let mut doc = AnyDocument::new(language.grammar(), "brew(80")?;
//! assert_eq!(doc.diagnostics().len(), 1);
//! doc.edit(TextEdit::insert(7.into(), ")"))?;
//! assert_eq!(doc.diagnostics().len(), 0);
//!
//! // Generic code gets the typed document.
//! fn last_token<G: Grammar>(snapshot: &Snapshot<G>) -> Option<String> {
//!     Some(snapshot.root().walk().last()?.1.text())
//! }
//! assert_eq!(dispatch!(&doc, AnyDocument(typed) => last_token(typed)).unwrap(), ")");
//!
//! // Code for one grammar matches its variant.
//! assert!(matches!(doc, AnyDocument::Python(_)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Each grammar has a cargo feature, and all are on by default: `json`, `lambda`, `markdown`,
//! `python` and `rust`. A language whose feature is off has no variant, no name and no files.

// Without a grammar the enums are empty, so no method of theirs can use its arguments.
#![cfg_attr(
    not(any(
        feature = "json",
        feature = "lambda",
        feature = "markdown",
        feature = "python",
        feature = "rust"
    )),
    allow(unused)
)]

#[macro_use]
mod expansion;
#[macro_use]
mod list;

mod change;
mod detection;
mod document;
mod embedded;
#[cfg(feature = "json")]
mod jsonc;
mod language;
mod shebang;

pub use crate::{
    embedded::highlighter,
    language::UnknownLanguage,
    list::{AnyChange, AnyDocument, AnyGrammar, AnySnapshot, Language},
};
