//! A text made of old ranges and new strings, and the edits that make it.

use std::collections::BTreeMap;

use regreen::{Snapshot, TextEdit, TextRange, TextSize};

use crate::Markdown;

#[derive(Default)]
pub(super) struct Patchwork {
    pieces: Vec<Piece>,
    /// The last thing written was the old text's last line, which has no ending.
    is_open: bool,
}

enum Piece {
    Old(TextRange),
    New(String),
}

impl Patchwork {
    /// Ranges that touch are not joined, since one of them may have to move.
    pub(super) fn keep(&mut self, range: TextRange) {
        self.pieces.extend((!range.is_empty()).then_some(Piece::Old(range)));
    }

    pub(super) fn push(&mut self, text: &str) {
        match self.pieces.last_mut() {
            _ if text.is_empty() => {}
            Some(Piece::New(last)) => last.push_str(text),
            _ => self.pieces.push(Piece::New(text.to_owned())),
        }
    }

    pub(super) fn leave_open(&mut self) {
        self.is_open = true;
    }

    /// Says whether a line was left open, which the caller must end.
    pub(super) fn close(&mut self) -> bool {
        std::mem::take(&mut self.is_open)
    }

    /// The sorted edits that turn `region` into the patchwork, leaving as much as can be where
    /// they are. The other old pieces were moved, and are written again.
    pub(super) fn into_edits(self, old: &Snapshot<Markdown>, region: TextRange) -> Vec<TextEdit> {
        let mut staying = self.staying(old, region);
        let (mut edits, mut text, mut start) = (Vec::new(), String::new(), region.start());
        let mut replace = |range: TextRange, text: &mut String| {
            if !range.is_empty() || !text.is_empty() {
                edits.push(TextEdit::replace(range, std::mem::take(text)));
            }
        };
        for (index, piece) in self.pieces.iter().enumerate() {
            match piece {
                Piece::Old(range) if staying.pop_if(|next| *next == index).is_some() => {
                    replace(TextRange::new(start, range.start()), &mut text);
                    start = range.end();
                }
                Piece::Old(range) => append(&mut text, &old.slice(*range).unwrap_or_default()),
                Piece::New(new) => append(&mut text, new),
            }
        }
        replace(TextRange::new(start, region.end()), &mut text);
        edits
    }

    /// The indices, last first, of the ascending chain of old pieces that weighs most.
    fn staying(&self, snapshot: &Snapshot<Markdown>, region: TextRange) -> Vec<usize> {
        let old = || {
            self.pieces.iter().enumerate().filter_map(|(index, piece)| match piece {
                Piece::Old(range) if region.contains_range(*range) => Some((index, *range)),
                _ => None,
            })
        };
        if old().is_sorted_by(|a, b| a.1.end() <= b.1.start()) {
            return old().rev().map(|(index, _)| index).collect();
        }
        // The best chain that ends by each offset, as its weight and its last piece. The weights ascend.
        let mut best: BTreeMap<TextSize, (usize, usize)> = BTreeMap::new();
        let mut before = vec![None; self.pieces.len()];
        for (index, range) in old() {
            let up_to = |offset| best.range(..=offset).next_back().map(|(_, chain)| *chain);
            let chain = up_to(range.start());
            let total = chain.map_or(0, |(total, _)| total)
                + weight(&snapshot.slice(range).unwrap_or_default());
            if up_to(range.end()).is_some_and(|it| it.0 >= total) {
                continue;
            }
            before[index] = chain.map(|(_, last)| last);
            while let Some((&end, _)) =
                best.range(range.end()..).next().filter(|it| it.1.0 <= total)
            {
                best.remove(&end);
            }
            best.insert(range.end(), (total, index));
        }
        let last = best.values().next_back().map(|&(_, last)| last);
        std::iter::successors(last, |&index| before[index]).collect()
    }
}

/// A lone CR and an LF must stay two line endings.
fn append(text: &mut String, piece: &str) {
    text.extend((text.ends_with('\r') && piece.starts_with('\n')).then_some('\r'));
    text.push_str(piece);
}

/// Words count for more than the gaps and prefixes around them, which are alike anywhere.
fn weight(text: &str) -> usize {
    text.bytes().map(|byte| if byte.is_ascii_whitespace() || byte == b'>' { 1 } else { 16 }).sum()
}
