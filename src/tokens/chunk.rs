//! A run of whole tokens with their text: a leaf of the token buffer.

use std::ops::Range;

use super::{lexer::Lexeme, states::States};
use crate::SyntaxKind;

/// The load at which a chunk or a branch splits. An edit moves and measures one chunk.
pub(super) const MAX_LOAD: usize = 2048;
/// The load that new chunks and branches get, which leaves them room to grow.
pub(super) const FILL_LOAD: usize = MAX_LOAD * 3 / 4;
/// What a token weighs beside the bytes of its text.
pub(super) const TOKEN_LOAD: usize = 8;

#[derive(Clone)]
pub(super) struct Chunk<K: SyntaxKind> {
    pub(super) text: String,
    pub(super) tokens: Vec<Lexeme<K>>,
    pub(super) states: States<K::LexerState>,
}

impl<K: SyntaxKind> Default for Chunk<K> {
    fn default() -> Self {
        Self { text: String::new(), tokens: Vec::new(), states: States::default() }
    }
}

impl<K: SyntaxKind> Chunk<K> {
    /// A token cannot be split, so alone it never overloads a chunk.
    pub(super) fn load(&self) -> usize {
        let load = self.text.len() + self.tokens.len() * TOKEN_LOAD;
        if self.tokens.len() == 1 { load.min(MAX_LOAD) } else { load }
    }

    /// The index of the token that holds `offset`, or the number of tokens.
    pub(super) fn index_at(&self, offset: u32) -> usize {
        self.tokens.partition_point(|token| token.end <= offset)
    }

    /// The indices of the tokens that are not trivia.
    #[inline]
    pub(super) fn solid_indices(&self) -> impl Iterator<Item = usize> {
        (self.tokens.iter().enumerate())
            .filter(|(_, it)| !it.kind.is_trivia())
            .map(|(index, _)| index)
    }

    /// Takes off the tokens from the boundary `offset` on.
    pub(super) fn split_off(&mut self, offset: u32) -> Self {
        let mut tokens = self.tokens.split_off(self.index_at(offset));
        tokens.iter_mut().for_each(|token| token.end -= offset);
        Self {
            text: self.text.split_off(offset as usize),
            tokens,
            states: self.states.split_off(offset),
        }
    }

    /// Replaces the whole tokens in `range`. Gives the growth in tokens that are not trivia.
    pub(super) fn splice(&mut self, range: Range<u32>, new: &Self) -> i32 {
        let (first, last) = (self.index_at(range.start), self.index_at(range.end));
        let solid =
            |tokens: &[Lexeme<K>]| tokens.iter().filter(|it| !it.kind.is_trivia()).count() as i32;
        let growth = solid(&new.tokens) - solid(&self.tokens[first..last]);
        let new_end = range.start + new.text.len() as u32;
        for token in &mut self.tokens[last..] {
            token.end = token.end - range.end + new_end;
        }
        let (len, new_len) = (self.text.len() as u32, new.text.len() as u32);
        self.states.splice(len, range.clone(), &new.states, new_len);
        let moved = |token: &Lexeme<K>| token.with_end(range.start + token.end);
        // Doubling would make an edited document take twice the memory of a fresh one.
        self.tokens.reserve_exact(new.tokens.len().saturating_sub(last - first));
        self.text.reserve_exact(new.text.len().saturating_sub(range.len()));
        self.tokens.splice(first..last, new.tokens.iter().map(moved));
        self.text.replace_range(range.start as usize..range.end as usize, &new.text);
        self.text.shrink_to(2 * self.text.len().max(MAX_LOAD));
        growth
    }
}
