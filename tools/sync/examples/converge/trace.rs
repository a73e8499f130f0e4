//! Reads a trace.

use std::ops::Range;

use regreen::{TextEdit, TextRange};
use serde::Deserialize;

#[derive(Deserialize)]
struct Edit {
    start: u32,
    end: u32,
    text: String,
}

/// The edits, each of which fits what those before it make of `text`. An error starts with its line.
pub fn parse(trace: &str, text: &str) -> Result<Vec<TextEdit>, String> {
    let mut so_far = text.to_owned();
    let mut read = |line: &str| {
        let Edit { start, end, text } = serde_json::from_str(line)
            .map_err(|error| error.to_string().replace(" line 1 column", " column"))?;
        let range: Range<usize> = start as usize..end as usize;
        if range.end > so_far.len() {
            let len = so_far.len();
            return Err(format!(
                "{range:?} is past the {len} bytes so far; name the trace's document after it"
            ));
        }
        if so_far.get(range.clone()).is_none() {
            return Err(format!(
                "{range:?} is reversed, or cuts a character; offsets count UTF-8 bytes"
            ));
        }
        so_far.replace_range(range, &text);
        Ok(TextEdit::replace(TextRange::new(start.into(), end.into()), text))
    };
    let lines = (1..).zip(trace.lines());
    lines
        .filter(|(_, line)| !line.trim().is_empty())
        .map(|(number, line)| read(line).map_err(|why| format!("{number}: malformed edit: {why}")))
        .collect()
}
