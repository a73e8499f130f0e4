//! The blocks that Quarto shows otherwise than the library does.

use regreen::{AstNode, TextRange};
use regreen_markdown::{
    Kind,
    ast::{CodeBlock, Link},
};

use super::{
    compose::{Composer, display_math, source},
    cross_references::kind_of,
    grid_table,
    macros::are_definitions,
};
use crate::{
    Block, BlockKind,
    tags::{Token, escaped, tokens, unescaped},
};

/// The kinds whose divs end with a caption. Those of other kinds start with a title.
const CAPTIONED: [&str; 3] = ["Figure", "Table", "Listing"];
/// Pandoc takes these for math without dollar signs around them.
const ENVIRONMENTS: [&str; 4] = ["equation", "align", "gather", "multline"];

impl Composer<'_> {
    /// `None` for a block that stays as it is.
    pub(super) fn quarto(&self, block: &Block) -> Option<String> {
        match block.kind() {
            BlockKind::Paragraph => {
                self.figure(block).or_else(|| bare_tex(block)).or_else(|| caption_of_div(block))
            }
            BlockKind::Heading(_) => title_of_div(block),
            BlockKind::Code => self.code(block),
            BlockKind::Div => self.titled_div(block),
            BlockKind::Table => Some(numbered(block.html(), "<caption")),
            BlockKind::GridTable => self.grid_table(block),
            _ => None,
        }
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

    /// Starts a callout or a theorem with its title, unless a heading is that.
    fn titled_div(&self, block: &Block) -> Option<String> {
        let tag = first_tag(block.html())?;
        let is_callout = tag.classes().any(|it| it.starts_with("callout"));
        let (class, key) =
            if is_callout { ("callout-title", "title") } else { ("theorem-title", "data-name") };
        let title = tag.attribute(key).map(|it| self.inline(&unescaped(it)));
        let has_heading = block.next().is_some_and(|it| matches!(it.kind(), BlockKind::Heading(_)));
        let title = match title {
            Some(title) if is_callout || has_numbered_title(tag) => title,
            None if has_numbered_title(tag) && !has_heading => String::new(),
            _ if tag.has_class("proof") => "Proof".to_owned(),
            _ => return None,
        };
        let start = tag.html.replacen(" title=\"", " data-title=\"", 1);
        Some(format!("{start}<div class=\"{class}\"{}>{title}</div>\n", caption_of(tag)))
    }

    /// A cell has its label for an identifier, and a listing has a caption.
    fn code(&self, block: &Block) -> Option<String> {
        let (tag, html) = (first_tag(block.html())?, block.html());
        if let Some(caption) = tag.attribute("data-lst-cap") {
            let caption = self.inline(&unescaped(caption));
            return Some(format!(
                "<figure><figcaption{}>{caption}</figcaption>{html}</figure>\n",
                caption_of(tag)
            ));
        }
        (tag.has_class("cell") && tag.attribute("id").is_none()).then_some(())?;
        let label = CodeBlock::cast(block.syntax()?)?.cell_label()?;
        Some(html.replacen("<pre", &format!("<pre id=\"{}\"", escaped(&label)), 1))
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
}

/// A paragraph that only defines TeX macros, or is one environment of math.
fn bare_tex(block: &Block) -> Option<String> {
    let tex = source(&block.html().starts_with("<p>\\").then(|| block.syntax())??);
    if are_definitions(&tex) {
        return Some(format!("<p hidden=\"\"><span class=\"math\">{}</span></p>\n", escaped(&tex)));
    }
    let (name, _) = tex.trim().strip_prefix("\\begin{")?.split_once('}')?;
    let is_whole = tex.trim_end().ends_with(&format!("\\end{{{name}}}"));
    (is_whole && ENVIRONMENTS.contains(&name.trim_end_matches('*'))).then(|| display_math(&tex))
}

/// The heading that a numbered callout or theorem starts with.
fn title_of_div(block: &Block) -> Option<String> {
    let div = block
        .container()
        .filter(|it| it.kind() == BlockKind::Div && it.index() + 1 == block.index())?;
    let is_titled = |tag: &Token| tag.attribute("title").or(tag.attribute("data-name")).is_some();
    let tag = first_tag(div.html()).filter(|it| has_numbered_title(*it) && !is_titled(it))?;
    Some(block.html().replacen('>', &format!("{}>", caption_of(tag)), 1))
}

fn has_numbered_title(div: Token) -> bool {
    let kind = div.attribute("id").and_then(kind_of);
    kind.is_some_and(|it| !CAPTIONED.contains(&it) && !matches!(it, "Section" | "Equation"))
}

/// The last paragraph in the div of a figure, a table or a listing.
fn caption_of_div(block: &Block) -> Option<String> {
    block.next().filter(|next| next.kind() == BlockKind::End && next.html() == "</div>\n")?;
    let div = first_tag(block.container()?.html())?;
    kind_of(div.attribute("id")?).filter(|it| CAPTIONED.contains(it))?;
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
