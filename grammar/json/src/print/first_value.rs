//! Gives a document that has only comments its value.

use regreen::{Draft, EditError, Snapshot, TextEdit, Written};

use super::{style::Style, value};
use crate::{Error, Input, Json};

/// The value goes last, on lines of its own. A file that ends without a line end still does.
pub(crate) fn write(
    document: &Snapshot<Json>,
    draft: &Draft<Json>,
) -> Result<Written<Json>, Error> {
    let style = Style::around(&document.root().into());
    let (printed, line_end) = (value::print(draft, &style, "", true), style.line_end);
    let text = document.text();
    let last_line = text.trim_start_matches('\u{FEFF}').rsplit(['\n', '\r']).next();
    let new = match last_line {
        Some("") => printed + line_end,
        _ => format!("{line_end}{printed}"),
    };
    let end = document.text_len();
    let too_large =
        |error: EditError| Error::syntax(Input::Document, document, end, &error.to_string());
    let written =
        document.write_edits([TextEdit::insert(end, new)], |_, _| Ok(())).map_err(too_large)?;
    Error::check(Input::Document, written.snapshot())?;
    Ok(written)
}
