//! YAML front matter, and Quarto's metadata blocks in the body.

use super::{
    P,
    consume::{only, prefix, verbatim},
    line::{Line, lines, without_ending},
};
use crate::{
    Kind,
    text::{byte_at, trim_end},
};

/// How many paragraphs that cannot be entries front matter may hold, as a quoted value may. With more,
/// the `---` is taken for one that is not closed yet, and a later one for a thematic break.
const STRAY_PARAGRAPHS: usize = 16;
/// Each keystroke below a `---` reads these lines again, so past them only a closing line is looked for.
/// That takes logarithmic time.
const LINES_READ: usize = 256;

/// Front matter is closed, and starts with an entry or holds only comments. Anything else is a
/// thematic break.
pub(super) fn front_matter(p: &mut P) {
    if is_front_matter(p) {
        let start = p.mark();
        metadata(p);
        p.wrap(start, Kind::Metadata);
    }
}

fn is_front_matter(p: &mut P) -> bool {
    judge_first_lines(p).unwrap_or_else(|| has_closing_line(p))
}

/// Gives `None` if they leave it open whether this is front matter.
fn judge_first_lines(p: &mut P) -> Option<bool> {
    let Some(lines) = after_opening(p) else { return Some(false) };
    let (mut has_entry, mut strays, mut last) = (false, 0, None);
    for (index, line) in lines.enumerate() {
        let is_flow = line.starts_with(['{', '?']);
        match line {
            _ if is_closing(line) => return Some(true),
            _ if index == LINES_READ => return None,
            "" if last.is_none() => break,
            _ if line.is_empty() || line.trim_start().starts_with('#') => {}
            _ if !has_entry && !is_flow && !is_entry(line.trim_start()) => break,
            _ if last == Some("") && !may_be_yaml(line) => strays += 1,
            _ => has_entry = true,
        }
        if strays > STRAY_PARAGRAPHS {
            break;
        }
        last = Some(line);
    }
    Some(false)
}

/// In the body, slides and rules are as likely, so the block must start with an entry and hold
/// nothing but what YAML has.
pub(super) fn is_in_body(p: &mut P) -> bool {
    let judge = |p: &mut P, limit| {
        let Some(mut lines) = after_opening(p) else { return Some(false) };
        if !lines.next().is_some_and(is_entry) {
            return Some(false);
        }
        lines.take(limit).find(|line| is_closing(line) || !may_be_yaml(line)).map(is_closing)
    };
    judge(p, LINES_READ).unwrap_or_else(|| {
        // In a container a closing line has a prefix, so the lexer cannot tell it.
        (!p.context().is_empty() || has_closing_line(p)) && judge(p, usize::MAX) == Some(true)
    })
}

/// Whether any line after the current one closes metadata that is in no container.
fn has_closing_line(p: &mut P) -> bool {
    let own = usize::from(p.at(Kind::Fence));
    p.has_closers(Kind::Fence, own + 1)
}

fn after_opening<'a>(p: &mut P<'a>) -> Option<impl Iterator<Item = &'a str>> {
    let mut lines = lines(p).take_while(|line| !line.is_lazy()).map(|line| trim_end(line.rest()));
    (lines.next()? == "---").then_some(lines)
}

/// For a whole line, with its ending.
#[inline]
pub(crate) fn closes_metadata(line: &str) -> bool {
    matches!(line.as_bytes(), [b'-' | b'.', b'-' | b'.', ..])
        && is_closing(trim_end(without_ending(line)))
}

#[inline]
fn is_closing(line: &str) -> bool {
    matches!(line, "---" | "...")
}

/// `entry = key ':' (' ' value)?`, where the key starts with no markup.
fn is_entry(line: &str) -> bool {
    let ends_key = |(at, _)| matches!(byte_at(line, at + 1), None | Some(b' ' | b'\t'));
    line.starts_with(|c: char| c.is_alphanumeric() || "_\"'$./".contains(c))
        && line.match_indices(':').any(ends_key)
}

fn may_be_yaml(line: &str) -> bool {
    line.is_empty() || line.starts_with([' ', '\t', '-', '#', ']', '}']) || is_entry(line)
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
