//! Checks a trace against its document, before any replica sees it.

use std::ops::Range;

use regreen::TextEdit;
use regreen_interchange::read_trace;

/// The edits, each of which fits what those before it make of `text`. An error starts with its line.
pub fn parse(trace: &str, text: &str) -> Result<Vec<TextEdit>, String> {
    let mut so_far = text.to_owned();
    let check = |(line, edit)| match apply(&mut so_far, &edit) {
        Ok(()) => Ok(edit),
        Err(why) => Err(format!("{line}: malformed edit: {why}")),
    };
    read_trace(trace).map_err(|error| error.to_string())?.into_iter().map(check).collect()
}

fn apply(text: &mut String, edit: &TextEdit) -> Result<(), String> {
    let (range, len) = (Range::<usize>::from(edit.range()), text.len());
    if range.end > len {
        return Err(format!(
            "{range:?} is past the {len} bytes so far; name the trace's document after it"
        ));
    }
    if text.get(range.clone()).is_none() {
        return Err(format!("{range:?} cuts a character; offsets count UTF-8 bytes"));
    }
    text.replace_range(range, edit.text());
    Ok(())
}
