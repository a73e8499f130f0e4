//! Each `$$` of a display formula on a line of its own.

use regreen::{Node, TextEdit, TextRange, TextSize, Token};
use regreen_markdown::Kind;

use crate::{
    flow::{Flow, Rule},
    line,
    openers::opens_block,
    options::Canonical,
    planner::{Outcome, Planner, Reason, unless},
};

const SPACES: [char; 2] = [' ', '\t'];

pub(super) fn plan(planner: &mut Planner, _: Canonical) {
    for formulas in planner.nodes(Kind::DisplayMath).chunk_by(|a, b| a.parent() == b.parent()) {
        let Some(paragraph) = formulas[0].parent().filter(|it| it.kind() == Kind::Paragraph) else {
            for formula in formulas {
                planner.offer(formula, Err("it is inside a heading, a cell or another inline"));
            }
            continue;
        };
        let flow = Flow::of(&paragraph, planner);
        let line_break = flow.line_break();
        // Two formulas may share a gap.
        let mut planned = TextSize::new(0);
        for formula in formulas {
            let gaps = gaps_to_break(formula, &flow, planner.text);
            let end = gaps.iter().flatten().map(|gap| gap.end()).max();
            let outcome: Outcome = gaps.map(|gaps| {
                let fresh = gaps.into_iter().filter(|gap| gap.start() >= planned);
                fresh.map(|gap| TextEdit::replace(gap, &line_break)).collect()
            });
            if planner.offer_within(Kind::Paragraph, formula, outcome) {
                planned = end.unwrap_or(planned);
            }
        }
    }
}

/// The white space on either side of each `$$`, where that is no line break yet.
fn gaps_to_break(formula: &Node<Kind>, flow: &Flow, text: &str) -> Result<Vec<TextRange>, Reason> {
    let mut gaps = inner_gaps(formula, text)?;
    let range = formula.range();
    for (end, edge) in [(range.start(), flow.content.start()), (range.end(), flow.content.end())] {
        if end == edge {
            continue;
        }
        let gap = flow
            .gap_at(end)
            .map(|index| flow.gaps[index])
            .ok_or("it touches the text beside it")?;
        if !gap.is_break {
            unless(gap.rule != Rule::Free, "a line cannot end in the text beside it")?;
            gaps.push(gap.range);
        }
    }
    flow.obstacle.filter(|_| !gaps.is_empty()).map_or(Ok(gaps), Err)
}

fn inner_gaps(formula: &Node<Kind>, text: &str) -> Result<Vec<TextRange>, Reason> {
    let is_dollars = |it: &Token<Kind>| it.kind() == Kind::Marker && it.text() == "$$";
    let dollars: Vec<_> = formula.tokens().filter(is_dollars).collect();
    let (open, close) = (&dollars[0], &dollars[1]);
    let tex = &text[TextRange::new(open.range().end(), close.range().start())];
    let first = tex[..line::end(tex, 0)].trim_start_matches(SPACES);
    let is_text = |it: &Token<Kind>| it.kind() == Kind::Text;
    let last = close.previous_token().filter(is_text);
    let last = last.as_ref().map_or("", |it| it.text().trim_matches(SPACES));

    let mut gaps = Vec::new();
    if !first.is_empty() {
        gaps.push(TextRange::at(
            open.range().end(),
            TextSize::of(tex) - TextSize::of(tex.trim_start_matches(SPACES)),
        ));
    }
    if !last.is_empty() {
        let len = TextSize::of(tex) - TextSize::of(tex.trim_end_matches(SPACES));
        gaps.push(TextRange::at(close.range().start() - len, len));
    }
    unless(tex.trim_matches(SPACES).is_empty(), "it is empty")?;
    let backslashes = last.len() - last.trim_end_matches('\\').len();
    unless(backslashes % 2 == 1, "its TeX ends with an escaped space")?;
    let mut words =
        [first, last].into_iter().filter_map(|line| line.split_ascii_whitespace().next());
    unless(words.any(opens_block), "a line of its TeX would start a block")?;
    Ok(gaps)
}
