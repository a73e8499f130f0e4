//! The tokens and nodes that a scan finds, in any order, and their way into the tree.

use std::{cmp::Reverse, ops::Range};

use memchr::{memchr, memchr2};
use regreen::{MAX_NESTING, Parser};

use crate::{
    Kind, Markdown,
    block::next_line_start,
    text::{character_reference, is_escape, is_space_or_newline, run_end},
};

/// Room for the marks of most paragraphs, in one allocation.
const USUAL_COUNT: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) start: u32,
    pub(super) end: u32,
    pub(super) kind: Kind,
}

/// Their ranges must nest.
#[derive(Default)]
pub(crate) struct Marks(pub(super) Vec<Mark>);

impl Mark {
    pub(super) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    fn is_node(self) -> bool {
        self.kind as u16 >= Kind::Root as u16
    }

    pub(super) fn holds_inlines(self) -> bool {
        self.kind as u16 >= Kind::Emphasis as u16
    }
}

impl Marks {
    /// An empty range leaves no mark.
    #[inline]
    pub(crate) fn push(&mut self, kind: Kind, range: Range<usize>) {
        if !range.is_empty() {
            if self.0.capacity() == 0 {
                self.0 = Vec::with_capacity(USUAL_COUNT);
            }
            self.0.push(Mark { start: range.start as u32, end: range.end as u32, kind });
        }
    }

    /// A node with markers of these lengths at its ends.
    pub(crate) fn push_delimited(
        &mut self,
        kind: Kind,
        range: Range<usize>,
        open: usize,
        close: usize,
    ) {
        self.push(kind, range.clone());
        self.push(Kind::Marker, range.start..range.start + open);
        self.push(Kind::Marker, range.end - close..range.end);
    }

    /// Marks the escapes and character references in `range`.
    pub(crate) fn push_escapes(&mut self, text: &str, range: Range<usize>) {
        let (text, mut at) = (&text[..range.end], range.start);
        while let Some(skipped) = memchr2(b'\\', b'&', &text.as_bytes()[at..]) {
            at += skipped;
            let (kind, len) = match character_reference(&text[at..]) {
                Some((_, len)) => (Kind::Entity, len),
                None => (Kind::Escape, if is_escape(text, at) { 2 } else { 0 }),
            };
            self.push(kind, at..at + len);
            at += len.max(1);
        }
    }

    /// Marks the white space at `at`, and gives its end.
    pub(crate) fn skip_whitespace(&mut self, text: &str, at: usize) -> usize {
        let end = run_end(text, at, is_space_or_newline);
        self.push(Kind::Whitespace, at..end);
        end
    }

    /// Keeps the marks of `read` only if it succeeds.
    pub(crate) fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let len = self.0.len();
        let result = read(self);
        if result.is_none() {
            self.0.truncate(len);
        }
        result
    }

    /// Keeps the marks of `read` only if it gets to the end of `text`, and says so.
    pub(crate) fn all_of(
        &mut self,
        text: &str,
        read: impl FnOnce(&mut Self) -> Option<usize>,
    ) -> bool {
        self.attempt(|marks| read(marks).filter(|&end| end == text.len())).is_some()
    }

    /// Parents first. Of two marks with one range, the kind that is declared later is the parent.
    pub(super) fn sort(&mut self) {
        self.0.sort_unstable_by_key(|mark| {
            (mark.start, Reverse(mark.end), Reverse(mark.kind as u16))
        });
    }

    /// Consumes `text`, which starts at the parser's place, as the marks say.
    pub(crate) fn consume(mut self, p: &mut Parser<Markdown>, text: &str) {
        self.sort();
        let mut output = Output::new(p, text);
        let mut open: Vec<(regreen::Mark, Mark)> = Vec::new();
        let mut marks = self.0.into_iter();
        loop {
            let next = marks.next();
            let start = next.map_or(text.len(), |mark| mark.range().start);
            while let Some((from, node)) = open.pop_if(|(_, node)| node.range().end <= start) {
                output.token(Kind::Text, node.range().end);
                output.p.wrap(from, node.kind);
            }
            output.token(Kind::Text, start);
            match next {
                None => return,
                Some(_) if start < output.offset => {}
                Some(token) if !token.is_node() => output.token(token.kind, token.range().end),
                Some(node) if open.len() >= MAX_NESTING && node.holds_inlines() => {
                    output.too_deep(node.range().end);
                }
                Some(node) => open.push((output.mark(), node)),
            }
        }
    }
}

/// Follows the joined text through the lines that it came from.
struct Output<'s, 'a> {
    p: &'s mut Parser<'a, Markdown>,
    text: &'s str,
    offset: usize,
    /// The next `\n`, or the text's length.
    line_end: usize,
    /// A prefix waits for what follows it, so that a node never ends with one.
    is_before_prefix: bool,
}

impl<'s, 'a> Output<'s, 'a> {
    fn new(p: &'s mut Parser<'a, Markdown>, text: &'s str) -> Self {
        Self { p, text, offset: 0, line_end: line_end(text, 0), is_before_prefix: false }
    }

    fn mark(&mut self) -> regreen::Mark {
        self.pass_prefix();
        self.p.mark()
    }

    /// Consumes the text up to `end`, as one token for each line.
    #[inline]
    fn token(&mut self, kind: Kind, end: usize) {
        self.lines(kind, if kind == Kind::SoftBreak { kind } else { Kind::Newline }, end);
    }

    #[inline]
    fn lines(&mut self, kind: Kind, ending: Kind, end: usize) {
        while self.offset < end {
            self.pass_prefix();
            if self.offset < self.line_end {
                let stop = end.min(self.line_end);
                self.p.bump_part(kind, stop - self.offset);
                self.offset = stop;
            } else {
                self.p.bump_as(ending);
                self.offset += 1;
                (self.line_end, self.is_before_prefix) = (line_end(self.text, self.offset), true);
            }
        }
    }

    #[inline]
    fn pass_prefix(&mut self) {
        if std::mem::take(&mut self.is_before_prefix) {
            next_line_start(self.p);
        }
    }

    #[cold]
    fn too_deep(&mut self, end: usize) {
        let start = self.mark();
        self.lines(Kind::Text, Kind::SoftBreak, end);
        self.p.error(start, format!("nesting is deeper than {MAX_NESTING} levels; flatten it"));
    }
}

fn line_end(text: &str, from: usize) -> usize {
    memchr(b'\n', &text.as_bytes()[from..]).map_or(text.len(), |at| from + at)
}
