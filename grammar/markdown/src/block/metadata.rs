//! YAML front matter, and Quarto's metadata blocks in the body.

use super::{
    P,
    consume::{only, prefix, verbatim},
    line::{Line, lines},
};
use crate::{
    Kind,
    text::{byte_at, trim_end},
};

/// How many paragraphs that cannot be entries front matter may hold, as a quoted value may. Giving
/// up then keeps an unclosed `---` from making each edit read the whole text.
const STRAY_PARAGRAPHS: usize = 16;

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
    let Some(lines) = after_opening(p) else { return false };
    let (mut has_entry, mut strays, mut last) = (false, 0, None);
    for line in lines {
        let is_flow = line.starts_with(['{', '?']);
        match line {
            _ if is_closing(line) => return true,
            "" if last.is_none() => return false,
            _ if line.is_empty() || line.trim_start().starts_with('#') => {}
            _ if !has_entry && !is_flow && !is_entry(line.trim_start()) => return false,
            _ if last == Some("") && !may_be_yaml(line) => strays += 1,
            _ => has_entry = true,
        }
        if strays > STRAY_PARAGRAPHS {
            return false;
        }
        last = Some(line);
    }
    false
}

/// In the body, slides and rules are as likely, so the block must start with an entry and hold
/// nothing but what YAML has.
pub(super) fn is_in_body(p: &mut P) -> bool {
    after_opening(p).is_some_and(|mut lines| {
        lines.next().is_some_and(is_entry)
            && lines.find(|line| is_closing(line) || !may_be_yaml(line)).is_some_and(is_closing)
    })
}

fn after_opening<'a>(p: &mut P<'a>) -> Option<impl Iterator<Item = &'a str>> {
    let mut lines = lines(p).take_while(|line| !line.is_lazy()).map(|line| trim_end(line.rest()));
    (lines.next()? == "---").then_some(lines)
}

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
