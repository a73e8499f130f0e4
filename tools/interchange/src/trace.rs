//! Reads a trace.

use std::{error::Error, fmt};

use regreen::TextEdit;

use crate::EditJson;

/// The edits of a trace, each with the number of its line, from 1.
///
/// A trace has one [`EditJson`] a line, each against the text that those before it leave. Blank lines
/// are passed over. Whether an edit fits that text shows only when it is applied.
pub fn read_trace(trace: &str) -> Result<Vec<(usize, TextEdit)>, TraceError> {
    let read = |(line, json)| match serde_json::from_str(json) {
        Ok(EditJson(edit)) => Ok((line, edit)),
        Err(error) => {
            Err(TraceError { line, reason: error.to_string().replace(" line 1 column", " column") })
        }
    };
    (1..).zip(trace.lines()).filter(|(_, json)| !json.trim().is_empty()).map(read).collect()
}

/// A line that is no edit. The message starts with its number, to follow a file's name and a colon.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TraceError {
    line: usize,
    reason: String,
}

impl fmt::Display for TraceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: malformed edit: {}", self.line, self.reason)
    }
}

impl Error for TraceError {}
