//! Steps over the prefixes of a line, by columns.

use memchr::memchr;

use super::line::{CODE_INDENT, Context, Open};
use crate::text::{byte_at, is_space, run_end};

const TAB_STOP: usize = 4;

/// How far a line has been read. Each method takes the line's text.
#[derive(Clone, Copy)]
pub(super) struct Place {
    offset: u32,
    /// It may wrap, since only the way to the next tab stop matters.
    column: u16,
    /// Whether `column` is inside the tab at `offset`.
    is_in_tab: bool,
    pub(super) is_lazy: bool,
}

impl Place {
    pub(super) fn at(offset: usize) -> Self {
        Self { offset: offset as u32, column: 0, is_in_tab: false, is_lazy: false }
    }

    pub(super) fn offset(self) -> usize {
        self.offset as usize
    }

    pub(super) fn past_prefixes(
        mut self,
        text: &str,
        contexts: &[Context],
        consumed: usize,
    ) -> Self {
        // A rule starts within a line only where the prefixes end. With no tab up to there, that
        // tells the column too, and deep nesting need not be walked once for each of its levels.
        let head = text.as_bytes().get(self.offset()..=consumed).unwrap_or_default();
        if head.len() > 1 && memchr(b'\t', head).is_none() {
            self.skip_marker(head.len() - 1);
            return self;
        }
        let quoted_depth = contexts.last().map_or(0, |context| context.quoted_depth.into());
        for (depth, context) in contexts.iter().enumerate() {
            if self.offset() == text.len() {
                return Self { is_lazy: depth < quoted_depth, ..self };
            }
            let inside = match context.open {
                Open::Quote => self.past_quote_marker(text),
                Open::Item(width) => self.past_indent(text, width.into(), consumed),
                Open::Footnote => self.past_footnote_indent(text, consumed),
                Open::Fence(_) | Open::Html(_) | Open::Table(_) => continue,
            };
            match inside {
                Some(inside) => self = inside,
                None => return Self { is_lazy: true, ..self },
            }
        }
        self
    }

    /// `'>' ' '?`, after at most three columns.
    #[inline]
    pub(super) fn past_quote_marker(mut self, text: &str) -> Option<Self> {
        self.skip_indent(text, CODE_INDENT - 1);
        (byte_at(text, self.offset())? == b'>').then(|| {
            self.skip_marker(1);
            self.skip_indent(text, 1);
            self
        })
    }

    /// On an item's first line, its marker stands in for some of the columns.
    #[inline]
    fn past_indent(mut self, text: &str, width: usize, consumed: usize) -> Option<Self> {
        let missing = width - self.skip_indent(text, width);
        if missing == 0 || self.offset() == text.len() {
            return Some(self);
        }
        (self.offset() < consumed).then(|| {
            let marker_len = run_end(text, self.offset(), |byte| !is_space(byte)) - self.offset();
            self.skip_marker(marker_len);
            self.skip_indent(text, missing.saturating_sub(marker_len));
            self
        })
    }

    /// On a footnote's first line, its marker and all the white space after that are the prefix.
    fn past_footnote_indent(mut self, text: &str, consumed: usize) -> Option<Self> {
        if self.skip_indent(text, CODE_INDENT) == CODE_INDENT || self.offset() == text.len() {
            return Some(self);
        }
        let close = text.get(self.offset()..consumed)?.find(']')?;
        self.skip_marker(close + "]:".len());
        self.skip_indent(text, usize::MAX);
        Some(self)
    }

    /// Passes at most `limit` columns of white space, and says how many.
    #[inline(always)]
    pub(super) fn skip_indent(&mut self, text: &str, limit: usize) -> usize {
        let mut skipped = 0;
        while skipped < limit {
            let width = match byte_at(text, self.offset()) {
                Some(b' ') => 1,
                Some(b'\t') => self.to_tab_stop(),
                _ => break,
            };
            let step = width.min(limit - skipped);
            self.is_in_tab = step < width;
            self.offset += u32::from(!self.is_in_tab);
            self.column = self.column.wrapping_add(step as u16);
            skipped += step;
        }
        skipped
    }

    pub(super) fn skip_marker(&mut self, len: usize) {
        self.offset += len as u32;
        self.column = self.column.wrapping_add(len as u16);
    }

    pub(super) fn rest_of_tab(self) -> Option<usize> {
        self.is_in_tab.then(|| self.to_tab_stop())
    }

    fn to_tab_stop(self) -> usize {
        TAB_STOP - usize::from(self.column) % TAB_STOP
    }
}
