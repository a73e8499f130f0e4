//! Fills a paragraph's lines with as many words as fit.

use std::ops::Range;

use memchr::memchr_iter;

use crate::{
    flow::{Flow, Rule},
    line,
    openers::must_not_start_line,
};

/// A quick test by lines, which spares a paragraph that is filled already from being cut into words.
/// It holds if each line fits, has single spaces, and has no room for the next word.
pub(super) fn is_filled(
    text: &str,
    paragraph: Range<usize>,
    width: usize,
    is_quarto: bool,
) -> bool {
    let start = line::start(text, paragraph.start);
    let (head, source) = (&text[start..paragraph.start], &text[paragraph]);
    let (prefix, mut column) = (line::continuation(head), line::columns(head));
    let mut room = None;
    line::all_from(source, 0).all(|(at, line)| {
        let Some(content) = (if at == 0 { Some(line) } else { line.strip_prefix(&prefix) }) else {
            return false;
        };
        let word = &content[..content.bytes().take_while(|&byte| byte != b' ').count()];
        let stays = |room| line::width(word) >= room && !must_not_start_line(word, is_quarto);
        let is_right = room.is_none_or(stays) && is_tidy(content);
        (room, column) = (width.checked_sub(column + line::width(content)), prefix.len());
        is_right && room.is_some()
    })
}

/// Whether single spaces part its words, and no code span goes on past it.
fn is_tidy(content: &str) -> bool {
    !content.starts_with(' ')
        && !content.ends_with(' ')
        && line::has_single_spaces(content.as_bytes())
        && memchr_iter(b'`', content.as_bytes()).count().is_multiple_of(2)
}

/// Says for each free gap whether it is a break, with as many words on each line as fit.
pub(super) fn fill(flow: &Flow, width: usize, indent: usize) -> Vec<bool> {
    let mut breaks = vec![false; flow.gaps.len()];
    let (mut column, mut first) = (line::columns(flow.head()), 0);
    while first <= flow.gaps.len() {
        let run = Run::from(flow, first);
        if first > 0 {
            breaks[first - 1] = column + 1 + run.width > width;
            column = if breaks[first - 1] { indent } else { column + 1 };
        }
        column = run.last_line.unwrap_or(column + run.width);
        first += run.words;
    }
    breaks
}

/// Words that no free gap parts.
#[derive(Default)]
struct Run {
    words: usize,
    /// Of its first line.
    width: usize,
    /// The column at which it ends, if it has several lines.
    last_line: Option<usize>,
}

impl Run {
    fn from(flow: &Flow, first: usize) -> Self {
        let mut run = Self::default();
        loop {
            let index = first + run.words;
            run.words += 1;
            if flow.has_plain_words {
                run.grow(flow.words(index, index).len().into());
            } else {
                run.add(flow.word(index));
            }
            let Some(gap) = flow.gaps.get(index) else { return run };
            match gap.rule {
                Rule::Free => return run,
                Rule::Glued => run.grow(1),
                // The spaces of a hard break take no room.
                Rule::Kept if gap.is_break => run.add(flow.text[gap.range].trim_start_matches(' ')),
                Rule::Kept => run.add(&flow.text[gap.range]),
            }
        }
    }

    fn add(&mut self, text: &str) {
        let end = line::end(text, 0);
        self.grow(line::width(&text[..end]));
        if end < text.len() {
            self.last_line = Some(line::columns(&text[line::start(text, text.len())..]));
        }
    }

    fn grow(&mut self, columns: usize) {
        *self.last_line.as_mut().unwrap_or(&mut self.width) += columns;
    }
}
