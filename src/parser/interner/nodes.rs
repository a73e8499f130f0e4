//! The caches of small nodes.

use std::ptr;

use rowan::{GreenNode, GreenNodeData, NodeOrToken, SyntaxKind};

use super::{
    Interner,
    key::{LongKey, MAX_LEN, Text},
    mix,
};
use crate::{parser::child::Child, tree::GreenRef};

pub(super) type LeafSlot = Option<(LeafKey, GreenNode)>;

#[derive(Default)]
pub(super) struct ParentSlot {
    hash: u32,
    height: u16,
    node: Option<GreenNode>,
}

const _: () = assert!(size_of::<LeafSlot>() <= 40 && size_of::<ParentSlot>() <= 16);

/// A token's key, with the kinds of the nodes around it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::parser) struct LeafKey {
    token: LongKey,
    node_kinds: u64,
}

impl LeafKey {
    #[inline(always)]
    pub(in crate::parser) fn new<const N: usize>(
        token: SyntaxKind,
        nodes: [SyntaxKind; N],
        text: Text<'_>,
    ) -> Self {
        const { assert!(N <= 4, "a token goes into four nodes at most") };
        // With one added, no kind reads as the lack of one.
        let node_kinds =
            nodes.iter().fold(0, |all, kind| all << 16 | u64::from(kind.0.wrapping_add(1)));
        Self { token: text.long_key(token), node_kinds }
    }

    #[inline(always)]
    fn hash(self) -> u64 {
        self.token.hash(self.node_kinds.rotate_left(24))
    }
}

impl Interner {
    /// The node that holds just the token with this `text`.
    #[inline(always)]
    pub(in crate::parser) fn leaf(&self, key: LeafKey, text: Text<'_>) -> Option<&GreenNode> {
        let (own, node) = self.leaves.slot(key.hash())?.as_ref()?;
        (*own == key && text.is(|| only_text(node))).then_some(node)
    }

    pub(in crate::parser) fn keep_leaf(&mut self, key: LeafKey, node: &GreenNode, text: Text<'_>) {
        if text.len <= MAX_LEN {
            *self.leaves.slot_mut(key.hash()) = Some((key, node.clone()));
        }
    }

    /// A node of `kind` that holds these very allocations, or else the hash for one.
    #[inline(always)]
    pub(in crate::parser) fn parent(
        &self,
        kind: SyntaxKind,
        children: &[Child],
    ) -> Result<Child, u64> {
        let addresses = children.iter().map(|child| address(child.green()));
        let hash = addresses.clone().fold(kind.0.into(), mix);
        match self.parents.slot(hash) {
            Some(ParentSlot { hash: own, height, node: Some(node) })
                if *own == (hash >> 22) as u32
                    && node.kind() == kind
                    && node.children().len() == children.len()
                    && node.children().zip(addresses).all(|(it, own)| address(it) == own) =>
            {
                Ok(Child::Node { height: *height, node: node.clone() })
            }
            _ => Err(hash),
        }
    }

    #[inline]
    pub(in crate::parser) fn keep_parent(&mut self, hash: u64, parent: &Child) {
        if let Child::Node { height, node } = parent {
            *self.parents.slot_mut(hash) =
                ParentSlot { hash: (hash >> 22) as u32, height: *height, node: Some(node.clone()) };
        }
    }
}

fn only_text(mut node: &GreenNodeData) -> &str {
    loop {
        match node.children().next() {
            Some(NodeOrToken::Node(inner)) => node = inner,
            Some(NodeOrToken::Token(token)) => return token.text(),
            None => return "",
        }
    }
}

#[inline(always)]
fn address(green: GreenRef<'_>) -> u64 {
    (match green {
        NodeOrToken::Node(node) => ptr::from_ref(node).addr(),
        NodeOrToken::Token(token) => ptr::from_ref(token).addr(),
    }) as u64
}
