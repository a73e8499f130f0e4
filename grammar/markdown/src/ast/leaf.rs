//! Blocks that hold inlines, and those that hold nothing.

use regreen::{ElementRef, NodeRef, TextRange, ast_node};

use super::parts::{attributes, decode_text, decoded, inlines, markers};
use crate::Kind;

ast_node! {
    /// Lines of text.
    pub struct Paragraph: Kind::Paragraph
}
ast_node! {
    /// `# text`, or text with an underline.
    pub struct Heading: Kind::AtxHeading | SetextHeading
}
ast_node! {
    /// `---`
    pub struct ThematicBreak: Kind::ThematicBreak
}
ast_node! {
    /// Quarto's lines that keep their breaks.
    pub struct LineBlock: Kind::LineBlock
}
ast_node! {
    /// `| text`. Spaces after the first are part of its text.
    pub struct BlockLine: Kind::BlockLine
}
ast_node! {
    /// The rest of a line that would open a container deeper than
    /// [`MAX_NESTING`](regreen::MAX_NESTING).
    pub struct TooDeep: Kind::Error
}

inlines!(Paragraph, Heading, BlockLine);
markers!(Heading, ThematicBreak, BlockLine);
attributes!(Heading);

/// One line of a paragraph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParagraphLine {
    /// The containers' prefixes and the indentation. Those of a first line, but for the
    /// indentation, come before the paragraph and are not part of this.
    pub prefix: TextRange,
    /// Its text, less the white space at its end and the backslash of a hard break.
    pub content: TextRange,
    /// Empty at the end of the document.
    pub ending: TextRange,
    /// Whether it ends with a hard break.
    pub has_hard_break: bool,
}

impl Paragraph {
    /// Its lines.
    pub fn lines(&self) -> impl Iterator<Item = ParagraphLine> + use<> {
        let mut tokens = self.0.tokens().peekable();
        std::iter::from_fn(move || {
            let mut prefix = TextRange::empty(tokens.peek()?.range().start());
            while let Some(token) =
                tokens.next_if(|it| matches!(it.kind(), Kind::Prefix | Kind::Indent))
            {
                prefix = prefix.cover(token.range());
            }
            let empty = TextRange::empty(prefix.end());
            let mut line =
                ParagraphLine { prefix, content: empty, ending: empty, has_hard_break: false };
            for token in tokens.by_ref() {
                line.has_hard_break = token.parent().is_some_and(|it| it.kind() == Kind::HardBreak);
                if matches!(token.kind(), Kind::Newline | Kind::SoftBreak) {
                    line.ending = token.range();
                    break;
                }
                if token.kind() != Kind::Whitespace && !line.has_hard_break {
                    line.content = line.content.cover(token.range());
                }
                line.ending = TextRange::empty(token.range().end());
            }
            Some(line)
        })
    }
}

impl Heading {
    /// From 1 to 6.
    pub fn level(&self) -> u8 {
        match self.markers().next() {
            Some(hashes) if !self.is_setext() => hashes.text().len() as u8,
            Some(underline) if underline.text().starts_with('=') => 1,
            _ => 2,
        }
    }

    /// Whether it has an underline.
    pub fn is_setext(&self) -> bool {
        self.0.kind() == Kind::SetextHeading
    }
}

impl LineBlock {
    /// Its lines.
    pub fn lines(&self) -> impl Iterator<Item = BlockLine> + use<> {
        self.0.children_as()
    }
}

impl TooDeep {
    /// The line, as it is written.
    pub fn text(&self) -> String {
        decoded(&self.0).trim_end_matches('\n').to_owned()
    }
}

/// The text of a heading without markup, tags and notes.
pub(crate) fn heading_text(heading: NodeRef<'_, Kind>, has_images: bool) -> String {
    use Kind::*;
    let (mut text, mut walk) = (String::new(), heading.walk());
    while let Some(element) = walk.next() {
        match element {
            ElementRef::Token(token) if token.kind() == Newline => break,
            ElementRef::Token(token) => decode_text(token.kind(), token.text(), &mut text),
            ElementRef::Node(node) => match node.kind() {
                Destination | Title | Label | Attributes | InlineHtml | RawInline | InlineNote => {
                    walk.skip_subtree()
                }
                Image if !has_images => walk.skip_subtree(),
                _ => {}
            },
        }
    }
    text
}
