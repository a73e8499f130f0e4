//! Compares green trees without recursion, looking through groups and layout.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    iter, ptr,
};

use rowan::{GreenNode, GreenNodeData, NodeOrToken, SyntaxKind};
use text_size::TextSize;

use super::{GROUP, GreenRef};
use crate::{ElementRef, NodeRef, PairedWalk, Walk, paired::is_shared};

/// How much of a subtree its fingerprint covers. The bound keeps a comparison from reading the
/// large shared parts of a changed node.
const FINGERPRINT_STEPS: usize = 256;

/// What a comparison sees of a tree.
#[derive(Clone, Copy)]
pub(crate) struct Lens {
    /// Tokens of these kinds do not count, and nodes of them stand for their children.
    pub(crate) is_layout: fn(SyntaxKind) -> bool,
    /// The part of a token's text that counts.
    pub(crate) meaning: fn(SyntaxKind, &str) -> &str,
    /// Whether two nodes are the same, if they are compared whole and not part by part.
    pub(crate) same_leaves: fn(&GreenNodeData, &GreenNodeData) -> Option<bool>,
}

impl Lens {
    /// Everything but groups.
    pub(crate) const EXACT: Self =
        Self { is_layout: |_| false, meaning: |_, text| text, same_leaves: |_, _| None };

    fn label(self, green: GreenRef<'_>) -> (SyntaxKind, Option<&str>) {
        (green.kind(), green.into_token().map(|token| (self.meaning)(token.kind(), token.text())))
    }
}

/// Whether both have the same kinds, shape and text.
pub(crate) fn is_identical(left: GreenRef<'_>, right: GreenRef<'_>) -> bool {
    let (NodeOrToken::Node(left), NodeOrToken::Node(right)) = (left, right) else {
        return left == right;
    };
    if ptr::eq(left, right) || (left.kind(), left.text_len()) != (right.kind(), right.text_len()) {
        return ptr::eq(left, right);
    }
    // Most are decided by their own tokens, without the stacks of a walk.
    match iter::zip(left.children(), right.children()).find(|&(a, b)| !is_shared(a, b)) {
        None if left.children().len() == right.children().len() => true,
        Some((NodeOrToken::Token(_), NodeOrToken::Token(_))) => false,
        _ => mismatch_inside(left, right, Lens::EXACT).is_none(),
    }
}

/// The offset in `right` at which it first differs from `left`. Shared subtrees are not read.
pub(crate) fn first_mismatch(
    left: GreenRef<'_>,
    right: GreenRef<'_>,
    lens: Lens,
) -> Option<TextSize> {
    mismatch_inside(&parent_of(left), &parent_of(right), lens)
}

/// Walks go through what is in a node, so an element needs a parent to be part of one.
fn parent_of(green: GreenRef<'_>) -> GreenNode {
    GreenNode::new(GROUP, [green.to_owned()])
}

#[inline]
fn mismatch_inside(left: &GreenNodeData, right: &GreenNodeData, lens: Lens) -> Option<TextSize> {
    use ElementRef::{Node, Token};

    let [left, right] = [left, right].map(|green| NodeRef::<()>::new(green, 0.into()));
    let mut walk = PairedWalk::new(left, right);
    loop {
        let (a, b) = walk.first_unshared();
        let layout = [a, b].map(|it| it.filter(|it| (lens.is_layout)(it.green().kind())));
        let is_same = match (layout, a, b) {
            ([Some(Token(_)), _], ..) => {
                walk.pass_old();
                continue;
            }
            ([_, Some(Token(_))], ..) => {
                walk.pass_new();
                continue;
            }
            ([Some(Node(a)), b], ..) if b.is_none_or(|b| b.range().len() <= a.range().len()) => {
                walk.old.dissolve(a);
                continue;
            }
            ([_, Some(Node(b))], ..) => {
                walk.new.dissolve(b);
                continue;
            }
            (_, None, None) if walk.old.ascend() & walk.new.ascend() => continue,
            (_, None, None) => return None,
            (_, Some(Node(a)), Some(Node(b))) => match (lens.same_leaves)(a.green, b.green) {
                None if a.green.kind() == b.green.kind() => {
                    walk.old.descend(a);
                    walk.new.descend(b);
                    continue;
                }
                verdict => verdict == Some(true),
            },
            _ => a.map(|a| lens.label(a.green())) == b.map(|b| lens.label(b.green())),
        };
        if !is_same {
            return Some(walk.new.offset());
        }
        walk.pass_old();
        walk.pass_new();
    }
}

/// A hash of the start of a subtree, equal wherever `first_mismatch` finds none part by part.
pub(crate) fn fingerprint(green: GreenRef<'_>, lens: Lens) -> u64 {
    let mut hasher = DefaultHasher::new();
    let counts = |green: &GreenRef<'_>| !(lens.is_layout)(green.kind());
    let add = |green| lens.label(green).hash(&mut hasher);
    match green {
        NodeOrToken::Node(node) => {
            let elements = Walk::<()>::new(NodeRef::new(node, 0.into())).map(ElementRef::green);
            elements.filter(counts).take(FINGERPRINT_STEPS).for_each(add);
        }
        NodeOrToken::Token(_) => Some(green).filter(counts).into_iter().for_each(add),
    }
    hasher.finish()
}

pub(crate) fn hash_of(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
