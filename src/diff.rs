//! The changed subtrees of two trees.

use std::ops::Range;

use rustc_hash::FxHashSet;
use text_size::TextRange;

use crate::{
    Element, ElementRef, Node, NodeRef, Paired, PairedWalk, SyntaxKind, Visit,
    align::{Pair, Pass, align},
    paired::Edited,
    tree::{Lens, Locator, fingerprint, hash_of, is_identical},
};

/// A node or token that was added, removed or replaced.
#[derive(Clone, Debug)]
pub struct Difference<K: SyntaxKind> {
    old: Option<Element<K>>,
    new: Option<Element<K>>,
    old_range: TextRange,
    new_range: TextRange,
}

impl<K: SyntaxKind> Difference<K> {
    /// What the old tree had, or `None` for an addition.
    pub fn old_element(&self) -> Option<&Element<K>> {
        self.old.as_ref()
    }

    /// What the new tree has, or `None` for a removal.
    pub fn new_element(&self) -> Option<&Element<K>> {
        self.new.as_ref()
    }

    /// The range in the old text; for an addition, the empty range where it goes.
    pub fn old_range(&self) -> TextRange {
        self.old_range
    }

    /// The range in the new text; for a removal, the empty range where it was.
    pub fn new_range(&self) -> TextRange {
        self.new_range
    }
}

/// The subtrees in which two trees differ, trivia included, in the order of the text. Siblings are
/// paired in order, so one that moved shows as differences in both places. Among equal siblings
/// several pairings are right, and which is given may depend on what the trees share.
///
/// Subtrees that both share are not read, so comparing two versions of a document costs about
/// what the edits between them did.
///
/// ```
/// # use {regreen::Document, regreen_json::Json};
/// let old = Document::new(Json::default(), r#"{"a": 1, "b": 2}"#)?;
/// let new = Document::new(Json::default(), r#"{"a": 1, "b": []}"#)?;
/// let differences = regreen::diff(&old.root(), &new.root());
/// assert_eq!(differences[0].new_element().unwrap().text(), "[]");
/// # Ok::<(), regreen::EditError>(())
/// ```
pub fn diff<K: SyntaxKind>(old: &Node<K>, new: &Node<K>) -> Vec<Difference<K>> {
    differences(old, new, None)
}

/// [`diff`], which among equal siblings blames those that were `edited`.
pub(crate) fn differences<K: SyntaxKind>(
    old: &Node<K>,
    new: &Node<K>,
    edited: Option<Edited>,
) -> Vec<Difference<K>> {
    let (mut old_locator, mut new_locator) = (Locator::new(old), Locator::new(new));
    let mut differences = Vec::new();
    for_each_difference(old.view(), new.view(), edited, |[old, new]| {
        differences.push(Difference {
            old: old.element.and_then(|element| old_locator.find(old.parent, element)),
            new: new.element.and_then(|element| new_locator.find(new.parent, element)),
            old_range: old.range,
            new_range: new.range,
        });
    });
    differences
}

/// What one tree has where the two may differ.
#[derive(Clone, Copy)]
pub(crate) struct Half<'a, K> {
    element: Option<ElementRef<'a, K>>,
    parent: Option<NodeRef<'a, K>>,
    pub(crate) range: TextRange,
}

/// Reports the old and the new half of each difference, in the order of the text.
pub(crate) fn for_each_difference<'a, K: SyntaxKind>(
    old: NodeRef<'a, K>,
    new: NodeRef<'a, K>,
    edited: Option<Edited>,
    mut report: impl FnMut([Half<'a, K>; 2]),
) {
    let root =
        |node| Half { element: Some(ElementRef::Node(node)), parent: None, range: node.range() };
    let mut pending = vec![[root(old), root(new)]];
    let mut unshared = Unshared::default();
    while let Some(halves) = pending.pop() {
        match halves.map(|half| half.element) {
            [Some(ElementRef::Node(old)), Some(ElementRef::Node(new))]
                if old.kind() == new.kind() =>
            {
                let first = pending.len();
                unshared.pair_children(old, new, edited, &mut pending);
                pending[first..].reverse();
            }
            [Some(old), Some(new)] if is_identical(old.green(), new.green()) => {}
            _ => report(halves),
        }
    }
}

/// The old and the new children between two shared ones.
struct Unshared<'a, K> {
    old: Vec<ElementRef<'a, K>>,
    new: Vec<ElementRef<'a, K>>,
    pairs: Vec<Pair>,
}

