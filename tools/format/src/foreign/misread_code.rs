//! Fenced code that starts right below a tag. Here the tag's HTML block takes its first lines, the
//! rest is read as Markdown, and its closing fence opens code.

use regreen_markdown::Kind;

use super::{Foreign, page::Page};
use crate::line;

const MIN_FENCE: usize = 3;

pub(super) fn find(page: &Page, found: &mut Foreign) {
    let mut floor = 0;
    for html in page.ranges(Kind::HtmlBlock) {
        if html.start < floor {
            continue;
        }
        // The fence that is open to the site's tools, and the start of the first one.
        let (mut open, mut start) = (None::<&str>, None);
        for (at, line) in line::all_from(page.text, html.start) {
            if at >= html.end && open.is_none() && !page.is_within_fences(at) {
                break;
            }
            let (fence, info) = split_fence(line);
            match open {
                Some(opener) if fence.starts_with(opener) && info.trim().is_empty() => open = None,
                None if fence.len() >= MIN_FENCE && !info.contains('`') => {
                    open = Some(fence);
                    start.get_or_insert(at);
                }
                _ => {}
            }
            floor = at + line.len();
        }
        if let Some(start) = start.filter(|_| floor >= html.end) {
            found.add_block(start..floor, "it may be fenced code below a tag");
        }
    }
}

fn split_fence(line: &str) -> (&str, &str) {
    let content = line::content(line);
    let sign = if content.starts_with('~') { '~' } else { '`' };
    content.split_at(content.len() - content.trim_start_matches(sign).len())
}
