//! Inlines.

use regreen::{AstNode, Element, Token, ast_node};

use super::{
    Autolink, Citation, CitationGroup, FootnoteReference, Link, Shortcode,
    parts::{attributes, decode, decoded, inlines, markers, source},
    verbatim::raw_format,
};
use crate::Kind;

/// Anything in a paragraph, a heading or a cell.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Inline {
    /// Plain text, an escape or a character reference.
    Text(Text),
    /// A line ending that only parts two words.
    SoftBreak(Token<Kind>),
    /// See [`HardBreak`].
    HardBreak(HardBreak),
    /// See [`Styled`].
    Styled(Styled),
    /// See [`Code`].
    Code(Code),
    /// See [`Link`].
    Link(Link),
    /// See [`Link`].
    Image(Link),
    /// See [`Autolink`].
    Autolink(Autolink),
    /// See [`InlineHtml`].
    Html(InlineHtml),
    /// See [`Math`].
    Math(Math),
    /// See [`FootnoteReference`].
    FootnoteReference(FootnoteReference),
    /// See [`InlineNote`].
    Note(InlineNote),
    /// See [`Span`].
    Span(Span),
    /// See [`RawInline`].
    Raw(RawInline),
    /// See [`Citation`].
    Citation(Citation),
    /// See [`CitationGroup`].
    CitationGroup(CitationGroup),
    /// See [`Shortcode`].
    Shortcode(Shortcode),
}

/// A run of plain text, an escape or a character reference.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Text(Token<Kind>);

ast_node! {
    /// Two spaces or a backslash, and the line ending.
    pub struct HardBreak: Kind::HardBreak
}
ast_node! {
    /// Inlines between two like delimiters, such as `*a*`.
    pub struct Styled: Kind::Emphasis | Strong | Strikethrough | Superscript | Subscript
}
ast_node! {
    /// `` `code` ``
    pub struct Code: Kind::Code
}
ast_node! {
    /// One tag, comment or declaration.
    pub struct InlineHtml: Kind::InlineHtml
}
ast_node! {
    /// `$x$` or `$$x$$`
    pub struct Math: Kind::InlineMath | DisplayMath
}
ast_node! {
    /// Quarto's `^[text]`.
    pub struct InlineNote: Kind::InlineNote
}
ast_node! {
    /// Quarto's `[text]{.class}`.
    pub struct Span: Kind::Span
}
ast_node! {
    /// Quarto's `` `<b>`{=html} ``.
    pub struct RawInline: Kind::RawInline
}

inlines!(Styled, InlineNote, Span);
markers!(HardBreak, Styled, Code, Math, InlineNote, Span, RawInline);
attributes!(Code, Math, Span);

/// What a pair of delimiters does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// `*a*` or `_a_`
    Emphasis,
    /// `**a**` or `__a__`
    Strong,
    /// `~~a~~`, or in GFM `~a~`.
    Strikethrough,
    /// `^a^`
    Superscript,
    /// `~a~`
    Subscript,
}

impl Inline {
    /// Views `element` as an inline, if it is one. Call it on the children of a node that holds
    /// inlines: text tokens occur elsewhere too.
    pub fn cast(element: Element<Kind>) -> Option<Self> {
        let node = match element {
            Element::Node(node) => node,
            Element::Token(token) => {
                return match token.kind() {
                    Kind::Text | Kind::Escape | Kind::Entity => Some(Self::Text(Text(token))),
                    Kind::SoftBreak => Some(Self::SoftBreak(token)),
                    _ => None,
                };
            }
        };
        match node.kind() {
            Kind::HardBreak => AstNode::cast(node).map(Self::HardBreak),
            Kind::Code => AstNode::cast(node).map(Self::Code),
            Kind::Link => AstNode::cast(node).map(Self::Link),
            Kind::Image => AstNode::cast(node).map(Self::Image),
            Kind::Autolink | Kind::EmailAutolink => AstNode::cast(node).map(Self::Autolink),
            Kind::InlineHtml => AstNode::cast(node).map(Self::Html),
            Kind::InlineMath | Kind::DisplayMath => AstNode::cast(node).map(Self::Math),
            Kind::FootnoteReference => AstNode::cast(node).map(Self::FootnoteReference),
            Kind::InlineNote => AstNode::cast(node).map(Self::Note),
            Kind::Span => AstNode::cast(node).map(Self::Span),
            Kind::RawInline => AstNode::cast(node).map(Self::Raw),
            Kind::Citation => AstNode::cast(node).map(Self::Citation),
            Kind::CitationGroup => AstNode::cast(node).map(Self::CitationGroup),
            Kind::Shortcode => AstNode::cast(node).map(Self::Shortcode),
            _ => AstNode::cast(node).map(Self::Styled),
        }
    }

