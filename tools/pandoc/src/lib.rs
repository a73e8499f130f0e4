//! Reads Markdown as a Pandoc AST, and writes a changed AST back, touching only the bytes that must
//! change.
//!
//! ```
//! use regreen::Document;
//! use regreen_markdown::Markdown;
//! use regreen_pandoc::{ast::Inline, read, write};
//!
//! let doc = Document::new(Markdown::gfm(), "* [ ] Buy __tea__\n* [x] See [prices]\n\n[prices]: /p\n")?;
//! let mut ast = read(&doc)?;
//! ast.visit_inlines(|inlines| {
//!     for inline in inlines.iter_mut().filter(|it| **it == Inline::Str("tea".into())) {
//!         *inline = Inline::Str("2*3 eggs".into());
//!     }
//! });
//!
//! let (written, _plan) = write(&doc, &ast)?;
//! assert_eq!(written.text(), "* [ ] Buy __2\\*3 eggs__\n* [x] See [prices]\n\n[prices]: /p\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A write reads back as the AST that was asked for, up to [`Pandoc::normalize`], or it fails and
//! names the node. An AST nests at most [`MAX_DEPTH`] deep.

pub mod ast;
mod blame;
mod error;
mod json;
mod lower;
mod matching;
mod meta;
mod normal;
mod plan;
mod read;
mod sugar;
mod tidy;
mod walk;
mod write;

pub use crate::{
    ast::Pandoc,
    error::Error,
    plan::{Action, Step},
    read::read,
    tidy::write_tidied,
    walk::MAX_DEPTH,
    write::{print, write, write_owned},
};
