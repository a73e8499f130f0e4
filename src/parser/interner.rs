//! Shares the allocations of equal tokens and of small equal nodes, within a fixed bound.

use std::ptr;

use rowan::{GreenNode, GreenToken, NodeOrToken, SyntaxKind};

use crate::tree::GreenRef;

const SLOTS: usize = 512;
const BYTE_SLOTS: usize = 256;
const NODE_SLOTS: usize = 2048;
/// Longer tokens rarely repeat.
const MAX_LEN: usize = 128;

const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

/// A direct-mapped cache. Tokens of one byte, which are most tokens, have slots of their own.
#[derive(Default)]
pub(super) struct Interner {
    /// Both are empty until the first token is kept.
    bytes: Vec<Option<GreenToken>>,
    slots: Vec<Slot>,
    /// `NODE_SLOTS` for nodes of one sound token, and as many after those for their parents. The two
    /// must not mix, since they are compared in different ways. This is empty until the first is kept.
    nodes: Vec<Option<GreenNode>>,
}

#[derive(Clone, Default)]
struct Slot {
    token: Option<GreenToken>,
    hash: u32,
    /// The hash that last missed here. A token takes a slot only when it comes twice running, so
    /// that unique ones, such as coordinates, neither evict others nor pay for being kept.
    missed: u32,
}

/// A token that the interner does not have.
pub(super) struct Miss {
    pub(super) is_worth_keeping: bool,
}

impl Interner {
    #[inline(always)]
    pub(super) fn get(&mut self, kind: SyntaxKind, text: &[u8]) -> Result<GreenToken, Miss> {
        let first_time = Miss { is_worth_keeping: true };
        if let [byte] = text {
            let token = self.bytes.get(byte_slot(kind, *byte)).and_then(Option::as_ref);
            return token.filter(|token| token.kind() == kind).cloned().ok_or(first_time);
        }
        let hash = hash(kind, text);
        let slot = self.slots.get_mut(hash as usize % SLOTS).ok_or(first_time)?;
        match &slot.token {
            Some(token)
                if slot.hash == hash && token.kind() == kind && token.text().as_bytes() == text =>
            {
                Ok(token.clone())
            }
            _ => Err(Miss { is_worth_keeping: std::mem::replace(&mut slot.missed, hash) == hash }),
        }
    }

    /// A node of `kind` that holds just this token, or else the slot for one if it is worth keeping.
    #[inline]
    pub(super) fn get_node(
        &self,
        kind: SyntaxKind,
        token_kind: SyntaxKind,
        text: &[u8],
    ) -> Result<GreenNode, Option<usize>> {
        let slot = hash(kind, text) as usize % NODE_SLOTS;
        let is_equal = |node: &&GreenNode| {
            let token = node.children().next().and_then(|child| child.into_token());
            node.kind() == kind
                && token.is_some_and(|it| it.kind() == token_kind && it.text().as_bytes() == text)
        };
        let node = self.nodes.get(slot).and_then(Option::as_ref).filter(is_equal);
        node.cloned().ok_or((text.len() <= MAX_LEN).then_some(slot))
    }

    /// Whether any node is kept. Only then do the children of larger ones repeat often.
    #[inline]
    pub(super) fn has_nodes(&self) -> bool {
        !self.nodes.is_empty()
    }

    /// A node of `kind` that holds these very allocations, or else the slot for one.
    #[inline]
    pub(super) fn get_parent<'g>(
        &self,
        kind: SyntaxKind,
        children: impl Iterator<Item = GreenRef<'g>> + Clone,
    ) -> Result<GreenNode, usize> {
        let addresses = children.map(address);
        let mix =
            |hash: u64, address| (hash.rotate_left(23) ^ address as u64).wrapping_mul(MULTIPLIER);
        let slot =
            NODE_SLOTS + (addresses.clone().fold(kind.0.into(), mix) >> 40) as usize % NODE_SLOTS;
        let is_equal =
            |node: &&GreenNode| node.kind() == kind && node.children().map(address).eq(addresses);
        self.nodes[slot].as_ref().filter(is_equal).cloned().ok_or(slot)
    }

    pub(super) fn keep_node(&mut self, slot: usize, node: &GreenNode) {
        self.nodes.resize(2 * NODE_SLOTS, None);
        self.nodes[slot] = Some(node.clone());
    }

    pub(super) fn keep(&mut self, token: &GreenToken) {
        if self.slots.is_empty() {
            (self.bytes, self.slots) = (vec![None; BYTE_SLOTS], vec![Slot::default(); SLOTS]);
        }
        match token.text().as_bytes() {
            [byte] => self.bytes[byte_slot(token.kind(), *byte)] = Some(token.clone()),
            text if text.len() <= MAX_LEN => {
                let hash = hash(token.kind(), text);
                self.slots[hash as usize % SLOTS] =
                    Slot { token: Some(token.clone()), hash, missed: 0 };
            }
            _ => {}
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

/// Of the kind, the length and both ends, so that it takes constant time.
#[inline]
fn hash(kind: SyntaxKind, text: &[u8]) -> u32 {
    let ends = match (text.first_chunk(), text.last_chunk()) {
        (Some(&first), Some(&last)) => {
            u64::from_le_bytes(first).rotate_left(29) ^ u64::from_le_bytes(last)
        }
        _ => text.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    };
    let mixed = (ends ^ ends >> 32).wrapping_add(text.len() as u64 | u64::from(kind.0) << 48);
    (mixed.wrapping_mul(MULTIPLIER) >> 32) as u32
}
