//! Messages on standard error, in rustc's style and in colour on a terminal.

use std::io::Write;

use annotate_snippets::{Group, Level, Renderer};

pub fn error(message: &str) {
    plain(&render(Group::with_title(Level::ERROR.primary_title(message)), ""));
}

pub fn warning(message: &str) {
    plain(&render_warning(message));
}

pub fn render_warning(message: &str) -> String {
    render(Group::with_title(Level::WARNING.primary_title(message)), "")
}

/// Without a level, for what is neither good nor bad.
pub fn plain(lines: &str) {
    // With standard error gone there is nobody left to tell.
    let _ = anstream::stderr().write_all(lines.as_bytes());
}

pub fn share_of_files(count: usize, total: usize) -> String {
    format!("{count} of {}", counted(total, "file", "files"))
}

pub fn counted(count: usize, one: &str, several: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { several })
}

pub fn note(message: &str) {
    plain(&render_note(message));
}

pub fn render_note(message: &str) -> String {
    render(Group::with_title(Level::NOTE.primary_title(message)), "\n")
}

/// With styles, which [`plain`] drops unless a terminal is to show them.
pub fn render(group: Group<'_>, gap: &str) -> String {
    format!("{}\n{gap}", Renderer::styled().render(&[group]))
}
