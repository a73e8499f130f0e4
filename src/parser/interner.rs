//! Shares the allocations of equal tokens and of small equal nodes, within a fixed bound.

use std::ptr;

use rowan::{GreenNode, GreenNodeData, GreenToken, NodeOrToken, SyntaxKind};

use super::output::Child;
use crate::tree::{GreenRef, borrowed};

const BYTE_SLOTS: usize = 256;
const TOKEN_SLOTS: usize = 1024;
const LEAF_SLOTS: usize = 1024;
const PARENT_SLOTS: usize = 1024;
/// A key holds this many bytes of a text.
const HEAD_LEN: usize = 16;
/// Longer tokens rarely repeat.
const MAX_LEN: usize = 64;

const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

/// Direct-mapped caches, each of which is empty until something is kept in it.
#[derive(Default)]
pub(super) struct Interner {
    /// Tokens of one byte, which are most tokens.
    bytes: Vec<Option<GreenToken>>,
    tokens: Vec<TokenSlot>,
    /// Nodes of one sound token.
    leaves: Vec<Option<(LeafKey, GreenNode)>>,
    /// Nodes of children that are shared.
    parents: Vec<Option<Parent>>,
}

/// It lies within one line of the processor's cache.
#[derive(Clone, Default)]
#[repr(align(32))]
struct TokenSlot {
    key: Key,
    /// The hash that last missed here. A token takes another's slot only when it comes twice running,
    /// so that unique ones, such as coordinates, neither evict others nor pay for being kept.
    missed: u32,
    token: Option<GreenToken>,
}

const _: () = assert!(size_of::<TokenSlot>() == 32);

#[derive(Clone)]
struct Parent {
    hash: u32,
    height: u16,
    node: GreenNode,
}

/// All that tells short tokens apart, so that finding one reads nothing but its slot.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(C, packed(4))]
struct Key {
    head: [u64; 2],
    /// The length counts up to one past `MAX_LEN`.
    kind_and_len: u32,
}

impl Key {
    /// For the first `len` bytes of `source`.
    #[inline(always)]
    fn new(kind: SyntaxKind, source: &[u8], len: usize) -> Self {
        let head = match source.first_chunk::<HEAD_LEN>() {
            Some(&head) => u128::from_le_bytes(head),
            None => short_head(source),
        } & MASKS[len.min(HEAD_LEN)];
        let kind_and_len = u32::from(kind.0) << 8 | len.min(MAX_LEN + 1) as u32;
        Self { head: [head as u64, (head >> 64) as u64], kind_and_len }
    }

    /// The best bits come lowest, where they choose the slot.
    #[inline(always)]
    fn hash(self, seed: u64) -> u32 {
        let rest = seed.rotate_left(24) ^ u64::from(self.kind_and_len);
        let first = (self.head[0] ^ rest.rotate_left(11)).wrapping_mul(MULTIPLIER);
        ((first.rotate_left(32) ^ self.head[1]).wrapping_mul(MULTIPLIER).rotate_left(12)) as u32
    }
}

/// A token's key, with the kinds of the nodes around it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct LeafKey {
    token: Key,
    node_kinds: u64,
}

impl LeafKey {
    /// For the first `len` bytes of `source`.
    #[inline(always)]
    pub(super) fn new<const N: usize>(
        token: SyntaxKind,
        nodes: [SyntaxKind; N],
        source: &[u8],
        len: usize,
    ) -> Self {
        const { assert!(N <= 4, "a token goes into four nodes at most") };
        // With one added, no kind reads as the lack of one.
        let node_kinds =
            nodes.iter().fold(0, |all, kind| all << 16 | u64::from(kind.0.wrapping_add(1)));
        Self { token: Key::new(token, source, len), node_kinds }
    }

    #[inline(always)]
    fn slot(self) -> usize {
        self.token.hash(self.node_kinds) as usize % LEAF_SLOTS
    }
}

#[cold]
fn short_head(source: &[u8]) -> u128 {
    source.iter().rev().fold(0, |head, &byte| head << 8 | u128::from(byte))
}

/// For each length, the bits of that many bytes.
const MASKS: [u128; HEAD_LEN + 1] = {
    let (mut masks, mut len) = ([u128::MAX; HEAD_LEN + 1], 0);
    while len < HEAD_LEN {
        masks[len] = (1 << (8 * len)) - 1;
        len += 1;
    }
    masks
};

/// A token that the interner does not have.
pub(super) struct Miss {
    pub(super) is_worth_keeping: bool,
}

