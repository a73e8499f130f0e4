//! What a rule can learn of the nodes that it has built. It sees their kinds and no text, and the
//! same whether they were built or reused.

use rowan::NodeOrToken;

use super::{Mark, Parser, Span, child::Child};
use crate::{
    Grammar, SyntaxKind,
    tree::{GROUP, GreenRef, len_of},
};

/// The result of a rule: the kind and the place of what it built.
#[derive(Clone, Copy, Debug)]
pub struct Built<K> {
    kind: K,
    start: Mark,
    end: u32,
}

impl<K: SyntaxKind> Built<K> {
    /// The kind of its first node or token, or `Missing` if it has none.
    pub fn kind(&self) -> K {
        self.kind
    }

    /// The place before it, at which to [`wrap`](Parser::wrap) it in a larger node.
    pub fn start(&self) -> Mark {
        self.start
    }

    /// Its text, for a [`report`](Parser::report).
    pub fn span(&self) -> Span {
        Span { start: self.start.offset, end: self.end }
    }
}

/// What [`Parser::find`] should do with a node or a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Search {
    /// This is the one.
    Found,
    /// Look at its children.
    Enter,
    /// Go on after it.
    Skip,
}

impl<G: Grammar> Parser<'_, G> {
    /// All that has been built since `start`.
    #[inline]
    pub fn built(&self, start: Mark) -> Built<G::Kind> {
        let first = self.stacks.children.get(start.child as usize).map(Child::kind);
        let built = Built { kind: G::Kind::MISSING, start, end: self.offset.max(start.offset) };
        match first.map(|raw| (raw, G::Kind::from_raw(raw.0))) {
            Some((raw, kind)) if raw != GROUP && !kind.is_trivia() => Built { kind, ..built },
            _ => self.with_first_kind(built),
        }
    }

    #[cold]
    fn with_first_kind(&self, built: Built<G::Kind>) -> Built<G::Kind> {
        self.find(built, |_| Search::Found).map_or(built, |(kind, _)| Built { kind, ..built })
    }

    /// The kind of the last node or token that has been built since `start`, or `Missing` if there
    /// is none.
    pub fn last_kind(&self, start: Mark) -> G::Kind {
        self.last_built(start).map_or(G::Kind::MISSING, |it| G::Kind::from_raw(it.kind().0))
    }

    /// The kind of the last token that has been consumed since `start`, however deep in a node it lies.
    pub fn last_token(&self, start: Mark) -> G::Kind {
        let mut last = self.last_built(start);
        while let Some(NodeOrToken::Node(node)) = last {
            last = node.children().rev().find_map(last_visible);
        }
        last.map_or(G::Kind::MISSING, |it| G::Kind::from_raw(it.kind().0))
    }

    fn last_built(&self, start: Mark) -> Option<GreenRef<'_>> {
        let waiting = self.stacks.children.get(start.child as usize..)?;
        waiting.iter().rev().find_map(|child| last_visible(child.green()))
    }

    /// Shows `look` the nodes and tokens of `built` in the order of the text, without trivia, and
    /// gives the first that it has [`Found`](Search::Found).
    ///
    /// This checks what could not be checked while it was parsed, such as the left side of `=`.
    pub fn find(
        &self,
        built: Built<G::Kind>,
        mut look: impl FnMut(G::Kind) -> Search,
    ) -> Option<(G::Kind, Span)> {
        let waiting = self.stacks.children.get(built.start.child as usize..)?;
        let mut waiting = waiting.iter().map(Child::green);
        let (mut entered, mut start) = (Vec::<rowan::Children<'_>>::new(), built.start.offset);
        loop {
            let next: GreenRef<'_> = match entered.last_mut().map(Iterator::next) {
                Some(Some(child)) => child,
                Some(None) => {
                    entered.pop();
                    continue;
                }
                None => waiting.next()?,
            };
            let (kind, end) = (G::Kind::from_raw(next.kind().0), start + len_of(next));
            let search = match next.kind() {
                GROUP => Search::Enter,
                _ if start >= built.end && end > start => return None,
                _ if kind.is_trivia() => Search::Skip,
                _ => look(kind),
            };
            match (search, next) {
                (Search::Found, _) => return Some((kind, Span { start, end })),
                (Search::Enter, NodeOrToken::Node(node)) => entered.push(node.children()),
                _ => start = end,
            }
        }
    }

    /// Whether an error has been reported since `start`.
    pub fn has_errors(&self, start: Mark) -> bool {
        self.stacks.entries.iter().skip(start.entry as usize).any(|entry| entry.errors() > 0)
    }
}

/// `green`, or the last element in it if it is a group. A group is empty if its only
/// item is the one that ends its list and consumes nothing.
fn last_visible(green: GreenRef<'_>) -> Option<GreenRef<'_>> {
    match green {
        NodeOrToken::Node(group) if group.kind() == GROUP => {
            group.children().rev().find_map(last_visible)
        }
        _ => Some(green),
    }
}
