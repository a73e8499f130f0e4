//! Line breaks that are trivia in some places and end a construct in others.
//!
//! A line is *offside* if it is indented less than the margin. The line break before it is then the
//! current token. A record keeps the range of margins under which its rule would have met the same
//! line breaks, so a node is reused under any margin that makes no difference to it.

use super::{Parser, record::Dependencies, text_reads::TextReads, trivia::line_start_ahead};
use crate::{Grammar, SyntaxKind, tokens::Cursor};

/// The margin under which every line is offside.
const EVERY_LINE: u8 = u8::MAX;
/// Deeper indentation counts as this much.
const DEEPEST: u8 = EVERY_LINE - 1;

/// The margins from `lowest` to `highest`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Margins {
    lowest: u8,
    highest: u8,
}

impl Default for Margins {
    #[inline]
    fn default() -> Self {
        Self { lowest: 0, highest: EVERY_LINE }
    }
}

impl Margins {
    #[inline]
    pub(super) fn contains(self, margin: u8) -> bool {
        (self.lowest..=self.highest).contains(&margin)
    }

    #[inline]
    pub(super) fn intersection(self, other: Self) -> Self {
        Self { lowest: self.lowest.max(other.lowest), highest: self.highest.min(other.highest) }
    }

    /// Says whether a line is offside under `margin`, and keeps the margins that agree.
    #[inline]
    fn is_offside(&mut self, indentation: usize, margin: u8) -> bool {
        let indentation = indentation.min(DEEPEST.into()) as u8;
        if indentation < margin {
            self.lowest = self.lowest.max(indentation + 1);
        } else {
            self.highest = self.highest.min(indentation);
        }
        indentation < margin
    }
}

impl<'a, G: Grammar> Parser<'a, G> {
    /// Runs `body` on the line of the current token. It sees each later [`Grammar::LINE_BREAK`] as
    /// a token, so it stops there by itself. It need not consume that, which is trivia again
    /// afterwards.
    #[inline]
    pub fn in_line<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        self.take_trivia();
        self.with_margin(usize::MAX, body)
    }

    /// Runs `body` so that it sees the [`Grammar::LINE_BREAK`] before each line that is indented by
    /// less than `margin` bytes. With 0 it sees none, as in Python's brackets, and with `usize::MAX`
    /// all. Any other margin counts as 254 at most, and in a grammar without line breaks as 0.
    #[inline]
    pub fn with_margin<T>(&mut self, margin: usize, body: impl FnOnce(&mut Self) -> T) -> T {
        let margin = match margin {
            _ if G::LINE_BREAK.is_none() => 0,
            usize::MAX => EVERY_LINE,
            _ => margin.min(DEEPEST.into()) as u8,
        };
        let outer = (self.margin, self.dependencies.margins);
        self.forget_line_break();
        self.margin = margin;
        let result = body(self);
        self.forget_line_break();
        (self.margin, self.dependencies.margins) = outer;
        result
    }

    /// Whether a line that is indented by `indentation` bytes would be under the margin here.
    #[inline]
    pub fn is_offside(&mut self, indentation: usize) -> bool {
        self.dependencies.margins.is_offside(indentation, self.margin)
    }

    /// Makes the current token the line break under the cursor or the token after it, as the margin
    /// says. Gives its kind, or `None` if that takes a search.
    #[inline(always)]
    pub(super) fn cross_line_break(&mut self) -> Option<G::Kind> {
        let line_break = G::LINE_BREAK.filter(|_| !self.has_jumped)?;
        let is_at_break = self.cursor.kind() == line_break;
        let is_offside = if is_at_break && self.sees_every_line_break() {
            true
        } else if (is_at_break || self.margin == 0) && self.glance_at_next_line() {
            self.dependencies.reach = self.dependencies.reach.max(self.next_line.token_end);
            self.is_offside(self.next_line.indentation())
        } else {
            return None;
        };
        self.met_line_break = true;
        let (kind, range) = if is_offside {
            self.dependencies.reach = self.dependencies.reach.max(self.cursor.end());
            (line_break, self.cursor.start()..self.cursor.end())
        } else {
            (self.next_line.kind, self.next_line.token_start..self.next_line.token_end)
        };
        self.current_range = range;
        Some(*self.current.insert(kind))
    }

    /// Whether every line break is a token here. If so, that is noted as a dependency.
    #[inline(always)]
    pub(super) fn sees_every_line_break(&mut self) -> bool {
        self.margin == EVERY_LINE && self.is_offside(usize::MAX)
    }

    /// Drops the current token if the margin decided it, so that the next question decides again.
    #[inline]
    pub(super) fn forget_line_break(&mut self) {
        if G::LINE_BREAK.is_some()
            && self.met_line_break
            && (self.offset < self.current_range.start || self.current == G::LINE_BREAK)
        {
            self.current = None;
        }
    }
}

/// Moves `cursor` over trivia to the next token that rules see.
#[inline(always)]
pub(super) fn to_visible<G: Grammar>(
    cursor: &mut Cursor<'_, G::Kind>,
    margin: u8,
    dependencies: &mut Dependencies,
    reads: &mut TextReads,
) {
    if to_line_break::<G>(cursor) {
        pass_unless_offside::<G>(cursor, margin, dependencies, reads);
    }
}

/// Moves `cursor` over trivia, and says whether a line break stopped it.
#[inline(always)]
pub(super) fn to_line_break<G: Grammar>(cursor: &mut Cursor<'_, G::Kind>) -> bool {
    while cursor.kind().is_trivia() {
        if Some(cursor.kind()) == G::LINE_BREAK {
            return true;
        }
        cursor.advance();
    }
    false
}

/// Gives the start of the next line, if it has passed the line break.
#[inline(always)]
pub(super) fn pass_unless_offside<G: Grammar>(
    cursor: &mut Cursor<'_, G::Kind>,
    margin: u8,
    dependencies: &mut Dependencies,
    reads: &mut TextReads,
) -> Option<u32> {
    // Where every line is offside, a statement does not depend on the line after it.
    if margin == EVERY_LINE {
        dependencies.reach = dependencies.reach.max(cursor.end());
        dependencies.margins.is_offside(usize::MAX, margin);
        return None;
    }
    let (next, line_start) = line_start_ahead::<G>(*cursor, reads);
    dependencies.reach = dependencies.reach.max(next.end());
    let indentation = line_start.map_or(0, |start| (next.start() - start) as usize);
    if dependencies.margins.is_offside(indentation, margin) {
        return None;
    }
    *cursor = next;
    line_start
}
