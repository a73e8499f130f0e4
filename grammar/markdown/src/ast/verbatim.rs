//! Blocks whose lines are not Markdown.

use regreen::{AstNode, ElementRef, Node, ast_node};

use super::parts::{attributes, decode_text, decoded, fences, name};
use crate::Kind;

/// A pipe after what starts a comment in the cell's language.
const OPTION_MARKERS: [&str; 5] = ["#|", "//|", "%%|", "%|", "--|"];

ast_node! {
    /// Indented or fenced code, or one of Quarto's executable cells.
    pub struct CodeBlock: Kind::IndentedCode | FencedCode | CodeCell
}
ast_node! {
    /// Quarto's fence with `{=html}`.
    pub struct RawBlock: Kind::RawBlock
}
ast_node! {
    /// Lines of HTML.
    pub struct HtmlBlock: Kind::HtmlBlock
}
ast_node! {
    /// YAML between `---` lines: front matter, or in Quarto a block in the body.
    pub struct Metadata: Kind::Metadata
}

fences!(CodeBlock, RawBlock, Metadata);
attributes!(CodeBlock);

impl CodeBlock {
    /// The code. Each line ends with `\n`.
    pub fn text(&self) -> String {
        lines(&self.0, self.0.kind() != Kind::IndentedCode)
    }

    /// What follows the opening fence, less any attributes.
    pub fn info(&self) -> Option<String> {
        self.0.children().find(|child| child.kind() == Kind::Info).map(|info| decoded(&info))
    }

    /// A cell's engine, or the first word of the [`info`](Self::info), or the first class.
    pub fn language(&self) -> Option<String> {
        match self.info() {
            Some(info) => info.split_ascii_whitespace().next().map(str::to_owned),
            None => self.engine().or_else(|| self.attributes()?.classes().next()),
        }
    }

    /// The `python` of `{python}`, if it is an executable cell.
    pub fn engine(&self) -> Option<String> {
        name(self.attributes()?.syntax(), Kind::Engine, 0)
    }

    /// The `, echo=FALSE` of `{r, echo=FALSE}`: what a cell's braces hold besides its engine,
    /// where that is not attributes.
    pub fn engine_options(&self) -> Option<String> {
        name(self.attributes()?.syntax(), Kind::Text, 0)
    }

    /// The YAML in a cell's first lines, without the `#| ` or `//| ` or the like that starts each.
    pub fn cell_options(&self) -> Option<String> {
        self.engine()?;
        let text = self.text();
        let options = text.split_inclusive('\n').map_while(|line| {
            let rest = OPTION_MARKERS.iter().find_map(|marker| line.strip_prefix(marker))?;
            Some(rest.strip_prefix(' ').unwrap_or(rest))
        });
        Some(options.collect())
    }

    /// The name by which cross-references know an executable cell: Quarto's `#| label: name`, or knitr's `{r name}`.
    pub fn cell_label(&self) -> Option<String> {
        let (options, in_braces) =
            (self.cell_options()?, self.engine_options().unwrap_or_default());
        let first_word =
            || in_braces.split([',', ' ']).find(|it| !it.is_empty()).filter(|it| !it.contains('='));
        let label = options.lines().find_map(|it| it.strip_prefix("label:")).or_else(first_word)?;
        Some(label.trim().trim_matches(['"', '\'']).to_owned())
    }
}

impl RawBlock {
    /// The `html` of `{=html}`.
    pub fn format(&self) -> String {
        raw_format(&self.0)
    }

    /// Its content. Each line ends with `\n`.
    pub fn text(&self) -> String {
        lines(&self.0, true)
    }
}

impl HtmlBlock {
    /// The HTML. Each line ends with `\n`.
    pub fn text(&self) -> String {
        lines(&self.0, false)
    }
}

impl Metadata {
    /// The YAML. Each line ends with `\n`.
    pub fn text(&self) -> String {
        lines(&self.0, true)
    }
}

pub(super) fn raw_format(node: &Node<Kind>) -> String {
    node.children().find_map(|attributes| name(&attributes, Kind::Format, 1)).unwrap_or_default()
}

/// The content of the lines directly in `node`, up to a closing fence.
pub(crate) fn lines(node: &Node<Kind>, is_fenced: bool) -> String {
    let mut tokens = node.view().elements().filter_map(ElementRef::into_token);
    if is_fenced {
        tokens.find(|token| token.kind() == Kind::Newline);
    }
    let (mut text, mut is_in_line) = (String::with_capacity(node.range().len().into()), false);
    for token in tokens {
        if token.kind() == Kind::Fence {
            return text;
        }
        is_in_line = token.kind() != Kind::Newline;
        decode_text(token.kind(), token.text(), &mut text);
    }
    text.extend(is_in_line.then_some('\n'));
    text
}
