//! The stretch between two items, whose comments get their owners together.

use std::iter;

use super::lines::is_space;
use crate::{Element, Node, SyntaxKind, Token};

/// How many elements of code may lie between a dangling comment and the nearer end of its owner. A node
/// finds these comments by reading its children, and must not read all of a long list.
const DANGLING_REACH: usize = 32;

/// What an element is to the comments and the white space around it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// White space, or what has no text.
    Space,
    Comment,
    Separator,
    Opener,
    Closer,
    Item,
}

impl Role {
    pub(crate) fn of<K: SyntaxKind>(element: &Element<K>) -> Self {
        match element {
            Element::Token(token) => Self::of_token(token.kind(), token.text()),
            Element::Node(node) if node.range().is_empty() => Self::Space,
            Element::Node(_) => Self::Item,
        }
    }

    pub(crate) fn of_token<K: SyntaxKind>(kind: K, text: &str) -> Self {
        match text {
            _ if kind.is_comment(text) => Self::Comment,
            _ if kind.is_trivia() || text.chars().all(is_space) => Self::Space,
            "," | ";" | ":" => Self::Separator,
            "(" | "[" | "{" => Self::Opener,
            ")" | "]" | "}" => Self::Closer,
            _ => Self::Item,
        }
    }

    pub(crate) fn is_code(self) -> bool {
        !matches!(self, Self::Space | Self::Comment)
    }

    fn ends_gap(self) -> bool {
        self.is_code() && self != Self::Separator
    }
}

type Direction<K> = fn(&Element<K>) -> Option<Element<K>>;

/// A longest run of siblings that are trivia or separators.
pub(super) struct Gap<K> {
    pub(super) parent: Node<K>,
    /// The item or the bracket before it, unless `parent` starts here.
    pub(super) before: Option<Element<K>>,
    pub(super) tokens: Vec<Token<K>>,
    pub(super) after: Option<Element<K>>,
}

impl<K: SyntaxKind> Gap<K> {
    /// The gap that `member` is in.
    pub(super) fn around(member: &Element<K>) -> Option<Self> {
        let (mut tokens, before) = run(member.previous_sibling(), Element::previous_sibling);
        tokens.reverse();
        let (rest, after) = run(Some(member.clone()), Element::next_sibling);
        tokens.extend(rest);
        Some(Self { parent: member.parent()?, before, tokens, after })
    }

    /// The gaps between `element` and the item or bracket before it, nearest first. There are several
    /// where its parent starts with it.
    pub(super) fn before(element: &Element<K>) -> Vec<Self> {
        Self::beside(element, Element::previous_sibling, |gap| gap.before.is_none())
    }

    pub(super) fn after(element: &Element<K>) -> Vec<Self> {
        Self::beside(element, Element::next_sibling, |gap| gap.after.is_none())
    }

    /// The gaps of `node` in which a comment can dangle.
    pub(super) fn near_ends_of(node: &Node<K>) -> Vec<Self> {
        let first = within_reach(node.first_element(), Element::next_sibling);
        let last = within_reach(node.last_element(), Element::previous_sibling);
        let mut comments: Vec<_> =
            first.chain(last).filter(|it| Role::of(it) == Role::Comment).collect();
        comments.sort_by_key(|comment| comment.range().start());
        let mut gaps: Vec<Self> = Vec::new();
        for comment in comments {
            let known = gaps.last().and_then(|gap| gap.tokens.last());
            if known.is_none_or(|last| last.range().end() <= comment.range().start()) {
                gaps.extend(Self::around(&comment));
            }
        }
        gaps
    }

    /// Whether `near_ends_of` finds it.
    pub(super) fn is_near_an_end(&self) -> bool {
        let is_near = |start: &Option<Element<K>>, direction: Direction<K>| {
            let siblings = iter::successors(start.clone(), direction);
            siblings.filter(|it| Role::of(it).ends_gap()).nth(DANGLING_REACH).is_none()
        };
        is_near(&self.before, Element::previous_sibling)
            || is_near(&self.after, Element::next_sibling)
    }

    fn beside(
        element: &Element<K>,
        direction: Direction<K>,
        is_open: fn(&Self) -> bool,
    ) -> Vec<Self> {
        let mut gaps = Vec::new();
        for neighbour in element.lineage().filter_map(|it| direction(&it)) {
            let is_in_gap = !Role::of(&neighbour).ends_gap();
            let Some(gap) = is_in_gap.then(|| Self::around(&neighbour)).flatten() else { break };
            let goes_on = is_open(&gap);
            gaps.push(gap);
            if !goes_on {
                break;
            }
        }
        gaps
    }
}

/// The tokens from `start` to the end of their gap, and what ends it.
fn run<K: SyntaxKind>(
    start: Option<Element<K>>,
    direction: Direction<K>,
) -> (Vec<Token<K>>, Option<Element<K>>) {
    let mut tokens = Vec::new();
    for element in iter::successors(start, direction) {
        if Role::of(&element).ends_gap() {
            return (tokens, Some(element));
        }
        tokens.extend(element.into_token());
    }
    (tokens, None)
}

fn within_reach<K: SyntaxKind>(
    start: Option<Element<K>>,
    direction: Direction<K>,
) -> impl Iterator<Item = Element<K>> {
    let mut passed = 0;
    iter::successors(start, direction).take_while(move |element| {
        passed += usize::from(Role::of(element).ends_gap());
        passed <= DANGLING_REACH
    })
}
