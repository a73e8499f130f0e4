//! Stretches of text that are Markdown here, and something else to the tools that publish them.

use std::ops::Range;

use regreen::rewrite::Plan;
use regreen_markdown::{Kind, Markdown};

use crate::{line, planner::Reason};

/// Sorted and disjoint.
pub(crate) struct Foreign(Vec<(Range<usize>, Reason)>);

impl Foreign {
    pub(crate) fn of(plan: &Plan<Markdown>) -> Self {
        let front_matter = front_matter_end(plan).map(|end| (0..end, "it may be front matter"));
        let mut foreign = Self(front_matter.into_iter().collect());
        if *plan.snapshot().grammar() == Markdown::quarto() {
            foreign.add_ruled_tables(plan);
        }
        foreign
    }

    pub(crate) fn reason_for(&self, range: Range<usize>) -> Option<Reason> {
        let next = self.0.get(self.0.partition_point(|(it, _)| it.end <= range.start))?;
        (next.0.start < range.end).then_some(next.1)
    }

    /// Pandoc's simple and multiline tables, which start with a line of dashes that has text below.
    fn add_ruled_tables(&mut self, plan: &Plan<Markdown>) {
        let (text, mut may_close) = (plan.text(), true);
        for rule in plan.nodes(Kind::ThematicBreak) {
            let (dashes, at) = (text[rule.range()].trim(), usize::from(rule.range().start()));
            let floor = self.0.last().map_or(0, |(range, _)| range.end);
            if at < floor || !dashes.starts_with('-') || !line::has_text_below(text, at) {
                continue;
            }
            let header = (rule.previous_sibling().into_iter())
                .flat_map(
                    |it| if it.kind() == Kind::Prefix { it.previous_sibling() } else { Some(it) },
                )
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
            self.0.push((start.max(floor)..end, "Pandoc may read it as a table"));
        }
    }
}

fn is_dashes(line: &str) -> bool {
    line.contains("--") && line.bytes().all(|byte| b"- \t>".contains(&byte))
}

/// TOML, or YAML that the dialect does not take as such.
fn front_matter_end(plan: &Plan<Markdown>) -> Option<usize> {
    let text = plan.text();
    let mut lines =
        line::all_from(text, 0).map(|(start, line)| (start + line.len(), line.trim_end()));
    let is_metadata = || {
        plan.nodes(Kind::Metadata)
            .first()
            .is_some_and(|it| line::start(text, it.range().start().into()) == 0)
    };
    let closers: &[&str] = match lines.next()?.1.trim_start_matches('\u{FEFF}') {
        "+++" => &["+++"],
        "---" if line::has_text_below(text, 0) && !is_metadata() => &["---", "..."],
        _ => return None,
    };
    lines.find(|(_, line)| closers.contains(line)).map(|(end, _)| end)
}
