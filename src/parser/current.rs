//! Finds the current token: the first from the parser's offset on that rules see.

use super::{
    Parser,
    margin::{pass_unless_offside, to_line_break},
};
use crate::{Grammar, SyntaxKind, tokens::Cursor};

impl<'a, G: Grammar> Parser<'a, G> {
    /// A cursor on the current token, which must be known.
    #[inline]
    pub(super) fn on_current(&self) -> Cursor<'a, G::Kind> {
        let mut cursor = self.cursor;
        let may_be_trivia = G::LINE_BREAK.is_some();
        while if may_be_trivia {
            cursor.start() < self.current_range.start
        } else {
            cursor.kind().is_trivia()
        } {
            cursor.advance();
        }
        cursor
    }

    #[inline]
    pub(super) fn find_current(&mut self) -> G::Kind {
        // Data have long runs without trivia. In code a test here would only grow every rule.
        if G::LINE_BREAK.is_some() || self.has_jumped || self.cursor.kind().is_trivia() {
            return self.find_nearby();
        }
        self.current_range = self.cursor.start()..self.cursor.end();
        *self.current.insert(self.cursor.kind())
    }

    /// Mostly the current token is the next one, or follows one space.
    #[inline(never)]
    fn find_nearby(&mut self) -> G::Kind {
        let mut token = self.cursor;
        if token.kind().is_trivia() && Some(token.kind()) != G::LINE_BREAK {
            token.advance_in_chunk();
        }
        if self.has_jumped || token.kind().is_trivia() {
            return self.find_past_line_break();
        }
        self.met_line_break = false;
        self.current_range = token.start()..token.end();
        *self.current.insert(token.kind())
    }

    #[inline(never)]
    fn find_past_line_break(&mut self) -> G::Kind {
        self.cross_line_break().unwrap_or_else(|| self.search_current())
    }

    #[inline(never)]
    fn search_current(&mut self) -> G::Kind {
        self.catch_up();
        if let Some(kind) = self.cross_line_break() {
            return kind;
        }
        let mut token = self.cursor;
        self.met_line_break = to_line_break::<G>(&mut token);
        if self.met_line_break
            && let Some(line_start) = pass_unless_offside::<G>(
                &mut token,
                self.margin,
                &mut self.dependencies,
                &mut self.reads,
            )
        {
            self.keep_next_line(token, line_start);
        }
        self.current_range = token.start()..token.end();
        *self.current.insert(token.kind())
    }

    /// Brings `cursor` to `offset`.
    #[inline]
    pub(super) fn catch_up(&mut self) {
        if std::mem::take(&mut self.has_jumped) {
            self.cursor.seek(self.offset);
            self.cursor.split_at(self.offset);
        }
    }
}
