//! One module a subcommand.

pub mod ast;
pub mod check;
pub mod completions;
pub mod diff;
mod filters;
pub mod find;
pub mod fmt;
pub mod form;
pub mod html;
pub mod json;
pub mod lsp;
pub mod parse;
pub mod preview;
pub mod replace;
pub mod replay;
pub mod view;
