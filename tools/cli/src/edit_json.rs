//! Edits as JSON: the output of `--edits`, and the lines of a trace.

use std::path::Path;

use regreen::{TextEdit, TextRange};
use regreen_files::Encoding;
use serde::{Deserialize, Serialize};

use crate::{failure::Failure, source};

#[derive(Deserialize, Serialize)]
#[serde(expecting = r#"an edit such as {"start": 3, "end": 5, "text": "x"}"#)]
pub struct EditJson {
    start: u32,
    end: u32,
    text: String,
}

impl From<&TextEdit> for EditJson {
    fn from(edit: &TextEdit) -> Self {
        let range = edit.range();
        Self { start: range.start().into(), end: range.end().into(), text: edit.text().to_owned() }
    }
}

/// The edits of a trace, each with its line number. Blank lines are passed over.
pub fn read_trace(
    path: &Path,
    encoding: Option<Encoding>,
) -> Result<Vec<(usize, TextEdit)>, Failure> {
    let text = source::read_data(path, encoding)?;
    let lines = (1..).zip(text.lines());
    let read = |(number, line): (usize, &str)| match parse(line) {
        Ok(edit) => Ok((number, edit)),
        Err(reason) => Err(Failure::CouldNotRun(format!(
            "{}:{number}: malformed edit: {reason}",
            source::name(path)
        ))),
    };
    lines.filter(|(_, line)| !line.trim().is_empty()).map(read).collect()
}

fn parse(line: &str) -> Result<TextEdit, String> {
    let EditJson { start, end, text } = serde_json::from_str(line)
        .map_err(|error| error.to_string().replace(" line 1 column", " column"))?;
    if start > end {
        return Err(format!("its start, {start}, is after its end, {end}"));
    }
    Ok(TextEdit::replace(TextRange::new(start.into(), end.into()), text))
}
