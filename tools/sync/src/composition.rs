//! Turns splices, each against the text so far, into one batch of edits against the first text.

use std::ops::Range;

use regreen::{ColumnUnit, LineIndex, TextEdit, TextRange};

/// The text so far, as pieces on both sides of the last splice. Splices mostly ascend, so the next one
/// has few pieces to pass.
///
/// Every method gives `None` for a position that is past the end or inside a character.
pub(crate) struct Composition {
    unit: ColumnUnit,
    old_len: usize,
    before: Vec<Piece>,
    /// The last piece first.
    after: Vec<Piece>,
    /// The length of `before`.
    position: usize,
}

/// Ranges and lengths are in the composition's unit.
enum Piece {
    Old(Range<usize>),
    New { text: String, len: usize },
}

impl Composition {
    pub(crate) fn new(old_len: usize, unit: ColumnUnit) -> Self {
        Self { unit, old_len, before: Vec::new(), after: vec![Piece::Old(0..old_len)], position: 0 }
    }

    pub(crate) fn insert(&mut self, index: usize, text: String) -> Option<()> {
        self.seek(index)?;
        let len = len_in(&text, self.unit);
        self.before.push(Piece::New { text, len });
        self.position += len;
        Some(())
    }

    pub(crate) fn delete(&mut self, index: usize, mut len: usize) -> Option<()> {
        self.seek(index)?;
        while len > 0 {
            len -= self.take_next(len)?.len();
        }
        Some(())
    }

    /// The length of the text so far.
    pub(crate) fn len(&self) -> usize {
        self.position + self.after.iter().map(Piece::len).sum::<usize>()
    }

    /// The sorted, disjoint edits of `old`.
    pub(crate) fn finish(self, old: LineIndex) -> Option<Vec<TextEdit>> {
        // The edit itself checks an offset that needs no converting.
        let offset = |index: usize| match (u32::try_from(index).ok()?, self.unit) {
            (bytes, ColumnUnit::Utf8) => Some(bytes.into()),
            (count, unit) => old.offset_after(count, unit),
        };
        let (mut edits, mut start, mut added) = (Vec::new(), 0, String::new());
        let end = Piece::Old(self.old_len..self.old_len);
        for piece in self.before.iter().chain(self.after.iter().rev()).chain([&end]) {
            match piece {
                Piece::New { text, .. } => added += text,
                Piece::Old(kept) => {
                    if start < kept.start || !added.is_empty() {
                        let from = offset(start)?;
                        let to = if start == kept.start { from } else { offset(kept.start)? };
                        edits.push(TextEdit::replace(TextRange::new(from, to), added.as_str()));
                    }
                    added.clear();
                    start = kept.end;
                }
            }
        }
        Some(edits)
    }

    fn seek(&mut self, index: usize) -> Option<()> {
        while self.position > index {
            let piece = self.before.pop()?;
            self.position -= piece.len();
            self.after.push(piece);
        }
        while self.position < index {
            let piece = self.take_next(index - self.position)?;
            self.position += piece.len();
            self.before.push(piece);
        }
        Some(())
    }

    /// Takes up to `most` units of the piece after the position.
    fn take_next(&mut self, most: usize) -> Option<Piece> {
        match self.after.pop_if(|next| next.len() <= most) {
            Some(whole) => Some(whole),
            None => self.after.last_mut()?.split_off_start(most, self.unit),
        }
    }
}

impl Piece {
    fn len(&self) -> usize {
        match self {
            Self::Old(range) => range.len(),
            Self::New { len, .. } => *len,
        }
    }

    fn split_off_start(&mut self, count: usize, unit: ColumnUnit) -> Option<Self> {
        match self {
            Self::Old(range) => {
                range.start += count;
                Some(Self::Old(range.start - count..range.start))
            }
            Self::New { text, len } => {
                let (mut chars, mut left) = (text.chars(), count);
                while left > 0 {
                    left = left.checked_sub(width(chars.next()?, unit))?;
                }
                let bytes = text.len() - chars.as_str().len();
                *len -= count;
                Some(Self::New { text: text.drain(..bytes).collect(), len: count })
            }
        }
    }
}

pub(crate) fn len_in(text: &str, unit: ColumnUnit) -> usize {
    text.chars().map(|c| width(c, unit)).sum()
}

fn width(c: char, unit: ColumnUnit) -> usize {
    match unit {
        ColumnUnit::Utf8 => c.len_utf8(),
        ColumnUnit::Utf16 => c.len_utf16(),
        _ => 1,
    }
}
