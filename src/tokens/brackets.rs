//! Finds closers that nothing opens, in logarithmic time however far they are.

use std::ops::Add;

use super::{
    Cursor, TokenBuffer,
    rope::{Content, Rope},
};
use crate::SyntaxKind;

const MOST_PAIRS: usize = 4;

/// For each of [`SyntaxKind::BRACKETS`].
pub(super) type Balances = [Balance; MOST_PAIRS];

/// What is left of one kind of bracket in a run of tokens, once those that pair up are taken out.
#[derive(Clone, Copy, Default)]
pub(super) struct Balance {
    closers: u32,
    /// They all follow the closers.
    openers: u32,
}

impl Balance {
    const OPENER: Self = Self { closers: 0, openers: 1 };
    const CLOSER: Self = Self { closers: 1, openers: 0 };
}

impl Add for Balance {
    type Output = Self;

    #[inline]
    fn add(self, next: Self) -> Self {
        let pairs = self.openers.min(next.closers);
        Self {
            closers: self.closers + next.closers - pairs,
            openers: self.openers + next.openers - pairs,
        }
    }
}

/// The index of a bracket's pair, and its own balance.
#[inline]
fn as_bracket<K: SyntaxKind>(kind: K) -> Option<(usize, Balance)> {
    const { assert!(K::BRACKETS.len() <= MOST_PAIRS, "there may be four pairs of brackets") };
    let pair = K::BRACKETS.iter().position(|pair| pair.contains(&kind))?;
    Some((pair, if kind == K::BRACKETS[pair][0] { Balance::OPENER } else { Balance::CLOSER }))
}

impl<K: SyntaxKind> Rope<K> {
    /// Counted when first needed after a change, since rules ask only in broken or unusual text.
    fn balances(&self) -> &Balances {
        self.shared.balances.get_or_init(|| {
            let mut all = Balances::default();
            match self.content() {
                Content::Leaf(chunk) => {
                    for (pair, own) in chunk.tokens.iter().filter_map(|it| as_bracket(it.kind)) {
                        all[pair] = all[pair] + own;
                    }
                }
                Content::Branch(children) => {
                    for own in children.iter().map(Self::balances) {
                        all = std::array::from_fn(|pair| all[pair] + own[pair]);
                    }
                }
            }
            all
        })
    }
}

impl<K: SyntaxKind> TokenBuffer<K> {
    /// The `count`th `closer` from the token at `offset` on that no opener from there on matches, or
    /// else the end of the text.
    pub(super) fn unmatched(&self, offset: u32, closer: K, count: usize) -> Cursor<'_, K> {
        let found = as_bracket(closer).and_then(|(pair, _)| {
            Search { offset, pair, count, passed: Balance::default() }.through(&self.rope, 0)
        });
        Cursor::new(self, found.unwrap_or(self.len()))
    }
}

struct Search {
    offset: u32,
    pair: usize,
    count: usize,
    passed: Balance,
}

impl Search {
    /// Gives an offset in the closer, if that is in `rope`, which starts at `base`.
    fn through<K: SyntaxKind>(&mut self, rope: &Rope<K>, mut base: u32) -> Option<u32> {
        let is_before = base + rope.len() <= self.offset;
        if is_before || base >= self.offset && self.passes(rope.balances()[self.pair]) {
            return None;
        }
        match rope.content() {
            Content::Leaf(chunk) => {
                let first = chunk.index_at(self.offset.saturating_sub(base));
                let found = chunk.tokens[first..].iter().find(|token| {
                    as_bracket(token.kind)
                        .is_some_and(|(pair, own)| pair == self.pair && !self.passes(own))
                });
                found.map(|token| base + token.end - 1)
            }
            Content::Branch(children) => children.iter().find_map(|child| {
                base += child.len();
                self.through(child, base - child.len())
            }),
        }
    }

    /// Goes past tokens with this balance, unless the closer is among them.
    fn passes(&mut self, balance: Balance) -> bool {
        let passed = self.passed + balance;
        let is_short = (passed.closers as usize) < self.count;
        if is_short {
            self.passed = passed;
        }
        is_short
    }
}
