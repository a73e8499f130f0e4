//! The changed subtrees of two trees.

use std::{collections::HashSet, ops::Range, ptr};

use rowan::{NodeOrToken, cursor::SyntaxNode};
use text_size::{TextRange, TextSize};

use crate::{
    Element, Node, SyntaxKind, TextEdit,
    align::{Pair, Pass, align},
    tree::{GROUP, RawElement, View, fingerprint, green_of, hash_of, is_identical},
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
    diff_around(old, new, Edited { old: old.range(), new: new.range() })
}

/// A range of the old text and one of the new, outside which the two are equal.
#[derive(Clone, Copy, Default)]
pub(crate) struct Edited {
    old: TextRange,
    new: TextRange,
}

impl Edited {
    /// From the first to the last of sorted `edits`, which gave a text of `new_len` from one of `old_len`.
    pub(crate) fn by(edits: &[TextEdit], old_len: TextSize, new_len: TextSize) -> Self {
        let (Some(first), Some(last)) = (edits.first(), edits.last()) else {
            return Self::default();
        };
        let old = first.range().cover(last.range());
        Self { old, new: TextRange::new(old.start(), new_len - (old_len - old.end())) }
    }

    fn precedes(self, old: TextRange, new: TextRange) -> bool {
        old.checked_sub(self.old.end())
            .is_some_and(|it| Some(it) == new.checked_sub(self.new.end()))
    }

    fn follows(self, old: TextRange, new: TextRange) -> bool {
        old == new && old.end() <= self.old.start().min(self.new.start())
    }
}

/// [`diff`], which among equal siblings blames those that were `edited`.
pub(crate) fn diff_around<K: SyntaxKind>(
    old: &Node<K>,
    new: &Node<K>,
    edited: Edited,
) -> Vec<Difference<K>> {
    let mut differences = Vec::new();
    let (mut old_offset, mut new_offset) = (old.range().start(), new.range().start());
    let mut pending = vec![(Some(old.to_raw()), Some(new.to_raw()))];
    while let Some((old, new)) = pending.pop() {
        let (old_range, new_range) = (range_at(old_offset, &old), range_at(new_offset, &new));
        match (old, new) {
            (Some(old), Some(new)) if is_identical(green_of(&old), green_of(&new)) => {}
            (Some(NodeOrToken::Node(old)), Some(NodeOrToken::Node(new)))
                if old.kind() == new.kind() =>
            {
                pending.extend(pair_children(&old, &new, edited).into_iter().rev());
                continue;
            }
            (old, new) if old.iter().chain(&new).any(|raw| raw.kind() == GROUP) => {
                let removed = opened(old).into_iter().map(|raw| (Some(raw), None));
                let added = opened(new).into_iter().map(|raw| (None, Some(raw)));
                pending.extend(removed.chain(added).rev());
                continue;
            }
            (old, new) => {
                let (old, new) = (old.map(Element::from_raw), new.map(Element::from_raw));
                differences.push(Difference { old, new, old_range, new_range });
            }
        }
        (old_offset, new_offset) = (old_range.end(), new_range.end());
    }
    differences
}

fn range_at(offset: TextSize, element: &Option<RawElement>) -> TextRange {
    element.as_ref().map_or(TextRange::empty(offset), RawElement::text_range)
}

/// Pairs the children that stayed in their places beside what was `edited`. The rest pair by
/// address, then by content, then by kind, and then by position.
fn pair_children(
    old: &SyntaxNode,
    new: &SyntaxNode,
    edited: Edited,
) -> Vec<(Option<RawElement>, Option<RawElement>)> {
    let (mut old, mut new): (Vec<_>, Vec<_>) =
        (old.children_with_tokens().collect(), new.children_with_tokens().collect());
    while open_longest_unshared(&mut old, &mut new) {}

    let by = |key: &dyn Fn(&RawElement) -> u64, lost: Range<usize>, gained: Range<usize>| {
        (old[lost].iter().map(key).collect(), new[gained].iter().map(key).collect())
    };
    let shared = shared_addresses(&old, &new);
    // Only an element with a like one on the other side is worth reading. Reading all would cost
    // the whole of a changed subtree at each of its levels.
    let outline = |raw: &RawElement| (raw.kind(), raw.text_range().len());
    let outlines = |side: &[RawElement]| side.iter().map(outline).collect::<HashSet<_>>();
    let alike = &outlines(&old) & &outlines(&new);
    let identity = |raw: &RawElement| match address(raw) {
        Some(address) if shared.contains(&address) => address as u64,
        _ if !alike.contains(&outline(raw)) => hash_of(outline(raw)),
        _ => hash_of((outline(raw), fingerprint(green_of(raw), View::EXACT))),
    };
    let passes: [Pass; 3] = [
        &|lost, gained| by(&identity, lost, gained),
        &|lost, gained| by(&|raw| raw.kind().0.into(), lost, gained),
        &|lost, gained| by(&|_| 0, lost, gained),
    ];
    let stayed = |is_beside: fn(Edited, TextRange, TextRange) -> bool| {
        move |&(old, new): &(&RawElement, &RawElement)| {
            old.kind() == new.kind() && is_beside(edited, old.text_range(), new.text_range())
        }
    };
    let head = old.iter().zip(&new).take_while(stayed(Edited::follows)).count();
    let from_end = old[head..].iter().rev().zip(new[head..].iter().rev());
    let tail = from_end.take_while(stayed(Edited::precedes)).count();
    let (old_end, new_end) = (old.len() - tail, new.len() - tail);

    let mut pairs: Vec<_> = (0..head).map(|i| Pair::Both(i, i)).collect();
    align(head..old_end, head..new_end, &passes, &mut pairs);
    pairs.extend((0..tail).map(|i| Pair::Both(old_end + i, new_end + i)));
    let elements = |pair| match pair {
        Pair::Both(i, j) => (old.get(i).cloned(), new.get(j).cloned()),
        Pair::Old(i) => (old.get(i).cloned(), None),
        Pair::New(j) => (None, new.get(j).cloned()),
    };
    pairs.into_iter().map(elements).collect()
}

/// Opens the longest groups that only one side has, and says whether there were any. Shorter ones
/// wait, since a longer one on the other side may hold them.
fn open_longest_unshared(old: &mut Vec<RawElement>, new: &mut Vec<RawElement>) -> bool {
    let shared = shared_addresses(old, new);
    let unshared_len = |raw: &RawElement| {
        let is_unshared = raw.kind() == GROUP && !shared.contains(&address(raw)?);
        is_unshared.then(|| u32::from(raw.text_range().len()))
    };
    let Some(longest) = old.iter().chain(&*new).filter_map(unshared_len).max() else {
        return false;
    };
    for side in [old, new] {
        for raw in std::mem::take(side) {
            match unshared_len(&raw) {
                Some(len) if len >= longest / 2 => side.extend(opened(Some(raw))),
                _ => side.push(raw),
            }
        }
    }
    true
}

/// A group's children, or any other element itself.
fn opened(raw: Option<RawElement>) -> Vec<RawElement> {
    match raw {
        Some(NodeOrToken::Node(group)) if group.kind() == GROUP => {
            group.children_with_tokens().collect()
        }
        other => other.into_iter().collect(),
    }
}

fn shared_addresses(old: &[RawElement], new: &[RawElement]) -> HashSet<usize> {
    let old: HashSet<_> = old.iter().filter_map(address).collect();
    new.iter().filter_map(address).filter(|address| old.contains(address)).collect()
}

fn address(raw: &RawElement) -> Option<usize> {
    raw.as_node().map(|node| ptr::from_ref(node.green()).addr())
}
