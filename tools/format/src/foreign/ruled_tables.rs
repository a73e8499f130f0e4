//! Pandoc's simple and multiline tables, which start with a line of dashes that has text below.

use regreen_markdown::Kind;

use super::{Foreign, page::Page};
use crate::line;

/// Looks from `floor` on.
pub(super) fn find(page: &Page, mut floor: usize, found: &mut Foreign) {
    if !page.is_quarto() {
        return;
    }
    let (text, mut may_close) = (page.text, true);
    for rule in page.plan.nodes(Kind::ThematicBreak) {
        let (dashes, at) = (text[rule.range()].trim(), usize::from(rule.range().start()));
        if at < floor || !dashes.starts_with('-') || !line::has_text_below(text, at) {
            continue;
        }
        let header = (rule.previous_sibling().into_iter())
            .flat_map(|it| if it.kind() == Kind::Prefix { it.previous_sibling() } else { Some(it) })
            .find(|it| it.kind() != Kind::BlankLine && dashes.contains(' '));
        let below = || line::all_from(text, at).skip(1);
        let mut last = None;
        if header.is_none() && may_close {
            last = below().find(|&(at, it)| is_dashes(it) && !line::has_text_below(text, at));
            may_close = last.is_some();
        }
        let last = last.or_else(|| below().take_while(|(_, it)| !line::is_blank(it)).last());
        let start = header.map_or(at, |it| usize::from(it.range().end()).saturating_sub(1));
        let end = last.map_or(at, |(start, line)| start + line.len());
        found.add_block(start.max(floor)..end, "Pandoc may read it as a table");
        floor = end;
    }
}

fn is_dashes(line: &str) -> bool {
    line.contains("--") && line.bytes().all(|byte| b"- \t>".contains(&byte))
}
