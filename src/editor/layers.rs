//! Flattens highlights that overlap.

use text_size::{TextRange, TextSize};

use super::Highlight;
use crate::view::outer_first;

/// What shows of `layers` in `range`. One covers those that start earlier or last longer, and those before it that have its range.
pub(super) fn flatten(mut layers: Vec<Highlight>, range: TextRange) -> Vec<Highlight> {
    layers.retain(|it| !it.range.is_empty());
    layers.sort_by_key(|it| outer_first(it.range));
    let mut sweep =
        Sweep { rest: range, open: Vec::new(), visible: Vec::with_capacity(layers.len()) };
    for layer in layers {
        sweep.advance(layer.range.start());
        sweep.open.push(layer);
    }
    sweep.advance(range.end());
    sweep.visible
}

struct Sweep {
    /// What is left of the wanted range.
    rest: TextRange,
    /// The last is on top.
    open: Vec<Highlight>,
    visible: Vec<Highlight>,
}

impl Sweep {
    fn advance(&mut self, offset: TextSize) {
        let (mut start, end) =
            (self.rest.start(), offset.clamp(self.rest.start(), self.rest.end()));
        while let Some(&Highlight { range, style }) = self.open.last() {
            let until = range.end().min(end);
            if start < until {
                self.visible.push(Highlight { range: TextRange::new(start, until), style });
                start = until;
            }
            if range.end() > end {
                break;
            }
            self.open.pop();
        }
        self.rest = TextRange::new(end, self.rest.end());
    }
}
