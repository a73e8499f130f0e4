//! Decides which gaps of a paragraph are free.

use std::{iter, ops::Range};

use regreen::Node;
use regreen_markdown::Kind;

use super::{Flow, Gap, Rule};
use crate::{
    openers::{must_not_start_line, opens_foreign_block},
    pandoc,
    planner::Reason,
};

pub(super) fn apply(flow: &mut Flow, paragraph: &Node<Kind>, is_quarto: bool) {
    flow.obstacle = flow.obstacle.or_else(|| definition_hazard(flow, paragraph));
    if is_quarto && flow.text[flow.content].contains('\\') && pandoc::has_raw_tex(paragraph) {
        flow.obstacle = Some("Pandoc may read part of it as raw TeX");
    }
    flow.keep_beside_formulas(|gap| gap.is_break);
    restrict_by_lines(flow, is_quarto);
    restrict_by_words(flow, is_quarto);
}

/// `[a]: b c` is a definition once a line ends after `b`, and `"b" c` below one is then its title.
fn definition_hazard(flow: &Flow, paragraph: &Node<Kind>) -> Option<Reason> {
    let text = &flow.text[flow.content];
    let is_hazard = match text.bytes().next()? {
        b'[' => text
            .match_indices(']')
            .find(|&(at, _)| !text[..at].ends_with('\\') || text[at..].starts_with("]:"))
            .is_some_and(|(at, _)| text[at..].starts_with("]:")),
        b'"' | b'\'' | b'(' => {
            iter::successors(paragraph.previous_sibling(), |it| it.previous_sibling())
                .find(|it| it.kind() != Kind::Prefix)
                .is_some_and(|it| it.kind() == Kind::Definition)
        }
        _ => false,
    };
    is_hazard.then_some("its start could become a link's definition")
}

fn restrict_by_lines(flow: &mut Flow, is_quarto: bool) {
    let (count, mut first) = (flow.gaps.len(), 0);
    while first <= count {
        let last = (first..count).find(|&index| flow.gaps[index].is_break).unwrap_or(count);
        let line = &flow.text[flow.words(first, last)];
        let is_row = line.starts_with('|') && line.ends_with('|');
        if is_row || opens_foreign_block(flow.word(first), is_quarto) {
            flow.obstacle = Some("a line of it may start a block that this dialect lacks");
        } else if stands_alone(line, first == 0 && flow.head().contains('>')) {
            let around = first.saturating_sub(1)..count.min(last + 1);
            flow.gaps[around].iter_mut().for_each(|gap| gap.rule = Rule::Kept);
        }
        first = last + 1;
    }
}

/// A fence, a tag or a shortcode with the line to itself, or the marker and title of a callout.
fn stands_alone(line: &str, starts_quote: bool) -> bool {
    let is_callout = |rest: &str| rest.starts_with(char::is_alphabetic) && rest.contains(']');
    line.starts_with(":::")
        || line.starts_with("{%") && line.ends_with("%}")
        || line.starts_with("{{") && line.ends_with("}}")
        || starts_quote && line.strip_prefix("[!").is_some_and(is_callout)
}

fn restrict_by_words(flow: &mut Flow, is_quarto: bool) {
    let is_opener = |word: &str| must_not_start_line(word, is_quarto);
    let first = flow.word(0);
    // A line that must start with an opener is text because of what follows, so that stays.
    let is_lone_tag = first.starts_with('<') && first.ends_with('>');
    let (mut is_pinned, mut is_fence) = (is_opener(first) || is_lone_tag, first.starts_with("```"));
    for index in 0..flow.gaps.len() {
        let gap = flow.gaps[index];
        if !is_pinned && !is_fence && is_between_words(gap, flow.text, is_quarto) {
            continue;
        }
        let (before, after) = (flow.word(index), flow.word(index + 1));
        let opens = is_opener(after);
        // A backslash would take the line ending or the space, and a citation the brackets.
        let binds = before.ends_with('\\') && (is_quarto || !gap.is_break)
            || is_quarto && after.starts_with('[') && before.contains('@')
            || is_quarto && pandoc::ends_with_abbreviation(before);
        let rule = if is_pinned
            || is_fence
            || binds
            || before == "[" && after.starts_with(']')
            || after == "\\"
        {
            Rule::Kept
        } else if opens || before.ends_with('\\') {
            gap.rule.max(Rule::Glued)
        } else {
            gap.rule
        };
        if rule == Rule::Kept && gap.is_break {
            (is_pinned, is_fence) = (opens, after.starts_with("```"));
        } else {
            is_pinned &= opens;
        }
        flow.gaps[index].rule = rule;
    }
}

/// A quick test that most gaps pass, and that leaves them as they are.
fn is_between_words(gap: Gap, text: &str, is_quarto: bool) -> bool {
    let Range { start, end } = Range::<usize>::from(gap.range);
    !is_quarto
        && text.as_bytes()[start - 1] != b'\\'
        && text.as_bytes().get(end).is_some_and(u8::is_ascii_alphabetic)
}
