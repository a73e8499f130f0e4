//! Trees, edits and traces as JSON, in the forms that the `regreen` command and the npm package use.
//!
//! ```
//! # use {regreen::Document, regreen_json::Json};
//! let mut doc = Document::new(Json::default(), "1")?;
//! for (_line, edit) in regreen_interchange::read_trace(r#"{"start": 1, "end": 1, "text": "0"}"#)? {
//!     doc.edit(edit)?;
//! }
//! let mut json = Vec::new();
//! regreen_interchange::write_tree(&doc, &mut json)?;
//! assert!(String::from_utf8(json)?.contains(r#""start":0,"end":2,"text":"10"}"#));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod edit;
mod trace;
mod tree;

pub use crate::{
    edit::EditJson,
    trace::{TraceError, read_trace},
    tree::{write_tree, write_window},
};
