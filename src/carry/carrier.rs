//! Decides what becomes of a handle: it finds its node, lies dormant, or is gone.

use rowan::GreenNode;
use text_size::{TextRange, TextSize};

use super::{
    TextMap,
    counterpart::{counterpart, nodes_at, overlap},
};
use crate::{Handle, Node, SyntaxKind};

pub(crate) fn carry<K: SyntaxKind>(
    handle: Handle<K>,
    roots: [&GreenNode; 2],
    map: &TextMap,
) -> Option<Handle<K>> {
    let [old_root, new_root] = roots.map(|green| Node::<K>::new_root(green.clone()));
    let carrier = Carrier { old_root, new_root, map };
    let anchor =
        map.forward.kept(TextRange::at(handle.anchor, 1.into())).next().map(|it| it.new.start());
    let found = |node: Node<K>| {
        let handle = node.handle();
        Handle {
            anchor: anchor.filter(|&it| handle.range.contains(it)).unwrap_or(handle.anchor),
            ..handle
        }
    };
    if !handle.is_dormant() {
        let old = handle.resolve(&carrier.old_root)?;
        if old == carrier.old_root {
            return Some(carrier.new_root.handle());
        }
        if let Some(new) = carrier.follow(&old, handle.anchor) {
            return Some(found(new));
        }
    }

    let (anchor, range) = (anchor?, map.forward.range(handle.range)?);
    if map.forward.replaces(handle.range) && !carrier.is_mostly_kept(handle.range) {
        return None;
    }
    let dormant = Handle::dormant(handle.kind, range, anchor);
    Some(if handle.is_dormant() { carrier.wake(dormant).map_or(dormant, found) } else { dormant })
}

struct Carrier<'a, K> {
    old_root: Node<K>,
    new_root: Node<K>,
    map: &'a TextMap,
}

impl<K: SyntaxKind> Carrier<'_, K> {
    /// The new node that stands for `old`, going by its text from `anchor` on.
    fn follow(&self, old: &Node<K>, anchor: TextSize) -> Option<Node<K>> {
        let new = counterpart(old, anchor, &self.new_root, &self.map.forward)?;
        // The text may have gone to a node that stands for another: its parent, or a sibling that it joined.
        (self.origin(&new)?.handle() == old.handle()).then_some(new)
    }

    fn origin(&self, new: &Node<K>) -> Option<Node<K>> {
        counterpart(new, new.range().start(), &self.old_root, &self.map.backward)
    }

    /// The node that starts with the handle's text, or else has just come into being and ends with it.
    fn wake(&self, handle: Handle<K>) -> Option<Node<K>> {
        let text = TextRange::new(handle.anchor, handle.range.end());
        let is_new = |node: &Node<K>| {
            let heir = self.origin(node).and_then(|old| self.follow(&old, old.range().start()));
            heir.as_ref() != Some(node)
        };
        let fits = |node: &Node<K>| {
            node.range().start() == text.start() || node.range().end() == text.end() && is_new(node)
        };
        let candidates = nodes_at(&self.new_root, handle.anchor, handle.kind).filter(fits);
        candidates.max_by(|a, b| overlap(a.range(), text).total_cmp(&overlap(b.range(), text)))
    }

    /// In replaced text a few signs match by chance, which is no reason to wait for a node.
    fn is_mostly_kept(&self, range: TextRange) -> bool {
        let kept: TextSize = self.map.forward.kept(range).map(|kept| kept.old.len()).sum();
        u32::from(kept) > u32::from(range.len()) / 4 * 3
    }
}
