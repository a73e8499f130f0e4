//! Gives text another indentation, and leaves the inside of its strings alone.

use std::ops::Range;

use text_size::TextRange;

use super::Style;
use crate::{
    Draft, Element, Printer, SyntaxKind,
    comments::line_indentation,
    write::{
        draft::Manner,
        intent::{Intent, changed},
        reconcile::{changed_text, root_of},
        tokens::tokens_near,
    },
};

/// The old text of `draft`, if it has any, for a line with this `indent` near `place`. Text from another
/// document also takes this one's line ending and level of indentation.
pub(super) fn moved_text<G: Printer>(
    draft: &Draft<G>,
    indent: &str,
    place: &Element<G::Kind>,
    style: &Style<G::Kind>,
) -> Option<String> {
    let source = draft.source()?;
    let is_own = root_of(source) == root_of(place);
    let text =
        if is_own || draft.is_unchanged() { draft.source_text() } else { filled(draft, place) }?;
    if !text.contains(['\n', '\r']) {
        return Some(text);
    }
    let from = line_indentation(source);
    if is_own {
        return Some(shift(text, draft, &from, indent));
    }
    let own = Style::around(source);
    Some(map_line_starts(&text, draft, |_, line| {
        let Some(relative) = line.strip_prefix(&from).filter(|it| !it.trim().is_empty()) else {
            return [style.line_end(), line].concat();
        };
        let rest = relative.trim_start_matches(own.unit());
        let levels = (relative.len() - rest.len()) / own.unit().len();
        [style.line_end(), indent, &style.unit().repeat(levels), rest].concat()
    }))
}

/// The text of a changed `template` from another document.
fn filled<G: Printer>(template: &Draft<G>, place: &Element<G::Kind>) -> Option<String> {
    let source = template.source().filter(|_| !template.is_too_deep())?;
    // The comments of what stood at `place` are still around it, and must not be written twice.
    let mut parts = changed(template).flat_map(Draft::parts).filter_map(Draft::source);
    let bare = parts.any(|it| it.holds(place)).then(|| template.in_manner(Manner::Bare));
    changed_text(&Intent::in_template(source, bare.as_ref().unwrap_or(template)))
}

/// `text`, which spells `draft`, with `to` in place of `from` at the start of each later line.
pub(super) fn shift<G: Printer>(text: String, draft: &Draft<G>, from: &str, to: &str) -> String {
    if from == to || !text.contains(['\n', '\r']) {
        return text;
    }
    map_line_starts(&text, draft, |ending, line| match line.strip_prefix(from) {
        Some(rest) if !line.trim().is_empty() => [ending, to, rest].concat(),
        _ => [ending, line].concat(),
    })
}

/// Puts `map(ending, line)` for each line after the first and the ending before it, unless that ending is
/// inside a token of code.
fn map_line_starts<G: Printer>(
    text: &str,
    draft: &Draft<G>,
    map: impl Fn(&str, &str) -> String,
) -> String {
    let mut fixed = tokens_across_lines(text, draft).into_iter().peekable();
    let line_len = |text: &str| text.find(['\n', '\r']).unwrap_or(text.len());
    let mut at = line_len(text);
    let mut mapped = text[..at].to_owned();
    while at < text.len() {
        let (ending, rest) =
            text[at..].split_at(if text[at..].starts_with("\r\n") { 2 } else { 1 });
        let line = &rest[..line_len(rest)];
        while fixed.next_if(|token| token.end <= at).is_some() {}
        match fixed.peek().is_some_and(|token| token.contains(&at)) {
            true => mapped.extend([ending, line]),
            false => mapped += &map(ending, line),
        }
        at += ending.len() + line.len();
    }
    mapped
}

/// Where the tokens of code that hold a line ending are in `text`. Any printer may have made the text, so
/// they are found by following all of the draft's tokens through it.
fn tokens_across_lines<G: Printer>(text: &str, draft: &Draft<G>) -> Vec<Range<usize>> {
    let green = draft.green();
    let tokens = tokens_near(green, &[TextRange::up_to(green.text_len())]);
    let tokens = tokens.iter().map(|(_, it)| (G::Kind::from_raw(it.kind().0), it.text()));
    let is_fixed =
        |(kind, token): (G::Kind, &str)| !kind.is_trivia() && token.contains(['\n', '\r']);
    if !tokens.clone().any(is_fixed) {
        return Vec::new();
    }
    let (mut ranges, mut end) = (Vec::new(), 0);
    for (kind, token) in tokens {
        // Comments are followed too, or the next token might be found in one.
        let is_next = || text[end..].trim_start().starts_with(token);
        let is_spelled = !G::is_layout(kind) || kind.is_comment(token) && is_next();
        let Some(skipped) = is_spelled.then(|| text[end..].find(token)).flatten() else { continue };
        end += skipped + token.len();
        ranges.extend(is_fixed((kind, token)).then_some(end - token.len()..end));
    }
    ranges
}
