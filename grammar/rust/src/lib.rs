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
//! here. The arguments of a macro are a token tree, unless [`Rust::with_macro_arguments`] asks for more.

pub mod ast;
mod comments;
mod edition;
mod editor_support;
mod kind;
mod lexer;
mod patterns;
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
    has_macro_arguments: bool,
}

impl Rust {
    /// The grammar of an edition.
    pub fn new(edition: Edition) -> Self {
        Self { edition, has_macro_arguments: false }
    }

    /// Also reads the arguments of macros, so that a search finds the code in them.
    ///
    /// The brackets of a macro's call are then a [`Kind::MacroArgs`]. Each argument in it, up to a `,`
    /// or a `;`, is an expression if it reads as one, and else a [`Kind::MacroTokens`]. Those of
    /// `stringify!`, `cfg!` and attributes are always tokens, and the second of `matches!` is a pattern. Valid text stays valid.
    ///
    /// ```
    /// use regreen::Document;
    /// use regreen_rust::{Kind, Rust};
    ///
    /// let text = "const A: bool = matches!(f(x), Some(y) if y > 0);";
    /// let doc = Document::new(Rust::default().with_macro_arguments(), text)?;
    /// let mut nodes = doc.root().walk().filter_map(|(_, it)| it.into_node());
    /// let list = nodes.find(|it| it.kind() == Kind::MacroArgs).unwrap();
    /// let kinds: Vec<_> = list.children().map(|it| it.kind()).collect();
    /// assert_eq!(kinds, [Kind::CallExpr, Kind::TupleStructPat, Kind::MatchGuard]);
    /// # Ok::<(), regreen::EditError>(())
    /// ```
    #[must_use]
    pub fn with_macro_arguments(self) -> Self {
        Self { has_macro_arguments: true, ..self }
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

    /// So an argument that is too deep as an expression fits as tokens wherever a token tree would.
    #[inline]
    fn nests(kind: Kind) -> bool {
        kind != Kind::MacroTokens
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
