//! Regreen makes a hand-written recursive-descent parser incremental, and maps changes of its tree
//! back to the smallest text edits.
//!
//! ```
//! use regreen::{Document, TextEdit};
//! use regreen_json::Json;
//!
//! let mut doc = Document::new(Json::default(), r#"{"port": 80}"#)?;
//! let change = doc.edit(TextEdit::insert(11.into(), "80"))?;
//!
//! assert_eq!(doc.text(), r#"{"port": 8080}"#);
//! assert_eq!(format!("{:?}", change.ranges()), "[9..13]");
//! # Ok::<(), regreen::EditError>(())
//! ```
//!
//! | To | See |
//! |---|---|
//! | Edit text | [`Document`], [`TextEdit`], [`Change`], [`LineIndex`] |
//! | Read a tree | [`Snapshot`], [`Node`], [`Token`], [`AstNode`], [`diff`] |
//! | Build a tool that follows edits | [`NodeRef`], [`Fold`], [`Handle`], [`PairedWalk`], [`comments`], [`Export`] |
//! | Highlight, fold and outline a document | [`editor`] |
//! | Change a tree | [`Draft`], [`Snapshot::write`] |
//! | Restyle a document | [`rewrite`] |
//! | Compare sequences, as a printer must | [`hunks`], [`pair_up`] |
//! | Add a language | [`kinds!`], [`Grammar`], [`Parser`], [`token_set!`], [`ast_node!`], [`Printer`], [`Patterns`], [`oracle`] |
//!
//! A text holds less than 2 GiB, and constructs nest at most [`MAX_NESTING`] deep.

mod align;
mod carry;
mod change;
pub mod comments;
mod diagnostic;
mod diff;
mod document;
pub mod editor;
mod export;
mod fold;
mod grammar;
mod handle;
mod kind;
pub mod oracle;
mod paired;
mod parser;
mod patterns;
mod reparsed;
pub mod rewrite;
mod snapshot;
mod text;
mod threads;
mod token_set;
mod tokens;
mod tree;
pub mod typed;
mod view;
mod write;

pub use rowan;
pub use smol_str::SmolStr;
pub use text_size::{TextRange, TextSize};

pub use crate::{
    align::{hunks, pair_up},
    change::Change,
    diagnostic::{Diagnostic, Label, Severity},
    diff::{Difference, diff},
    document::Document,
    export::{Export, RowanLanguage},
    fold::{Combine, Findings, Fold},
    grammar::Grammar,
    handle::Handle,
    kind::SyntaxKind,
    paired::{Paired, PairedWalk, Visit},
    parser::{Built, MAX_NESTING, Mark, Parser, Report, Rule, Search, Span},
    patterns::Patterns,
    snapshot::Snapshot,
    text::{ColumnUnit, EditError, LineColumn, LineIndex, TextEdit},
    token_set::TokenSet,
    tree::{AstNode, Element, Node, Token},
    view::{ElementRef, Elements, NodeRef, Run, TokenRef, Walk},
    write::{Draft, Printer, Step, WriteError, Written},
};
