//! Joins a preview's blocks into [mixed HTML](crate::sanitize), and renders the Markdown that the
//! library keeps as text: in titles, in the captions of figures and in grid tables.

use std::{cell::OnceCell, collections::BTreeSet};

use regreen::{AstNode, Document, Node, TextRange};
use regreen_markdown::{
    Kind, Markdown,
    ast::{CodeBlock, Link, References, Root},
};

use super::{cross_references::kind_of, grid_table, macros::are_definitions, title};
use crate::{
    Block, BlockKind, Preview,
    sanitize::{RAW, mixed_preview},
    tags::{Token, escaped, tokens, unescaped},
};

const DISABLED_BOX: &str = " disabled=\"\" type=\"checkbox\">";
/// Each table in a table parses its text again, so one that is deeper stays a drawing.
const DEEPEST: usize = 4;

pub(super) struct Mixed {
    pub(super) html: String,
    /// The indices of the blocks that have a box.
    pub(super) tasks: Vec<usize>,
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
    Mixed { html, tasks }
}

struct Composer<'a> {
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
        let richer = match block.kind() {
            BlockKind::Code => code(block),
            _ if self.depth >= DEEPEST => None,
            BlockKind::Metadata => Some(title::header(block.text(), |text| self.inline(text))),
            _ if !self.is_quarto => None,
            BlockKind::Paragraph => {
                self.figure(block).or_else(|| definitions(block)).or_else(|| caption_of_div(block))
            }
            BlockKind::Div => self.callout(block),
            BlockKind::Table => Some(numbered(block.html(), "<caption")),
            BlockKind::GridTable => self.grid_table(block),
            _ => None,
        };
        out.push_str(richer.as_deref().unwrap_or(block.html()));
    }

    /// An image that stands alone is a figure, and its description is the caption.
    fn figure(&self, block: &Block) -> Option<String> {
        let image = block.html().strip_prefix("<p>")?.strip_suffix("</p>\n")?;
        let tag = tokens(image).next().filter(|it| it.name == "img" && it.html == image)?;
        let link = block.syntax()?.children().find_map(Link::cast)?;
        let mut brackets = link.markers().map(|it| it.range());
        let range = TextRange::new(brackets.next()?.end(), brackets.next()?.start());
        (!range.is_empty()).then_some(())?;
        let text = link
            .syntax()
            .tokens()
            .filter(|it| range.contains_range(it.range()) && it.kind() != Kind::Prefix);
        let caption = self.inline(&text.map(|it| it.text().to_owned()).collect::<String>());
        Some(format!(
            "<figure>{image}<figcaption{}>{caption}</figcaption></figure>\n",
            caption_of(tag)
        ))
    }

    fn callout(&self, block: &Block) -> Option<String> {
        let tag = first_tag(block.html())
            .filter(|it| it.classes().any(|it| it.starts_with("callout")))?;
        let title = self.inline(&unescaped(tag.attribute("title")?));
        let start = tag.html.replacen(" title=\"", " data-title=\"", 1);
        Some(format!("{start}<div class=\"callout-title\">{title}</div>\n"))
    }

    fn grid_table(&self, block: &Block) -> Option<String> {
        let (start, rest) = block.html().rsplit_once("<pre>")?;
        let (drawing, end) = rest.split_once("</pre>")?;
        let table = grid_table::html(&unescaped(drawing), |cell| self.blocks(cell));
        Some(
            numbered(start, "<figcaption")
                + &table.unwrap_or(format!("<pre>{drawing}</pre>"))
                + end,
        )
    }

    /// Only in Quarto is metadata Markdown.
    fn inline(&self, text: &str) -> String {
        // After a word, `1.` or `#` starts no block.
        let html = self.is_quarto.then(|| self.blocks(&format!("x {}", text.trim())));
        let inner = html.as_deref().and_then(|it| it.strip_prefix("<p>x "));
        inner.map_or_else(|| escaped(text), |it| it.replacen("</p>\n", "", 1))
    }

    /// Renders `text` as a document of its own, with the definitions that it uses of this one's.
    fn blocks(&self, text: &str) -> String {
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

/// Math is shown as such, and a cell has its label for an identifier.
fn code(block: &Block) -> Option<String> {
    if block.html().contains("<code class=\"language-math\">") {
        return Some(format!(
            "<p><span class=\"math math-display\">{}</span></p>\n",
            escaped(block.text())
        ));
    }
    first_tag(block.html()).filter(|it| it.has_class("cell") && it.attribute("id").is_none())?;
    let label = CodeBlock::cast(block.syntax()?)?.label()?;
    Some(block.html().replacen("<pre", &format!("<pre id=\"{}\"", escaped(&label)), 1))
}

/// A paragraph that only defines TeX macros.
fn definitions(block: &Block) -> Option<String> {
    let node = block.html().starts_with("<p>\\").then(|| block.syntax())??;
    let tex = Some(source(&node)).filter(|it| are_definitions(it))?;
    Some(format!("<p hidden=\"\"><span class=\"math\">{}</span></p>\n", escaped(&tex)))
}

/// The last paragraph in the div of a figure, a table or a listing.
fn caption_of_div(block: &Block) -> Option<String> {
    block.next().filter(|next| next.kind() == BlockKind::End && next.html() == "</div>\n")?;
    let div = first_tag(block.container()?.html())?;
    kind_of(div.attribute("id")?).filter(|it| matches!(*it, "Figure" | "Table" | "Listing"))?;
    Some(format!("<p class=\"caption\"{}>{}", caption_of(div), block.html().strip_prefix("<p>")?))
}

/// Says of the `caption` tag that it belongs to the first element of `html`.
fn numbered(html: &str, caption: &str) -> String {
    let attribute = first_tag(html).map(caption_of).unwrap_or_default();
    html.replacen(caption, &[caption, &attribute].concat(), 1)
}

/// The attribute by which a caption gets the number of `owner`.
fn caption_of(owner: Token) -> String {
    owner.attribute("id").map(|id| format!(" data-caption-of=\"{id}\"")).unwrap_or_default()
}

fn first_tag(html: &str) -> Option<Token<'_>> {
    tokens(html).next()
}

/// Without the marks of the containers around it.
fn source(node: &Node<Kind>) -> String {
    node.tokens()
        .filter(|it| it.kind() != Kind::Prefix || node.kind() == Kind::FootnoteDefinition)
        .map(|it| it.text().to_owned())
        .collect()
}
