//! Compares green trees without recursion, looking through groups and layout.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    ptr,
};

use rowan::{Children, GreenNodeData, NodeOrToken, SyntaxKind};
use text_size::TextSize;

use super::{GROUP, GreenRef};

/// How much of a subtree its fingerprint covers. The bound keeps a comparison from reading the
/// large shared parts of a changed node.
const FINGERPRINT_STEPS: usize = 256;

/// What a comparison sees of a tree.
#[derive(Clone, Copy)]
pub(crate) struct View {
    /// Tokens of these kinds do not count, and nodes of them stand for their children.
    pub(crate) is_layout: fn(SyntaxKind) -> bool,
    /// The part of a token's text that counts.
    pub(crate) meaning: fn(SyntaxKind, &str) -> &str,
    /// Whether two nodes are the same, if they are compared whole and not part by part.
    pub(crate) same_leaves: fn(&GreenNodeData, &GreenNodeData) -> Option<bool>,
}

impl View {
    /// Everything but groups.
    pub(crate) const EXACT: Self =
        Self { is_layout: |_| false, meaning: |_, text| text, same_leaves: |_, _| None };

    fn label(self, green: GreenRef<'_>) -> (SyntaxKind, Option<&str>) {
        (green.kind(), green.into_token().map(|token| (self.meaning)(token.kind(), token.text())))
    }
}

/// Whether both have the same kinds, shape and text.
pub(crate) fn is_identical(left: GreenRef<'_>, right: GreenRef<'_>) -> bool {
    left.text_len() == right.text_len() && first_mismatch(left, right, View::EXACT).is_none()
}

/// The offset in `right` at which it first differs from `left`. Shared subtrees are not read.
pub(crate) fn first_mismatch(
    left: GreenRef<'_>,
    right: GreenRef<'_>,
    view: View,
) -> Option<TextSize> {
    let (mut left, mut right) = (Walk::new(left, view), Walk::new(right, view));
    loop {
        left.pass_equal_tokens(&mut right);
        let (a, b) = (left.peek(), right.peek());
        // Opening the longer one first lets the two sides meet on a shared group.
        let hidden_len = |it: Option<GreenRef<'_>>| {
            it.filter(|it| left.is_hidden(it.kind())).map(|it| it.text_len())
        };
        let (hidden_a, hidden_b) = (hidden_len(a), hidden_len(b));
        let are_same = match (a, b) {
            (Some(NodeOrToken::Node(a)), Some(NodeOrToken::Node(b))) if ptr::eq(a, b) => Some(true),
            (Some(NodeOrToken::Node(a)), Some(NodeOrToken::Node(b)))
                if (hidden_a, hidden_b) == (None, None) =>
            {
                (view.same_leaves)(a, b)
            }
            _ => None,
        };
        match (a, b) {
            _ if are_same == Some(false) => return Some(right.offset),
            _ if are_same == Some(true) => {
                left.skip();
                right.skip();
            }
            _ if hidden_a.is_some() && hidden_a >= hidden_b => left.advance(),
            _ if hidden_b.is_some() => right.advance(),
            (None, None) if left.is_done() => return None,
            _ if a.map(|a| view.label(a)) == b.map(|b| view.label(b)) => {
                left.advance();
                right.advance();
            }
            _ => return Some(right.offset),
        }
    }
}

/// A hash of the start of a subtree, equal wherever `first_mismatch` finds none part by part.
pub(crate) fn fingerprint(green: GreenRef<'_>, view: View) -> u64 {
    let mut hasher = DefaultHasher::new();
    let mut walk = Walk::new(green, view);
    let mut steps = 0;
    while steps < FINGERPRINT_STEPS {
        match walk.peek() {
            None if walk.is_done() => break,
            Some(hidden) if walk.is_hidden(hidden.kind()) => {}
            next => {
                next.map(|next| view.label(next)).hash(&mut hasher);
                steps += 1;
            }
        }
        walk.advance();
    }
    hasher.finish()
}

pub(crate) fn hash_of(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

struct Walk<'a> {
    next: Option<GreenRef<'a>>,
    /// The open nodes' remaining children, and whether each node is hidden.
    levels: Vec<(Children<'a>, bool)>,
    offset: TextSize,
    view: View,
}

impl<'a> Walk<'a> {
    fn new(root: GreenRef<'a>, view: View) -> Self {
        Self { next: Some(root), levels: Vec::new(), offset: 0.into(), view }
    }

    fn is_hidden(&self, kind: SyntaxKind) -> bool {
        kind == GROUP || (self.view.is_layout)(kind)
    }

    fn is_done(&self) -> bool {
        self.next.is_none() && self.levels.is_empty()
    }

    /// The next node or meaningful token, or `None` at the end of a visible node or of the walk.
    #[inline]
    fn peek(&mut self) -> Option<GreenRef<'a>> {
        loop {
            match self.next {
                Some(NodeOrToken::Token(token)) if (self.view.is_layout)(token.kind()) => {
                    self.skip()
                }
                None if self.levels.last().is_some_and(|&(_, is_hidden)| is_hidden) => {
                    self.advance()
                }
                next => return next,
            }
        }
    }

    /// Most of two trees is runs of equal tokens, which are the same in any view.
    fn pass_equal_tokens(&mut self, other: &mut Self) {
        while let (Some(NodeOrToken::Token(a)), Some(NodeOrToken::Token(b))) =
            (self.next, other.next)
            && (a.kind(), a.text()) == (b.kind(), b.text())
        {
            self.skip();
            other.skip();
        }
    }

    /// Passes the next element whole.
    #[inline]
    fn skip(&mut self) {
        self.offset += self.next.map_or(0.into(), |next| next.text_len());
        self.next = self.levels.last_mut().and_then(|(children, _)| children.next());
    }

    /// Passes a token, enters a node, or leaves the node that has ended.
    #[inline]
    fn advance(&mut self) {
        match self.next {
            Some(NodeOrToken::Node(node)) => {
                self.levels.push((node.children(), self.is_hidden(node.kind())));
                self.next = None;
            }
            Some(NodeOrToken::Token(_)) => {}
            None => drop(self.levels.pop()),
        }
        self.skip();
    }
}
