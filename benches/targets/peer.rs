//! The comparisons with other parsers.

pub mod first_parse;
pub mod format;
pub mod json;
pub mod markdown;
pub mod markdown_parser;
pub mod plot;
pub mod python;
mod reparse;
pub mod rust;
mod trace;
