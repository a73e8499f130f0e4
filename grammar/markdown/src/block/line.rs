//! A line, read past the prefixes of the open containers.

use super::{P, code::Fence, html::HtmlEnd};
use crate::text::{byte_at, is_space, run_end, trim_end, trim_start};

pub(super) const BYTE_ORDER_MARK: &str = "\u{FEFF}";
const TAB_STOP: usize = 4;
/// How many columns of indentation make code, or continue a footnote.
pub(super) const CODE_INDENT: usize = 4;

/// An open block, as far as later lines must know of it. A div is none, so that typing its fence
/// leaves the blocks below it reusable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Context(pub(super) Open);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Open {
    Quote,
    /// With the columns from its container's content to its own.
    Item(u8),
    Footnote,
    /// With its bullet, or the delimiter after its numbers.
    List(u8),
    Fence(Fence),
    Html(HtmlEnd),
}

/// A place in a line.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// The whole line, without its ending.
    text: &'a str,
    /// The first byte that is not wholly passed.
    pub(super) offset: usize,
    column: usize,
    /// Whether `column` is inside the tab at `offset`.
    is_in_tab: bool,
    /// Whether some container's prefix is missing. The place is then after the last that is there.
    pub(super) is_lazy: bool,
}

/// The current line and those after it.
#[inline]
pub(super) fn lines<'a>(p: &mut P<'a>) -> impl Iterator<Item = Line<'a>> {
    let mut whole = Some(p.whole_text());
    let (contexts, tokens) = p.lookahead_in_context();
    tokens.map(move |(_, rest)| {
        let text = whole.take().unwrap_or(rest);
        Line::new(text, text.len() - rest.len(), contexts)
    })
}

/// The first line from the current one on that is not blank, if it continues the containers.
pub(super) fn after_blank_lines<'a>(mut lines: impl Iterator<Item = Line<'a>>) -> Option<Line<'a>> {
    lines.find(|line| line.is_lazy || !line.is_blank()).filter(|line| !line.is_lazy)
}

pub(super) fn innermost(p: &mut P) -> Option<Open> {
    p.context().last().map(|context| context.0)
}

pub(super) fn without_ending(line: &str) -> &str {
    let line = line.strip_suffix('\n').unwrap_or(line);
    line.strip_suffix('\r').unwrap_or(line)
}

impl<'a> Line<'a> {
    pub(super) fn current(p: &mut P<'a>) -> Option<Self> {
        lines(p).next()
    }

    /// The current line, if it continues all the open containers.
    pub(super) fn inside(p: &mut P<'a>) -> Option<Self> {
        Self::current(p).filter(|line| !line.is_lazy)
    }

    /// The first `consumed` bytes are in the tree, and may hold the markers that opened containers.
    #[inline]
    fn new(text: &'a str, consumed: usize, contexts: &[Context]) -> Self {
        let has_mark = consumed > 0 && text.starts_with(BYTE_ORDER_MARK);
        let offset = if has_mark { BYTE_ORDER_MARK.len() } else { 0 };
        let text = without_ending(text);
        let mut line = Self { text, offset, column: 0, is_in_tab: false, is_lazy: false };
        for context in contexts {
            match line.past_prefix(context.0, consumed) {
                Some(inside) => line = inside,
                None => return Self { is_lazy: true, ..line },
            }
        }
        line
    }

    #[inline]
    fn past_prefix(mut self, open: Open, consumed: usize) -> Option<Self> {
        let width = match open {
            Open::Quote => return self.past_quote_marker(),
            Open::Item(width) => width.into(),
            Open::Footnote => CODE_INDENT,
            Open::List(_) | Open::Fence(_) | Open::Html(_) => return Some(self),
        };
        let missing = width - self.skip_indent(width);
        if missing == 0 || self.offset == self.text.len() {
            return Some(self);
        }
        if self.offset >= consumed {
            return None;
        }
        // The container opened on this line, and its marker is here.
        if open == Open::Footnote {
            self.skip_marker(self.rest().find(']')? + "]:".len());
            self.skip_indent(usize::MAX);
        } else {
            let marker_len = run_end(self.rest(), 0, |byte| !is_space(byte));
            self.skip_marker(marker_len);
            self.skip_indent(missing.saturating_sub(marker_len));
        }
        Some(self)
    }

    /// `'>' ' '?`, after at most three columns.
    pub(super) fn past_quote_marker(mut self) -> Option<Self> {
        self.skip_indent(CODE_INDENT - 1);
        (byte_at(self.text, self.offset)? == b'>').then(|| {
            self.skip_marker(1);
            self.skip_indent(1);
            self
        })
    }

    /// Passes at most `limit` columns of white space, and says how many.
    #[inline]
    pub(super) fn skip_indent(&mut self, limit: usize) -> usize {
        let mut skipped = 0;
        while skipped < limit {
            let width = match byte_at(self.text, self.offset) {
                Some(b' ') => 1,
                Some(b'\t') => self.to_tab_stop(),
                _ => break,
            };
            let step = width.min(limit - skipped);
            self.is_in_tab = step < width;
            self.offset += usize::from(!self.is_in_tab);
            self.column += step;
            skipped += step;
        }
        skipped
    }

    pub(super) fn skip_marker(&mut self, len: usize) {
        self.offset += len;
        self.column += len;
    }

    /// In columns.
    pub(super) fn indent(mut self) -> usize {
        self.skip_indent(usize::MAX)
    }

    /// How many columns are left of a tab that is partly passed.
    pub(super) fn rest_of_tab(self) -> Option<usize> {
        self.is_in_tab.then(|| self.to_tab_stop())
    }

    pub(super) fn rest(self) -> &'a str {
        &self.text[self.offset..]
    }

    /// The rest, without white space at either end.
    pub(super) fn content(self) -> &'a str {
        trim_end(trim_start(self.rest()))
    }

    pub(super) fn is_blank(self) -> bool {
        self.rest().bytes().all(is_space)
    }

    fn to_tab_stop(self) -> usize {
        TAB_STOP - self.column % TAB_STOP
    }
}
