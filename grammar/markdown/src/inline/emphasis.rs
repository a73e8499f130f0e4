//! Runs of `*`, `_`, `~` and `^`, and how they pair up.

use super::{Marks, Scanner};
use crate::{
    Kind, Markdown,
    text::{byte_at, is_space_or_newline, is_unicode_punctuation, is_unicode_whitespace, run_end},
};

/// What is still unpaired of a run.
#[derive(Clone, Copy)]
struct Run {
    sign: u8,
    start: usize,
    end: usize,
    /// Its length before any pairing.
    len: usize,
    can_open: bool,
    can_close: bool,
    /// For a superscript or a subscript, which hold no white space: where its word starts.
    word: usize,
}

#[derive(Default)]
pub(super) struct Delimiters {
    runs: Vec<Run>,
    /// The last offset whose word was sought, and where that word starts.
    last_word: (usize, usize),
    /// The word with an odd number of carets so far.
    open_superscript: Option<usize>,
}

impl Scanner<'_, '_> {
    pub(super) fn delimiter_run(&mut self, start: usize) -> Option<usize> {
        let run = self.run_at(start);
        let longest = match run.sign {
            b'^' => 1,
            b'~' => 2,
            _ => usize::MAX,
        };
        if run.len <= longest && (run.can_open || run.can_close) {
            self.delimiters.runs.push(run);
        }
        Some(run.end)
    }

    /// `^[` opens a note, unless the `^` ends a superscript. `[^` is a footnote's, defined or not.
    pub(super) fn caret(&mut self, at: usize) -> Option<usize> {
        if self.brackets.is_label_start(at) {
            return None;
        }
        let word = self.word_start(at);
        if self.delimiters.open_superscript.take() != Some(word) {
            if byte_at(self.text, at + 1) == Some(b'[') {
                return self.open_note(at);
            }
            self.delimiters.open_superscript = Some(word);
        }
        self.delimiter_run(at)
    }

    fn run_at(&mut self, start: usize) -> Run {
        let sign = self.text.as_bytes()[start];
        let end = run_end(self.text, start, |byte| byte == sign);
        let before = self.text[..start].chars().next_back().unwrap_or(' ');
        let after = self.text[end..].chars().next().unwrap_or(' ');
        let flanks = |inner: char, outer: char| {
            !is_unicode_whitespace(inner)
                && (!is_unicode_punctuation(inner)
                    || is_unicode_whitespace(outer)
                    || is_unicode_punctuation(outer))
        };
        let (left, right) = (flanks(after, before), flanks(before, after));
        let (len, mut word) = (end - start, 0);
        let is_script = len == 1 && matches!(sign, b'^' | b'~') && self.grammar.has_quarto();
        let (can_open, can_close) = if is_script {
            word = self.word_start(start);
            (!is_unicode_whitespace(after), !is_unicode_whitespace(before))
        } else if sign == b'_' {
            (
                left && (!right || is_unicode_punctuation(before)),
                right && (!left || is_unicode_punctuation(after)),
            )
        } else {
            (left, right)
        };
        Run { sign, start, end, len, can_open, can_close, word }
    }

    /// It looks back no further than the last call's offset.
    fn word_start(&mut self, at: usize) -> usize {
        let ((from, word), bytes) = (self.delimiters.last_word, self.text.as_bytes());
        let splits = |&at: &usize| is_space_or_newline(bytes[at]) && !bytes[..at].ends_with(b"\\");
        let word = (from..at).rev().find(splits).map_or(word, |space| space + 1);
        self.delimiters.last_word = (at, word);
        word
    }
}

impl Run {
    /// Closers of one class pair with the same openers.
    fn class(self) -> usize {
        match self.sign {
            b'*' => 3 * usize::from(self.can_open) + self.len % 3,
            b'_' => 6 + 3 * usize::from(self.can_open) + self.len % 3,
            b'~' => 11 + self.len,
            _ => 14,
        }
    }

    fn opens(self, closer: Self) -> bool {
        if self.sign != closer.sign || matches!(self.sign, b'~' | b'^') {
            return (self.sign, self.len, self.word) == (closer.sign, closer.len, closer.word);
        }
        let is_threefold = |len: usize| len.is_multiple_of(3);
        !(self.can_close || closer.can_open)
            || !is_threefold(self.len + closer.len)
            || is_threefold(closer.len)
    }
}

impl Delimiters {
    pub(super) fn len(&self) -> usize {
        self.runs.len()
    }

    pub(super) fn discard(&mut self, from: usize) {
        self.runs.truncate(from);
    }

    /// Pairs the runs from index `from` on, and forgets them.
    pub(super) fn resolve(&mut self, from: usize, marks: &mut Marks, grammar: Markdown) {
        // For each class, no opener before this offset will do.
        let mut floors = [0; 15];
        // The runs in `from..top` are the openers so far.
        let mut top = from;
        for index in from..self.runs.len() {
            let mut closer = self.runs[index];
            while closer.can_close && closer.start < closer.end {
                let floor = &mut floors[closer.class()];
                let mut openers = (from..top).rev().take_while(|&it| self.runs[it].start >= *floor);
                let Some(found) = openers.find(|&it| self.runs[it].opens(closer)) else {
                    *floor = closer.start;
                    break;
                };
                let opener = &mut self.runs[found];
                let len = (opener.end - opener.start).min(closer.end - closer.start).min(2);
                opener.end -= len;
                closer.start += len;
                marks.push_delimited(
                    kind(closer.sign, len, grammar),
                    opener.end..closer.start,
                    len,
                    len,
                );
                top = found + usize::from(opener.start < opener.end);
            }
            if closer.can_open && closer.start < closer.end {
                self.runs[top] = closer;
                top += 1;
            }
        }
        self.discard(from);
    }
}

fn kind(sign: u8, len: usize, grammar: Markdown) -> Kind {
    match (sign, len) {
        (b'^', _) => Kind::Superscript,
        (b'~', 1) if grammar.has_quarto() => Kind::Subscript,
        (b'~', _) => Kind::Strikethrough,
        (_, 1) => Kind::Emphasis,
        _ => Kind::Strong,
    }
}
