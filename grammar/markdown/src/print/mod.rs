//! Writes drafts as Markdown.
//!
//! The text of a block or an inline depends on its neighbours and its containers, so the whole
//! changed node is written in order, as a [`Patchwork`] of old ranges and new text.

mod atoms;
mod container;
mod delimiters;
mod escape;
mod leaf;
mod list;
mod markup;
mod patchwork;
mod probe;
mod seam;
mod spell;
mod table;
mod verbatim;
mod words;
mod writer;

use regreen::{AstNode, Draft, Element, Node, Printer, Snapshot, TextEdit};

use self::{patchwork::Patchwork, writer::Writer};
use crate::{
    Kind, Markdown,
    ast::{Alignment, Heading, parts::source},
};

type Part = Draft<Markdown>;

/// A draft has the kinds of a parsed tree, and needs none of its punctuation.
///
/// ```
/// use regreen::{Document, Draft};
/// use regreen_markdown::{Kind, Markdown};
///
/// let doc = Document::new(Markdown::gfm(), "> - [ ] Buy _tea_\n")?;
/// let token = |kind| doc.root().tokens().find(|token| token.kind() == kind).unwrap();
///
/// let ticked = doc.write(token(Kind::TaskMarker), &Draft::token(Kind::TaskMarker, "[x]"))?;
/// assert_eq!(ticked.text(), "> - [x] Buy _tea_\n");
///
/// let reworded = doc.write(token(Kind::Text), &Draft::token(Kind::Text, "Buy\n# 2 *of* "))?;
/// assert_eq!(reworded.text(), "> - [ ] Buy\n>   \\# 2 \\*of\\* _tea_\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// | Kind | Parts |
/// |---|---|
/// | `Text` token | Its meaning, unescaped. Among inlines `\n` is a soft break, and a run of spaces is one. |
/// | `Paragraph`, `TableCell`, `BlockLine`, `Caption`, `Emphasis` and the like | Inlines |
/// | `AtxHeading` | A `Marker` of as many `#` as its level, inlines, `Attributes` |
/// | `Link`, `Image` | Inlines, then `Destination` and `Title`, or a `Label` |
/// | `Code`, `InlineMath`, `InlineHtml`, `HtmlBlock`, `Destination`, `Info` and the like | `Text` |
/// | `FencedCode`, `CodeCell`, `RawBlock`, `Metadata` | `Info`, `Attributes`, a `Newline`, and `Text` without its last line ending |
/// | `Root`, `Quote`, `Alert`, `ListItem`, `Div`, `FootnoteDefinition` | The `AlertMarker`, `TaskMarker`, `Attributes` or `Name`, then blocks |
/// | `List` | Items. A `ListMarker` before them is that of the first. A `Newline` makes those after it tight, a `BlankLine` loose, and `Whitespace` leaves them as they are. |
/// | `Table` | `TableHeader`, `TableDelimiter` of `Alignment` tokens, `TableRow`s, `Caption` |
///
/// A list's markers and blank lines are layout: the printer follows them, but they are not verified.
/// A write goes through at most 160 nested blocks; to change a deeper one, write to it directly.
impl Printer for Markdown {
    fn is_layout(kind: Kind) -> bool {
        use Kind::*;
        matches!(
            kind,
            ByteOrderMark
                | Newline
                | BlankLine
                | Prefix
                | Indent
                | Whitespace
                | Marker
                | ListMarker
                | Fence
        )
    }

    fn meaning(kind: Kind, text: &str) -> &str {
        match kind {
            Kind::Alignment => ["-", ":-", ":-:", "-:"][Alignment::of(text) as usize],
            _ => text,
        }
    }

    fn is_leaf(kind: Kind) -> bool {
        use Kind::*;
        !Self::holds_blocks(kind)
            && !matches!(kind, List | Table | TableHeader | TableDelimiter | TableRow | LineBlock)
    }

    fn content(leaf: &Node<Kind>) -> String {
        use Kind::*;
        match leaf.kind() {
            Paragraph | TableCell | BlockLine | Caption => atoms::content(leaf.kind() as u8, leaf),
            AtxHeading | SetextHeading => {
                let level = Heading::cast(leaf.clone()).map_or(0, |heading| heading.level());
                atoms::content(level.min(7), leaf)
            }
            IndentedCode | FencedCode | CodeCell | RawBlock | HtmlBlock | Metadata => {
                verbatim::content(leaf)
            }
            Definition => markup::definition(leaf),
            Attributes => markup::attributes(leaf, None),
            ThematicBreak => "***".to_owned(),
            _ => source(leaf.elements()).trim_end().to_owned(),
        }
    }

    fn revise(
        snapshot: &Snapshot<Self>,
        old: &Element<Kind>,
        new: &Part,
        suspects: &[Node<Kind>],
    ) -> Option<Vec<TextEdit>> {
        if let Some(parent) = old.parent().filter(|parent| Self::is_leaf(parent.kind())) {
            if suspects.is_empty() && parent.parent().is_some_and(|it| !Self::is_leaf(it.kind())) {
                let mut writer = Writer::new(snapshot, &parent, suspects);
                if let Some(region) = writer.inline(old, new) {
                    return Some(writer.out.into_edits(snapshot, region));
                }
            }
            let mut wider = Draft::from(parent.clone());
            *wider.part_mut(parent.elements().position(|element| element == *old)?)? = new.clone();
            return Self::revise(snapshot, &parent.into(), &wider, suspects);
        }
        let (Element::Node(node), None) = (old, new.token_text()) else {
            return Some(vec![TextEdit::replace(old.range(), Self::print(new, old))]);
        };
        let mut writer = Writer::new(snapshot, node, suspects);
        match new.source() {
            Some(_) => writer.in_place_of(node, new),
            None => {
                let parts = new.parts().iter().cloned();
                writer.in_place_of(node, &Draft::revised(node.clone(), new.kind(), parts));
            }
        }
        Some(writer.out.into_edits(snapshot, old.range()))
    }
}

impl Markdown {
    fn holds_blocks(kind: Kind) -> bool {
        use Kind::*;
        matches!(kind, Root | Quote | Alert | ListItem | Div | FootnoteDefinition | FencedNote)
    }
}
