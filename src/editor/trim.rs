//! White space at the end of a range.

use text_size::{TextRange, TextSize};

use crate::{Grammar, Snapshot};

/// How many bytes are read at a time, so that a long range costs no more than a short one.
const WINDOW: TextSize = TextSize::new(32);

pub(super) fn trim_end<G: Grammar>(snapshot: &Snapshot<G>, mut range: TextRange) -> TextRange {
    loop {
        let mut starts = u32::from(range.end() - range.len().min(WINDOW))..range.end().into();
        let tail = starts.find_map(|it| snapshot.slice(TextRange::new(it.into(), range.end())));
        let Some(tail) = tail else { return range };
        let kept = tail.trim_ascii_end();
        range = TextRange::new(range.start(), range.end() - TextSize::of(&tail[kept.len()..]));
        if !kept.is_empty() {
            return range;
        }
    }
}
