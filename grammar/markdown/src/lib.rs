//! CommonMark, GitHub's Markdown and Quarto's, parsed incrementally into lossless trees.
//!
//! ```
//! use regreen::{Document, TextEdit};
//! use regreen_markdown::{Markdown, html};
//!
//! let mut doc = Document::new(Markdown::gfm(), "# Tea\n\nSee [prices].\n")?;
//! doc.edit(TextEdit::insert(doc.text_len(), "\n[prices]: /tea\n"))?;
//!
//! assert_eq!(html(&doc), "<h1>Tea</h1>\n<p>See <a href=\"/tea\">prices</a>.</p>\n");
//! # Ok::<(), regreen::EditError>(())
//! ```
//!
//! [`ast`] has the typed views. Every text is Markdown, so the only diagnostics are for nesting
//! deeper than [`MAX_NESTING`](regreen::MAX_NESTING) and for a Quarto div's missing or malformed fence.

pub mod ast;
mod block;
mod editor_support;
mod html;
mod inline;
mod kind;
mod print;
mod text;

use regreen::{Grammar, Parser};

pub use crate::{
    html::{html, parts, unsafe_html},
    kind::Kind,
};

/// The grammar, in one of its dialects. The default is [`gfm`](Self::gfm).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Markdown(Dialect);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Dialect {
    CommonMark,
    #[default]
    Gfm,
    Quarto,
}

impl Markdown {
    /// CommonMark 0.31.2.
    pub const fn commonmark() -> Self {
        Self(Dialect::CommonMark)
    }

    /// CommonMark with GitHub's tables, task lists, strikethrough, bare links, footnotes, alerts,
    /// math and front matter.
    pub const fn gfm() -> Self {
        Self(Dialect::Gfm)
    }

    /// GFM with Quarto's divs, attributes, cells, raw content, shortcodes, citations, notes,
    /// superscripts, subscripts, line blocks, captions, grid tables and metadata blocks.
    pub const fn quarto() -> Self {
        Self(Dialect::Quarto)
    }

    /// Whether a line with this content, which has no prefix or indentation, starts a block that
    /// could end a paragraph. Any list item counts, and a lone tag such as `<b>` does not.
    pub fn starts_block(self, content: &str) -> bool {
        block::starts_block(content, self)
    }

    fn has_gfm(self) -> bool {
        self.0 != Dialect::CommonMark
    }

    fn has_quarto(self) -> bool {
        self.0 == Dialect::Quarto
    }
}

impl Grammar for Markdown {
    type Kind = Kind;
    type Context = block::Context;

    const ROOT: Kind = Kind::Root;

    fn parse(p: &mut Parser<Self>) {
        block::root(p);
    }

    fn nests(kind: Kind) -> bool {
        use Kind::*;
        matches!(kind, Quote | Alert | List | FootnoteDefinition | FencedNote | Div)
    }

    fn skip_nested(p: &mut Parser<Self>) {
        block::rest_as_text(p);
    }
}

/// Markdown has no patterns: any text is valid, so a hole cannot be told from prose.
impl regreen::Patterns for Markdown {
    const FRAGMENTS: &[&str] = &[];
    const HOLES: &[&str] = &[];
}
