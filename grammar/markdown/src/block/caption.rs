//! Quarto's table captions.

use super::{
    P,
    consume::{blank_lines, content, indent, line_end, prefix, whitespace},
    continuation::paragraph_lines,
    line::{Line, after_blank_lines, lines},
    start::Start,
    table,
};
use crate::{
    Kind, Markdown,
    inline::{Holder, inlines},
    text::trim_start,
};

fn marker_len(content: &str) -> Option<usize> {
    let marker = [":", "Table:", "table:"].into_iter().find(|it| content.starts_with(it))?;
    content[marker.len()..].starts_with([' ', '\t']).then_some(marker.len())
}

pub(crate) fn starts(content: &str, grammar: Markdown) -> bool {
    grammar.has_quarto() && marker_len(content).is_some()
}

/// `caption BLANK_LINE+ rows | rows (BLANK_LINE* caption)?`
pub(super) fn around(p: &mut P, rows: fn(&mut P)) {
    let grammar = *p.grammar();
    if starts(content(p), grammar) && !table::is_on_header(p) {
        p.node(Kind::Caption, caption);
        blank_lines(p);
        if let Some(line) = Line::current(p) {
            prefix(p, line);
        }
        return rows(p);
    }
    rows(p);
    if grammar.has_quarto()
        && let Some(line) = after_blank_lines(lines(p))
        && starts(line.content(), grammar)
        && Start::of(line, grammar) == Start::Text
    {
        blank_lines(p);
        prefix(p, line);
        p.node(Kind::Caption, caption);
    }
}

/// `caption = (':' | 'Table:') inline* attributes?`
fn caption(p: &mut P) {
    let text = paragraph_lines(p).join();
    let len = marker_len(&text).unwrap_or(0);
    indent(p);
    p.bump_part(Kind::Marker, len);
    whitespace(p);
    inlines(p, trim_start(&text[len..]), Holder::BeforeAttributes);
    line_end(p);
}
