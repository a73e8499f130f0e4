//! JSON (RFC 8259) and JSONC for Regreen: incremental parsing, a typed AST, and changes that keep
//! the file's comments and layout.
//!
//! ```
//! use regreen::Document;
//! use regreen_json::Json;
//!
//! let doc = Document::new(Json::with_comments(), "{\n  \"port\": 80 // http\n}")?;
//! let written = regreen_json::set(&doc, "/tls", "false")?;
//! assert_eq!(written.text(), "{\n  \"port\": 80, // http\n  \"tls\": false\n}");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A byte-order mark is accepted at the start. Where an object repeats a key, the last one counts.

pub mod ast;
mod brackets;
mod editor;
mod editor_support;
mod equality;
mod error;
mod key_index;
mod kind;
mod lexer;
mod patch;
mod patterns;
mod pointer;
mod print;
mod rules;
mod string;
mod token_errors;

use regreen::{Grammar, Parser, SmolStr};

pub use crate::{
    editor::{remove, set},
    error::{Error, Input},
    kind::Kind,
    patch::patch,
};

/// The grammar. The default is strict RFC 8259.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Json {
    is_jsonc: bool,
}

impl Json {
    /// JSONC: JSON with comments and trailing commas. A document may have no value at all.
    pub fn with_comments() -> Self {
        Self { is_jsonc: true }
    }
}

impl Grammar for Json {
    type Kind = Kind;
    /// The kinds of the open objects and arrays.
    type Context = Kind;

    const ROOT: Kind = Kind::Root;

    fn parse(p: &mut Parser<Self>) {
        rules::root(p);
    }

    #[inline(always)]
    fn check_token(&self, kind: Kind, text: &str) -> Option<SmolStr> {
        match kind {
            Kind::BadString => Some(token_errors::bad_string(text)),
            Kind::Word => Some(token_errors::word(text)),
            Kind::Comment => token_errors::comment(text, self.is_jsonc),
            _ => None,
        }
    }

    fn nests(kind: Kind) -> bool {
        kind != Kind::Member
    }

    fn skip_nested(p: &mut Parser<Self>) {
        brackets::skip(p);
    }
}
