//! Renders Markdown to HTML and styled text at a cost that follows the edit, for editors and viewers.
//!
//! ```
//! use regreen::{Document, TextEdit};
//! use regreen_markdown::Markdown;
//! use regreen_preview::Preview;
//!
//! let mut doc = Document::new(Markdown::gfm(), "# Tea\n\nSee [prices].\n\n[prices]: /old\n")?;
//! let mut preview = Preview::new(&doc);
//! let mut page = preview.html();
//!
//! doc.edit(TextEdit::insert(36.into(), "er"))?;
//! for patch in preview.update(&doc) {
//!     let html: String = preview.blocks(patch.new_blocks).map(|block| block.html()).collect();
//!     page.replace_range(patch.old_html, &html);
//! }
//! assert_eq!(page, "<h1>Tea</h1>\n<p>See <a href=\"/older\">prices</a>.</p>\n");
//!
//! assert_eq!(preview.text(), "Tea\nSee prices.\n");
//! assert_eq!(preview.link_at(8).unwrap().url, "/older");
//! assert_eq!(preview.source_at(8).unwrap().start(), 12.into());
//! assert_eq!(preview.position_of(12.into()), 8);
//! # Ok::<(), regreen::EditError>(())
//! ```
//!
//! A [`Preview`] is a flat list of [`Block`]s: the leaves, and a start and an end for each
//! container. The styled text is their content alone. Bullets, indentation, borders and wrapping are
//! a viewer's layout, which [`terminal`] does for a terminal.
//!
//! A paragraph or a code block is rendered whole, and so is a footnote whose own text changes. The
//! feature `sanitize` adds `sanitized_html`, which lets harmless raw HTML through, and the feature
//! `server` adds `Server`, a live page for a file.

mod block;
mod finder;
mod gaps;
mod kinds;
mod labels;
mod ledger;
mod maps;
mod notes;
mod outline;
mod patch;
mod piece;
mod preview;
mod render;
mod rendering;
#[cfg(feature = "sanitize")]
mod sanitize;
mod sequence;
#[cfg(feature = "server")]
mod server;
mod span;
mod styled;
mod sums;
#[cfg(feature = "sanitize")]
mod tags;
mod terminal;
mod tightness;
mod update;

#[cfg(feature = "server")]
pub use regreen_files::Encoding;

#[cfg(feature = "sanitize")]
pub use crate::sanitize::sanitized_html;
#[cfg(feature = "server")]
pub use crate::server::{Project, Server};
pub use crate::{
    block::{Block, BlockKind},
    patch::Patch,
    preview::Preview,
    span::{Link, LinkKind, Span, Style},
    terminal::terminal,
};
