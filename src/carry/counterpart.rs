//! Finds the node of one tree that stands for a node of the other, by the text that both hold.

use text_size::{TextRange, TextSize};

use super::{
    Direction,
    lines::{head, is_letter},
};
use crate::{Element, Handle, Node, SyntaxKind, tree::around};

/// How many of a node's first children may name it. A keyword or an opener stands among them, and
/// the rest may be a list of any length.
const FIRST_CHILDREN: usize = 24;

/// Only the node's text from `anchor` on counts.
pub(super) fn counterpart<K: SyntaxKind>(
    node: &Node<K>,
    anchor: TextSize,
    root: &Node<K>,
    direction: &Direction,
) -> Option<Node<K>> {
    let trace = Trace { node, text: TextRange::new(anchor, node.range().end()), root, direction };
    let is_plausible =
        |found: &Node<K>| !direction.replaces(node.range()) || trace.resembles(found);
    let found = (trace.moved())
        .or_else(|| trace.untouched())
        .or_else(|| trace.by_own_token().filter(is_plausible))
        .or_else(|| trace.by_overlap().filter(is_plausible));
    found.filter(|found| found != root)
}

/// The nodes of `kind` that hold the byte at `offset`, the outermost first.
pub(super) fn nodes_at<K: SyntaxKind>(
    root: &Node<K>,
    offset: TextSize,
    kind: K,
) -> impl Iterator<Item = Node<K>> + use<K> {
    let nodes = around(root, TextRange::at(offset, 1.into())).filter_map(Element::into_node);
    nodes.filter(move |node| node.kind() == kind)
}

/// From 0 for ranges that are apart to 1 for equal ones.
pub(super) fn overlap(a: TextRange, b: TextRange) -> f64 {
    let common = a.intersect(b).map_or(0, |common| u32::from(common.len()));
    f64::from(common) / f64::from(u32::from(a.cover(b).len()))
}

/// The search for `node`, which has `text`, in the tree of `root`.
struct Trace<'a, K> {
    node: &'a Node<K>,
    text: TextRange,
    root: &'a Node<K>,
    direction: &'a Direction,
}

impl<K: SyntaxKind> Trace<'_, K> {
    /// The node of its kind in the line that its own was recognized as, wherever that is.
    fn moved(&self) -> Option<Node<K>> {
        if let Some(own) = own_tokens(self.node, self.text).next() {
            return self.owner_of(self.direction.moved(own.start())?);
        }
        let start = self.direction.moved(self.text.start()).filter(|_| !self.text.is_empty())?;
        let nodes =
            nodes_at(self.root, start, self.node.kind()).filter(|it| it.range().start() == start);
        nodes.min_by_key(|it| u32::from(it.range().len()).abs_diff(self.text.len().into()))
    }

    /// The node of its kind that has exactly its text.
    fn untouched(&self) -> Option<Node<K>> {
        let (handle, direction) = (self.node.handle(), self.direction);
        let at = |range| Handle { range, ..handle }.resolve(self.root);
        if handle.range.is_empty() {
            // It may belong to the text on either side of an insertion.
            let after = direction.offset(handle.range.start())?;
            let before = direction.end(handle.range.start());
            return at(TextRange::empty(before)).or_else(|| at(TextRange::empty(after)));
        }
        at(direction.kept(handle.range).next().filter(|kept| kept.old == handle.range)?.new)
    }

    /// The node of its kind that now has the first of its own tokens that is kept.
    fn by_own_token(&self) -> Option<Node<K>> {
        let kept =
            own_tokens(self.node, self.text).find_map(|own| self.direction.kept(own).next())?;
        self.owner_of(kept.new.start())
    }

    fn owner_of(&self, offset: TextSize) -> Option<Node<K>> {
        self.root.token_at(offset)?.parent().filter(|parent| parent.kind() == self.node.kind())
    }

    /// Of the nodes of its kind around either end of its kept text, the one whose range is most like
    /// that text's. Of two that do equally well, the inner one wins.
    fn by_overlap(&self) -> Option<Node<K>> {
        let mut kept = self.direction.kept(self.text).map(|kept| kept.new);
        let first =
            kept.next().or_else(|| Some(self.direction.kept(self.node.range()).next()?.new))?;
        let whole = first.cover(kept.last().unwrap_or(first));
        let ends = [whole.end() - TextSize::new(1), whole.start()];
        let candidates =
            ends.into_iter().flat_map(|end| nodes_at(self.root, end, self.node.kind()));
        candidates.max_by(|a, b| overlap(a.range(), whole).total_cmp(&overlap(b.range(), whole)))
    }

    /// Whether `found` has the same header, or most of its text. In replaced text a few signs match by chance.
    fn resembles(&self, found: &Node<K>) -> bool {
        let (text, other) = (self.node.text(), found.text());
        if header(self.node, &text) == header(found, &other) {
            return true;
        }
        let weight = |text: &str| -> usize {
            text.chars()
                .map(|it| usize::from(!it.is_whitespace()) + usize::from(is_letter(it)))
                .sum()
        };
        let kept = self.direction.kept(self.node.range()).filter_map(|kept| {
            Some(weight(&other[kept.new.intersect(found.range())? - found.range().start()]))
        });
        2 * kept.sum::<usize>() > weight(&text)
    }
}

/// The ranges of the first tokens directly in `node`, such as `def` or `[`, as far as they are in `text`.
fn own_tokens<K: SyntaxKind>(node: &Node<K>, text: TextRange) -> impl Iterator<Item = TextRange> {
    let tokens = node.view().elements().take(FIRST_CHILDREN).filter_map(|it| it.into_token());
    let own = tokens.filter(|token| !token.kind().is_trivia());
    own.filter_map(move |token| token.range().intersect(text)).filter(|range| !range.is_empty())
}

/// The head of the line with the node's first own token, which comes after any attributes.
fn header<'a, K: SyntaxKind>(node: &Node<K>, text: &'a str) -> &'a str {
    let own = own_tokens(node, node.range()).next();
    let at = own.map_or(0, |own| usize::from(own.start() - node.range().start()));
    let start = text[..at].rfind(['\n', '\r']).map_or(0, |end| end + 1);
    let line = text[start..].split(['\n', '\r']).next().unwrap_or("").trim();
    head(line).unwrap_or(line)
}
