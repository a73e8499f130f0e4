//! Red trees: rowan's, with kinds typed and groups hidden.

mod ast;
mod compare;
mod element;
mod groups;
mod locate;
mod navigation;
mod node;
mod token;

use rowan::{GreenNode, GreenNodeData, GreenToken, GreenTokenData, NodeOrToken};

pub use self::{ast::AstNode, element::Element, node::Node, token::Token};
pub(crate) use self::{
    compare::{Lens, fingerprint, first_mismatch, hash_of, is_identical},
    groups::GROUP,
    locate::{Locator, around},
};
use crate::SyntaxKind;

pub(crate) type GreenElement = NodeOrToken<GreenNode, GreenToken>;
pub(crate) type GreenRef<'a> = NodeOrToken<&'a GreenNodeData, &'a GreenTokenData>;
pub(crate) type RawElement = rowan::cursor::SyntaxElement;

#[inline]
pub(crate) fn raw_kind(kind: impl SyntaxKind) -> rowan::SyntaxKind {
    rowan::SyntaxKind(kind.to_raw())
}

#[inline]
pub(crate) fn address(node: &GreenNodeData) -> usize {
    std::ptr::from_ref(node).addr()
}

pub(crate) fn borrowed(green: &GreenElement) -> GreenRef<'_> {
    match green {
        NodeOrToken::Node(node) => NodeOrToken::Node(node),
        NodeOrToken::Token(token) => NodeOrToken::Token(token),
    }
}

/// rowan's own method for this is not inlined, which shows in a search of a node's children.
#[inline(always)]
pub(crate) fn len_of(green: GreenRef<'_>) -> u32 {
    match green {
        NodeOrToken::Node(node) => node.text_len().into(),
        NodeOrToken::Token(token) => token.text().len() as u32,
    }
}

pub(crate) fn green_of(raw: &RawElement) -> GreenRef<'_> {
    match raw {
        NodeOrToken::Node(node) => NodeOrToken::Node(node.green()),
        NodeOrToken::Token(token) => NodeOrToken::Token(token.green()),
    }
}
