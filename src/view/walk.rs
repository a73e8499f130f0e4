//! A walk of a borrowed subtree.

use std::{fmt, iter::FusedIterator, mem};

use rowan::{Children, NodeOrToken};
use smallvec::SmallVec;
use text_size::{TextRange, TextSize};

use super::{ElementRef, NodeRef, meets};
use crate::tree::{GROUP, len_of};

/// A walk allocates only in a tree that is deeper than this, groups included.
const USUAL_DEPTH: usize = 40;

/// The iterator of [`NodeRef::walk`]: each node, and then all that is in it.
///
/// ```
/// # use {regreen::{Document, TextRange}, regreen_json::{Json, Kind}};
/// let doc = Document::new(Json::default(), r#"[1, {"a": 2}, [3], 4]"#)?;
/// let (mut walk, mut found) = (doc.view().walk().within(TextRange::up_to(17.into())), Vec::new());
/// while let Some(element) = walk.next() {
///     match element.kind() {
///         Kind::Object => walk.skip_subtree(),
///         Kind::Number => found.push(format!("{element:?} at depth {}", walk.depth())),
///         _ => {}
///     }
/// }
/// assert_eq!(found, [r#"Number@1..2 "1" at depth 2"#, r#"Number@15..16 "3" at depth 3"#]);
/// # Ok::<(), regreen::EditError>(())
/// ```
#[derive(Clone)]
pub struct Walk<'a, K> {
    /// What is left of the innermost open node.
    siblings: Children<'a>,
    /// The open nodes and groups, each with the siblings that follow it.
    open: SmallVec<[(NodeRef<'a, K>, Children<'a>); USUAL_DEPTH]>,
    /// Until it is given.
    root: Option<NodeRef<'a, K>>,
    /// The node that was given last, unless it is skipped.
    entering: Option<NodeRef<'a, K>>,
    offset: TextSize,
    range: Option<TextRange>,
}

impl<'a, K: Copy> Walk<'a, K> {
    #[inline]
    pub(crate) fn new(root: NodeRef<'a, K>) -> Self {
        let mut siblings = root.green.children();
        siblings.nth(usize::MAX);
        let (open, offset) = (SmallVec::new(), root.range().end());
        Self { siblings, open, root: Some(root), entering: None, offset, range: None }
    }

    /// Keeps to the elements that have a byte in `range`, which costs a logarithm of the rest. Where
    /// the range or an element is empty, it is enough that the two touch.
    #[inline]
    #[must_use]
    pub fn within(mut self, range: TextRange) -> Self {
        self.root.take_if(|root| !meets(root.range(), range));
        self.range = Some(range);
        self
    }

    /// Leaves out what is in the node that was given last.
    #[inline]
    pub fn skip_subtree(&mut self) {
        self.entering = None;
    }

    /// The nodes around the element that was given last, from its parent up to where the walk began.
    pub fn ancestors(&self) -> impl Iterator<Item = NodeRef<'a, K>> {
        self.open.iter().rev().map(|&(node, _)| node).filter(|node| node.green.kind() != GROUP)
    }

    /// How many [`ancestors`](Self::ancestors) there are.
    pub fn depth(&self) -> usize {
        self.ancestors().count()
    }

    #[inline]
    fn enter(&mut self, node: NodeRef<'a, K>) {
        self.open.push((node, mem::replace(&mut self.siblings, node.green.children())));
        self.offset = node.start;
    }
}

impl<'a, K: Copy> Iterator for Walk<'a, K> {
    type Item = ElementRef<'a, K>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if let Some(node) = self.entering.take() {
            self.enter(node);
        }
        loop {
            let Some(green) = self.siblings.next() else {
                let Some((_, siblings)) = self.open.pop() else {
                    self.entering = self.root.take();
                    return self.entering.map(ElementRef::Node);
                };
                self.siblings = siblings;
                continue;
            };
            let start = self.offset;
            self.offset += TextSize::new(len_of(green));
            let is_group = matches!(green, NodeOrToken::Node(node) if node.kind() == GROUP);
            if let Some(range) = self.range {
                if start > range.end() {
                    self.open.clear();
                    self.siblings.nth(usize::MAX);
                    return None;
                }
                // A group that only touches the range may have an empty element at that edge.
                let own = TextRange::new(start, self.offset);
                if !(meets(own, range) || is_group && self.offset >= range.start()) {
                    continue;
                }
            }
            match ElementRef::new(green, start) {
                ElementRef::Node(group) if is_group => self.enter(group),
                element => {
                    self.entering = element.into_node();
                    return Some(element);
                }
            }
        }
    }
}

impl<K: Copy> FusedIterator for Walk<'_, K> {}

impl<K> fmt::Debug for Walk<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Walk@{:?}", self.offset)
    }
}
