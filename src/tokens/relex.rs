//! Applies edits to the token buffer, lexing only what they could have changed.

use std::ops::{ControlFlow, Range};

use super::{
    Cursor, TokenBuffer,
    chunk::Chunk,
    lexer::{Lexeme, Scanner, WINDOW},
};
use crate::{SyntaxKind, TextEdit};

/// A run of old tokens that gave way to other tokens.
pub(crate) struct Damage {
    pub(crate) old: Range<u32>,
    pub(crate) new_len: u32,
    /// Whether the next token may have come to start a line, or ceased to.
    pub(crate) moves_line_start: bool,
    /// The raw kind, if one token gave way to one of the same kind.
    pub(crate) only_kind: Option<u16>,
    /// The bytes lexed, which include those of tokens that came out as they were.
    pub(crate) relexed: u32,
}

/// Applies valid, coalesced edits. The damage is sorted and disjoint.
pub(crate) fn relex<K: SyntaxKind>(
    buffer: &mut TokenBuffer<K>,
    mut edits: &[TextEdit],
) -> Vec<Damage> {
    let mut damage: Vec<Damage> = Vec::new();
    let mut splices = Vec::new();
    while let Some(edit) = edits.first() {
        let mut start = buffer.first_reaching(edit.start() as u32);
        if let Some(previous) = damage.last().filter(|previous| previous.old.end > start.start()) {
            start.seek(previous.old.end);
        }
        let (mut chunk, rejoin) = relex_from(start, edits);
        let range = start.start()..rejoin.old.start();
        let (changed, new) = past_unchanged(start, &chunk.tokens, edit);
        let kept = changed.start() - range.start;
        let is_one_for_one =
            changed.end() == range.end && matches!(new, [it] if it.kind == changed.kind());
        damage.push(Damage {
            old: range.start + kept..range.end,
            new_len: chunk.text.len() as u32 - kept,
            moves_line_start: chunk.text.is_empty()
                || chunk.text.ends_with(['\n', '\r']) != rejoin.old.starts_line(range.end),
            only_kind: is_one_for_one.then(|| changed.kind().to_raw()),
            relexed: chunk.text.len() as u32,
        });
        edits = rejoin.edits;
        // Unchanged tokens stay in their own chunk. Moving them would grow it, and over many edits
        // leave the heap full of holes.
        let border = start.chunk_end();
        if border <= range.start + kept && border < range.end {
            let rest = chunk.split_off(border - range.start);
            splices.extend([(range.start..border, chunk), (border..range.end, rest)]);
        } else {
            splices.push((range, chunk));
        }
    }
    for (range, chunk) in splices.into_iter().rev() {
        buffer.rope.splice(range, &chunk);
    }
    damage
}

/// Lexes the edited text from `start` until it is past an edit and in step with the old tokens.
fn relex_from<'a, 'e, K: SyntaxKind>(
    start: Cursor<'a, K>,
    edits: &'e [TextEdit],
) -> (Chunk<K>, Rejoin<'a, 'e, K>) {
    let offset = start.start() as usize;
    let text = String::with_capacity(edits[0].start() - offset + edits[0].text().len() + WINDOW);
    let mut edited = EditedText { buffer: start.buffer, offset, edits, text };
    let mut rejoin = Rejoin { old: start, edits, to_old: offset as isize, past_edit: false };
    // A first window that ends at the edit spares the tokens before it from the next keystroke.
    let mut scanner =
        Scanner::<K>::new(start.state().cloned().unwrap_or_default(), edits[0].start() - offset);
    let mut tokens = Vec::new();
    loop {
        let (window, is_whole) = edited.prefix(scanner.window_end);
        let whole_len = is_whole.then_some(window.len());
        let met = scanner.scan(window, is_whole, |token, state| {
            let met = rejoin.meets(token.end, state);
            tokens.push(token);
            if met { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        if met.is_break() {
            break;
        }
        if whole_len == Some(scanner.offset) {
            rejoin.old.seek(start.buffer.len());
            rejoin.edits = &[];
            break;
        }
    }
    edited.text.truncate(scanner.offset);
    (Chunk { text: edited.text, tokens }, rejoin)
}

/// Passes the leading tokens, `old` and `new`, that lie before `edit` and are as they were.
fn past_unchanged<'a, 'n, K: SyntaxKind>(
    mut old: Cursor<'a, K>,
    mut new: &'n [Lexeme<K>],
    edit: &TextEdit,
) -> (Cursor<'a, K>, &'n [Lexeme<K>]) {
    let start = old.start();
    while let [token, rest @ ..] = new
        && (old.end(), old.kind()) == (start + token.end, token.kind)
        && old.end() <= edit.start() as u32
    {
        old.advance();
        new = rest;
    }
    (old, new)
}

/// The text after the edits, put together only as far as the lexer wants it.
struct EditedText<'a, K: SyntaxKind> {
    buffer: &'a TokenBuffer<K>,
    /// How far the old text has been read.
    offset: usize,
    edits: &'a [TextEdit],
    text: String,
}

impl<K: SyntaxKind> EditedText<'_, K> {
    /// The first `len` bytes, rounded up to a character, and whether they are all there is.
    fn prefix(&mut self, len: usize) -> (&str, bool) {
        while self.text.len() < len {
            let stop = self.edits.first().map_or(self.buffer.len() as usize, TextEdit::start);
            if self.offset < stop {
                let (base, chunk) = self.buffer.chunk_at(self.offset as u32);
                let old = &chunk.text[self.offset - base as usize..];
                let wanted = (len - self.text.len()).min(stop - self.offset);
                let piece = &old[..old.ceil_char_boundary(wanted)];
                self.text.push_str(piece);
                self.offset += piece.len();
            } else if let Some(edit) = self.edits.split_off_first() {
                self.text.push_str(edit.text());
                self.offset = edit.end();
            } else {
                return (&self.text, true);
            }
        }
        (&self.text[..self.text.ceil_char_boundary(len)], false)
    }
}

/// Follows the old tokens while the lexer makes new ones.
struct Rejoin<'a, 'e, K: SyntaxKind> {
    old: Cursor<'a, K>,
    /// The edits that the lexer is not yet past.
    edits: &'e [TextEdit],
    /// Added to an offset in the edited text, gives the offset in the old text.
    to_old: isize,
    past_edit: bool,
}

impl<K: SyntaxKind> Rejoin<'_, '_, K> {
    /// Whether lexing on from `offset` in `state` would give the old tokens again.
    fn meets(&mut self, offset: u32, state: &K::LexerState) -> bool {
        while let Some(edit) = self.edits.first() {
            let into_edit = offset as isize + self.to_old - edit.start() as isize;
            if into_edit < edit.text().len() as isize {
                if into_edit > 0 {
                    return false;
                }
                break;
            }
            self.to_old -= edit.growth();
            self.edits = &self.edits[1..];
            self.past_edit = true;
        }
        let old_offset = (offset as isize + self.to_old) as u32;
        self.past_edit && {
            self.old.seek(old_offset);
            self.old.start() == old_offset && self.old.state() == Some(state)
        }
    }
}
