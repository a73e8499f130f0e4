//! Paragraphs and setext headings, and the lines that continue them.

use std::{borrow::Cow, iter::Peekable};

use super::{
    P,
    consume::{indent, line_end, next_line_start, only, prefix},
    definition,
    heading::is_underline,
    line::{Line, lines, without_ending},
    start::Start,
    table,
};
use crate::{
    Kind, Markdown,
    inline::{Place, inlines},
    text::{trim_end, trim_start},
};

/// The lines of a paragraph, each without its prefix and indentation.
pub(super) struct ParagraphLines<'a, I: Iterator<Item = Line<'a>>> {
    first: Option<&'a str>,
    pub(super) rest: Peekable<I>,
    grammar: Markdown,
    is_in_math: bool,
    is_underlined: bool,
    pub(super) ends_at_blank: bool,
}

/// Of the paragraph that starts with what is left of the current line.
pub(super) fn paragraph_lines<'a>(
    p: &mut P<'a>,
) -> ParagraphLines<'a, impl Iterator<Item = Line<'a>>> {
    let (first, grammar) = (trim_start(without_ending(p.text())), *p.grammar());
    let mut lines = lines(p);
    lines.next();
    ParagraphLines::new(Some(first), lines, grammar)
}

impl<'a, I: Iterator<Item = Line<'a>>> ParagraphLines<'a, I> {
    fn new(first: Option<&'a str>, rest: I, grammar: Markdown) -> Self {
        Self {
            first,
            rest: rest.peekable(),
            grammar,
            is_in_math: false,
            is_underlined: false,
            ends_at_blank: false,
        }
    }

    /// The remaining lines, joined by `\n`.
    pub(super) fn join(&mut self) -> Cow<'a, str> {
        let first = self.next().unwrap_or_default();
        let Some(second) = self.next() else { return trim_end(first).into() };
        let mut text = String::with_capacity(4 * (first.len() + second.len()).min(1024));
        text.push_str(first);
        for line in [second].into_iter().chain(self) {
            text.push('\n');
            text.push_str(line);
        }
        text.truncate(trim_end(&text).len());
        text.into()
    }

    fn continuation(&mut self) -> Option<&'a str> {
        let line = self.rest.next()?;
        let (start, text) = (Start::of(line, self.grammar), trim_start(line.rest()));
        // In Quarto, `- x` may be a line of a formula, and `>}}` the end of a shortcode.
        let is_exempt = self.grammar.has_quarto()
            && !line.is_lazy()
            && (text.starts_with(">}}")
                || self.is_in_math && start != Start::Blank && !start.is_div_fence());
        if is_exempt {
            return Some(text);
        }
        (self.is_underlined, self.ends_at_blank) =
            (is_underline(line), start == Start::Blank && !line.is_lazy());
        let ends = self.is_underlined
            || start.interrupts_paragraph(line)
            || start == Start::Text
                && self.grammar.has_gfm()
                && self.rest.peek().is_some_and(|&next| table::starts(line, next, self.grammar));
        (!ends).then_some(text)
    }
}

/// It must not be asked again once it has ended.
impl<'a, I: Iterator<Item = Line<'a>>> Iterator for ParagraphLines<'a, I> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let text = self.first.take().or_else(|| self.continuation())?;
        if self.grammar.has_quarto()
            && (self.is_in_math || text.starts_with("$$") || trim_end(text).ends_with("$$"))
        {
            self.is_in_math ^= text.matches("$$").count() % 2 == 1;
        }
        Some(text)
    }
}

/// `definition* paragraph?`
///
/// To the spec, definitions are the first lines of a paragraph, so the lines after one follow a
/// paragraph's rules.
pub(super) fn definitions_and_paragraph(p: &mut P) {
    p.list(|p| {
        if !definition::is_ahead(p) {
            p.rule(paragraph);
            return false;
        }
        p.node(Kind::Definition, definition::definition);
        go_to_continuation(p)
    });
}

/// Consumes the current line's prefix, if the line would continue a paragraph that is still empty.
pub(super) fn go_to_continuation(p: &mut P) -> bool {
    let (Some(line), grammar) = (Line::current(p), *p.grammar()) else { return false };
    let goes_on = if is_underline(line) {
        Start::of(line, grammar) != Start::ThematicBreak
    } else {
        ParagraphLines::new(None, lines(p), grammar).next().is_some()
    };
    if goes_on {
        prefix(p, line);
    }
    goes_on
}

/// `paragraph = inline+`, or `setext = inline+ attributes? underline`
pub(super) fn paragraph(p: &mut P) {
    let (text, is_heading) = {
        let mut lines = paragraph_lines(p);
        (lines.join(), lines.is_underlined)
    };
    let start = p.mark();
    indent(p);
    inlines(p, &text, if is_heading { Place::BeforeAttributes } else { Place::Paragraph });
    line_end(p);
    if is_heading {
        next_line_start(p);
        only(p, Kind::Marker);
    }
    p.wrap(start, if is_heading { Kind::SetextHeading } else { Kind::Paragraph });
}
