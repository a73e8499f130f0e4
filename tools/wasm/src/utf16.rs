//! JavaScript's offsets.

use regreen::{ColumnUnit::Utf16, TextEdit, TextRange, TextSize};
use regreen_languages::{AnyDocument, AnySnapshot};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsError;

/// Counting this many bytes takes about as long as a search does.
const NEAR: TextSize = TextSize::new(512);

#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct Range {
    pub start: u32,
    pub end: u32,
}

#[derive(Deserialize, Serialize)]
pub struct Edit {
    #[serde(flatten)]
    pub range: Range,
    pub text: String,
}

impl Range {
    pub fn in_bytes(self, text: &AnyDocument) -> Result<TextRange, JsError> {
        let Self { start, end } = self;
        if start > end {
            return Err(JsError::new(&format!("the start, {start}, is after the end, {end}")));
        }
        let offset = |units: u32| {
            text.lines().offset_after(units, Utf16).ok_or_else(|| match len(text) {
                len if units > len => JsError::new(&format!(
                    "offset {units} is past the end of the text ({len} units)"
                )),
                _ => JsError::new(&format!("offset {units} is inside a surrogate pair")),
            })
        };
        let from = offset(start)?;
        Ok(TextRange::new(from, if start == end { from } else { offset(end)? }))
    }
}

pub fn len(text: &AnyDocument) -> u32 {
    Counter::new(text.snapshot()).units(text.text_len())
}

/// Converts the engine's offsets. A search reads all of a long line, so one that follows another
/// closely is counted from there.
pub struct Counter {
    text: AnySnapshot,
    offset: TextSize,
    units: u32,
}

impl Counter {
    pub fn new(text: AnySnapshot) -> Self {
        Self { text, offset: 0.into(), units: 0 }
    }

    pub fn units(&mut self, offset: TextSize) -> u32 {
        let units = match offset.checked_sub(self.offset) {
            Some(distance) if distance < NEAR => {
                let between = self.text.slice(TextRange::new(self.offset, offset));
                between.map(|between| self.units + between.encode_utf16().count() as u32)
            }
            _ => self.text.lines().units_before(offset, Utf16),
        };
        (self.offset, self.units) = (offset, units.expect("the engine's offsets are in the text"));
        self.units
    }

    pub fn range(&mut self, range: TextRange) -> Range {
        Range { start: self.units(range.start()), end: self.units(range.end()) }
    }

    pub fn edit(&mut self, edit: &TextEdit) -> Edit {
        Edit { range: self.range(edit.range()), text: edit.text().to_owned() }
    }
}
