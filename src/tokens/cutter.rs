//! Cuts a run of tokens into the leaves of a rope.

use super::{
    chunk::{Chunk, FILL_LOAD, TOKEN_LOAD},
    lexer::{Lexeme, Scanner},
    rope::{Content, Rope},
    states::States,
};
use crate::SyntaxKind;

/// Room for typing in a new chunk, so that a first keystroke does not move it in the heap.
const SPARE: usize = 8;
/// How many tokens a scanner gathers before they are cut. They are then still in the processor's cache.
const BATCH: usize = 512;

/// The leaves for the start of a text, as far as it has been cut.
pub(super) struct Cutter<K: SyntaxKind> {
    /// Where the next leaf starts.
    start: u32,
    leaves: Vec<Rope<K>>,
}

impl<K: SyntaxKind> Cutter<K> {
    pub(super) fn new() -> Self {
        Self { start: 0, leaves: Vec::new() }
    }

    /// Takes the tokens that fill whole leaves from `scanner`, once it has a batch.
    #[inline]
    pub(super) fn take_batch(&mut self, text: &str, scanner: &mut Scanner<K>) {
        if scanner.tokens.len() >= BATCH {
            let rest = self.cut_full(text, &scanner.tokens, &scanner.states).len();
            scanner.tokens.drain(..scanner.tokens.len() - rest);
            scanner.states.forget_before(self.start);
        }
    }

    /// Cuts the last `tokens`, and gives all the leaves.
    pub(super) fn finish(
        mut self,
        text: &str,
        tokens: &[Lexeme<K>],
        states: &States<K::LexerState>,
    ) -> Vec<Rope<K>> {
        let rest = self.cut_full(text, tokens, states);
        self.cut(text, rest, states);
        self.leaves
    }

    /// Gives the tokens that are left over.
    fn cut_full<'t>(
        &mut self,
        text: &str,
        mut tokens: &'t [Lexeme<K>],
        states: &States<K::LexerState>,
    ) -> &'t [Lexeme<K>] {
        loop {
            let (leaf, rest) = tokens.split_at(self.how_many_fit(tokens));
            if rest.is_empty() {
                return tokens;
            }
            self.cut(text, leaf, states);
            tokens = rest;
        }
    }

    /// The first token always fits, however long it is.
    fn how_many_fit(&self, tokens: &[Lexeme<K>]) -> usize {
        let (mut fit, mut most) = (tokens.len().min(1), tokens.len().min(FILL_LOAD / TOKEN_LOAD));
        while fit < most {
            let index = fit.midpoint(most);
            let load = (tokens[index].end - self.start) as usize + index * TOKEN_LOAD;
            (fit, most) = if load <= FILL_LOAD { (index + 1, most) } else { (fit, index) };
        }
        fit
    }

    fn cut(&mut self, text: &str, tokens: &[Lexeme<K>], states: &States<K::LexerState>) {
        let (start, Some(&Lexeme { end, .. })) = (self.start, tokens.last()) else { return };
        let mut own = String::with_capacity((end - start) as usize + SPARE);
        own.push_str(&text[start as usize..end as usize]);
        let tokens = tokens.iter().map(|token| token.with_end(token.end - start)).collect();
        let chunk = Chunk { text: own, tokens, states: states.part(start..end) };
        self.leaves.push(Rope::new(Content::Leaf(chunk)));
        self.start = end;
    }
}
