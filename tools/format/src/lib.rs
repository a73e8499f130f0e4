//! A Markdown formatter that cannot change a document's meaning, and changes nothing when it is run
//! again.
//!
//! ```
//! use regreen::Document;
//! use regreen_format::{Options, format};
//! use regreen_markdown::Markdown;
//!
//! let doc = Document::new(Markdown::gfm(), "* *Tea* is un*beat*able.\n")?;
//! let rewritten = format(&doc, &Options::from_toml("style = 'standard'")?)?;
//!
//! assert_eq!(rewritten.written().text(), "- _Tea_ is un*beat*able.\n");
//! assert_eq!(rewritten.omissions()[0].reason, "an underscore inside a word is text");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Each style is a family of a [`rewrite`](regreen::rewrite) pipeline, and is off until an option
//! asks for it.

mod families;
mod flow;
mod foreign;
mod inlines;
mod javascript;
mod lambda;
mod line;
mod meaning;
mod openers;
mod options;
mod pandoc;
mod planner;

pub use crate::{
    families::format,
    lambda::format_lambda,
    options::{OptionError, Options},
};
