//! Messages on standard error, in rustc's style and in colour on a terminal.

use std::io::Write;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use regreen::{ColumnUnit, Grammar, LineColumn, Snapshot, TextRange};

use crate::source::Source;

/// How many characters of a long line are shown on either side of a fault's start.
const CONTEXT: u32 = 100;

pub fn error(message: &str) {
    show(Group::with_title(Level::ERROR.primary_title(message)), "");
}

pub fn warning(message: &str) {
    show(Group::with_title(Level::WARNING.primary_title(message)), "");
}

/// Without a level, for what is neither good nor bad.
pub fn plain(lines: &str) {
    // With standard error gone there is nobody left to tell.
    let _ = anstream::stderr().write_all(lines.as_bytes());
}

pub fn share_of_files(count: usize, total: usize) -> String {
    format!("{count} of {total} {}", if total == 1 { "file" } else { "files" })
}

pub fn note(message: &str) {
    show(Group::with_title(Level::NOTE.primary_title(message)), "\n");
}

/// Shows an error with the first line of `range`.
pub fn located<G: Grammar>(
    source: &Source,
    snapshot: &Snapshot<G>,
    range: TextRange,
    message: &str,
) {
    let name = &source.name();
    match excerpt(source, snapshot, range) {
        Some((position, text, span)) => {
            let line = position.line as usize + 1;
            let snippet = Snippet::source(&text)
                .line_start(line)
                .annotation(AnnotationKind::Primary.span(span));
            let title = Level::ERROR.primary_title(message);
            if position.column <= CONTEXT {
                show(title.element(snippet.path(name)), "\n");
            } else {
                // The renderer would count the column from where the excerpt starts.
                let origin =
                    Origin::path(name).line(line).char_column(position.column as usize + 1);
                show(title.element(origin).element(snippet), "\n");
            }
        }
        None => error(&format!("{name}: {message}")),
    }
}

/// The position of `range`, the text around it on its line, and its span in that text.
fn excerpt<G: Grammar>(
    source: &Source,
    snapshot: &Snapshot<G>,
    range: TextRange,
) -> Option<(LineColumn, String, std::ops::Range<usize>)> {
    let lines = snapshot.lines();
    let position = lines.position(range.start(), ColumnUnit::CodePoint)?;
    let offset = |column| lines.offset(LineColumn { column, ..position }, ColumnUnit::CodePoint);
    let first = source.first_column(position.line).min(position.column);
    let shown = TextRange::new(
        offset(position.column.saturating_sub(CONTEXT).max(first))?,
        offset(position.column + CONTEXT)?,
    );
    let line = lines.line(position.line)?;
    let before = if shown.start() > offset(first)? { "..." } else { "" };
    let after = if shown.end() < line.end() { "..." } else { "" };
    let span = range.intersect(shown)? - shown.start();
    let span = before.len() + usize::from(span.start())..before.len() + usize::from(span.end());
    Some((source.shown(position), format!("{before}{}{after}", snapshot.slice(shown)?), span))
}

fn show(group: Group<'_>, gap: &str) {
    plain(&format!("{}\n{gap}", Renderer::styled().render(&[group])));
}
