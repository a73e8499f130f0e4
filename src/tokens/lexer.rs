//! Runs logos over windows of a text, which tells how far each token looked.
//!
//! In its partial mode, logos holds back a token that the text past the window could change. So a
//! token that it yields depends on nothing past the window, whatever the patterns are.

use std::{mem, ops::ControlFlow};

use logos::Lexer;

use crate::SyntaxKind;

/// The usual length of a window. A shorter one bounds lookahead more tightly, but the token that
/// straddles each window's end is lexed twice.
pub(super) const WINDOW: usize = 256;

/// A token without its text.
#[derive(Clone)]
pub(super) struct Lexeme<K: SyntaxKind> {
    /// Relative to the start of whatever holds the token.
    pub(super) end: u32,
    /// The lexer read at most this many bytes past the token. The end of the text counts as a
    /// byte, so that appending is an edit like any other.
    pub(super) lookahead: u32,
    pub(super) kind: K,
    /// The lexer's state at the token's start.
    pub(super) state: K::LexerState,
}

impl<K: SyntaxKind> Lexeme<K> {
    /// An edit at or past this offset cannot change the token.
    pub(super) fn reach(&self) -> u32 {
        self.end + self.lookahead
    }
}

/// A lexer between two windows.
pub(super) struct Scanner<K: SyntaxKind> {
    /// Where the next token starts.
    pub(super) offset: usize,
    state: K::LexerState,
}

impl<K: SyntaxKind> Scanner<K> {
    pub(super) fn new(state: K::LexerState) -> Self {
        Self { offset: 0, state }
    }

    /// Where the window after one that ended at `end` should end. It doubles over a long token.
    pub(super) fn next_end(&self, end: usize, step: usize) -> usize {
        end + step.max(end - self.offset)
    }

    /// Passes to `emit` each further token that `text` decides, and the state after it, until
    /// `emit` breaks. `is_whole` says that nothing follows `text`.
    #[inline]
    pub(super) fn scan(
        &mut self,
        text: &str,
        is_whole: bool,
        mut emit: impl FnMut(Lexeme<K>, &K::LexerState) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let start = self.offset;
        let reach = text.len() + usize::from(is_whole);
        let mut lexer = if is_whole {
            Lexer::<K>::with_extras(&text[start..], self.state.clone())
        } else {
            Lexer::<K>::partial_with_extras(&text[start..], self.state.clone())
        };
        while self.offset < text.len() {
            // Text that a pattern skips joins the next token, or is unknown at the very end.
            let (kind, end) = match lexer.next() {
                Some(kind) => (kind.unwrap_or(K::UNKNOWN), start + lexer.span().end),
                None => (K::UNKNOWN, text.len()),
            };
            // A callback that ran into the window's end may want more.
            if end == reach {
                break;
            }
            self.offset = end;
            let state = mem::replace(&mut self.state, lexer.extras.clone());
            let lookahead = (reach - end) as u32;
            emit(Lexeme { end: end as u32, lookahead, kind, state }, &self.state)?;
        }
        ControlFlow::Continue(())
    }
}
