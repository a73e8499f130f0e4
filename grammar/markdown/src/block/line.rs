//! A line, read past the prefixes of the open containers.

use super::{P, code::Fence, html::HtmlEnd, place::Place};
use crate::text::{is_space, trim_end, trim_start};

pub(super) const BYTE_ORDER_MARK: &str = "\u{FEFF}";
/// How many columns of indentation make code, or continue a footnote.
pub(super) const CODE_INDENT: usize = 4;

/// An open block, as far as later lines must know of it. A div is none, so that typing its fence
/// leaves the blocks below it reusable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Context {
    pub(super) open: Open,
    /// How many of the contexts, this one included, go up to the innermost quote. A blank line
    /// continues all the others, so this spares it a look at each.
    pub(super) quoted_depth: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Open {
    Quote,
    /// With the columns from its container's content to its own.
    Item(u8),
    Footnote,
    Fence(Fence),
    Html(HtmlEnd),
    /// With its number of columns. Only Quarto's rows need that.
    Table(u32),
}

/// A place in a line. It is small, and its methods are inlined, so that it stays in registers.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// The whole line, without its ending.
    text: &'a str,
    place: Place,
}

/// The current line and those after it.
#[inline]
pub(super) fn lines<'a>(p: &mut P<'a>) -> impl Iterator<Item = Line<'a>> {
    let mut current = Some(p.whole_text());
    let (contexts, tokens) = p.lookahead_in_context();
    tokens.map(move |(_, text)| {
        let (text, consumed) = current.take().unwrap_or((text, 0));
        Line::new(text, consumed, contexts)
    })
}

/// The first line from the current one on that is not blank, if it continues the containers.
pub(super) fn after_blank_lines<'a>(mut lines: impl Iterator<Item = Line<'a>>) -> Option<Line<'a>> {
    lines.find(|line| line.is_lazy() || !line.is_blank()).filter(|line| !line.is_lazy())
}

/// Runs `body` inside one more open block.
pub(super) fn within<T>(p: &mut P, open: Open, body: impl FnOnce(&mut P) -> T) -> T {
    let quoted_depth = match (open, p.context()) {
        (Open::Quote, outer) => outer.len() as u16 + 1,
        (_, outer) => outer.last().map_or(0, |context| context.quoted_depth),
    };
    p.within(Context { open, quoted_depth }, body)
}

pub(super) fn innermost(p: &mut P) -> Option<Open> {
    p.context().last().map(|context| context.open)
}

#[inline]
pub(super) fn without_ending(line: &str) -> &str {
    let len = match line.as_bytes() {
        [text @ .., b'\r', b'\n'] | [text @ .., b'\n' | b'\r'] | text => text.len(),
    };
    &line[..len]
}

impl<'a> Line<'a> {
    #[inline(always)]
    pub(super) fn current(p: &mut P<'a>) -> Option<Self> {
        let (text, consumed) = p.whole_text();
        if text.is_empty() { None } else { Some(Self::new(text, consumed, p.context())) }
    }

    /// The current line, if it continues all the open containers.
    #[inline(always)]
    pub(super) fn inside(p: &mut P<'a>) -> Option<Self> {
        let line = Self::current(p)?;
        if line.is_lazy() { None } else { Some(line) }
    }

    /// The first `consumed` bytes are in the tree, and may hold the markers that opened containers.
    #[inline(always)]
    fn new(text: &'a str, consumed: usize, contexts: &[Context]) -> Self {
        let has_mark = consumed > 0 && text.starts_with(BYTE_ORDER_MARK);
        let start = Place::at(if has_mark { BYTE_ORDER_MARK.len() } else { 0 });
        let text = without_ending(text);
        let place = match contexts {
            [] | [Context { open: Open::Fence(_), .. }] => start,
            _ => start.past_prefixes(text, contexts, consumed),
        };
        Self { text, place }
    }

    /// Whether some container's prefix is missing. The place is then after the last that is there.
    pub(super) fn is_lazy(self) -> bool {
        self.place.is_lazy
    }

    /// The first byte that is not wholly passed.
    pub(super) fn offset(self) -> usize {
        self.place.offset()
    }

    pub(super) fn past_quote_marker(self) -> Option<Self> {
        Some(Self { place: self.place.past_quote_marker(self.text)?, ..self })
    }

    /// Passes at most `limit` columns of white space, and says how many.
    #[inline(always)]
    pub(super) fn skip_indent(&mut self, limit: usize) -> usize {
        self.place.skip_indent(self.text, limit)
    }

    pub(super) fn skip_marker(&mut self, len: usize) {
        self.place.skip_marker(len);
    }

    /// In columns.
    #[inline(always)]
    pub(super) fn indent(mut self) -> usize {
        self.skip_indent(usize::MAX)
    }

    /// How many columns are left of a tab that is partly passed.
    pub(super) fn rest_of_tab(self) -> Option<usize> {
        self.place.rest_of_tab()
    }

    #[inline(always)]
    pub(super) fn rest(self) -> &'a str {
        &self.text[self.offset()..]
    }

    /// The rest, without white space at either end.
    #[inline(always)]
    pub(super) fn content(self) -> &'a str {
        trim_end(trim_start(self.rest()))
    }

    /// The first byte of the content, which rules out most blocks cheaply.
    #[inline(always)]
    pub(super) fn first_byte(self) -> Option<u8> {
        self.text.as_bytes()[self.offset()..].iter().copied().find(|&byte| !is_space(byte))
    }

    #[inline(always)]
    pub(super) fn is_blank(self) -> bool {
        self.first_byte().is_none()
    }
}
