//! One module a subcommand.

pub mod check;
pub mod diff;
pub mod json;
pub mod parse;
pub mod replay;
