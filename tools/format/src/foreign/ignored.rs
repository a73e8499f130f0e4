//! Comments that ask for the next block, a range or the whole file to be left as it is.

use std::{iter, ops::Range};

use regreen::{Element, TextSize};
use regreen_markdown::Kind;

use super::{Foreign, page::Page};
use crate::{inlines::holds_prose, planner::Reason};

const IGNORED: Reason = "a comment asks to ignore it";
const TOOLS: [&str; 4] = ["regreen", "prettier", "dprint", "deno-fmt"];
/// HTML's, and MDX's.
const COMMENTS: [(&str, &str); 2] = [("<!--", "-->"), ("{/*", "*/}")];

pub(super) fn find(page: &Page, found: &mut Foreign) {
    let mut comments = Vec::new();
    for (open, close) in COMMENTS {
        for (at, rest) in page.find(open) {
            if let Some((scope, after)) = directive(&rest[open.len()..], close)
                && !page.is_literal(at)
            {
                comments.push((at..page.text.len() - after.len(), scope));
            }
        }
    }
    comments.sort_by_key(|(range, _)| range.start);
    // Not even a line ending is added at the end.
    let past_end = page.text.len() + 1;
    let (mut start, mut ignored_to) = (None, 0);
    for (comment, scope) in comments {
        match scope {
            "-file" => found.add_block(0..past_end, IGNORED),
            "-start" => start = start.or(Some(comment.start)),
            "-end" => {
                start.take().into_iter().for_each(|it| found.add_block(it..comment.end, IGNORED))
            }
            _ if comment.end < ignored_to && !page.ends_line(comment.end) => {}
            _ => {
                ignored_to = end_of_next_block(page, &comment).unwrap_or(comment.end);
                found.add_block(comment.start..ignored_to, IGNORED);
            }
        }
    }
    start.into_iter().for_each(|it| found.add_block(it..past_end, IGNORED));
}

/// Reads `tool-ignore`, its scope and `close`. Gives the scope and the text after all that.
fn directive<'a>(text: &'a str, close: &str) -> Option<(&'static str, &'a str)> {
    let rest = TOOLS.iter().find_map(|it| text.trim_start().strip_prefix(it))?;
    let rest = rest.strip_prefix("-ignore")?;
    ["-file", "-start", "-end", ""].into_iter().find_map(|scope| {
        Some((scope, rest.strip_prefix(scope)?.trim_start().strip_prefix(close)?))
    })
}

/// That of the comment's own block, if more of it follows.
fn end_of_next_block(page: &Page, comment: &Range<usize>) -> Option<usize> {
    let token = page.plan.snapshot().root().token_at(TextSize::new(comment.start as u32))?;
    let mut nodes = iter::successors(token.parent(), |it| it.parent());
    let own = nodes.find(|it| !holds_prose(it.kind()) && it.kind() != Kind::InlineHtml)?;
    let own_end = usize::from(own.range().end());
    if page.text.get(comment.end..own_end).is_some_and(|it| !it.trim().is_empty()) {
        return Some(own_end);
    }
    // Below the last line of an item, it stands for the next item.
    let next = iter::successors(Some(own), |it| it.parent()).find_map(|block| {
        iter::successors(block.next_sibling(), Element::next_sibling).find_map(Element::into_node)
    });
    Some(next.map_or(own_end, |it| it.range().end().into()))
}
