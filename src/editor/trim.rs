//! White space at the ends of a range.

use text_size::{TextRange, TextSize};

use crate::{Grammar, Snapshot};

/// How many bytes are read at a time, so that a long range costs no more than a short one.
const WINDOW: TextSize = TextSize::new(32);

pub(super) fn trim_end<G: Grammar>(snapshot: &Snapshot<G>, range: TextRange) -> TextRange {
    trim_end_by(snapshot, range, |c| c.is_ascii_whitespace())
}

/// Whether only indentation stands before `offset` on its line.
pub(super) fn starts_line<G: Grammar>(snapshot: &Snapshot<G>, offset: TextSize) -> bool {
    let is_indentation = |c| matches!(c, ' ' | '\t' | '\u{FEFF}');
    let before = trim_end_by(snapshot, TextRange::up_to(offset), is_indentation);
    before.is_empty() || tail(snapshot, before).ends_with(['\r', '\n'])
}

fn trim_end_by<G: Grammar>(
    snapshot: &Snapshot<G>,
    mut range: TextRange,
    is_trimmed: fn(char) -> bool,
) -> TextRange {
    loop {
        let tail = tail(snapshot, range);
        let trimmed = TextSize::of(&tail) - TextSize::of(tail.trim_end_matches(is_trimmed));
        range = TextRange::new(range.start(), range.end() - trimmed);
        if trimmed < TextSize::of(&tail) || tail.is_empty() {
            return range;
        }
    }
}

/// The last few characters of `range`.
fn tail<G: Grammar>(snapshot: &Snapshot<G>, range: TextRange) -> String {
    let earliest = u32::from(range.end() - range.len().min(WINDOW));
    let mut starts = earliest..range.end().into();
    starts.find_map(|it| snapshot.slice(TextRange::new(it.into(), range.end()))).unwrap_or_default()
}
