//! Generates typed views of a grammar's trees from an [ungrammar](https://docs.rs/ungrammar) file, and
//! checks trees against that file.
//!
//! ```
//! regreen::kinds! {
//!     #[derive(logos::Logos)]
//!     pub enum Kind {
//!         #[regex(r"\s+")] Whitespace,
//!         #[regex("[a-z]+")] Word,
//!         #[token("=")] Equals => "`=`",
//!         Pair,
//!     }
//!     trivia = [Whitespace];
//! }
//!
//! let views = regreen_astgen::Views::<Kind>::new("Pair = key:'Word' '=' value:'Word'")?;
//! assert!(views.source().contains("pub fn value(&self) -> Option<Token<Kind>>"));
//! # Ok::<(), regreen_astgen::Error>(())
//! ```
//!
//! Call [`Views::check_file`] from a test, and commit the file that it writes. That file is a module
//! whose parent has the public enum of kinds in scope. It needs `regreen` alone, so this crate is a
//! dev-dependency.
//!
//! | In the grammar file | In the views |
//! |---|---|
//! | `Pair = …`, named after a kind | A struct with an accessor for each part |
//! | `Value = Pair \| List`, named after no kind | An enum |
//! | `Sign = '+' \| '-'`, named after no kind | Nothing: it stands for any of those tokens |
//! | `'='` | The kind that messages call `` `=` ``. Its accessor is `equals_token`. |
//! | `'Word'` | The token of the kind `Word` |
//! | `'any token'` | Any kind that has no rule and is no trivia |
//! | `key:…` | The accessor `key`. Parts with one label share it. |
//! | `items:(Value (',' Value)*)` | The same, while the punctuation keeps its own accessor |
//! | `/// …` above a rule | Its documentation |
//!
//! A part that can occur several times gives an iterator, and any other an `Option`. The file describes
//! valid code, so it names no trivia, no `Error` and no `Missing`. As ungrammar has it, a name holds only
//! letters and `_`.

mod accessor;
mod check;
mod emit;
mod error;
mod file;
mod kinds;
mod layout;
mod model;
mod names;
mod production;

use std::{fmt, marker::PhantomData};

use regreen::SyntaxKind;

pub use crate::{check::Parts, error::Error};
use crate::{kinds::Kinds, model::Model};

/// The typed views that a grammar file describes, for the kinds `K`.
pub struct Views<K> {
    model: Model,
    kind: PhantomData<K>,
}

impl<K> fmt::Debug for Views<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Views").finish_non_exhaustive()
    }
}

impl<K: SyntaxKind> Views<K> {
    /// Reads the text of a grammar file.
    ///
    /// # Errors
    /// If it is malformed, names what `K` lacks, has parts that cannot be told apart, or would give
    /// names that Rust refuses.
    pub fn new(grammar: &str) -> Result<Self, Error> {
        Ok(Self { model: Model::new(grammar, Kinds::of::<K>())?, kind: PhantomData })
    }

    /// The Rust module with the views.
    pub fn source(&self) -> String {
        emit::module(&self.model)
    }
}
