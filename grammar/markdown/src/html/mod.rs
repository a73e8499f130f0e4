//! Renders a document as the specs' examples do.

mod attributes;
mod block;
mod document;
mod escape;
mod inline;
mod notes;
pub mod parts;
mod table;

use regreen::Snapshot;

use crate::Markdown;

/// HTML that is safe to show whoever wrote the text. Raw HTML is left out, script URLs are
/// emptied, and attributes that could run or load something get the prefix `data-`.
///
/// ```
/// use regreen::Document;
/// use regreen_markdown::{Markdown, html};
///
/// let doc = Document::new(Markdown::gfm(), "[*Hi*](javascript:go)")?;
/// assert_eq!(html(&doc), "<p><a href=\"\"><em>Hi</em></a></p>\n");
/// # Ok::<(), regreen::EditError>(())
/// ```
///
/// The destinations and titles that references repeat may add 1 MiB plus 16 times the text's
/// length, and so may the empty cells that fill short rows. Past that, references get an empty
/// destination and rows stay short.
pub fn html(snapshot: &Snapshot<Markdown>) -> String {
    document::render(snapshot, false)
}

/// Like [`html`], but raw HTML, all URLs and HTML's own attributes pass. Use it on trusted text
/// only.
pub fn unsafe_html(snapshot: &Snapshot<Markdown>) -> String {
    document::render(snapshot, true)
}
