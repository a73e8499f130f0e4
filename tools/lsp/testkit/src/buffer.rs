//! An editor's text, with the protocol's positions counted in the plainest way.

use std::ops::Range;

use serde_json::{Value, json};

/// A text, and the name of the encoding that its positions count in.
#[derive(Clone, Debug)]
pub struct Buffer {
    /// The text.
    pub text: String,
    /// `utf-8`, `utf-16` or `utf-32`.
    pub encoding: &'static str,
}

impl Buffer {
    /// The position of a byte offset. Between a CR and its LF, that is the end of the line.
    pub fn position(&self, offset: usize) -> Value {
        let lines = self.lines();
        let line = lines.partition_point(|it| it.start <= offset) - 1;
        let before = &self.text[lines[line].start..offset.min(lines[line].end)];
        json!({"line": line, "character": before.chars().map(|c| self.width(c)).sum::<u64>()})
    }

    /// The same for both ends.
    pub fn range(&self, range: Range<usize>) -> Value {
        json!({"start": self.position(range.start), "end": self.position(range.end)})
    }

    /// The bytes of a range, whose ends must be exact.
    pub fn offsets(&self, range: &Value) -> Range<usize> {
        let lines = self.lines();
        let number = |value: &Value| value.as_u64().unwrap();
        let [start, end] = [&range["start"], &range["end"]]
            .map(|it| self.offset(&lines[number(&it["line"]) as usize], number(&it["character"])));
        start..end
    }

    /// Makes an array of edits that all refer to the present text.
    pub fn apply(&mut self, edits: &Value) {
        let edits = edits.as_array().unwrap().iter();
        let edits = Vec::from_iter(
            edits.map(|it| (self.offsets(&it["range"]), it["newText"].as_str().unwrap())),
        );
        assert!(edits.is_sorted_by(|a, b| a.0.end <= b.0.start), "{edits:?} overlap");
        edits.into_iter().rev().for_each(|(range, text)| self.text.replace_range(range, text));
    }

    /// The bytes, the type and the modifiers of each semantic token in `data`.
    pub fn tokens(&self, data: &Value) -> Vec<(Range<usize>, u64, u64)> {
        let numbers =
            Vec::from_iter(data.as_array().unwrap().iter().map(|it| it.as_u64().unwrap()));
        let (lines, mut line, mut column) = (self.lines(), 0, 0);
        let decode = |token: &[u64]| {
            (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
            let [start, end] =
                [column, column + token[2]].map(|it| self.offset(&lines[line as usize], it));
            (start..end, token[3], token[4])
        };
        let tokens = Vec::from_iter(numbers.chunks(5).map(decode));
        assert!(
            tokens.iter().all(|it| !it.0.is_empty())
                && tokens.is_sorted_by(|a, b| a.0.end <= b.0.start)
        );
        tokens
    }

    fn offset(&self, line: &Range<usize>, column: u64) -> usize {
        let (mut offset, mut left, mut chars) =
            (line.start, column, self.text[line.clone()].chars());
        while left > 0 {
            let c = chars.next().expect("the column is in its line");
            (offset, left) = (
                offset + c.len_utf8(),
                left.checked_sub(self.width(c)).expect("the column cuts no character"),
            );
        }
        offset
    }

    fn width(&self, c: char) -> u64 {
        match self.encoding {
            "utf-8" => c.len_utf8() as u64,
            "utf-16" => c.len_utf16() as u64,
            _ => 1,
        }
    }

    /// Without their endings.
    fn lines(&self) -> Vec<Range<usize>> {
        let (mut lines, mut start) = (Vec::new(), 0);
        while let Some(length) =
            self.text.as_bytes()[start..].iter().position(|it| b"\r\n".contains(it))
        {
            lines.push(start..start + length);
            start += length + if self.text[start + length..].starts_with("\r\n") { 2 } else { 1 };
        }
        lines.push(start..self.text.len());
        lines
    }
}
