//! Code of another language, inside a document.

use text_size::{TextRange, TextSize};

use super::{Highlight, Painter};

/// Code of another language. It may lie in pieces, as it does between the `>` of a quote.
#[derive(Clone, Debug)]
pub struct Embedded {
    language: String,
    code: String,
    /// Ranges of `code`, each with its start in the document.
    pieces: Vec<(TextRange, TextSize)>,
}

impl Embedded {
    /// No code yet. `language` is the name as the document spells it.
    pub fn new(language: impl Into<String>) -> Self {
        Self { language: language.into(), code: String::new(), pieces: Vec::new() }
    }

    /// Adds the `text` that stands at `start` in the document.
    pub fn push(&mut self, start: TextSize, text: &str) {
        let range = TextRange::at(TextSize::of(&self.code), TextSize::of(text));
        match self.pieces.last_mut() {
            Some((last, at)) if last.end() == range.start() && *at + last.len() == start => {
                *last = last.cover(range);
            }
            _ => self.pieces.push((range, start)),
        }
        self.code += text;
    }

    /// Adds text that is not in the document, such as the spaces that part of a tab stands for.
    pub fn push_implied(&mut self, text: &str) {
        self.code += text;
    }

    pub(super) fn paint(
        &self,
        highlight: &dyn Fn(&str, &str) -> Vec<Highlight>,
        painter: &mut Painter<'_>,
    ) {
        for Highlight { range, style } in highlight(&self.language, &self.code) {
            let first = self.pieces.partition_point(|(piece, _)| piece.end() <= range.start());
            for &(piece, start) in &self.pieces[first..] {
                let Some(part) = piece.intersect(range) else { break };
                painter.paint(part - piece.start() + start, style);
            }
        }
    }
}
