//! The text that a heading stands over.

use text_size::TextRange;

use super::{Symbol, trim::trim_end};
use crate::{Grammar, NodeRef, Snapshot, SyntaxKind};

/// A section whose end is not known yet.
struct Open<'a, K> {
    index: usize,
    parent: NodeRef<'a, K>,
}

/// Takes headings in the order of the text, and extends the range of each over its section.
pub(super) fn extend<G: Grammar>(snapshot: &Snapshot<G>, headings: &mut [Symbol]) {
    let mut open = Vec::<Open<_>>::new();
    for index in 0..headings.len() {
        let (own, level) = (headings[index].range, headings[index].level);
        let parent = parent(snapshot.view(), own);
        while let Some(last) = open.last() {
            let section = &mut headings[last.index];
            if last.parent == parent && section.level >= level {
                section.range = TextRange::new(section.range.start(), own.start());
            } else if last.parent.range().contains_range(own) {
                break;
            }
            open.pop();
        }
        let end = parent.children().next_back().map_or(own.end(), |last| last.range().end());
        headings[index].range = own.cover_offset(end);
        open.push(Open { index, parent });
    }
    for section in headings {
        section.range = trim_end(snapshot, section.range).cover(section.name_range);
    }
}

/// The parent of the innermost node with this range.
fn parent<K: SyntaxKind>(root: NodeRef<'_, K>, range: TextRange) -> NodeRef<'_, K> {
    let (mut walk, mut parent) = (root.walk().within(range), root);
    while let Some(element) = walk.next() {
        if !element.range().contains_range(range) {
            walk.skip_subtree();
        } else if element.into_node().is_some_and(|node| node.range() == range) {
            parent = walk.ancestors().next().unwrap_or(root);
        }
    }
    parent
}
