//! Keeps the line ends of a text that has several kinds from running together.

use smol_str::format_smolstr;
use text_size::{TextRange, TextSize};

use crate::{Grammar, Snapshot, TextEdit};

/// Sorts a printer's edits. Where they would put an LF right after a lone CR, and so make one line
/// end of two, that LF becomes a CRLF.
pub(super) fn keep_apart<G: Grammar>(old: &Snapshot<G>, edits: &mut [TextEdit]) {
    let holds = |at: TextSize, text: &str| {
        old.slice(TextRange::at(at, TextSize::of(text))).is_some_and(|found| found == text)
    };
    let before = |at: TextSize, text| at.checked_sub(1.into()).is_some_and(|at| holds(at, text));
    edits.sort_by_key(|edit| (edit.start(), edit.end()));
    for run in edits.chunk_by_mut(|a, b| a.end() == b.start()) {
        let (start, end) = (run[0].range().start(), run[run.len() - 1].range().end());
        let is_lone_cr = || before(start, "\r") && !holds(start, "\n");
        // Whether the run's text so far ends with a CR, once there is any.
        let mut ends_with_cr = None;
        for edit in run.iter_mut().filter(|edit| !edit.text().is_empty()) {
            if edit.text().starts_with('\n') && ends_with_cr.unwrap_or_else(is_lone_cr) {
                *edit = TextEdit::replace(edit.range(), format_smolstr!("\r{}", edit.text()));
            }
            ends_with_cr = Some(edit.text().ends_with('\r'));
        }
        if ends_with_cr.unwrap_or_else(is_lone_cr) && holds(end, "\n") && !before(end, "\r\n") {
            let last = &mut run[run.len() - 1];
            *last = TextEdit::replace(last.range(), format_smolstr!("{}\r", last.text()));
        }
    }
}
