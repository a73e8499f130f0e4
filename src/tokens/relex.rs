//! Applies edits to the token buffer, lexing only what they could have changed.

use super::{
    Cursor, Damage, TokenBuffer,
    chunk::Chunk,
    damage::Relexed,
    lexer::{Lexeme, Scanner, WINDOW},
    states::States,
};
use crate::{SyntaxKind, TextEdit};

/// After this many new tokens, only the last of each window is compared with the old ones. Lexing then
/// goes on for at most a window too long, and comparing costs next to nothing.
const MOST_COMPARED: usize = 1024;

/// Applies valid, coalesced edits. Gives the damage, sorted and disjoint, and how many bytes it
/// lexed, which include those of tokens that came out as they were.
pub(crate) fn relex<K: SyntaxKind>(
    buffer: &mut TokenBuffer<K>,
    mut edits: &[TextEdit],
    first_state: &K::LexerState,
) -> (Vec<Damage>, usize) {
    let (mut damage, mut splices) = (Vec::new(), Vec::new());
    let (mut relexed_bytes, mut relexed_to) = (0, 0);
    while let Some(edit) = edits.first() {
        let mut start = buffer.first_reaching(edit.start() as u32);
        if relexed_to > start.start() {
            start.seek(relexed_to);
        }
        let (mut chunk, rejoin) = relex_from(start, edits, first_state);
        let range = start.start()..rejoin.old.start();
        let passed = &edits[..edits.len() - rejoin.edits.len()];
        let relexed = Relexed { start, end: rejoin.old, new: &chunk, edits: passed };
        let whole = relexed.as_one_damage();
        let first_changed = whole.old.start;
        if rejoin.state_differed {
            relexed.add_each_damage(&mut damage);
        } else {
            damage.push(whole);
        }
        (edits, relexed_to) = (rejoin.edits, range.end);
        relexed_bytes += chunk.text.len();
        // Unchanged tokens stay in their own chunk. Moving them would grow it, and over many edits
        // leave the heap full of holes.
        let border = start.chunk_end();
        if border <= first_changed && border < range.end {
            let rest = chunk.split_off(border - range.start);
            splices.extend([(range.start..border, chunk), (border..range.end, rest)]);
        } else {
            splices.push((range, chunk));
        }
    }
    for (range, chunk) in splices.into_iter().rev() {
        buffer.rope.splice(range, &chunk);
    }
    (damage, relexed_bytes)
}

/// Lexes the edited text from `start` until it is past an edit and in step with the old tokens.
fn relex_from<'a, 'e, K: SyntaxKind>(
    start: Cursor<'a, K>,
    edits: &'e [TextEdit],
    first_state: &K::LexerState,
) -> (Chunk<K>, Rejoin<'a, 'e, K>) {
    let offset = start.start() as usize;
    let text = String::with_capacity(edits[0].start() - offset + edits[0].text().len() + WINDOW);
    let mut edited = EditedText { buffer: start.buffer, offset, edits, text };
    let mut rejoin = Rejoin {
        old: start,
        edits,
        to_old: offset as isize,
        past_edit: false,
        state_differed: false,
    };
    let state = start.state().unwrap_or_else(|| first_state.clone());
    // A first window that ends at the edit spares the tokens before it from the next keystroke.
    let mut scanner = Scanner::<K>::new(state, edits[0].start() - offset);
    loop {
        let (window, is_whole) = edited.prefix(scanner.window_end);
        let whole_len = is_whole.then_some(window.len());
        let mut known = scanner.tokens.len();
        scanner.scan(window, is_whole);
        if known > MOST_COMPARED {
            known = known.max(scanner.tokens.len() - 1);
        }
        let meets = |token: &Lexeme<K>| rejoin.meets(token.end, &scanner.states);
        if let Some(last) = scanner.tokens[known..].iter().position(meets) {
            scanner.tokens.truncate(known + last + 1);
            break;
        }
        if whole_len == Some(scanner.offset) {
            rejoin.old.seek(start.buffer.len());
            rejoin.edits = &[];
            break;
        }
    }
    edited.text.truncate(scanner.tokens.last().map_or(0, |last| last.end as usize));
    (Chunk { text: edited.text, tokens: scanner.tokens, states: scanner.states }, rejoin)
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
    /// Whether the lexer has met a boundary of the old tokens in another state.
    state_differed: bool,
}

impl<K: SyntaxKind> Rejoin<'_, '_, K> {
    /// Whether lexing on from `offset`, in the state there, would give the old tokens again.
    fn meets(&mut self, offset: u32, states: &States<K::LexerState>) -> bool {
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
            let old_state = self.old.state().filter(|_| self.old.start() == old_offset);
            let is_same = old_state.map(|old| old == states.at(offset));
            self.state_differed |= is_same == Some(false);
            is_same == Some(true)
        }
    }
}