impl<K> Default for Unshared<'_, K> {
    fn default() -> Self {
        Self { old: Vec::new(), new: Vec::new(), pairs: Vec::new() }
    }
}

impl<'a, K: SyntaxKind> Unshared<'a, K> {
    /// Adds the pairs of children that are not shared to `out`.
    fn pair_children(
        &mut self,
        old: NodeRef<'a, K>,
        new: NodeRef<'a, K>,
        edited: Option<Edited>,
        out: &mut Vec<[Half<'a, K>; 2]>,
    ) {
        let mut walk = PairedWalk::new(old, new).entering(|_| false).around(edited);
        let mut offsets = [old.range().start(), new.range().start()];
        loop {
            let ends = match walk.next() {
                Some(Paired::Old(Visit::Whole(element))) => {
                    self.old.push(element);
                    continue;
                }
                Some(Paired::New(Visit::Whole(element))) => {
                    self.new.push(element);
                    continue;
                }
                Some(Paired::Shared(old, new)) => Some([old.range().end(), new.range().end()]),
                _ => None,
            };
            self.pair(edited);
            for pair in self.pairs.drain(..) {
                let (i, j) = match pair {
                    Pair::Both(i, j) => (Some(i), Some(j)),
                    Pair::Old(i) => (Some(i), None),
                    Pair::New(j) => (None, Some(j)),
                };
                let half = |element: Option<ElementRef<'a, K>>, parent, offset| Half {
                    element,
                    parent: Some(parent),
                    range: element.map_or(TextRange::empty(offset), ElementRef::range),
                };
                let halves = [
                    half(i.map(|i| self.old[i]), old, offsets[0]),
                    half(j.map(|j| self.new[j]), new, offsets[1]),
                ];
                offsets = halves.map(|half| half.range.end());
                out.push(halves);
            }
            self.old.clear();
            self.new.clear();
            let Some(ends) = ends else { return };
            offsets = ends;
        }
    }

    /// Pairs the children that stayed in their places beside what was `edited`. The rest pair by
    /// content, then by kind, and then by position.
    fn pair(&mut self, edited: Option<Edited>) {
        let Self { old, new, pairs } = self;
        match (old.len(), new.len()) {
            (0, 0) => return,
            (1, 1) => return pairs.push(Pair::Both(0, 0)),
            _ => {}
        }
        let by = |key: &dyn Fn(&ElementRef<K>) -> u64, lost: Range<usize>, gained: Range<usize>| {
            (old[lost].iter().map(key).collect(), new[gained].iter().map(key).collect())
        };
        // Only an element with a like one on the other side is worth reading. Reading all would cost
        // the whole of a changed subtree at each of its levels.
        let outline = |element: &ElementRef<K>| (element.kind(), element.range().len());
        let by_content = |lost: Range<usize>, gained: Range<usize>| {
            let outlines =
                |side: &[ElementRef<K>]| side.iter().map(outline).collect::<FxHashSet<_>>();
            let alike = &outlines(&old[lost.clone()]) & &outlines(&new[gained.clone()]);
            let content = |element: &ElementRef<K>| {
                let is_alike = alike.contains(&outline(element));
                hash_of((
                    outline(element),
                    is_alike.then(|| fingerprint(element.green(), Lens::EXACT)),
                ))
            };
            by(&content, lost, gained)
        };
        let passes: [Pass; 3] = [
            &by_content,
            &|lost, gained| by(&|element| element.kind().to_raw().into(), lost, gained),
            &|lost, gained| by(&|_| 0, lost, gained),
        ];
        let stayed = |is_beside: fn(Edited, TextRange, TextRange) -> bool| {
            move |&(old, new): &(&ElementRef<K>, &ElementRef<K>)| {
                old.kind() == new.kind()
                    && edited.is_some_and(|edited| is_beside(edited, old.range(), new.range()))
            }
        };
        let head = old.iter().zip(&*new).take_while(stayed(Edited::follows)).count();
        let from_end = old[head..].iter().rev().zip(new[head..].iter().rev());
        let tail = from_end.take_while(stayed(Edited::precedes)).count();
        let (old_end, new_end) = (old.len() - tail, new.len() - tail);

        pairs.extend((0..head).map(|i| Pair::Both(i, i)));
        align(head..old_end, head..new_end, &passes, pairs);
        pairs.extend((0..tail).map(|i| Pair::Both(old_end + i, new_end + i)));
    }
}