    /// The token or node that this views.
    pub fn syntax(&self) -> Element<Kind> {
        let node = match self {
            Self::Text(Text(token)) | Self::SoftBreak(token) => return token.clone().into(),
            Self::HardBreak(it) => it.syntax(),
            Self::Styled(it) => it.syntax(),
            Self::Code(it) => it.syntax(),
            Self::Link(it) | Self::Image(it) => it.syntax(),
            Self::Autolink(it) => it.syntax(),
            Self::Html(it) => it.syntax(),
            Self::Math(it) => it.syntax(),
            Self::FootnoteReference(it) => it.syntax(),
            Self::Note(it) => it.syntax(),
            Self::Span(it) => it.syntax(),
            Self::Raw(it) => it.syntax(),
            Self::Citation(it) => it.syntax(),
            Self::CitationGroup(it) => it.syntax(),
            Self::Shortcode(it) => it.syntax(),
        };
        node.clone().into()
    }
}

impl Text {
    /// What it stands for.
    pub fn text(&self) -> String {
        let mut text = String::new();
        decode(&self.0, &mut text);
        text
    }
}

impl Styled {
    /// What its delimiters do.
    pub fn style(&self) -> Style {
        match self.0.kind() {
            Kind::Emphasis => Style::Emphasis,
            Kind::Strong => Style::Strong,
            Kind::Strikethrough => Style::Strikethrough,
            Kind::Superscript => Style::Superscript,
            _ => Style::Subscript,
        }
    }
}

impl Code {
    /// The code, on one line and without the spaces that pad it.
    pub fn text(&self) -> String {
        unpadded(decoded(&self.0))
    }
}

impl RawInline {
    /// The `html` of `{=html}`.
    pub fn format(&self) -> String {
        raw_format(&self.0)
    }

    /// Its content, on one line and without the spaces that pad it.
    pub fn text(&self) -> String {
        unpadded(decoded(&self.0))
    }
}

impl InlineHtml {
    /// The HTML.
    pub fn text(&self) -> String {
        decoded(&self.0)
    }
}

impl Math {
    /// Whether it has two dollars at each end.
    pub fn is_display(&self) -> bool {
        self.0.kind() == Kind::DisplayMath
    }

    /// The TeX.
    pub fn text(&self) -> String {
        decoded(&self.0)
    }
}

pub(crate) fn unpadded(code: String) -> String {
    let code = code.replace('\n', " ");
    let inside = code.strip_prefix(' ').and_then(|rest| rest.strip_suffix(' '));
    inside.filter(|inside| inside.contains(|c| c != ' ')).map(str::to_owned).unwrap_or(code)
}

/// Line breaks become spaces, and notes are left out.
pub(super) fn plain_text(inlines: impl Iterator<Item = Inline>) -> String {
    let mut pending: Vec<_> = inlines.collect();
    pending.reverse();
    let mut text = String::new();
    while let Some(inline) = pending.pop() {
        let start = pending.len();
        match &inline {
            Inline::Text(it) => decode(&it.0, &mut text),
            Inline::SoftBreak(_) | Inline::HardBreak(_) => text.push(' '),
            Inline::Styled(it) => pending.extend(it.inlines()),
            Inline::Link(it) | Inline::Image(it) => pending.extend(it.inlines()),
            Inline::Span(it) => pending.extend(it.inlines()),
            Inline::Code(it) => text += &it.text(),
            Inline::Autolink(it) => text += &it.text(),
            Inline::Html(it) => text += &it.text(),
            Inline::Raw(it) => text += &it.text(),
            Inline::Shortcode(it) => text += &it.text(),
            Inline::Math(it) => {
                let dollars = if it.is_display() { "$$" } else { "$" };
                text.extend([dollars, &it.text(), dollars]);
            }
            Inline::Citation(_) | Inline::CitationGroup(_) => {
                text += &source([inline.syntax()].into_iter())
            }
            Inline::FootnoteReference(_) | Inline::Note(_) => {}
        }
        pending[start..].reverse();
    }
    text
}