impl Interner {
    /// For the first `len` bytes of `source`.
    #[inline(always)]
    pub(super) fn get(
        &mut self,
        kind: SyntaxKind,
        source: &[u8],
        len: usize,
    ) -> Result<GreenToken, Miss> {
        let first_time = Miss { is_worth_keeping: true };
        if len == 1 {
            let token = self.bytes.get(byte_slot(kind, source[0])).and_then(Option::as_ref);
            return token.filter(|token| token.kind() == kind).cloned().ok_or(first_time);
        }
        let key = Key::new(kind, source, len);
        let hash = key.hash(0);
        let slot = self.tokens.get_mut(hash as usize % TOKEN_SLOTS).ok_or(first_time)?;
        match &slot.token {
            Some(token)
                if slot.key == key
                    && (len <= HEAD_LEN || token.text().as_bytes() == &source[..len]) =>
            {
                Ok(token.clone())
            }
            value => Err(Miss {
                is_worth_keeping: value.is_none()
                    || std::mem::replace(&mut slot.missed, hash) == hash,
            }),
        }
    }

    pub(super) fn keep(&mut self, token: &GreenToken) {
        if self.tokens.is_empty() {
            (self.bytes, self.tokens) =
                (vec![None; BYTE_SLOTS], vec![TokenSlot::default(); TOKEN_SLOTS]);
        }
        match token.text().as_bytes() {
            [byte] => self.bytes[byte_slot(token.kind(), *byte)] = Some(token.clone()),
            text if text.len() <= MAX_LEN => {
                let key = Key::new(token.kind(), text, text.len());
                self.tokens[key.hash(0) as usize % TOKEN_SLOTS] =
                    TokenSlot { key, missed: 0, token: Some(token.clone()) };
            }
            _ => {}
        }
    }

    /// The node that holds just the token with this `text`.
    #[inline]
    pub(super) fn get_leaf(&self, key: LeafKey, text: &[u8]) -> Result<GreenNode, Miss> {
        match self.leaves.get(key.slot()) {
            Some(Some((own, node)))
                if *own == key && (text.len() <= HEAD_LEN || only_text(node) == Some(text)) =>
            {
                Ok(node.clone())
            }
            _ => Err(Miss { is_worth_keeping: text.len() <= MAX_LEN }),
        }
    }

    pub(super) fn keep_leaf(&mut self, key: LeafKey, node: &GreenNode) {
        if self.leaves.is_empty() {
            self.leaves = vec![None; LEAF_SLOTS];
        }
        self.leaves[key.slot()] = Some((key, node.clone()));
    }

    /// A node of `kind` that holds these very allocations, or else the hash for one.
    #[inline]
    pub(super) fn get_parent(&self, kind: SyntaxKind, children: &[Child]) -> Result<Child, u32> {
        let addresses = children.iter().map(|child| address(borrowed(&child.green)));
        let mix =
            |hash: u64, address| (hash.rotate_left(23) ^ address as u64).wrapping_mul(MULTIPLIER);
        let hash = (addresses.clone().fold(kind.0.into(), mix) >> 40) as u32;
        match self.parents.get(hash as usize % PARENT_SLOTS) {
            Some(Some(Parent { hash: own, height, node }))
                if *own == hash
                    && node.kind() == kind
                    && node.children().len() == children.len()
                    && node.children().zip(addresses).all(|(it, own)| address(it) == own) =>
            {
                Ok(Child { green: NodeOrToken::Node(node.clone()), height: *height })
            }
            _ => Err(hash),
        }
    }

    #[inline]
    pub(super) fn keep_parent(&mut self, hash: u32, node: &GreenNode, height: u16) {
        if self.parents.is_empty() {
            self.parents = vec![None; PARENT_SLOTS];
        }
        self.parents[hash as usize % PARENT_SLOTS] =
            Some(Parent { hash, height, node: node.clone() });
    }
}

fn only_text(mut node: &GreenNodeData) -> Option<&[u8]> {
    loop {
        match node.children().next()? {
            NodeOrToken::Node(inner) => node = inner,
            NodeOrToken::Token(token) => return Some(token.text().as_bytes()),
        }
    }
}

#[inline]
fn address(green: GreenRef<'_>) -> usize {
    match green {
        NodeOrToken::Node(node) => ptr::from_ref(node).addr(),
        NodeOrToken::Token(token) => ptr::from_ref(token).addr(),
    }
}

/// One byte may be of several kinds, as a space is in Markdown. A slot and a kind tell the byte.
#[inline]
fn byte_slot(kind: SyntaxKind, byte: u8) -> usize {
    (usize::from(byte) + 37 * usize::from(kind.0)) % BYTE_SLOTS
}
