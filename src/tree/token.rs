//! A token with its position, and the trivia around it.

use std::{fmt, iter, marker::PhantomData};

use rowan::{Direction, cursor::SyntaxToken};

use super::{Element, RawElement, groups};
use crate::SyntaxKind;

/// A leaf of a syntax tree. `==` means the same token in the same place.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Token<K> {
    raw: SyntaxToken,
    kind: PhantomData<K>,
}

impl<K: SyntaxKind> Token<K> {
    /// Its text.
    pub fn text(&self) -> &str {
        self.raw.text()
    }

    /// The next token of the tree, trivia included.
    pub fn next_token(&self) -> Option<Self> {
        self.neighbour(Direction::Next)
    }

    /// The previous token of the tree, trivia included.
    pub fn previous_token(&self) -> Option<Self> {
        self.neighbour(Direction::Prev)
    }

    /// The trivia after it, up to the first that holds a line break. Before the end of the text
    /// they are all that is left.
    pub fn trailing_trivia(&self) -> Vec<Self> {
        let (mut trivia, is_last) = self.trivia(Direction::Next);
        if !is_last {
            trivia.truncate(Self::on_first_line(&trivia));
        }
        trivia
    }

    /// The trivia before it that are not the previous token's
    /// [`trailing_trivia`](Self::trailing_trivia).
    pub fn leading_trivia(&self) -> Vec<Self> {
        let (mut trivia, is_first) = self.trivia(Direction::Prev);
        trivia.reverse();
        if !is_first {
            trivia.drain(..Self::on_first_line(&trivia));
        }
        trivia
    }

    pub(crate) fn from_raw(raw: SyntaxToken) -> Self {
        Self { raw, kind: PhantomData }
    }

    #[inline]
    pub(super) fn raw_kind(&self) -> rowan::SyntaxKind {
        self.raw.kind()
    }

    pub(crate) fn to_raw(&self) -> RawElement {
        self.raw.clone().into()
    }

    /// The run of trivia next to it, nearest first, and whether the text ends there.
    fn trivia(&self, direction: Direction) -> (Vec<Self>, bool) {
        let mut tokens =
            iter::successors(self.neighbour(direction), |token| token.neighbour(direction))
                .filter(|token| token.kind() != K::MISSING)
                .peekable();
        let trivia = iter::from_fn(|| tokens.next_if(|token| token.kind().is_trivia())).collect();
        (trivia, tokens.peek().is_none())
    }

    fn on_first_line(trivia: &[Self]) -> usize {
        trivia.iter().take_while(|token| !token.text().contains(['\n', '\r'])).count()
    }

    fn neighbour(&self, direction: Direction) -> Option<Self> {
        let mut element = self.to_raw();
        loop {
            element =
                iter::successors(Some(element), |below| groups::parent(below).map(Into::into))
                    .find_map(|above| groups::sibling(&above, direction))?;
            while let Some(child) =
                element.as_node().and_then(|node| groups::end_child(node, direction))
            {
                element = child;
            }
            if let Some(token) = Element::from_raw(element.clone()).into_token() {
                return Some(token);
            }
        }
    }
}

impl<K: SyntaxKind> fmt::Debug for Token<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?} {:?}", self.kind(), self.range(), self.text())
    }
}
