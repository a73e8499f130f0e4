//! White space at the end of a line, unless it is a hard break or part of code or HTML.

use regreen::{TextEdit, TextRange, TextSize, Token};
use regreen_markdown::Kind::{self, *};

use crate::{
    line,
    options::Remove,
    planner::{Planner, Reason, unless},
};

pub(super) fn plan(planner: &mut Planner, _: Remove) {
    let text = planner.text;
    let mut ends = line::all_from(text, 0)
        .map(|(start, line)| (start + line.trim_end_matches([' ', '\t']).len(), start + line.len()))
        .filter(|(start, end)| start < end)
        .map(|(start, end)| TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32)))
        .peekable();
    if ends.peek().is_none() {
        return;
    }
    let mut is_layout = true;
    for token in planner.root().tokens() {
        let Some(&spaces) = ends.peek() else { return };
        if token.range().end() <= spaces.start() {
            continue;
        }
        is_layout &= is_spare(&token);
        if token.range().end() >= spaces.end() {
            if is_layout {
                let (before, after) =
                    (&text[..spaces.start().into()], &text[spaces.end().into()..]);
                planner.offer_space(
                    TextEdit::delete(spaces),
                    check(&before[line::start(before, before.len())..], after),
                );
            }
            is_layout = true;
            ends.next();
        }
    }
}

fn is_spare(token: &Token<Kind>) -> bool {
    let is_verbatim = |parent: Kind| {
        matches!(
            parent,
            IndentedCode
                | HtmlBlock
                | GridTable
                | InlineHtml
                | Code
                | RawInline
                | Title
                | InlineMath
                | DisplayMath
                | Shortcode
                | HardBreak
                | Attributes
                | Label
        )
    };
    matches!(token.kind(), Whitespace | BlankLine | Prefix)
        && token.parent().is_some_and(|it| !is_verbatim(it.kind()))
}

/// `rest` is what stays of the line, and `after` the text below.
fn check(rest: &str, after: &str) -> Result<(), Reason> {
    unless(rest.ends_with('\\'), "its backslash would become a hard break")?;
    let last = rest.rsplit([' ', '\t', '>']).next().unwrap_or(rest);
    let is_before_bracket =
        || line::all_from(after, 0).nth(1).is_some_and(|it| line::content(it.1).starts_with('['));
    unless(
        last.contains('@') && is_before_bracket(),
        "a citation could take the brackets below it",
    )?;
    let is_number = last.strip_suffix(['.', ')']).is_some_and(|it| it.parse::<u32>().is_ok());
    let is_first = rest[..rest.len() - last.len()].bytes().all(|it| !it.is_ascii_alphabetic());
    let is_marker = is_number
        || matches!(last, "-" | "+" | "*" | ":" | "~" | "|")
            && !rest.contains("--")
            && rest.matches('|').count() < 2;
    let is_task = ["[ ]", "[x]", "[X]"].iter().any(|it| rest.ends_with(it));
    unless(is_marker && is_first || is_task, "to some parsers a marker needs its space")
}
