//! Rust 2015 to 2024, with the tree that rust-analyzer builds.
//!
//! ```
//! use regreen::{Document, TextEdit};
//! use regreen_rust::{Edition, Kind, Rust};
//!
//! let text = "fn one() {\n    run();\n}\nstruct Two;\n";
//! let mut doc = Document::new(Rust::new(Edition::E2021), text)?;
//! let kinds: Vec<_> = doc.root().children().map(|item| item.kind()).collect();
//! assert_eq!(kinds, [Kind::Fn, Kind::Struct]);
//!
//! doc.edit(TextEdit::insert(15.into(), "loop { "))?;
//! assert_eq!(doc.diagnostics()[0].to_string(), "error at 20..21: this `{` is never closed");
//! assert_eq!(doc.root().children().last().unwrap().text(), "struct Two;");
//! # Ok::<(), regreen::EditError>(())
//! ```
//!
//! [`Kind`] lists the nodes. A text has a diagnostic where the parser of `rustc` refuses it. So what only
//! later passes find, such as `self` in a free function or a feature that is not enabled, is no error
//! here. The arguments of a macro are a token tree.

pub mod ast;
mod comments;
mod edition;
mod kind;
mod lexer;
mod print;
mod rules;

use regreen::{Diagnostic, Grammar, Parser};

pub use crate::{
    edition::{Edition, UnknownEdition},
    kind::Kind,
};

/// The grammar. [`Rust::default`] reads the 2024 edition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rust {
    /// It decides which words are keywords, and a few other things.
    pub edition: Edition,
}

impl Rust {
    /// The grammar of an edition.
    pub fn new(edition: Edition) -> Self {
        Self { edition }
    }
}

impl Grammar for Rust {
    type Kind = Kind;
    /// The brackets that are open, for recovery alone.
    type Context = rules::Scope;

    const ROOT: Kind = Kind::SourceFile;
    const LINE_BREAK: Option<Kind> = Some(Kind::Newline);

    fn parse(p: &mut Parser<Self>) {
        rules::source_file(p);
    }

    fn first_state(&self) -> lexer::State {
        lexer::State::first(self.edition)
    }

    fn diagnose_token(&self, kind: Kind, text: &str) -> Option<Diagnostic> {
        lexer::diagnose(kind, text)
    }

    /// Items, and the errors between them, keep their identity under any edit of their neighbours.
    #[inline]
    fn shortest_reused(kind: Kind) -> u32 {
        if kind.is_item() || kind == Kind::Error { 0 } else { 1024 }
    }

    fn skip_nested(p: &mut Parser<Self>) {
        rules::skip_nested(p);
    }
}
