//! The second lexer, which runs over the text of one leaf block.
//!
//! A block joins its lines with `\n`, without their prefixes. One scan of that text leaves
//! [`Marks`], which then take the lines apart. Whatever has no mark is text. To keep the scan
//! linear, each construct remembers a closer that is not there, or bounds how many openers one
//! search may pass.

mod attributes;
mod autolink;
mod bare_link;
mod bracket;
mod cells;
mod citation;
mod code;
mod emphasis;
mod html;
mod link;
mod marks;
mod math;
mod search;
mod shortcode;

use regreen::Parser;

pub(crate) use self::{
    attributes::name_end,
    attributes::{attributes, cell_header, raw_attribute},
    autolink::{is_email, is_uri},
    cells::{Shields, cells},
    citation::key_len,
    html::{Markup, tag_end},
    link::{destination, footnote_label, label_end, title},
    marks::Marks,
    math::{display_end, ends_in_display},
};
use self::{
    bracket::Brackets,
    code::BacktickRuns,
    emphasis::Delimiters,
    search::{Closers, next_special, next_www},
};
use crate::{
    Kind, Markdown,
    text::{byte_at, character_reference, is_escape, is_space, run_start, trim_end},
};

/// What holds the inlines.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Holder {
    Paragraph,
    /// A block that in Quarto may end with its attributes.
    BeforeAttributes,
    /// The same, with perhaps `#`s before them.
    AtxHeading,
    /// A table's cell, where `\|` is a pipe even in code.
    Cell,
}

/// Each method that takes the offset of a special character gives the offset at which to go on, or
/// `None` if the character is text.
struct Scanner<'s, 'a> {
    p: &'s mut Parser<'a, Markdown>,
    grammar: Markdown,
    text: &'s str,
    holder: Holder,
    /// The text from here to the special character is plain, so a construct may reach back to it.
    floor: usize,
    marks: Marks,
    delimiters: Delimiters,
    brackets: Brackets,
    backticks: BacktickRuns,
    closers: Closers,
    /// Where there may be bare links, unless other constructs take that text.
    late_links: Vec<usize>,
}

/// Consumes `text`, which starts at the parser's place.
pub(crate) fn inlines(p: &mut Parser<Markdown>, text: &str, holder: Holder) {
    let grammar = *p.grammar();
    let special = next_special(text, 0);
    let www = if grammar.has_gfm() { next_www(text, 0) } else { text.len() };
    if special.min(www) == text.len() {
        return p.bump_part(Kind::Text, text.len());
    }
    let mut scanner = Scanner {
        p,
        grammar,
        text,
        holder,
        floor: 0,
        marks: Marks::default(),
        delimiters: Delimiters::default(),
        brackets: Brackets::default(),
        backticks: BacktickRuns::default(),
        closers: Closers::default(),
        late_links: Vec::new(),
    };
    scanner.scan(special, www);
    scanner.marks.consume(p, text);
}

/// Where the `#`s that close an ATX heading start, or else the length of its `text`.
pub(crate) fn closing_hashes(text: &str) -> usize {
    let start = run_start(text, 0, text.len(), |byte| byte == b'#');
    if start == 0 || is_space(text.as_bytes()[start - 1]) { start } else { text.len() }
}

impl Scanner<'_, '_> {
    fn scan(&mut self, mut special: usize, mut www: usize) {
        while special.min(www) < self.text.len() {
            let at = special.min(www);
            self.floor = self.construct(at).unwrap_or(at + 1);
            if special < self.floor {
                special = next_special(self.text, self.floor);
            }
            if www < self.floor {
                www = next_www(self.text, self.floor);
            }
        }
        self.delimiters.resolve(0, &mut self.marks, self.grammar);
        self.find_late_links();
    }

    fn construct(&mut self, at: usize) -> Option<usize> {
        let (gfm, quarto) = (self.grammar.has_gfm(), self.grammar.has_quarto());
        match self.text.as_bytes()[at] {
            b'\n' => self.line_break(at),
            b'\\' => self.backslash(at),
            b'&' => self.entity(at),
            b'`' => self.code_span(at),
            b'*' | b'_' => self.delimiter_run(at),
            b'[' => self.open_bracket(at),
            b']' => self.close_bracket(at),
            b'<' => self.autolink(at).or_else(|| self.html(at)),
            b'~' if gfm => self.delimiter_run(at),
            b'$' if gfm => self.math(at),
            b'@' if quarto => self.citation(at).or_else(|| self.bare_link(at)),
            b'w' | b':' | b'@' if gfm => self.bare_link(at),
            b'^' if quarto => self.caret(at),
            b';' if quarto => self.citation_separator(at),
            b'{' if quarto => self.shortcode(at).or_else(|| self.block_attributes(at)),
            _ => None,
        }
    }

    fn line_break(&mut self, at: usize) -> Option<usize> {
        let start = run_start(self.text, self.floor, at, is_space);
        self.marks.push(Kind::Whitespace, start..at);
        let is_hard = self.text[start..at].ends_with("  ");
        match is_hard {
            true => self.marks.push(Kind::HardBreak, start..at + 1),
            false => self.marks.push(Kind::SoftBreak, at..at + 1),
        }
        Some(at + 1)
    }

    fn backslash(&mut self, at: usize) -> Option<usize> {
        if byte_at(self.text, at + 1) == Some(b'\n') {
            self.marks.push_delimited(Kind::HardBreak, at..at + 2, 1, 0);
            return Some(at + 2);
        }
        // In a cell the second backslash of `\\|` belongs to the pipe, and the first escapes that.
        let is_double = self.holder == Holder::Cell && self.text[at..].starts_with(r"\\|");
        let end = at + 2 + usize::from(is_double);
        let is_unbreakable_space = self.grammar.has_quarto() && self.text[at..].starts_with("\\ ");
        (is_escape(self.text, at) || is_unbreakable_space)
            .then(|| self.marks.push(Kind::Escape, at..end))?;
        Some(end)
    }

    fn entity(&mut self, at: usize) -> Option<usize> {
        let (_, len) = character_reference(&self.text[at..])?;
        self.marks.push(Kind::Entity, at..at + len);
        Some(at + len)
    }

    /// Marks what is special in text that is otherwise taken as it stands.
    fn verbatim(&mut self, start: usize, end: usize) {
        if self.holder == Holder::Cell {
            for (at, _) in self.text[start..end].match_indices(r"\|") {
                self.marks.push(Kind::Escape, start + at..start + at + 2);
            }
        }
    }

    /// The end of the attributes at `at`, or else `at`.
    fn past_attributes(&mut self, at: usize) -> usize {
        let may_follow = self.grammar.has_quarto();
        may_follow.then(|| attributes(&mut self.marks, self.text, at)).flatten().unwrap_or(at)
    }

    fn block_attributes(&mut self, at: usize) -> Option<usize> {
        let text = self.text;
        if !matches!(self.holder, Holder::BeforeAttributes | Holder::AtxHeading)
            || !self.marks.all_of(text, |marks| attributes(marks, text, at))
        {
            return None;
        }
        let end = run_start(text, self.floor, at, is_space);
        self.marks.push(Kind::Whitespace, end..at);
        let hashes = closing_hashes(&text[..end]);
        if self.holder == Holder::AtxHeading && hashes < end {
            self.marks.push(Kind::Whitespace, trim_end(&text[..hashes]).len()..hashes);
            self.marks.push(Kind::Marker, hashes..end);
        }
        Some(text.len())
    }
}
