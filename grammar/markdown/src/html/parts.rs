//! Renders one part of a document at a time: a leaf block, or one end of a container. What a part
//! needs of the rest is an argument or comes through a [`Lookup`], so a caller can tell when to
//! render it again.
//!
//! [`html`](crate::html) and `regreen-preview` are both made of these. Use them for a renderer that
//! treats some blocks in its own way, or to render one block alone:
//!
//! ```
//! use regreen::{Document, Node};
//! use regreen_markdown::{Kind, Markdown, parts::*};
//!
//! /// Sends every reference to one page, and shows no notes.
//! struct Wiki;
//!
//! impl Lookup for Wiki {
//!     fn target(&mut self, label: &str) -> Option<Target> {
//!         Some(Target { url: format!("/wiki/{label}").into(), ..Target::default() })
//!     }
//!
//!     fn mention(&mut self, _: &Node<Kind>) -> Option<Mention> {
//!         None
//!     }
//! }
//!
//! let doc = Document::new(Markdown::gfm(), "On [tea].\n\n[tea]: /old")?;
//! let (mut html, mut allowance) = (String::new(), Allowance::of(&doc));
//! let mut renderer = Renderer {
//!     out: &mut html,
//!     grammar: *doc.grammar(),
//!     is_trusted: false,
//!     lookup: &mut Wiki,
//!     allowance: &mut allowance,
//! };
//! renderer.leaf(&doc.root().children_as().next().unwrap(), Wrapping::Tags);
//! assert_eq!(html, "<p>On <a href=\"/wiki/tea\">tea</a>.</p>\n");
//! # Ok::<(), regreen::EditError>(())
//! ```

use std::{
    fmt,
    ops::{Add, Sub},
};

use regreen::{Node, SmolStr, Snapshot};

use super::escape;
pub use super::{
    block::{Wrapping, is_shown},
    escape::{is_script_url, text as escape_text},
    notes::{Mention, note_name},
};
use crate::{
    Kind, Markdown,
    ast::{Destination, Title},
};
pub use crate::{
    ast::parts::decode,
    text::{footnote_name, normalize_label},
};

/// A few bytes of text can ask for a definition's URL again, or for a wide row of empty cells. So
/// that the output stays linear in the text, each of those may add this many bytes …
const BASE_ALLOWANCE: usize = 1 << 20;
/// … and this many for each byte of the text.
const ALLOWANCE_PER_BYTE: usize = 16;

/// What stands in for raw HTML in safe output.
pub const OMITTED: &str = "<!-- raw HTML omitted -->";

/// What a part may ask of the rest of its document.
pub trait Lookup {
    /// Where the definition of `label` leads.
    fn target(&mut self, label: &str) -> Option<Target>;

    /// The numbers of a footnote reference or an inline note. They are asked for in reading order.
    fn mention(&mut self, node: &Node<Kind>) -> Option<Mention>;

    /// Appends what stands for raw `html` when the renderer is not [trusted](Renderer::is_trusted). The default is [`OMITTED`].
    ///
    /// `html` is the author's own text: a block, or a single tag whose partner comes in another call. Nothing checks what
    /// this appends, so escape or sanitize it.
    fn untrusted_html(&mut self, html: &str, out: &mut String) {
        let _ = html;
        out.push_str(OMITTED);
    }
}

/// Where a link leads.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Target {
    /// Not percent-encoded.
    pub url: SmolStr,
    /// Empty if there is none.
    pub title: SmolStr,
}

impl Target {
    /// That of an inline link or a definition.
    pub fn new(destination: Option<Destination>, title: Option<Title>) -> Self {
        Self {
            url: destination.map(|it| it.text().into()).unwrap_or_default(),
            title: title.map(|it| it.text().into()).unwrap_or_default(),
        }
    }
}

/// Bytes of output that the text does not spell out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Allowance {
    /// For the destinations and titles that references repeat.
    pub expansion: usize,
    /// For the empty cells that fill short rows.
    pub filling: usize,
}

impl Allowance {
    /// What a whole document may spend.
    pub fn of(snapshot: &Snapshot<Markdown>) -> Self {
        let len = usize::from(snapshot.text_len());
        let bytes = len.saturating_mul(ALLOWANCE_PER_BYTE).saturating_add(BASE_ALLOWANCE);
        Self { expansion: bytes, filling: bytes }
    }
}

impl Add for Allowance {
    type Output = Self;

    fn add(self, more: Self) -> Self {
        Self { expansion: self.expansion + more.expansion, filling: self.filling + more.filling }
    }
}

/// It stops at zero.
impl Sub for Allowance {
    type Output = Self;

    fn sub(self, spent: Self) -> Self {
        Self {
            expansion: self.expansion.saturating_sub(spent.expansion),
            filling: self.filling.saturating_sub(spent.filling),
        }
    }
}

/// Appends parts to `out`.
pub struct Renderer<'a> {
    /// The HTML so far.
    pub out: &'a mut String,
    /// The document's dialect.
    pub grammar: Markdown,
    /// Whether raw HTML and script URLs pass.
    pub is_trusted: bool,
    /// The rest of the document.
    pub lookup: &'a mut dyn Lookup,
    /// What is left to spend.
    pub allowance: &'a mut Allowance,
}

impl Renderer<'_> {
    pub(super) fn push(&mut self, html: &str) {
        self.out.push_str(html);
    }

    pub(super) fn text(&mut self, text: &str) {
        escape::text(text, self.out);
    }

    /// HTML that stands bare in the text.
    pub(super) fn bare_html(&mut self, html: &str) {
        if self.is_trusted && self.grammar.has_gfm() {
            escape::disallowed_tags(html, self.out);
        } else {
            self.raw("html", html);
        }
    }

    /// Content for one output format.
    pub(super) fn raw(&mut self, format: &str, content: &str) {
        match (is_html(format), self.is_trusted) {
            (true, true) => self.push(content),
            (true, false) => self.lookup.untrusted_html(content, self.out),
            (false, _) => {}
        }
    }
}

impl fmt::Debug for Renderer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Renderer")
            .field("grammar", &self.grammar)
            .field("is_trusted", &self.is_trusted)
            .field("allowance", &self.allowance)
            .finish_non_exhaustive()
    }
}

/// Whether raw content of `format` is HTML.
pub fn is_html(format: &str) -> bool {
    ["html", "html4", "html5"].iter().any(|it| it.eq_ignore_ascii_case(format))
}
