//! Indented and fenced code, cells and raw blocks.

use super::{
    P,
    consume::{indent, line_end, only, prefix, verbatim, whitespace},
    line::{CODE_INDENT, Line, Open, after_blank_lines, innermost, lines, within},
};
use crate::{
    Kind, Markdown,
    inline::{Marks, attributes, cell_header, raw_attribute},
    text::{leading_count, trim_end, trim_start},
};

const MIN_FENCE: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Fence {
    sign: u8,
    indent: u8,
    len: u32,
}

impl Fence {
    pub(super) fn opening(content: &str, indent: usize, grammar: Markdown) -> Option<Self> {
        let sign = *content.as_bytes().first()?;
        let len = leading_count(content, sign);
        let info = trim_start(&content[len..]);
        // A caption among Quarto's attributes may hold a code span.
        let is_in_braces = || info.starts_with('{') && info.ends_with('}') && !info.contains("```");
        let is_code_span = sign == b'`'
            && info.as_bytes().contains(&b'`')
            && !(grammar.has_quarto() && is_in_braces());
        (len >= MIN_FENCE && !is_code_span).then_some(Self {
            sign,
            indent: indent as u8,
            len: len as u32,
        })
    }

    #[inline(always)]
    fn is_closed_by(self, line: Line) -> bool {
        let is_long_run =
            |text: &str| leading_count(text, self.sign) >= text.len().max(self.len as usize);
        line.first_byte() == Some(self.sign)
            && is_long_run(line.content())
            && line.indent() < CODE_INDENT
    }
}

/// `indented = line (blank_line* line)*`
pub(super) fn indented(p: &mut P) {
    p.list(|p| {
        if after_blank_lines(lines(p)).is_none_or(|line| line.indent() < CODE_INDENT) {
            return false;
        }
        p.list(|p| {
            Line::inside(p).is_some_and(|line| {
                verbatim(p, line, CODE_INDENT);
                line.is_blank()
            })
        });
        true
    });
}

/// `fenced = FENCE info? attributes? line* FENCE?`
pub(super) fn fenced(p: &mut P) {
    let start = p.mark();
    let Some(line) = Line::current(p) else { return };
    let Some(fence) = Fence::opening(line.content(), line.indent(), *p.grammar()) else { return };
    indent(p);
    p.bump_part(Kind::Fence, fence.len as usize);
    whitespace(p);
    let kind = info(p, trim_start(&line.content()[fence.len as usize..]));
    line_end(p);
    within(p, Open::Fence(fence), |p| p.list(fenced_line));
    p.wrap(start, kind);
}

/// Gives the kind of block that `text` makes.
fn info(p: &mut P, text: &str) -> Kind {
    // Most are one word, which needs no marks.
    if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        let start = p.mark();
        p.bump_part(Kind::Text, text.len());
        p.wrap(start, Kind::Info);
        return Kind::FencedCode;
    }
    let mut marks = Marks::default();
    let (mut kind, mut info_len) = (Kind::FencedCode, text.len());
    if let Some(brace) = text.find('{').filter(|_| p.grammar().has_quarto()) {
        if marks.all_of(text, |marks| raw_attribute(marks, text, 0)) {
            (kind, info_len) = (Kind::RawBlock, 0);
        } else if marks.all_of(text, |marks| attributes(marks, text, brace)) {
            info_len = trim_end(&text[..brace]).len();
            marks.push(Kind::Whitespace, info_len..brace);
        } else if marks.all_of(text, |marks| cell_header(marks, text)) {
            (kind, info_len) = (Kind::CodeCell, 0);
        }
    }
    marks.push_escapes(text, 0..info_len);
    marks.push(Kind::Info, 0..info_len);
    marks.consume(p, text);
    kind
}

fn fenced_line(p: &mut P) -> bool {
    let Some(Open::Fence(fence)) = innermost(p) else { return false };
    let Some(line) = Line::inside(p) else { return false };
    if fence.is_closed_by(line) {
        prefix(p, line);
        only(p, Kind::Fence);
        return false;
    }
    verbatim(p, line, fence.indent.into());
    true
}
