//! Which lines make up a paragraph.

use std::{borrow::Cow, collections::VecDeque, iter::Peekable};

use super::{
    P,
    heading::is_underline,
    line::{Line, lines, without_ending},
    start::Start,
    table,
};
use crate::{
    Markdown,
    inline::{display_end, ends_in_display},
    text::{trim_end, trim_start},
};

/// How far to look for the end of a formula. An edit of any line that was looked at reparses the
/// paragraph, so an unclosed `$$` must not look at all of a long list below it.
const FORMULA_LINES: usize = 256;

/// The lines of a paragraph, each without its prefix and indentation.
pub(super) struct ParagraphLines<'a, I: Iterator<Item = Line<'a>>> {
    first: Option<&'a str>,
    /// The lines of a formula that have been read ahead.
    formula: VecDeque<&'a str>,
    pub(super) rest: Peekable<I>,
    grammar: Markdown,
    is_in_math: bool,
    pub(super) is_underlined: bool,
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
    pub(super) fn new(first: Option<&'a str>, rest: I, grammar: Markdown) -> Self {
        Self {
            first,
            formula: VecDeque::new(),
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
        // That ends a shortcode, and starts no quote.
        if self.grammar.has_quarto() && !line.is_lazy() && text.starts_with(">}}") {
            return Some(text);
        }
        (self.is_underlined, self.ends_at_blank) =
            (is_underline(line), start == Start::Blank && !line.is_lazy());
        let ends = self.is_underlined
            || start.interrupts_paragraph(line)
            || start == Start::Text
                && self.grammar.has_gfm()
                && self.rest.peek().is_some_and(|&next| table::starts(line, next, self.grammar));
        if ends && self.is_in_math {
            return self.read_formula(line);
        }
        (!ends).then_some(text)
    }

    /// In Quarto, `- x` may be a line of a formula. Gives `first` if the formula is closed before
    /// the next blank line or fence. Tildes are spaces in TeX, so they make no fence here.
    #[cold]
    fn read_formula(&mut self, first: Line<'a>) -> Option<&'a str> {
        let mut line = first;
        loop {
            let is_fence =
                line.content().starts_with("```") || Start::of(line, self.grammar).is_div_fence();
            if line.is_lazy() || line.is_blank() || is_fence || self.formula.len() == FORMULA_LINES
            {
                self.formula.clear();
                return None;
            }
            self.formula.push_back(trim_start(line.rest()));
            if display_end(line.rest(), 0).is_some() {
                self.is_underlined = false;
                return self.formula.pop_front();
            }
            line = self.rest.next()?;
        }
    }
}

/// It must not be asked again once it has ended.
impl<'a, I: Iterator<Item = Line<'a>>> Iterator for ParagraphLines<'a, I> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let known = self.first.take().or_else(|| self.formula.pop_front());
        let text = known.or_else(|| self.continuation())?;
        if self.grammar.has_quarto() && text.contains('$') {
            self.is_in_math = ends_in_display(text, self.is_in_math);
        }
        Some(text)
    }
}
