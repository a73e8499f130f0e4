//! Flattens highlights that overlap.

use text_size::{TextRange, TextSize};

use super::Highlight;

/// Takes highlights in the order of their starts. Each covers those before it for as long as it lasts.
pub(super) struct Layers {
    /// What is left of the wanted range.
    rest: TextRange,
    /// The last is on top.
    open: Vec<Highlight>,
    visible: Vec<Highlight>,
}

impl Layers {
    pub(super) fn new(range: TextRange) -> Self {
        Self { rest: range, open: Vec::new(), visible: Vec::new() }
    }

    pub(super) fn push(&mut self, highlight: Highlight) {
        if !highlight.range.is_empty() {
            self.advance(highlight.range.start());
            self.open.push(highlight);
        }
    }

    pub(super) fn finish(mut self) -> Vec<Highlight> {
        self.advance(self.rest.end());
        self.visible
    }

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
