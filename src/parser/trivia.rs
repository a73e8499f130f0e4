//! What a rule can learn of the trivia between tokens: line breaks, indentation and adjacency.

use std::borrow::Cow;

use super::{Parser, record::LOOKS_BEHIND, text_reads::TextReads};
use crate::{Grammar, SyntaxKind, tokens::Cursor};

/// The last line whose start was found among the trivia ahead. Each block that ends at one line asks
/// for its indentation, and so does the search for the current token.
#[derive(Clone, Copy)]
pub(super) struct NextLine<K> {
    /// Where it was asked.
    offset: u32,
    /// The range and the kind of its first token.
    pub(super) token_start: u32,
    pub(super) start: u32,
    pub(super) token_end: u32,
    pub(super) kind: K,
}

impl<K: SyntaxKind> NextLine<K> {
    /// None has been found.
    pub(super) const UNKNOWN: Self =
        Self { offset: u32::MAX, token_start: 0, start: 0, token_end: 0, kind: K::EOF };

    #[inline]
    pub(super) fn indentation(&self) -> usize {
        (self.token_start - self.start) as usize
    }
}

impl<'a, G: Grammar> Parser<'a, G> {
    /// Whether only trivia stand before the current token on its line. This tells `return x` from
    /// `return⏎x`.
    pub fn is_first_on_line(&mut self) -> bool {
        self.indentation().is_some()
    }

    /// The text before the current token on its line, if that is all trivia. Its length is the
    /// token's column in bytes; how tabs count is up to the grammar.
    ///
    /// The end of the text counts as a line without indentation. At a line break that the
    /// [margin](Self::with_margin) shows, the answer is for the token after it.
    #[inline(always)]
    pub fn indentation(&mut self) -> Option<Cow<'a, str>> {
        if !self.knows_next_line() && self.is_known_within_line() {
            return None;
        }
        self.find_indentation()
    }

    #[inline]
    pub(super) fn knows_next_line(&self) -> bool {
        self.next_line.offset == self.offset
    }

    /// Finds the next line if the cursor is on a line break that a token of code follows, as it mostly
    /// is where a line ends. Says whether that line is known now.
    #[inline(always)]
    pub(super) fn glance_at_next_line(&mut self) -> bool {
        if self.knows_next_line() {
            return true;
        }
        if Some(self.cursor.kind()) == G::LINE_BREAK
            && !self.has_jumped
            && let Some([(kind, token_end)]) = self.cursor.peek(1)
            && !kind.is_trivia()
            && let Some(start) = self.cursor.last_line_start()
        {
            self.reads.read(self.cursor.kind());
            let token_start = self.cursor.end();
            self.next_line = NextLine { offset: self.offset, token_start, start, token_end, kind };
            return true;
        }
        false
    }

    /// Whether the current token is known to follow, on its line, a token that this checkpoint has
    /// just consumed.
    #[inline]
    fn is_known_within_line(&self) -> bool {
        G::LINE_BREAK.is_some()
            && self.current.is_some_and(|kind| kind != G::Kind::EOF)
            && (!self.met_line_break || self.offset == self.current_range.start)
            && self.current != G::LINE_BREAK
            && self.offset > self.checkpoint_start
            && self.cursor.kind_before().is_some_and(|kind| !kind.is_trivia())
    }

    #[inline]
    pub(super) fn keep_next_line(&mut self, first: Cursor<'a, G::Kind>, start: u32) {
        let (token_start, token_end, kind) = (first.start(), first.end(), first.kind());
        self.next_line = NextLine { offset: self.offset, token_start, start, token_end, kind };
    }

    #[inline(never)]
    fn find_indentation(&mut self) -> Option<Cow<'a, str>> {
        if !self.glance_at_next_line() {
            return self.search_indentation();
        }
        let NextLine { start, token_start, token_end, .. } = self.next_line;
        self.dependencies.reach = self.dependencies.reach.max(token_end);
        Some(self.cursor.text_near(start..token_start))
    }

    #[inline(never)]
    fn search_indentation(&mut self) -> Option<Cow<'a, str>> {
        self.catch_up();
        if self.cursor.start() < self.offset && !self.cursor.kind().is_trivia() {
            self.dependencies.reach = self.dependencies.reach.max(self.cursor.end());
            return None;
        }
        let (next, line_start) = line_start_ahead::<G>(self.cursor, &mut self.reads);
        self.dependencies.reach = self.dependencies.reach.max(next.end());
        let Some(line_start) = line_start else {
            return self.line_start_behind(next).map(|start| next.text_near(start..next.start()));
        };
        self.keep_next_line(next, line_start);
        Some(next.text_near(line_start..next.start()))
    }

    /// Whether the token `n` after the current one is directly followed by the next, with no trivia
    /// between them. This tells `>>` from `> >`.
    pub fn touches_next(&mut self, n: usize) -> bool {
        let mut token = self.nth_token(n);
        token.advance();
        self.dependencies.reach = self.dependencies.reach.max(token.end());
        !token.kind().is_trivia() && token.kind() != G::Kind::EOF
    }

    /// Looks for the start of `token`'s line among the trivia before it, consumed or not.
    #[inline]
    pub(super) fn line_start_behind(&mut self, token: Cursor<'a, G::Kind>) -> Option<u32> {
        let mut cursor = token;
        loop {
            if cursor.start() <= self.checkpoint_start {
                self.dependencies.ties |= LOOKS_BEHIND;
            }
            if !cursor.retreat() {
                return Some(0);
            }
            if !cursor.kind().is_trivia() {
                return None;
            }
            self.reads.read(cursor.kind());
            if let Some(line_start) = line_start_in::<G>(&cursor) {
                return Some(line_start);
            }
        }
    }

    /// Whether all that `line_start_behind` could see from here is as it was in the last parse.
    #[cold]
    pub(super) fn has_same_trivia_behind(&self) -> bool {
        let Some(damage_end) = self.old.last_damage_end() else { return true };
        let mut cursor = self.cursor;
        cursor.seek(self.offset);
        while cursor.retreat() && cursor.start() >= damage_end {
            if !cursor.kind().is_trivia() || line_start_in::<G>(&cursor).is_some() {
                return true;
            }
        }
        false
    }
}

