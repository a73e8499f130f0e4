//! Red trees: rowan's, with kinds typed and groups hidden.

mod ast;
mod compare;
mod element;
mod groups;
mod navigation;
mod node;
mod token;

use rowan::{GreenNode, GreenNodeData, GreenToken, GreenTokenData, NodeOrToken};

pub use self::{ast::AstNode, element::Element, node::Node, token::Token};
pub(crate) use self::{
    compare::{View, fingerprint, first_mismatch, hash_of, is_identical},
    groups::GROUP,
};
use crate::SyntaxKind;

pub(crate) type GreenElement = NodeOrToken<GreenNode, GreenToken>;
pub(crate) type GreenRef<'a> = NodeOrToken<&'a GreenNodeData, &'a GreenTokenData>;
pub(crate) type RawElement = rowan::cursor::SyntaxElement;

#[inline]
pub(crate) fn raw_kind(kind: impl SyntaxKind) -> rowan::SyntaxKind {
    rowan::SyntaxKind(kind.to_raw())
}

pub(crate) fn borrowed(green: &GreenElement) -> GreenRef<'_> {
    match green {
        NodeOrToken::Node(node) => NodeOrToken::Node(node),
        NodeOrToken::Token(token) => NodeOrToken::Token(token),
    }
}

pub(crate) fn green_of(raw: &RawElement) -> GreenRef<'_> {
    match raw {
        NodeOrToken::Node(node) => NodeOrToken::Node(node.green()),
        NodeOrToken::Token(token) => NodeOrToken::Token(token.green()),
    }
}
