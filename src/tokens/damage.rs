//! Which tokens an edit changed. A token that was lexed again and came out the same is no damage,
//! whatever state the lexer was in.

use std::ops::Range;

use super::{Cursor, chunk::Chunk};
use crate::{SyntaxKind, TextEdit};

/// A run of old tokens that gave way to other tokens.
pub(crate) struct Damage {
    pub(crate) old: Range<u32>,
    pub(crate) new_len: u32,
    /// Whether the next token may have come to start a line, or ceased to.
    pub(crate) moves_line_start: bool,
    /// The raw kind, if one token gave way to one of the same kind.
    pub(crate) only_kind: Option<u16>,
}

/// The tokens that were lexed in one go, and the old ones that they replace.
pub(super) struct Relexed<'a, K: SyntaxKind> {
    /// On the first old token.
    pub(super) start: Cursor<'a, K>,
    /// On the token after the last old one.
    pub(super) end: Cursor<'a, K>,
    pub(super) new: &'a Chunk<K>,
    pub(super) edits: &'a [TextEdit],
}

impl<K: SyntaxKind> Relexed<'_, K> {
    /// All but the leading tokens that lie before the edits and are as they were.
    #[inline]
    pub(super) fn as_one_damage(&self) -> Damage {
        let (base, mut old, mut new) = (self.start.start(), self.start, &self.new.tokens[..]);
        while let [token, rest @ ..] = new
            && (old.end(), old.kind()) == (base + token.end, token.kind)
            && old.end() <= self.edits[0].start() as u32
        {
            old.advance();
            new = rest;
        }
        let is_one_for_one =
            old.end() == self.end.start() && matches!(new, [it] if it.kind == old.kind());
        let new = old.start() - base..self.new.text.len() as u32;
        let only_kind = is_one_for_one.then(|| old.kind().to_raw());
        Damage { only_kind, ..self.damage(old.start(), &self.end, new) }
    }

    /// Adds a damage for each run of tokens that differ. That pays where the lexer ran on past
    /// tokens that it had made before, because its state was different.
    #[cold]
    pub(super) fn add_each_damage(&self, all: &mut Vec<Damage>) {
        let (mut old, mut edits) = (self.start, self.edits);
        // Added to an offset in the new tokens, gives the old offset.
        let mut to_old = self.start.start() as isize;
        // Where the last token that stayed ends, in the old text and in the new tokens.
        let mut stayed = (self.start.start(), 0);
        let mut start = 0;
        for token in &self.new.tokens {
            while let Some(edit) = edits.first()
                && (edit.start() + edit.text().len()) as isize <= start as isize + to_old
            {
                to_old -= edit.growth();
                edits = &edits[1..];
            }
            let [old_start, old_end] = [start, token.end].map(|it| (it as isize + to_old) as u32);
            if edits.first().is_none_or(|edit| old_end as usize <= edit.start()) {
                old.seek(old_start);
                if (old.start(), old.end(), old.kind()) == (old_start, old_end, token.kind) {
                    if stayed != (old_start, start) {
                        all.push(self.damage(stayed.0, &old, stayed.1..start));
                    }
                    stayed = (old_end, token.end);
                }
            }
            start = token.end;
        }
        if stayed != (self.end.start(), start) {
            all.push(self.damage(stayed.0, &self.end, stayed.1..start));
        }
    }

    /// The old tokens from `old_start` up to `next` gave way to this range of the new ones.
    #[inline]
    fn damage(&self, old_start: u32, next: &Cursor<'_, K>, new: Range<u32>) -> Damage {
        let before_next = &self.new.text[..new.end as usize];
        Damage {
            old: old_start..next.start(),
            new_len: new.end - new.start,
            moves_line_start: before_next.is_empty()
                || before_next.ends_with(['\n', '\r']) != next.starts_line(next.start()),
            only_kind: None,
        }
    }
}
