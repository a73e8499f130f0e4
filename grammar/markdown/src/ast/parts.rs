//! What several views have in common.

use memchr::memchr;
use regreen::{Element, ElementRef, Node, Token};

use crate::{
    Kind,
    text::{Reference, character_reference},
};

macro_rules! blocks {
    ($($view:ident),+) => {$(
        impl $view {
            /// The blocks directly in it.
            pub fn blocks(&self) -> impl Iterator<Item = $crate::ast::Block> + use<> {
                regreen::AstNode::syntax(self).children_as()
            }
        }
    )+};
}

macro_rules! inlines {
    ($($view:ident),+) => {$(
        impl $view {
            /// The inlines directly in it.
            pub fn inlines(&self) -> impl Iterator<Item = $crate::ast::Inline> + use<> {
                regreen::AstNode::syntax(self).elements().filter_map($crate::ast::Inline::cast)
            }

            /// The text of its inlines, without their markup. Math keeps its dollars, and HTML stays.
            pub fn plain_text(&self) -> String {
                $crate::ast::inline::plain_text(self.inlines())
            }
        }
    )+};
}

macro_rules! attributes {
    ($($view:ident),+) => {$(
        impl $view {
            /// Its `{#id .class key=value}`, in Quarto.
            pub fn attributes(&self) -> Option<$crate::ast::Attributes> {
                regreen::AstNode::syntax(self).children_as().next()
            }
        }
    )+};
}

macro_rules! markers {
    ($($view:ident),+) => {$(
        impl $view {
            /// Its own punctuation, in the order of the text.
            pub fn markers(&self) -> impl Iterator<Item = regreen::Token<$crate::Kind>> + use<> {
                $crate::ast::parts::own_tokens(regreen::AstNode::syntax(self), $crate::Kind::Marker)
            }
        }
    )+};
}

macro_rules! fences {
    ($($view:ident),+) => {$(
        impl $view {
            /// Its opening fence and its closing one, as far as it has them.
            pub fn fences(&self) -> impl Iterator<Item = regreen::Token<$crate::Kind>> + use<> {
                $crate::ast::parts::own_tokens(regreen::AstNode::syntax(self), $crate::Kind::Fence)
            }
        }
    )+};
}

pub(super) use {attributes, blocks, fences, inlines, markers};

pub(crate) fn own_tokens(
    node: &Node<Kind>,
    kind: Kind,
) -> impl Iterator<Item = Token<Kind>> + use<> {
    node.elements().filter_map(Element::into_token).filter(move |token| token.kind() == kind)
}

/// The text of the first token of `kind` directly in `node`, less `skipped` bytes of punctuation.
pub(crate) fn name(node: &Node<Kind>, kind: Kind, skipped: usize) -> Option<String> {
    node.token(kind).map(|token| token.text()[skipped..].to_owned())
}

/// The content of the tokens directly in `node`.
pub(crate) fn decoded(node: &Node<Kind>) -> String {
    let mut text = String::new();
    let tokens = node.view().elements().filter_map(ElementRef::into_token);
    tokens.for_each(|token| decode_text(token.kind(), token.text(), &mut text));
    text
}

/// Appends the content of `token`, if it has any.
pub fn decode(token: &Token<Kind>, out: &mut String) {
    decode_text(token.kind(), token.text(), out);
}

pub(crate) fn decode_text(kind: Kind, text: &str, out: &mut String) {
    match kind {
        Kind::Text if memchr(0, text.as_bytes()).is_some() => {
            out.push_str(&text.replace('\0', "\u{FFFD}"))
        }
        Kind::Text => out.push_str(text),
        Kind::Escape if text == "\\ " => out.push('\u{A0}'),
        Kind::Escape => out.extend(text.chars().next_back()),
        Kind::Entity => match character_reference(text) {
            Some((Reference::Named(text), _)) => out.push_str(text),
            Some((Reference::Numeric(c), _)) => out.push(c),
            None => out.push_str(text),
        },
        Kind::Newline | Kind::SoftBreak => out.push('\n'),
        Kind::SplitTab1 => out.push(' '),
        Kind::SplitTab2 => out.push_str("  "),
        Kind::SplitTab3 => out.push_str("   "),
        _ => {}
    }
}

/// The text of `elements` as it is written, but for prefixes and line endings.
pub(crate) fn source(elements: impl Iterator<Item = Element<Kind>>) -> String {
    let mut text = String::new();
    let mut push = |token: Token<Kind>| match token.kind() {
        Kind::Prefix | Kind::Indent => {}
        Kind::Newline | Kind::SoftBreak | Kind::BlankLine => text.push('\n'),
        _ => text.push_str(token.text()),
    };
    for element in elements {
        match element {
            Element::Node(node) => node.tokens().for_each(&mut push),
            Element::Token(token) => push(token),
        }
    }
    text
}
