//! Decides which gaps of a paragraph are free.

use std::ops::Range;

use regreen::Node;
use regreen_markdown::Kind;

use super::{Flow, Gap, Rule, definition};
use crate::{
    line,
    openers::{must_not_start_line, opens_foreign_block},
    pandoc,
};

pub(super) fn apply(flow: &mut Flow, paragraph: &Node<Kind>, is_quarto: bool) {
    if !definition::prevent(flow, paragraph, is_quarto) {
        flow.obstacle.get_or_insert("its start could become a link's definition");
    }
    if is_quarto && flow.text[flow.content].contains('\\') && pandoc::has_raw_tex(paragraph) {
        flow.obstacle = Some("Pandoc may read part of it as raw TeX");
    }
    if is_above_dashes(flow) {
        flow.obstacle = Some("to other parsers its last line may be a table's header");
    }
    flow.keep_beside_formulas(|gap| gap.is_break);
    restrict_by_lines(flow, is_quarto);
    restrict_by_words(flow, is_quarto);
}

/// `- | -` is a list item here.
fn is_above_dashes(flow: &Flow) -> bool {
    line::all_from(flow.text, flow.content.end().into()).nth(1).is_some_and(|(_, line)| {
        line.bytes().all(|byte| b"-|: \t>".contains(&byte)) && line.contains('|')
    })
}

fn restrict_by_lines(flow: &mut Flow, is_quarto: bool) {
    let (count, mut first) = (flow.gaps.len(), 0);
    while first <= count {
        let last = (first..count).find(|&index| flow.gaps[index].is_break).unwrap_or(count);
        let line = &flow.text[flow.words(first, last)];
        let is_row = line.starts_with('|') && line.ends_with('|');
        let is_lazy_tag =
            first > 0 && first == last && is_tag(line) && is_lazy(flow, flow.gaps[first - 1]);
        if is_row || is_lazy_tag || opens_foreign_block(flow.word(first), is_quarto) {
            flow.obstacle = Some("a line of it may start a block that this dialect lacks");
        } else if stands_alone(line, first == 0 && flow.head().contains('>')) {
            let around = first.saturating_sub(1)..count.min(last + 1);
            flow.gaps[around].iter_mut().for_each(|gap| gap.rule = Rule::Kept);
        }
        first = last + 1;
    }
}

fn is_tag(word: &str) -> bool {
    word.starts_with('<') && word.ends_with('>')
}

/// Whether the line after `gap` lacks its prefix.
fn is_lazy(flow: &Flow, gap: Gap) -> bool {
    !flow.text[gap.range].contains(&line::continuation(flow.head()))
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
    let (mut is_pinned, mut is_fence) =
        (is_opener(first) || is_tag(first), first.starts_with("```"));
    for index in 0..flow.gaps.len() {
        let gap = flow.gaps[index];
        if !is_pinned && !is_fence && is_between_words(gap, flow.text, is_quarto) {
            continue;
        }
        let (before, after) = (flow.word(index), flow.word(index + 1));
        let opens = is_opener(after);
        let is_kept = is_pinned
            || is_fence
            // A backslash would take the line ending.
            || !gap.is_break && before.ends_with('\\')
            || before == "[" && after.starts_with(']')
            || after == "\\"
            // `. . .` is a pause in slides.
            || (before, after) == (".", ".")
            || is_quarto && counts_to_pandoc(flow, index);
        let rule = if is_kept {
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

/// Whether the gap at `index` means one thing as a space and another as a line ending.
fn counts_to_pandoc(flow: &Flow, index: usize) -> bool {
    let (before, after) = (flow.word(index), flow.word(index + 1));
    let is_spaced = || flow.gaps.get(index + 1).is_some_and(|it| &flow.text[it.range] == " ");
    // A backslash would take the space, and a citation the brackets.
    before.ends_with('\\')
        || after.starts_with('[') && before.contains('@')
        || pandoc::ends_with_abbreviation(before)
        || pandoc::is_initial(before)
        || pandoc::is_initial(after) && !is_spaced()
}

/// A quick test that most gaps pass, and that leaves them as they are.
fn is_between_words(gap: Gap, text: &str, is_quarto: bool) -> bool {
    let Range { start, end } = Range::<usize>::from(gap.range);
    !is_quarto
        && text.as_bytes()[start - 1] != b'\\'
        && text.as_bytes().get(end).is_some_and(u8::is_ascii_alphabetic)
}
