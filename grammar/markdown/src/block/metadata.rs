//! YAML front matter, and Quarto's metadata blocks in the body.

use super::{
    P,
    consume::{only, prefix, verbatim},
    line::{Line, lines},
};
use crate::{Kind, text::trim_end};

pub(super) fn front_matter(p: &mut P) {
    let is_empty =
        |p: &mut P| lines(p).take(2).take_while(|line| trim_end(line.rest()) == "---").count() == 2;
    if is_ahead(p) || is_empty(p) {
        let start = p.mark();
        metadata(p);
        p.wrap(start, Kind::Metadata);
    }
}

/// Whether `---` here opens something shaped like a YAML mapping, and is closed. Anything else is a
/// thematic break. The search ends at the first paragraph of prose, so an unclosed one stays cheap.
pub(super) fn is_ahead(p: &mut P) -> bool {
    let mut lines = lines(p).take_while(|line| !line.is_lazy()).map(|line| trim_end(line.rest()));
    if lines.next() != Some("---") {
        return false;
    }
    let (mut has_key, mut has_comment, mut follows_blank) = (false, false, false);
    for line in lines {
        let is_comment = line.trim_start().starts_with('#');
        if is_closing(line) {
            return has_key || has_comment;
        } else if line.is_empty() && !has_key && !has_comment {
            return false;
        } else if is_comment {
            has_comment = true;
        } else if starts_entry(line) {
            has_key = true;
        } else if !line.is_empty() && (!has_key || follows_blank && !line.starts_with([' ', '-'])) {
            return false;
        }
        follows_blank = line.is_empty();
    }
    false
}

fn is_closing(line: &str) -> bool {
    matches!(line, "---" | "...")
}

fn starts_entry(line: &str) -> bool {
    line.starts_with(['{', '?'])
        || line.ends_with(':')
        || line.contains(": ")
        || line.contains(":\t")
}

/// `metadata = '---' line* ('---' | '...')`
pub(super) fn metadata(p: &mut P) {
    only(p, Kind::Fence);
    p.list(|p| {
        let Some(line) = Line::inside(p) else { return false };
        if is_closing(trim_end(line.rest())) {
            prefix(p, line);
            only(p, Kind::Fence);
            return false;
        }
        verbatim(p, line, 0);
        true
    });
}
