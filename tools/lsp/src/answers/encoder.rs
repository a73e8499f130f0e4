//! Turns highlights into the protocol's tokens, which have one line each and count from the token before.

use lsp_types::{Position, SemanticToken};
use regreen::{ColumnUnit, TextRange, editor::Style};

/// Reads the text once from its start, which is far quicker than a search for each position.
pub struct Encoder {
    unit: ColumnUnit,
    here: Position,
    is_after_cr: bool,
    last_start: Position,
    tokens: Vec<SemanticToken>,
}

impl Encoder {
    pub fn new(here: Position, unit: ColumnUnit) -> Self {
        Self { unit, here, is_after_cr: false, last_start: Position::default(), tokens: Vec::new() }
    }

    /// Takes the next stretch of text, with its highlights in order.
    pub fn add(&mut self, text: &str, highlights: impl Iterator<Item = (TextRange, Style)>) {
        let (text, mut done) = (text.as_bytes(), 0);
        for (range, style) in highlights {
            self.pass(&text[done..range.start().into()], None);
            done = range.end().into();
            self.pass(&text[range.start().into()..done], Some(style));
        }
        self.pass(&text[done..], None);
    }

    pub fn finish(self) -> Vec<SemanticToken> {
        self.tokens
    }

    fn pass(&mut self, bytes: &[u8], style: Option<Style>) {
        let mut start = self.here.character;
        for &byte in bytes {
            if matches!(byte, b'\r' | b'\n') {
                self.push(start, style);
                let is_second_half = byte == b'\n' && self.is_after_cr;
                (self.here, start) =
                    (Position::new(self.here.line + u32::from(!is_second_half), 0), 0);
            } else {
                self.here.character += match (self.unit, byte) {
                    (ColumnUnit::Utf8, _) => 1,
                    (_, 0x80..0xC0) => 0,
                    (ColumnUnit::Utf16, 0xF0..) => 2,
                    _ => 1,
                };
            }
            self.is_after_cr = byte == b'\r';
        }
        self.push(start, style);
    }

    /// Adds the token from the column `start` to here.
    fn push(&mut self, start: u32, style: Option<Style>) {
        let Some(style) = style.filter(|_| start < self.here.character) else { return };
        let [token_type, token_modifiers_bitset] = style.encoded();
        let delta_line = self.here.line - self.last_start.line;
        let delta_start = if delta_line == 0 { start - self.last_start.character } else { start };
        let length = self.here.character - start;
        self.tokens.push(SemanticToken {
            delta_line,
            delta_start,
            length,
            token_type,
            token_modifiers_bitset,
        });
        self.last_start = Position::new(self.here.line, start);
    }
}
