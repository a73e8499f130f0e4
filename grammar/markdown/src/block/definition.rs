//! Link reference definitions.

use super::{
    P,
    consume::{content, indent, line_end},
    continuation::paragraph_lines,
};
use crate::{
    Kind, Markdown,
    inline::{Marks, destination, label_end, title},
    text::{byte_at, is_space, normalize_label, run_end, trim_end},
};

struct Definition {
    /// Its lines, joined by `\n`.
    text: String,
    label_end: usize,
    marks: Marks,
}

/// A quick test, which spares a paragraph that starts with a link from being read twice.
pub(super) fn may_start(content: &str) -> bool {
    content.starts_with('[') && (content.contains("]:") || label_end(content, 0).is_none())
}

pub(super) fn is_ahead(p: &mut P) -> bool {
    may_start(content(p)) && read(p).is_some()
}

/// `definition = label ':' destination title?`
pub(super) fn definition(p: &mut P) {
    if let Some(Definition { text, label_end, marks }) = read(p) {
        p.define(&normalize_label(&text[1..label_end - 1]));
        indent(p);
        marks.consume(p, &text);
        line_end(p);
    }
}

/// Reads twice as many lines each time, until more could change nothing. Reading the whole
/// paragraph for each definition would make a run of them quadratic.
fn read(p: &mut P) -> Option<Definition> {
    let grammar = *p.grammar();
    let mut lines = paragraph_lines(p);
    let mut text = String::from(lines.next()?);
    let mut wanted = 1;
    loop {
        let found = lines.by_ref().take(wanted).map(|line| text.extend(["\n", line])).count();
        let is_all = found < wanted;
        let mut marks = Marks::default();
        match parse(&mut marks, &text, grammar) {
            Some(parsed) if is_all || parsed.is_final => {
                text.truncate(parsed.end);
                return Some(Definition { text, label_end: parsed.label_end, marks });
            }
            None if is_all => return None,
            _ => wanted *= 2,
        }
    }
}

struct Parsed {
    label_end: usize,
    end: usize,
    /// Whether further lines could not give it a title.
    is_final: bool,
}

fn parse(marks: &mut Marks, text: &str, grammar: Markdown) -> Option<Parsed> {
    let label_end = label_end(text, 0).filter(|&end| byte_at(text, end) == Some(b':'))?;
    let label = text[1..label_end - 1].trim_matches([' ', '\t', '\n']);
    if label.is_empty() || grammar.has_quarto() && label.starts_with('@') {
        return None;
    }
    marks.push_delimited(Kind::Label, 0..label_end, 1, 1);
    marks.push(Kind::Marker, label_end..label_end + 1);
    let start = marks.skip_whitespace(text, label_end + 1);
    let end = destination(marks, text, start, grammar.has_quarto()).filter(|&end| end > start)?;

    let ends_line =
        |at: usize| byte_at(text, run_end(text, at, is_space)).is_none_or(|byte| byte == b'\n');
    let titled = marks.attempt(|marks| {
        let start = marks.skip_whitespace(text, end);
        title(marks, text, start).filter(|&title_end| start > end && ends_line(title_end))
    });
    if let Some(end) = titled {
        return Some(Parsed { label_end, end, is_final: true });
    }
    let next_line = trim_end(&text[end..]).split_once('\n').map(|(_, next)| next);
    let is_final = next_line.is_some_and(|next| !next.starts_with(['"', '\'', '(']));
    ends_line(end).then_some(Parsed { label_end, end, is_final })
}
