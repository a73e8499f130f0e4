//! Stretches of text that are Markdown here, and something else to the tools that publish them.
//!
//! These may cross blocks. What stays inside one paragraph is found in `flow`.

mod delimited;
mod elements;
mod fences;
mod front_matter;
mod ignored;
mod misread_code;
mod names;
mod page;
mod ruled_tables;
mod scripts;
mod templates;

use std::ops::Range;

use regreen::rewrite::Plan;
use regreen_markdown::Markdown;

use self::page::Page;
pub(crate) use self::page::rare_signs;
use crate::{line, planner::Reason};

#[derive(Clone)]
pub(crate) struct Region {
    pub(crate) range: Range<usize>,
    pub(crate) reason: Reason,
}

/// Both lists are sorted and disjoint once `of` has returned.
#[derive(Default)]
pub(crate) struct Foreign {
    /// No block that one of these touches may change.
    blocks: Vec<Region>,
    /// Each is within a line, and the text around it may change.
    spans: Vec<Region>,
}

impl Foreign {
    pub(crate) fn of(plan: &Plan<Markdown>, rare_signs: &[&str]) -> Self {
        let (page, mut found) = (Page::of(plan, rare_signs), Self::default());
        ignored::find(&page, &mut found);
        let body = front_matter::end(&page);
        body.into_iter().for_each(|end| found.add_block(0..end, "it may be front matter"));
        ruled_tables::find(&page, body.unwrap_or(0), &mut found);
        misread_code::find(&page, &mut found);
        templates::find(&page, &mut found);
        fences::find(&page, &mut found);
        delimited::find(&page, &mut found);
        elements::find(&page, &mut found);
        scripts::find(&page, &mut found);

        let is_in_line = |it: &Region| line::end(&page.text[it.range.clone()], 0) == it.range.len();
        let (spans, longer): (_, Vec<_>) = merged(found.spans).into_iter().partition(is_in_line);
        found.blocks.extend(longer);
        Self { blocks: merged(found.blocks), spans }
    }

    /// The first stretch of whole blocks that `range` touches.
    pub(crate) fn block_at(&self, range: Range<usize>) -> Option<&Region> {
        overlapping(&self.blocks, range).first()
    }

    pub(crate) fn spans_in(&self, range: Range<usize>) -> &[Region] {
        overlapping(&self.spans, range)
    }

    fn add_block(&mut self, range: Range<usize>, reason: Reason) {
        self.blocks.push(Region { range, reason });
    }

    /// It counts as a block if it has several lines.
    fn add(&mut self, range: Range<usize>, reason: Reason) {
        self.spans.push(Region { range, reason });
    }
}

/// Those of the sorted, disjoint `regions` that share a byte with `range`, or hold it if it is empty.
pub(crate) fn overlapping(regions: &[Region], range: Range<usize>) -> &[Region] {
    let rest = &regions[regions.partition_point(|it| it.range.end <= range.start)..];
    &rest[..rest.partition_point(|it| it.range.start < range.end)]
}

/// Sorts them, and joins those that overlap under the reason of the first.
pub(crate) fn merged(mut regions: Vec<Region>) -> Vec<Region> {
    regions.sort_by_key(|it| it.range.start);
    regions.dedup_by(|next, kept| {
        let overlaps = next.range.start < kept.range.end;
        if overlaps {
            kept.range.end = kept.range.end.max(next.range.end);
        }
        overlaps
    });
    regions
}