/// The first token from `cursor` on that is not trivia, and where its line starts if that is in the
/// trivia on the way.
#[inline(always)]
pub(super) fn line_start_ahead<'a, G: Grammar>(
    cursor: Cursor<'a, G::Kind>,
    reads: &mut TextReads,
) -> (Cursor<'a, G::Kind>, Option<u32>) {
    // Mostly the line break holds the indentation too.
    if Some(cursor.kind()) == G::LINE_BREAK {
        let mut next = cursor;
        next.advance();
        if !next.kind().is_trivia() && next.kind() != G::Kind::EOF {
            reads.read(cursor.kind());
            return (next, line_start_in::<G>(&cursor));
        }
    }
    search_line_start::<G>(cursor, reads)
}

#[inline(never)]
fn search_line_start<'a, G: Grammar>(
    mut cursor: Cursor<'a, G::Kind>,
    reads: &mut TextReads,
) -> (Cursor<'a, G::Kind>, Option<u32>) {
    let mut last_break = None;
    while cursor.kind().is_trivia() {
        if may_break_line::<G>(cursor.kind()) {
            reads.read(cursor.kind());
            last_break = line_start_in::<G>(&cursor).map(|start| (cursor, start)).or(last_break);
        }
        cursor.advance();
    }
    if cursor.kind() == G::Kind::EOF {
        return (cursor, Some(cursor.start()));
    }
    let Some((mut indentation, line_start)) = last_break else { return (cursor, None) };
    // Comments on earlier lines are not read, so typing in one still runs no rule.
    while indentation.end() < cursor.start() {
        indentation.advance();
        reads.read(indentation.kind());
    }
    (cursor, Some(line_start))
}

/// The offset after the last line break in a token of trivia.
#[inline]
fn line_start_in<G: Grammar>(trivia: &Cursor<'_, G::Kind>) -> Option<u32> {
    may_break_line::<G>(trivia.kind()).then(|| trivia.last_line_start()).flatten()
}

#[inline]
fn may_break_line<G: Grammar>(trivia: G::Kind) -> bool {
    G::LINE_BREAK.is_none_or(|kind| kind == trivia)
}
