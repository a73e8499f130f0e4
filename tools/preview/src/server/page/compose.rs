//! Joins a preview's blocks into [mixed HTML](crate::sanitize), and renders the Markdown that the
//! library keeps as text: in titles, in the captions of figures and in grid tables.

use std::{cell::OnceCell, collections::BTreeSet};

use regreen::{AstNode, Document, Node};
use regreen_markdown::{
    Kind, Markdown,
    ast::{References, Root},
};

use super::title;
use crate::{
    Block, BlockKind, Preview,
    sanitize::{RAW, mixed_preview},
    tags::escaped,
};

const DISABLED_BOX: &str = " disabled=\"\" type=\"checkbox\">";
/// Each table in a table parses its text again, so one that is deeper stays a drawing.
const DEEPEST: usize = 4;

pub(super) struct Mixed {
    pub(super) html: String,
    /// The indices of the blocks that have a box.
    pub(super) tasks: Vec<usize>,
    pub(super) numbers_sections: bool,
}

/// A box in a grid table is no task in the tree, so it stays disabled.
pub(super) fn page(preview: &Preview) -> Mixed {
    let composer = Composer::new(preview, 0);
    let (mut html, mut tasks) = (String::new(), Vec::new());
    for block in preview.blocks(..) {
        let own = block.html().split(RAW).next().unwrap_or_default();
        if matches!(block.kind(), BlockKind::Item { .. } | BlockKind::Paragraph)
            && own.contains(DISABLED_BOX)
        {
            tasks.push(block.index());
            html.push_str(&block.html().replacen(DISABLED_BOX, " type=\"checkbox\">", 1));
        } else {
            composer.append(&block, &mut html);
        }
    }
    let front_matter = preview.blocks(..1).find(|it| it.kind() == BlockKind::Metadata);
    Mixed {
        html,
        tasks,
        numbers_sections: front_matter.is_some_and(|it| title::numbers_sections(it.text())),
    }
}

pub(super) struct Composer<'a> {
    preview: &'a Preview,
    is_quarto: bool,
    references: OnceCell<References>,
    /// How many documents this one is a part of.
    depth: usize,
}

impl<'a> Composer<'a> {
    fn new(preview: &'a Preview, depth: usize) -> Self {
        let is_quarto = *preview.document().grammar() == Markdown::quarto();
        Self { preview, is_quarto, references: OnceCell::new(), depth }
    }

    fn append(&self, block: &Block, out: &mut String) {
        let richer = math(block).or_else(|| match block.kind() {
            _ if self.depth >= DEEPEST => None,
            BlockKind::Metadata => Some(title::header(block.text(), |text| self.inline(text))),
            _ if self.is_quarto => self.quarto(block),
            _ => None,
        });
        out.push_str(richer.as_deref().unwrap_or(block.html()));
    }

    /// Only in Quarto is metadata Markdown.
    pub(super) fn inline(&self, text: &str) -> String {
        // After a word, `1.` or `#` starts no block.
        let html = self.is_quarto.then(|| self.blocks(&format!("x {}", text.trim())));
        let inner = html.as_deref().and_then(|it| it.strip_prefix("<p>x "));
        inner.map_or_else(|| escaped(text), |it| it.replacen("</p>\n", "", 1))
    }

    /// Renders `text` as a document of its own, with the definitions that it uses of this one's.
    pub(super) fn blocks(&self, text: &str) -> String {
        let snapshot = self.preview.document();
        let labels = text.split('[').skip(1).filter_map(|rest| Some(rest.split_once(']')?.0));
        let definition = |label: &str| {
            let references = self.references.get_or_init(|| References::of(&Root::of(snapshot)));
            let node = match label.strip_prefix('^') {
                Some(label) => references.footnote(label)?.syntax(),
                None => references.link(label)?.syntax(),
            };
            Some(source(node) + "\n\n")
        };
        let definitions =
            String::from_iter(BTreeSet::from_iter(labels).into_iter().filter_map(definition));
        let Ok(document) = Document::new(*snapshot.grammar(), &(definitions + text)) else {
            return escaped(text);
        };
        let (preview, mut html) = (mixed_preview(&document), String::new());
        let composer = Composer::new(&preview, self.depth + 1);
        preview.blocks(..).for_each(|block| composer.append(&block, &mut html));
        html
    }
}

/// Code of the language `math`.
fn math(block: &Block) -> Option<String> {
    let is_math =
        block.kind() == BlockKind::Code && block.html().contains("<code class=\"language-math\">");
    is_math.then(|| display_math(block.text()))
}

pub(super) fn display_math(tex: &str) -> String {
    format!("<p><span class=\"math math-display\">{}</span></p>\n", escaped(tex))
}

/// Without the marks of the containers around it.
pub(super) fn source(node: &Node<Kind>) -> String {
    node.tokens()
        .filter(|it| it.kind() != Kind::Prefix || node.kind() == Kind::FootnoteDefinition)
        .map(|it| it.text().to_owned())
        .collect()
}
