//! Reads notes and documentation blocks.

use regreen::TextRange;

use super::{Source, field::value_fences, markup::Markup};
use crate::{
    Note, NoteKind, check,
    error::Fault,
    model::{unescaped, unix_lines},
};

pub(super) fn read(
    source: &Source,
    kind: NoteKind,
    tag: Markup,
    range: TextRange,
) -> Result<Note, Fault> {
    check::note(kind, &tag.attributes).map_err(|message| (tag.range, message))?;
    let head = source.head(tag.range.start());
    let body = unprefixed(source.text(range), &head.prefix);
    let column = head.line_start.map_or(0, |start| (tag.range.start() - start).into());
    let is_indented = head.is_indented || column > head.prefix.len();
    let body = if is_indented { without_shared_indentation(&body) } else { body };
    let is_all = |fence: TextRange| {
        [TextRange::new(range.start(), fence.start()), TextRange::new(fence.end(), range.end())]
            .into_iter()
            .all(|it| source.content(it).is_none())
    };
    let fence = value_fences(source, range).next().filter(|(fence, _)| is_all(*fence));
    let text = fence.map_or_else(|| unescaped(&body), |(_, text)| text);
    Ok(Note { kind, attributes: tag.attributes, text, body })
}

/// The lines from the first that is not blank to the last, each without as much as it has of `prefix`.
fn unprefixed(text: &str, prefix: &str) -> String {
    let text = unix_lines(text);
    let lines = text.split('\n').enumerate().map(|(index, line)| match index {
        0 => line.trim_ascii_start(),
        _ => &line[line.bytes().zip(prefix.bytes()).take_while(|(a, b)| a == b).count()..],
    });
    let lines: Vec<_> = lines.skip_while(|line| line.trim_ascii().is_empty()).collect();
    lines.join("\n").trim_ascii_end().to_owned()
}

/// For the body of a tag that is indented itself, where that is layout and makes no code.
fn without_shared_indentation(text: &str) -> String {
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let shared = text.lines().filter(|line| indent(line) < line.len()).map(indent).min();
    let lines = text.lines().map(|line| line.get(shared.unwrap_or(0)..).unwrap_or_default());
    lines.collect::<Vec<_>>().join("\n")
}
