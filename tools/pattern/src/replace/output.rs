//! The text of a replacement as it is written, with the shape that it must have.

use std::{iter, ops::Range};

use regreen::{NodeRef, Patterns, Snapshot, TextRange, TextSize, TokenRef};

use super::lines::{Margin, ending_at, indent_at, is_break, is_code, line_start, tokens_in};
use crate::{
    roles::{LINE_ENDS, is_comment, is_opener, is_space},
    shape::Shape,
};

/// Nobody aligns lines further to the right.
const FARTHEST: usize = 100;

pub struct Output<'a, G: Patterns> {
    doc: &'a Snapshot<G>,
    /// It holds all that is copied.
    pub node: NodeRef<'a, G::Kind>,
    pub text: String,
    pub shape: Shape<'a, G>,
    /// Of the line that is being written.
    pub indent: String,
    /// Where `text` will start.
    start: TextSize,
    pub kept: Vec<Piece>,
}

/// Old text that lives on.
pub struct Piece {
    pub old: TextRange,
    /// In the output.
    pub new: Range<usize>,
    /// How far its last line is now indented.
    pub indent: usize,
}

/// Old lines are indented like the one at `from`, and are to be indented by `to` instead.
#[derive(Clone, Copy)]
pub struct Shift<'s> {
    pub from: TextSize,
    pub to: &'s str,
}

impl<'a, G: Patterns> Output<'a, G> {
    pub fn new(
        doc: &'a Snapshot<G>,
        node: NodeRef<'a, G::Kind>,
        start: TextSize,
        indent: String,
    ) -> Self {
        Self {
            doc,
            node,
            start,
            text: String::new(),
            shape: Shape::new(),
            indent,
            kept: Vec::new(),
        }
    }

    /// Adds text, after a space if it would join the word before it.
    pub fn write(&mut self, text: &str) {
        if would_join(&self.text, text) {
            self.text.push(' ');
        }
        self.text += text;
    }

    pub fn line_break(&mut self, indent: &str) {
        self.text.truncate(self.text.trim_end_matches([' ', '\t']).len());
        self.text += ending_at(self.doc, self.node.range().start());
        self.text += indent;
        indent.clone_into(&mut self.indent);
    }

    /// Adds the old elements in `range`.
    pub fn copy(&mut self, range: TextRange, several: bool) {
        let to = self.hanging_indent(range).unwrap_or_else(|| self.indent.clone());
        self.copy_text(range, Shift { from: range.start(), to: &to });
        self.shape.add(self.node, range, several);
    }

    /// Adds what lies between two old elements: layout, separators and parentheses.
    pub fn copy_gap(&mut self, range: TextRange, shift: Shift<'_>) {
        if !range.is_empty() {
            self.copy_text(range, shift);
            self.shape.add(self.node, range, false);
        }
    }

    /// The same without its comments, and with only its last line break.
    pub fn copy_bare_gap(&mut self, range: TextRange, shift: Shift<'_>) {
        if !tokens_in(self.node, range).any(is_comment) {
            return self.copy_gap(range, shift);
        }
        let (mut space, mut follows_comment) = (String::new(), false);
        let mut tokens = tokens_in(self.node, range).peekable();
        while let Some(token) = tokens.next() {
            if is_code(&token) {
                self.write(token.text());
            } else if is_space(token) {
                let rest = iter::from_fn(|| tokens.next_if(|&it| is_space(it)));
                let run = String::from_iter(iter::once(token).chain(rest).map(TokenRef::text));
                if run.contains(LINE_ENDS) || !follows_comment && !space.contains(LINE_ENDS) {
                    space = run;
                }
            }
            follows_comment = is_comment(token);
        }
        self.space(&space, shift, &mut None);
    }

    /// Starts a line that is indented as the old one at `offset` now is.
    pub fn line_break_like(&mut self, offset: TextSize, shift: Shift<'_>) {
        let old = format!("{}{}", ending_at(self.doc, offset), indent_at(self.doc, offset));
        self.space(&old, shift, &mut None);
    }

    pub fn keep(&mut self, old: TextRange, new: Range<usize>) {
        self.kept.push(Piece { old, new, indent: self.indent.len() });
    }

    /// Code that started a line, and whose further lines are aligned with that, stays aligned in the middle of one.
    fn hanging_indent(&self, range: TextRange) -> Option<String> {
        let mut tokens = tokens_in(self.node, range);
        let last = tokens.by_ref().take_while(|&it| !is_break(it)).filter(is_code).last()?;
        let next = tokens.find(is_code)?;
        let root = self.doc.view();
        if is_opener(last.text())
            || matches!(last.text(), ":" | ";")
            || next.text() == "."
            || !Margin::before(root, range.start()).is_open
        {
            return None;
        }
        let line = match self.text.rsplit_once(LINE_ENDS) {
            Some((_, line)) => line.to_owned(),
            None => {
                self.doc.slice(TextRange::new(line_start(self.doc, self.start), self.start))?
                    + &self.text
            }
        };
        let width = line
            .strip_prefix(&self.indent)
            .filter(|it| it.len() < FARTHEST && !it.contains(LINE_ENDS))?
            .chars()
            .count();
        Some(format!("{}{:width$}", self.indent, ""))
    }

    /// Only white space changes, so the lines of a string or a comment stay as they are.
    fn copy_text(&mut self, range: TextRange, shift: Shift<'_>) {
        let (mut piece, mut space, mut from) = (None, String::new(), None);
        for token in tokens_in(self.node, range) {
            if is_space(token) {
                space += token.text();
                continue;
            }
            self.space(&space, shift, &mut from);
            space.clear();
            match piece {
                None => self.write(token.text()),
                Some(_) => self.text += token.text(),
            }
            let (old, at) = piece.unwrap_or((token.range(), self.text.len() - token.text().len()));
            piece = Some((old.cover(token.range()), at));
        }
        piece.into_iter().for_each(|(old, at)| self.keep(old, at..self.text.len()));
        self.space(&space, shift, &mut from);
    }

    /// `from` keeps the old indentation, once that is needed.
    fn space(&mut self, space: &str, shift: Shift<'_>, from: &mut Option<String>) {
        let Some(last) = space.rfind(LINE_ENDS) else { return self.text += space };
        let (lines, indent) = space.split_at(last + 1);
        let from = from.get_or_insert_with(|| indent_at(self.doc, shift.from));
        self.indent = indent
            .strip_prefix(from.as_str())
            .map_or(indent.to_owned(), |more| format!("{}{more}", shift.to));
        self.text += lines;
        self.text += &self.indent;
    }
}

pub fn would_join(left: &str, right: &str) -> bool {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    left.ends_with(is_word) && right.starts_with(is_word)
}
