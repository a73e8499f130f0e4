//! Front matter that the dialect reads as blocks.

use regreen::rewrite::Plan;
use regreen_markdown::{Kind, Markdown};

use super::{names, page::Page};
use crate::line;

pub(super) fn end(page: &Page) -> Option<usize> {
    fenced_end(page.plan).or_else(|| headers_end(page.text))
}

/// TOML, or YAML that the dialect does not take as such. Hugo allows blank lines above either.
fn fenced_end(plan: &Plan<Markdown>) -> Option<usize> {
    let text = plan.text();
    let mut lines = line::all_from(text, 0)
        .map(|(start, line)| (start, line.trim_start_matches('\u{FEFF}').trim_end()))
        .filter(|(_, line)| !line.is_empty());
    let (start, fence) = lines.next()?;
    let is_metadata = || {
        let first = plan.nodes(Kind::Metadata).into_iter().next();
        first.is_some_and(|it| line::start(text, it.range().start().into()) == start)
    };
    let mut entries = line::all_from(text, start).skip(1).map(|(_, line)| line);
    let has_key = fence == "---"
        && entries.find(|it| !it.trim().is_empty() && !it.starts_with('#')).is_some_and(is_header);
    let closers: &[&str] = match fence {
        "+++" => &["+++"],
        "---" if (has_key || line::has_text_below(text, start)) && !is_metadata() => {
            &["---", "..."]
        }
        _ => return None,
    };
    lines.find(|(_, line)| closers.contains(line)).map(|(start, _)| line::end(text, start))
}

fn is_header(line: &str) -> bool {
    let line = line.trim_start_matches('\u{FEFF}');
    let key = names::leading(line);
    let value = line[key.len()..].trim_start_matches(' ').strip_prefix(':');
    !key.is_empty() && value.is_some_and(|it| it.is_empty() || it.starts_with([' ', '\t']))
}

/// MkDocs also takes lines of `key: value` at the start of a page. One alone that starts with a
/// capital is more likely a sentence.
fn headers_end(text: &str) -> Option<usize> {
    let (mut headers, mut end) = (0, 0);
    for (start, line) in line::all_from(text, 0).take_while(|it| !it.1.trim().is_empty()) {
        headers += usize::from(is_header(line));
        if !is_header(line) && (headers == 0 || !line.starts_with("    ")) {
            return None;
        }
        end = start + line.len();
    }
    let is_key = text.trim_start_matches('\u{FEFF}').starts_with(|c: char| c.is_ascii_lowercase());
    (headers > 1 || headers == 1 && is_key && text[..end].contains(": ")).then_some(end)
}
