//! Typed views of a Markdown tree. Text comes decoded: without prefixes, with escapes and character
//! references resolved, and with `\n` for every line ending. Markers come as tokens, with their
//! ranges.
//!
//! ```
//! use regreen::Document;
//! use regreen_markdown::{Markdown, ast::{Block, Inline, Root}};
//!
//! let doc = Document::new(Markdown::gfm(), "- [x] Buy [tea](/a&amp;b)\n")?;
//! let Some(Block::List(list)) = Root::of(&doc).blocks().next() else { panic!() };
//! let item = list.items().next().unwrap();
//! assert_eq!(item.is_checked(), Some(true));
//!
//! let Some(Block::Paragraph(paragraph)) = item.blocks().next() else { panic!() };
//! let Some(Inline::Link(link)) = paragraph.inlines().nth(1) else { panic!() };
//! assert_eq!(link.destination().unwrap().text(), "/a&b");
//! # Ok::<(), regreen::EditError>(())
//! ```

mod anchors;
mod attributes;
mod citation;
mod container;
pub(crate) mod inline;
pub(crate) mod leaf;
mod link;
pub(crate) mod parts;
mod references;
mod table;
pub(crate) mod verbatim;

use regreen::{AstNode, Snapshot, ast_node};

pub use self::{
    anchors::Anchors, attributes::*, citation::*, container::*, inline::*, leaf::*, link::*,
    references::*, table::*, verbatim::*,
};
use crate::{Kind, Markdown};

ast_node! {
    /// A whole document.
    pub struct Root: Kind::Root
}
ast_node! {
    /// Any block.
    #[non_exhaustive]
    pub enum Block: Kind {
        Paragraph, Heading, ThematicBreak, CodeBlock, RawBlock, HtmlBlock, Quote, List, Definition,
        FootnoteDefinition, Metadata, Table, GridTable, LineBlock, Div, TooDeep,
    }
}

impl Root {
    /// That of a document or a snapshot.
    pub fn of(snapshot: &Snapshot<Markdown>) -> Self {
        Self(snapshot.root())
    }

    /// The YAML block at the very start.
    pub fn front_matter(&self) -> Option<Metadata> {
        let first = self.0.elements().find(|element| element.kind() != Kind::ByteOrderMark);
        Metadata::cast(first?.into_node()?)
    }
}

parts::blocks!(Root);
