//! TeX, Obsidian's comments and lists of snippets. Their lines may look like any block.

use super::{
    Foreign, names,
    page::{Open, Page},
};
use crate::{line, planner::Reason};

const TEX: Reason = "it may be TeX";

pub(super) fn find(page: &Page, found: &mut Foreign) {
    between_equal_signs(page, "$$", TEX, found);
    between_equal_signs(page, "%%", "it may be in a comment", found);
    brackets(page, found);
    environments(page, found);
    snippets(page, found);
}

/// One in the middle of a line opens only what that line closes.
fn between_equal_signs(page: &Page, sign: &'static str, reason: Reason, found: &mut Foreign) {
    let mut places = page.find(sign).map(|it| it.0).peekable();
    while let Some(start) = places.next() {
        let inside = start + sign.len();
        while places.next_if(|&at| at < inside).is_some() {}
        let is_closed = |&at: &usize| {
            let is_in_line = || line::end(&page.text[..at], inside) == at;
            !page.is_literal(start)
                && (page.starts_line(start) || page.ends_line(inside) || is_in_line())
        };
        if let Some(last) = places.next_if(is_closed) {
            found.add(start..last + sign.len(), reason);
        }
    }
}

/// `\[` and `\]` also escape brackets in prose, so one of them must be at the edge of its line.
fn brackets(page: &Page, found: &mut Foreign) {
    let mut open = None;
    for (at, rest) in page.find("\\") {
        if rest.starts_with("\\[") {
            // `\\[2pt]` ends a row of a formula, and `\\[` is also how kramdown's users open one.
            let is_doubled = page.text[..at].ends_with('\\');
            let start = at - usize::from(is_doubled);
            let is_at_edge = page.starts_line(start) || page.ends_line(at + 2);
            if is_at_edge && !(is_doubled && open.is_some()) && !page.is_literal(at) {
                open = Some(start);
            }
        } else if rest.starts_with("\\]")
            && let Some(start) = open.take()
            && (page.ends_line(at + 2) || page.starts_line(at))
        {
            found.add(start..at + 2, TEX);
        }
    }
}

fn environments(page: &Page, found: &mut Foreign) {
    let mut open = Open::new();
    for (at, rest) in page.find("\\") {
        if let Some(name) = rest.strip_prefix("\\begin{").filter(|_| !page.is_literal(at)) {
            open.push(names::leading(name), at);
        } else if let Some(name) = rest.strip_prefix("\\end{")
            && let Some(start) = open.pop(names::leading(name))
        {
            found.add(start..at + "\\end{".len(), TEX);
        }
    }
}

/// Between two lines of `--8<--`, each line names a file. A line that marks a section is dropped whole.
fn snippets(page: &Page, found: &mut Foreign) {
    let mut open = None;
    for (at, rest) in page.find("<-").filter(|&(at, _)| page.text[..at].ends_with("-8")) {
        let after = rest[1..].trim_start_matches('-');
        if [" [start:", " [end:"].iter().any(|it| after.starts_with(it)) {
            found.add_block(at..at + 1, "its line marks a section of a snippet");
        } else if page.starts_line(at)
            && page.ends_line(page.text.len() - after.len())
            && !page.is_literal(at)
        {
            match open.take() {
                Some(start) => found.add_block(start..at, "it is in a list of snippets"),
                None => open = Some(at),
            }
        }
    }
}
