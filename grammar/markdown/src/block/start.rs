//! Tells which block a line would start.

use super::{
    code::Fence,
    div, footnote, heading,
    html::HtmlEnd,
    line::{CODE_INDENT, Line},
    list::ListMarker,
};
use crate::{Kind, Markdown};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Start {
    Blank,
    IndentedCode,
    Fence,
    Heading,
    Html(HtmlEnd),
    Quote,
    ThematicBreak,
    Item(ListMarker),
    Footnote,
    DivOpening(Kind),
    DivClosing,
    Text,
}

impl Start {
    #[inline(always)]
    pub(super) fn of(line: Line, grammar: Markdown) -> Self {
        match line.rest().as_bytes() {
            [] => Self::Blank,
            [first, ..] if first.is_ascii_alphabetic() => Self::Text,
            _ => Self::of_content(line.content(), line.indent(), grammar),
        }
    }

    fn of_content(content: &str, indent: usize, grammar: Markdown) -> Self {
        let Some(first) = content.bytes().next() else { return Self::Blank };
        let start = match first {
            _ if indent >= CODE_INDENT => Some(Self::IndentedCode),
            b'>' => Some(Self::Quote),
            b'#' => heading::level(content).map(|_| Self::Heading),
            b'`' | b'~' => Fence::opening(content, indent, grammar).map(|_| Self::Fence),
            b'<' => HtmlEnd::of(content).map(Self::Html),
            b'-' | b'*' | b'_' if heading::is_thematic_break(content) => Some(Self::ThematicBreak),
            b'-' | b'*' | b'+' | b'0'..=b'9' => ListMarker::of(content).map(Self::Item),
            b'[' if grammar.has_gfm() => footnote::label(content).map(|_| Self::Footnote),
            b':' if grammar.has_quarto() => div::fence(content),
            _ => None,
        };
        start.unwrap_or(Self::Text)
    }

    /// Whether `line`, which starts this, ends the paragraph above it.
    pub(super) fn interrupts_paragraph(self, line: Line) -> bool {
        match self {
            Self::Text | Self::IndentedCode | Self::Html(HtmlEnd::BlankAfterAnyTag) => false,
            Self::Item(marker) => line.is_lazy() || marker.may_interrupt,
            _ => true,
        }
    }

    pub(super) fn is_div_fence(self) -> bool {
        matches!(self, Self::DivOpening(_) | Self::DivClosing)
    }
}

pub(crate) fn starts_block(content: &str, grammar: Markdown) -> bool {
    let start = Start::of_content(content, 0, grammar);
    !matches!(start, Start::Text | Start::Html(HtmlEnd::BlankAfterAnyTag))
}
