//! Cuts a run of tokens into the leaves of a rope.

use super::{
    chunk::{Chunk, FILL_LOAD, TOKEN_LOAD},
    lexer::Lexeme,
    rope::{Content, Rope},
    states::States,
};
use crate::SyntaxKind;

/// Room for typing in a new chunk, so that a first keystroke does not move it in the heap.
const SPARE: usize = 8;

/// Cuts a text into chunks as its tokens arrive.
pub(super) struct Cutter<'a, K: SyntaxKind> {
    text: &'a str,
    /// Where the chunk under way starts.
    start: u32,
    tokens: Vec<Lexeme<K>>,
    states: States<K::LexerState>,
    /// The last of `states`.
    state: K::LexerState,
    /// Measured as they are cut, while they are still in the cache.
    leaves: Vec<Rope<K>>,
}

impl<'a, K: SyntaxKind> Cutter<'a, K> {
    pub(super) fn new(text: &'a str) -> Self {
        let (states, state) = Default::default();
        Self { text, start: 0, tokens: Vec::new(), states, state, leaves: Vec::new() }
    }

    /// `state` is the lexer's before the token.
    #[inline]
    pub(super) fn push(&mut self, mut token: Lexeme<K>, state: K::LexerState) {
        if (token.end - self.start) as usize + self.tokens.len() * TOKEN_LOAD > FILL_LOAD {
            self.cut();
        }
        token.end -= self.start;
        if state != self.state {
            self.state = state.clone();
            self.states.push(self.tokens.last().map_or(0, |last| last.end), state);
        }
        self.tokens.push(token);
    }

    pub(super) fn finish(mut self) -> Vec<Rope<K>> {
        self.cut();
        self.leaves
    }

    #[inline(never)]
    fn cut(&mut self) {
        let Some(last) = self.tokens.last() else { return };
        let mut text = String::with_capacity(last.end as usize + SPARE);
        text.push_str(&self.text[self.start as usize..][..last.end as usize]);
        self.start += last.end;
        let mut tokens = Vec::with_capacity(self.tokens.len());
        tokens.append(&mut self.tokens);
        let states = std::mem::take(&mut self.states);
        self.state = Default::default();
        self.leaves.push(Rope::new(Content::Leaf(Chunk { text, tokens, states })));
    }
}
