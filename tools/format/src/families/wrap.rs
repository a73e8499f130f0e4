//! The line breaks of paragraphs.

use std::ops::Range;

use regreen::{SmolStr, TextEdit, TextRange};
use regreen_markdown::Kind;

use super::{
    fill::{fill, is_filled},
    sentences,
};
use crate::{
    flow::{Flow, Rule, TABLE},
    line,
    options::Wrap,
    planner::Planner,
};

/// Room for the edits of most paragraphs, in one allocation.
const USUAL_EDITS: usize = 16;

pub(super) fn plan(planner: &mut Planner, style: Wrap) {
    let (text, is_quarto) = (planner.text, planner.is_quarto());
    // These are joined, however full their lines are.
    let broken_code = planner
        .nodes_where(Kind::Code, |range| text[range].bytes().any(|it| matches!(it, b'\n' | b'\r')));
    let has_broken_code = |range: TextRange| {
        let next = broken_code.partition_point(|it| it.range().start() < range.start());
        broken_code.get(next).is_some_and(|it| range.contains_range(it.range()))
    };
    let is_settled = |range: TextRange| match style {
        Wrap::Width(width) => {
            is_filled(text, range.into(), width, is_quarto) && !has_broken_code(range)
        }
        Wrap::Sentence => false,
    };
    for body in
        planner.nodes_where(Kind::IndentedCode, |range| is_below_title(text, range.start().into()))
    {
        planner.leave(
            body.range().into(),
            "the indented body of an admonition or a tab is code to the dialect",
        );
    }
    for paragraph in &planner.nodes_where(Kind::Paragraph, |range| !is_settled(range)) {
        let mut flow = Flow::of(paragraph, planner);
        flow.keep_beside_formulas(|_| true);
        let breaks = breaks(&flow, style);
        let edits = edits(&flow, &breaks);
        let obstacle = || flow.obstacle.or_else(|| flow.is_table(|it| breaks[it]).then_some(TABLE));
        if !edits.is_empty() && !planner.offer(paragraph, obstacle().map_or(Ok(edits), Err)) {
            continue;
        }
        let is_long =
            || matches!(style, Wrap::Width(width) if line::width(&text[flow.content]) > width);
        if let Some(line) = flow.own_lines.first()
            && (is_long() || flow.gaps.iter().any(|gap| gap.is_break))
        {
            planner.leave(line.range.clone(), line.reason);
        }
    }
}

fn is_below_title(text: &str, at: usize) -> bool {
    let above = text[..at].trim_end_matches([' ', '\t', '>', '\n', '\r']);
    let title = line::content(&above[line::start(above, above.len())..]);
    ["!!! ", "??? ", "???+ ", "=== "].iter().any(|it| title.starts_with(it))
}

/// Says for each gap whether it is to be a line break.
fn breaks(flow: &Flow, style: Wrap) -> Vec<bool> {
    let mut breaks = match style {
        Wrap::Width(width) => fill(flow, width),
        Wrap::Sentence => (0..flow.gaps.len())
            .map(|at| {
                let gap = flow.gaps[at];
                gap.rule == Rule::Free
                    && sentences::ends_between(flow.word(at), flow.word(at + 1), gap.is_break)
            })
            .collect(),
    };
    for (is_break, gap) in breaks.iter_mut().zip(&flow.gaps) {
        *is_break |= gap.rule >= Rule::Broken && gap.is_break;
    }
    breaks
}

fn edits(flow: &Flow, breaks: &[bool]) -> Vec<TextEdit> {
    if flow.gaps.is_empty() {
        return Vec::new();
    }
    let (line_break, prefix) = (flow.line_break(), &flow.prefix);
    let spellings = [" ", &line_break].map(SmolStr::new);
    let mut edits = Vec::with_capacity(USUAL_EDITS);
    for (gap, &is_break) in flow.gaps.iter().zip(breaks).filter(|(gap, _)| gap.rule != Rule::Kept) {
        let old = || &flow.text[gap.range];
        // A break that stays keeps its own line ending.
        let is_right = match is_break {
            true => gap.is_break && old().trim_start_matches(['\n', '\r']) == prefix,
            false => flow.text.as_bytes()[Range::from(gap.range)] == *b" ",
        };
        if !is_right {
            edits.push(TextEdit::replace(gap.range, spellings[usize::from(is_break)].clone()));
        }
    }
    edits
}
