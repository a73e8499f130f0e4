//! Renders a document as the specs' examples do.

mod attributes;
mod block;
mod escape;
mod inline;
mod notes;
mod table;

use regreen::Snapshot;

use self::notes::Notes;
use crate::{
    Markdown,
    ast::{References, Root},
};

/// A few bytes of text can ask for a definition's URL again, or for a wide row of empty cells. So
/// that the output stays linear in the text, each of those may add this many bytes …
const BASE_ALLOWANCE: usize = 1 << 20;
/// … and this many for each byte of the text.
const ALLOWANCE_PER_BYTE: usize = 16;

/// What stands in for raw HTML in safe output.
const OMITTED: &str = "<!-- raw HTML omitted -->";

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
    render(snapshot, false)
}

/// Like [`html`], but raw HTML, all URLs and HTML's own attributes pass. Use it on trusted text
/// only.
pub fn unsafe_html(snapshot: &Snapshot<Markdown>) -> String {
    render(snapshot, true)
}

struct Renderer {
    out: String,
    grammar: Markdown,
    is_trusted: bool,
    references: References,
    notes: Notes,
    expansion: Allowance,
    filling: Allowance,
}

#[derive(Clone, Copy)]
struct Allowance(usize);

impl Allowance {
    fn spend(&mut self, bytes: usize) {
        self.0 = self.0.saturating_sub(bytes);
    }

    fn is_spent(self) -> bool {
        self.0 == 0
    }
}

fn render(snapshot: &Snapshot<Markdown>, is_trusted: bool) -> String {
    let (root, len) = (Root::of(snapshot), usize::from(snapshot.text_len()));
    let allowance =
        Allowance(len.saturating_mul(ALLOWANCE_PER_BYTE).saturating_add(BASE_ALLOWANCE));
    let mut renderer = Renderer {
        out: String::with_capacity(len + len / 4),
        grammar: *snapshot.grammar(),
        is_trusted,
        references: References::of(&root),
        notes: Notes::default(),
        expansion: allowance,
        filling: allowance,
    };
    renderer.blocks(root.blocks());
    renderer.note_section();
    renderer.out
}

impl Renderer {
    fn push(&mut self, html: &str) {
        self.out.push_str(html);
    }

    fn text(&mut self, text: &str) {
        escape::text(text, &mut self.out);
    }

    fn start_line(&mut self) {
        if !self.out.is_empty() && !self.out.ends_with('\n') {
            self.out.push('\n');
        }
    }

    /// HTML that stands bare in the text.
    fn bare_html(&mut self, html: &str) {
        if self.is_trusted && self.grammar.has_gfm() {
            escape::disallowed_tags(html, &mut self.out);
        } else {
            self.raw("html", html);
        }
    }

    /// Content for one output format.
    fn raw(&mut self, format: &str, content: &str) {
        if ["html", "html4", "html5"].iter().any(|it| it.eq_ignore_ascii_case(format)) {
            self.push(if self.is_trusted { content } else { OMITTED });
        }
    }
}
