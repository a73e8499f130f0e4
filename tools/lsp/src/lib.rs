//! A language server for any grammar.
//!
//! A grammar that implements [`EditorSupport`] gets diagnostics, semantic tokens, folding, symbols and selection
//! ranges from one call:
//!
//! ```no_run
//! fn main() -> std::process::ExitCode {
//!     regreen_lsp::serve(regreen_json::Json::default())
//! }
//! ```
//!
//! | To | See |
//! |---|---|
//! | Serve one grammar | [`serve`] |
//! | Choose a grammar and settings for each file | [`Server`], [`File`], [`LanguageService`] |
//! | Add lints, fixes, formatting and definitions | [`Tools`] |
//!
//! One thread applies the edits, in order. Each request takes a snapshot and is answered on another thread.

mod answers;
mod client;
mod documents;
mod file;
mod handshake;
mod incoming;
mod language;
mod outgoing;
mod parent;
mod pool;
mod positions;
mod requests;
mod server;
mod session;
mod tools;
mod uri;

use std::process::ExitCode;

use regreen::editor::EditorSupport;

pub use crate::{
    file::File,
    language::LanguageService,
    server::Server,
    tools::{DefinitionSite, Fix, Tools},
};

/// Serves every document with `grammar`, on standard input and output, until the client leaves.
pub fn serve<G: EditorSupport + Clone>(grammar: G) -> ExitCode {
    Server::new(move |_| Some(LanguageService::new(grammar.clone()))).run()
}
