//! Python 3.14, and so all of Python 3, as CPython reads it.
//!
//! ```
//! use regreen::{Document, TextEdit};
//! use regreen_python::{Kind, Python};
//!
//! let mut doc = Document::new(Python::default(), "total = price * 2\nprint(total)\n")?;
//! let kinds: Vec<_> = doc.root().children().map(|statement| statement.kind()).collect();
//! assert_eq!(kinds, [Kind::Assign, Kind::Expr]);
//!
//! doc.edit(TextEdit::insert(8.into(), "round("))?;
//! assert_eq!(doc.diagnostics()[0].to_string(), "error at 13..14: this `(` is never closed");
//! assert_eq!(doc.root().children().last().unwrap().text(), "print(total)");
//! # Ok::<(), regreen::EditError>(())
//! ```
//!
//! The nodes have the names and the ranges of those in CPython's `ast` module; [`Kind`] lists them. A
//! text has a diagnostic if and only if `ast.parse` refuses it. So what only the compiler finds, such
//! as `return` outside a function, is no error here.

pub mod ast;
mod comments;
mod editor_support;
mod kind;
mod lexer;
mod patterns;
mod print;
mod rules;

use regreen::{Diagnostic, Grammar, Parser};

pub use crate::kind::Kind;

/// The grammar. [`Python::default`] makes it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Python;

impl Grammar for Python {
    type Kind = Kind;
    /// The indentation of the enclosing block.
    type Context = rules::Indent;

    const ROOT: Kind = Kind::Module;
    const LINE_BREAK: Option<Kind> = Some(Kind::Newline);

    fn parse(p: &mut Parser<Self>) {
        rules::module(p);
    }

    fn diagnose_token(&self, kind: Kind, text: &str) -> Option<Diagnostic> {
        lexer::diagnose(kind, text)
    }

    /// Operands, patterns and fields count through [`Parser::nested`].
    fn nests(kind: Kind) -> bool {
        kind == Kind::Block
    }

    /// The kinds of expressions and patterns come last.
    #[inline]
    fn shortest_reused(kind: Kind) -> u32 {
        if (Kind::Name as u16..Kind::Eof as u16).contains(&(kind as u16)) { 32 } else { 0 }
    }

    fn skip_nested(p: &mut Parser<Self>) {
        rules::skip_nested(p);
    }
}
