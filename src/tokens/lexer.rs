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
/// How far past an edit the next window goes. Most edits are over by then.
const FIRST_STEP: usize = 16;

/// A token without its text.
#[derive(Clone, Copy)]
pub(super) struct Lexeme<K: SyntaxKind> {
    /// Relative to the start of whatever holds the token.
    pub(super) end: u32,
    /// The lexer read at most this many bytes past the token. The end of the text counts as a byte,
    /// so that appending is an edit like any other.
    lookahead: Distance,
    pub(super) kind: K,
}

impl<K: SyntaxKind> Lexeme<K> {
    /// An edit at or past this offset cannot change the token.
    pub(super) fn reach(&self) -> u32 {
        self.end + self.lookahead.get()
    }

    #[inline]
    pub(super) fn with_end(&self, end: u32) -> Self {
        Self { end, ..*self }
    }
}

/// A length rounded up to 11 significant bits, which keeps a token at 8 bytes.
#[derive(Clone, Copy)]
struct Distance(u16);

impl Distance {
    #[inline]
    fn at_least(len: usize) -> Self {
        if len < 1 << 11 {
            return Self(len as u16);
        }
        let shift = len.ilog2() - 9;
        Self((shift << 11) as u16 | len.div_ceil(1 << shift) as u16)
    }

    #[inline]
    fn get(self) -> u32 {
        u32::from(self.0 & 0x7FF) << (self.0 >> 11)
    }
}

/// A lexer between two windows.
pub(super) struct Scanner<K: SyntaxKind> {
    /// Where the next token starts.
    pub(super) offset: usize,
    state: K::LexerState,
    /// Where the next window should end.
    pub(super) window_end: usize,
    /// How far a window goes past the last. It grows to `WINDOW`.
    step: usize,
    /// How far a window may go past its first token. Windows double over a long token, and would
    /// otherwise make edits far behind it lex it again.
    slack: usize,
}

impl<K: SyntaxKind> Scanner<K> {
    pub(super) fn new(state: K::LexerState, window_end: usize) -> Self {
        Self { offset: 0, state, window_end, step: FIRST_STEP, slack: 2 * WINDOW }
    }

    /// Passes to `emit` each further token that `text` decides, with the states before and after it, until
    /// `emit` breaks. `text` goes up to `window_end`; `is_whole` says that nothing follows it.
    #[inline]
    pub(super) fn scan(
        &mut self,
        text: &str,
        is_whole: bool,
        mut emit: impl FnMut(Lexeme<K>, K::LexerState, &K::LexerState) -> ControlFlow<()>,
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
                Some(kind) => {
                    (kind.unwrap_or(K::UNKNOWN).revise(&mut lexer), start + lexer.span().end)
                }
                None => (K::UNKNOWN, text.len()),
            };
            let lookahead = if (1..=WINDOW).contains(&(reach - end)) {
                Distance((reach - end) as u16)
            } else if end == reach {
                // A callback that ran into the window's end may want more.
                break;
            } else if reach - end > self.slack {
                self.window_end = end + self.slack / 2;
                self.slack *= 4;
                return ControlFlow::Continue(());
            } else {
                Distance::at_least(reach - end)
            };
            self.offset = end;
            let state = mem::replace(&mut self.state, lexer.extras.clone());
            emit(Lexeme { end: end as u32, lookahead, kind }, state, &self.state)?;
        }
        if self.offset > start {
            self.slack = 2 * WINDOW;
        }
        self.window_end = text.len() + self.step.max(text.len() - self.offset);
        self.step = WINDOW.min(2 * self.step);
        ControlFlow::Continue(())
    }
}
