//! Runs logos over windows of a text, which tells how far each token looked.
//!
//! In its partial mode, logos holds back most tokens that text past the window could change, but not
//! all: to a pattern with `$`, the window's end looks like the end of the text, and a callback may have
//! run into it. In both cases the token reaches that end. So [`Scanner::scan`] drops any token that does, and
//! lexes it again in a longer window. With that guard, no token depends on text past its window.

use logos::Lexer;

use super::states::States;
use crate::SyntaxKind;

/// The usual length of a window. A shorter one bounds lookahead more tightly, but the token that
/// straddles each window's end is lexed twice.
pub(super) const WINDOW: usize = 256;
/// How far past an edit the next window goes. Most edits are over by then.
const FIRST_STEP: usize = 8;

/// A token without its text.
#[derive(Clone, Copy)]
pub(super) struct Lexeme<K> {
    /// Relative to the start of whatever holds the token.
    pub(super) end: u32,
    /// The lexer read at most this many bytes past the token. The end of the text counts as a byte,
    /// so that appending is an edit like any other.
    lookahead: Distance,
    pub(super) kind: K,
}

const _: () = assert!(size_of::<Lexeme<u16>>() == 8);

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

/// The furthest [`reach`](Lexeme::reach) among `tokens`.
pub(super) fn furthest_reach<K: SyntaxKind>(tokens: &[Lexeme<K>]) -> u32 {
    // A short distance is stored as it is, and this loop runs over a whole chunk at each edit.
    let (reach, bits) = tokens.iter().fold((0, 0), |(reach, bits), token| {
        (u32::max(reach, token.end + u32::from(token.lookahead.0)), bits | token.lookahead.0)
    });
    if bits < Distance::EXACT { reach } else { tokens.iter().map(Lexeme::reach).fold(0, u32::max) }
}

/// A length rounded up to 11 significant bits, which keeps a token at 8 bytes.
#[derive(Clone, Copy)]
struct Distance(u16);

impl Distance {
    /// Lengths below this are not rounded.
    const EXACT: u16 = 1 << 11;

    fn at_least(len: usize) -> Self {
        if len < Self::EXACT.into() {
            return Self(len as u16);
        }
        let shift = len.ilog2() - 9;
        Self((shift << 11) as u16 | len.div_ceil(1 << shift) as u16)
    }

    #[inline]
    fn get(self) -> u32 {
        u32::from(self.0 % Self::EXACT) << (self.0 >> 11)
    }
}

/// A lexer between two windows, with the tokens that it has made.
pub(super) struct Scanner<K: SyntaxKind> {
    pub(super) tokens: Vec<Lexeme<K>>,
    /// Those before each of the `tokens`, and after the last.
    pub(super) states: States<K::LexerState>,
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
        let (tokens, mut states) = (Vec::with_capacity(16), States::default());
        states.push(0, state.clone());
        Self { tokens, states, offset: 0, state, window_end, step: FIRST_STEP, slack: 2 * WINDOW }
    }

    /// Adds each further token that `text` decides. `text` goes up to `window_end`; `is_whole` says that
    /// nothing follows it.
    ///
    /// As the only caller of the lexer, this gets it inlined.
    #[inline(never)]
    pub(super) fn scan(&mut self, text: &str, is_whole: bool) {
        let (start, window) = (self.offset, &text[self.offset..]);
        let reach = window.len() + usize::from(is_whole);
        let mut lexer = if is_whole {
            Lexer::<K>::with_extras(window, self.state.clone())
        } else {
            Lexer::<K>::partial_with_extras(window, self.state.clone())
        };
        let mut done = 0;
        while done < window.len() {
            // Text that a pattern skips joins the next token, or is unknown at the very end.
            let (kind, end) = match lexer.next() {
                Some(kind) => (kind.unwrap_or(K::UNKNOWN).revise(&mut lexer), lexer.span().end),
                None => (K::UNKNOWN, window.len()),
            };
            let lookahead = if (1..=WINDOW).contains(&(reach - end)) {
                Distance((reach - end) as u16)
            } else if end == reach {
                // The guard: more text could change this token.
                break;
            } else if reach - end > self.slack {
                (self.offset, self.window_end) = (start + done, start + end + self.slack / 2);
                self.slack *= 4;
                return;
            } else {
                Distance::at_least(reach - end)
            };
            done = end;
            let end = (start + end) as u32;
            self.tokens.push(Lexeme { end, lookahead, kind });
            if lexer.extras != self.state {
                self.change_state(end, &lexer.extras);
            }
        }
        if done > 0 {
            (self.offset, self.slack) = (start + done, 2 * WINDOW);
        }
        self.window_end = text.len() + self.step.max(text.len() - self.offset);
        self.step = WINDOW.min(2 * self.step);
    }

    #[cold]
    fn change_state(&mut self, offset: u32, state: &K::LexerState) {
        self.state = state.clone();
        self.states.push(offset, state.clone());
    }
}
