//! Sums up edits that follow each other as edits of the first text.

use regreen::{Grammar, Snapshot, TextEdit, TextRange, TextSize, hunks};

/// The stretches that changed, in the order of the text. Recording costs the entries after the edit, and replacement
/// works from the start of the text on, so there are few.
#[derive(Default)]
pub struct Ledger(Vec<Entry>);

#[derive(Clone, Copy)]
struct Entry {
    old: TextRange,
    new: TextRange,
}

impl Ledger {
    /// Adds an edit of the current text.
    pub fn record(&mut self, edit: &TextEdit) {
        let range = edit.range();
        let is_before = |it: &Entry| it.new.end() <= range.start();
        let first = self.0.partition_point(is_before);
        let after = first + self.0[first..].partition_point(|it| it.new.start() < range.end());
        let new = self.0[first..after].iter().fold(range, |all, it| all.cover(it.new));
        let to_old = |entries: &[Entry], offset| {
            entries.last().map_or(offset, |it| it.old.end() + (offset - it.new.end()))
        };
        let old = TextRange::new(
            to_old(&self.0[..first], new.start()),
            to_old(&self.0[..after], new.end()),
        );

        let moved = |offset: TextSize| offset + TextSize::of(edit.text()) - range.len();
        for entry in &mut self.0[after..] {
            entry.new = TextRange::new(moved(entry.new.start()), moved(entry.new.end()));
        }
        self.0.splice(
            first..after,
            [Entry { old, new: TextRange::new(new.start(), moved(new.end())) }],
        );
    }

    /// Where a range of the first text is now, without what was inserted at its edges. `None` if an edit cut an edge.
    pub fn map(&self, range: TextRange) -> Option<TextRange> {
        let start =
            self.after(self.0.partition_point(|it| it.old.end() <= range.start()), range.start())?;
        let before_end = self
            .0
            .partition_point(|it| it.old.end() <= range.end() && it.old.start() < range.end());
        Some(TextRange::new(start, self.after(before_end, range.end())?.max(start)))
    }

    /// Whether any of `range` was replaced.
    pub fn touches(&self, range: TextRange) -> bool {
        let next = self.0.partition_point(|it| it.old.end() <= range.start());
        self.0.get(next).is_some_and(|it| it.old.start() < range.end())
    }

    /// The edits from the first text to the current one, for the words and marks that differ.
    pub fn edits<G: Grammar>(&self, first: &Snapshot<G>, current: &Snapshot<G>) -> Vec<TextEdit> {
        let mut edits = Vec::new();
        for entry in &self.0 {
            let [old, new] =
                [first.slice(entry.old), current.slice(entry.new)].map(Option::unwrap_or_default);
            let [old_cuts, new_cuts] = [&old, &new].map(|it| cuts(it));
            for (gone, come) in hunks(pieces(&old, &old_cuts), pieces(&new, &new_cuts)) {
                let [start, end] =
                    [gone.start, gone.end].map(|it| TextSize::of(&old[..old_cuts[it]]));
                let text = &new[new_cuts[come.start]..new_cuts[come.end]];
                edits.push(TextEdit::replace(TextRange::new(start, end) + entry.old.start(), text));
            }
        }
        edits
    }

    /// Maps an `offset` that has `count` entries before it.
    fn after(&self, count: usize, offset: TextSize) -> Option<TextSize> {
        let is_cut = self.0.get(count).is_some_and(|it| it.old.start() < offset);
        let last = self.0[..count].last();
        (!is_cut).then(|| last.map_or(offset, |it| it.new.end() + (offset - it.old.end())))
    }
}

/// The offsets between words, runs of white space and other characters, with both ends.
fn cuts(text: &str) -> Vec<usize> {
    let class = |c: char| (c.is_alphanumeric() || c == '_', c.is_whitespace());
    let (mut cuts, mut last) = (Vec::new(), (false, false));
    for (offset, own) in text.char_indices().map(|(offset, c)| (offset, class(c))) {
        if own != last || own == (false, false) {
            cuts.push(offset);
        }
        last = own;
    }
    cuts.push(text.len());
    cuts
}

fn pieces<'a>(text: &'a str, cuts: &[usize]) -> impl Iterator<Item = &'a str> {
    cuts.windows(2).map(|it| &text[it[0]..it[1]])
}
