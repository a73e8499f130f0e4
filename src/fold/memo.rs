//! The results of a tree's nodes and groups, by their addresses.
//!
//! Each entry counts the entries whose nodes hold its own. An update counts the new root in and then the
//! old one out, and goes into a node only where its count leaves or reaches zero. So it visits the
//! nodes that one tree lacks, wherever the others have moved.
//!
//! Invariant: each entry is of a node below `root`, which keeps its address from being used again.

use std::{collections::hash_map, sync::Arc};

use rowan::{Children, GreenNode, GreenNodeData, NodeOrToken};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use text_size::TextSize;

use super::Combine;
use crate::{
    NodeRef, SyntaxKind, TokenRef,
    tree::{GROUP, address, len_of},
};

/// The children of a node with fewer bytes get no entries. Most nodes of code lie in such a one,
/// and running them again costs less than their entries would.
const SHORT: u32 = 64;

type NodeFunction<K, T> = dyn Fn(NodeRef<'_, K>, &mut T) + Send + Sync;
type TokenFunction<K, T> = dyn Fn(TokenRef<'_, K>, &mut T) + Send + Sync;

/// The user's functions.
pub(super) struct Functions<K, T> {
    pub(super) node: Arc<NodeFunction<K, T>>,
    pub(super) token: Option<Arc<TokenFunction<K, T>>>,
    pub(super) enters: fn(K) -> bool,
}

impl<K, T> Clone for Functions<K, T> {
    fn clone(&self) -> Self {
        Self { node: self.node.clone(), token: self.token.clone(), enters: self.enters }
    }
}

impl<K: SyntaxKind, T: Combine> Functions<K, T> {
    /// The children of `node` that the fold visits.
    #[inline]
    fn children<'a>(&self, node: &'a GreenNodeData) -> Children<'a> {
        let mut children = node.children();
        if node.kind() != GROUP && !(self.enters)(K::from_raw(node.kind().0)) {
            children.nth(usize::MAX);
        }
        children
    }

    /// Folds the nodes that `store` does not know, without recursion.
    #[inline]
    fn run(&self, root: &GreenNodeData, store: &mut impl Store<T>) -> T {
        if let Some(known) = store.find(root) {
            return known.clone();
        }
        let open = |node| Folding {
            node,
            rest: self.children(node),
            offset: 0.into(),
            result: T::default(),
        };
        let (mut folding, mut parents) = (open(root), SmallVec::<[_; 24]>::new());
        loop {
            let Some(child) = folding.rest.next() else {
                let Folding { node, mut result, .. } = folding;
                if node.kind() != GROUP {
                    (self.node)(NodeRef::new(node, 0.into()), &mut result);
                }
                let Some(parent) = parents.pop() else {
                    store.keep(node, result.clone());
                    return result;
                };
                folding = parent;
                folding.result.append(&result, folding.offset - node.text_len());
                if is_long(folding.node) {
                    store.keep(node, result);
                }
                continue;
            };
            let offset = folding.offset;
            folding.offset += TextSize::new(len_of(child));
            match (child, &self.token) {
                (NodeOrToken::Node(node), _) => {
                    match is_long(folding.node).then(|| store.find(node)).flatten() {
                        Some(known) => folding.result.append(known, offset),
                        None => parents.push(std::mem::replace(&mut folding, open(node))),
                    }
                }
                (NodeOrToken::Token(token), Some(function)) => {
                    let mut result = T::default();
                    function(TokenRef::new(token, 0.into()), &mut result);
                    folding.result.append(&result, offset);
                }
                (NodeOrToken::Token(_), None) => {}
            }
        }
    }
}

struct Folding<'a, T> {
    node: &'a GreenNodeData,
    rest: Children<'a>,
    offset: TextSize,
    result: T,
}

#[inline]
fn is_long(node: &GreenNodeData) -> bool {
    u32::from(node.text_len()) >= SHORT
}

#[derive(Clone)]
struct Counted<T> {
    holders: u32,
    result: T,
}

type Entries<T> = FxHashMap<usize, Counted<T>>;

trait Store<T> {
    fn find(&mut self, node: &GreenNodeData) -> Option<&T>;
    fn keep(&mut self, node: &GreenNodeData, result: T);
}

/// Counts what it finds, and keeps what is new.
impl<T> Store<T> for Entries<T> {
    #[inline]
    fn find(&mut self, node: &GreenNodeData) -> Option<&T> {
        let entry = self.get_mut(&address(node))?;
        entry.holders += 1;
        Some(&entry.result)
    }

    #[inline]
    fn keep(&mut self, node: &GreenNodeData, result: T) {
        self.insert(address(node), Counted { holders: 1, result });
    }
}

/// Only reads.
impl<T> Store<T> for &Entries<T> {
    fn find(&mut self, node: &GreenNodeData) -> Option<&T> {
        Some(&self.get(&address(node))?.result)
    }

    fn keep(&mut self, _: &GreenNodeData, _: T) {}
}

#[derive(Clone)]
pub(super) struct Memo<T> {
    entries: Entries<T>,
    root: Option<GreenNode>,
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self { entries: Entries::default(), root: None }
    }
}

impl<T: Combine> Memo<T> {
    pub(super) fn update<K: SyntaxKind>(
        &mut self,
        root: &GreenNodeData,
        functions: &Functions<K, T>,
    ) -> T {
        let result = functions.run(root, &mut self.entries);
        if let Some(old) = self.root.replace(root.to_owned()) {
            self.release(&old, functions);
        }
        if self.entries.len() < self.entries.capacity() / 8 {
            self.entries.shrink_to(2 * self.entries.len());
        }
        result
    }

    pub(super) fn peek<K: SyntaxKind>(
        &self,
        node: &GreenNodeData,
        functions: &Functions<K, T>,
    ) -> T {
        functions.run(node, &mut &self.entries)
    }

    fn release<K: SyntaxKind>(&mut self, root: &GreenNodeData, functions: &Functions<K, T>) {
        let mut gone = SmallVec::<[_; 16]>::new();
        gone.extend(self.count_out(root).then_some(root));
        while let Some(node) = gone.pop() {
            if is_long(node) {
                let children = functions.children(node).filter_map(NodeOrToken::into_node);
                gone.extend(children.filter(|child| self.count_out(child)));
            }
        }
    }

    /// Says whether that was its last holder.
    #[inline]
    fn count_out(&mut self, node: &GreenNodeData) -> bool {
        let hash_map::Entry::Occupied(mut entry) = self.entries.entry(address(node)) else {
            return false;
        };
        entry.get_mut().holders -= 1;
        let is_last = entry.get().holders == 0;
        if is_last {
            entry.remove();
        }
        is_last
    }
}
