//! Decides which gaps of a paragraph are free.

use std::{iter, ops::Range};

use regreen::{Element, Node};
use regreen_markdown::Kind;

use super::{
    Flow, Gap, Rule, TABLE, definition, east_asian,
    lines::{self, is_tag},
};
use crate::{line, openers::starts_description, pandoc};

pub(super) fn apply(flow: &mut Flow, paragraph: &Node<Kind>) {
    let is_quarto = flow.openers.is_quarto;
    if !definition::prevent(flow, paragraph, is_quarto) {
        flow.obstacle.get_or_insert("its start could become a link's definition");
    }
    if is_quarto && flow.text[flow.content].contains('\\') && pandoc::has_raw_tex(paragraph) {
        flow.obstacle = Some("Pandoc may read part of it as raw TeX");
    }
    if is_above_dashes(flow) {
        flow.obstacle = Some("to other parsers its last line may be a table's header");
    }
    if is_above_definition(flow, paragraph) {
        flow.obstacle = Some("each of its lines may be the term of a definition");
    }
    flow.keep_beside_formulas(|gap| gap.is_break);
    keep_labels_of_formulas(flow);
    lines::restrict(flow);
    if flow.is_meant_as_table() {
        flow.obstacle.get_or_insert(TABLE);
    }
    restrict_by_words(flow);
}

/// `- | -` is a list item here.
fn is_above_dashes(flow: &Flow) -> bool {
    let below = flow.text.as_bytes()[flow.content.end().into()..].trim_ascii_start();
    matches!(below, [b'-' | b'|' | b':' | b'>', ..])
        && line::all_from(flow.text, flow.content.end().into()).nth(1).is_some_and(|(_, line)| {
            line.bytes().all(|byte| b"-|: \t>".contains(&byte)) && line.contains('|')
        })
}

fn is_above_definition(flow: &Flow, paragraph: &Node<Kind>) -> bool {
    let is_space = |c: char| c.is_ascii_whitespace() || c == '>';
    let below = flow.text[flow.content.end().into()..].trim_start_matches(is_space);
    let next = || {
        let mut siblings = iter::successors(paragraph.next_sibling(), Element::next_sibling);
        siblings.find_map(Element::into_node).map(|it| it.kind())
    };
    starts_description(below) && next() == Some(Kind::Paragraph)
}

/// MyST's `$$ (label)` must be all that is left of its line.
fn keep_labels_of_formulas(flow: &mut Flow) {
    for formula in &flow.formulas {
        let Some(index) = flow.gap_at(formula.end()) else { continue };
        let label = flow.word(index + 1);
        let ends_line = flow.gaps.get(index + 1).is_none_or(|it| it.is_break);
        if !flow.gaps[index].is_break && ends_line && label.starts_with('(') && label.ends_with(')')
        {
            flow.gaps[index..].iter_mut().take(2).for_each(|gap| gap.rule = Rule::Kept);
        }
    }
}

fn restrict_by_words(flow: &mut Flow) {
    let (openers, is_quarto) = (flow.openers, flow.openers.is_quarto);
    let text = &flow.text[..flow.content.end().into()];
    let is_opener = |word: &str, at: usize| !openers.may_start_line(word, &text[at..]);
    let first = flow.word(0);
    // A line that must start with an opener is text because of what follows, so that stays.
    let mut is_pinned = is_opener(first, flow.content.start().into()) || is_tag(first);
    let mut next = 0;
    loop {
        let is_plain = |gap: &&Gap| is_between_words(gap, text, openers.is_in_item);
        if !is_pinned && !is_quarto {
            next += flow.gaps[next..].iter().take_while(is_plain).count();
        }
        let (index, Some(&gap)) = (next, flow.gaps.get(next)) else { return };
        next += 1;
        let (before, after) = (flow.word(index), flow.word(index + 1));
        let opens = is_opener(after, gap.range.end().into());
        let is_kept = is_pinned
            // A backslash would take the line ending, and to kramdown two are a hard break.
            || before.ends_with(if gap.is_break { "\\\\" } else { "\\" })
            // kramdown makes the space after its guillemet a no-break space.
            || before.ends_with("<<")
            || before == "[" && after.starts_with(']')
            || after == "\\"
            // `. . .` is a pause in slides.
            || (before, after) == (".", ".")
            || is_quarto && counts_to_pandoc(flow, index);
        let rule = if is_kept {
            Rule::Kept
        } else if gap.is_break && east_asian::is_seam(before, after) {
            // In code, the next line's indentation counts to some parsers.
            if gap.rule == Rule::Free { Rule::Broken } else { Rule::Kept }
        } else if opens || before.ends_with('\\') {
            gap.rule.max(Rule::Glued)
        } else {
            gap.rule
        };
        is_pinned = opens && (is_pinned || rule >= Rule::Broken && gap.is_break);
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

/// A quick test that most gaps pass, and that leaves them as they are. It has few branches, since the
/// processor cannot predict letters.
fn is_between_words(gap: &Gap, text: &str, is_in_item: bool) -> bool {
    let Range { start, end } = Range::<usize>::from(gap.range);
    let Some((&[first, second], after)) = text.as_bytes()[end..].split_first_chunk() else {
        return false;
    };
    let before = text.as_bytes()[start - 1];
    let is_letter = (first | 0x20).wrapping_sub(b'a') < 26;
    let starts_plainly = is_letter | (first == b'"') | (first == b'`') & (second != b'`');
    let ends_plainly = (before != b'\\') & (before != b'<') & (before < 0x80);
    // A letter or a Roman numeral may count a list.
    let may_be_marker = || {
        let mut rest = iter::once(&second).chain(after);
        matches!(rest.find(|it| !b"ivxlcdm".contains(&(*it | 0x20))), Some(b'.' | b')'))
    };
    starts_plainly & ends_plainly && !(is_in_item && may_be_marker())
}
