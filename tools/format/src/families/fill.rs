//! Fills a paragraph's lines with as many words as fit.

use std::{mem, ops::Range};

use regreen::TextRange;

use crate::{
    flow::{Flow, Rule},
    line,
    openers::Openers,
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
    let openers = Openers::new(&prefix, is_quarto);
    let is_ascii = source.is_ascii();
    let width_of = |it: &str| if is_ascii { it.len() } else { line::width(it) };
    let mut room = None;
    line::all_from(source, 0).all(|(at, line)| {
        let is_bare = at == 0 || prefix.is_empty();
        let Some(content) = (if is_bare { Some(line) } else { line.strip_prefix(&prefix) }) else {
            return false;
        };
        let word = &content[..content.bytes().take_while(|&byte| byte != b' ').count()];
        let stays = |room| width_of(word) >= room && openers.may_start_line(word, content);
        let is_right = room.is_none_or(stays) && is_tidy(content);
        (room, column) = (width.checked_sub(column + width_of(content)), prefix.len());
        is_right && room.is_some()
    })
}

/// Whether single spaces part its words.
fn is_tidy(content: &str) -> bool {
    !content.starts_with(' ')
        && !content.ends_with(' ')
        && line::has_single_spaces(content.as_bytes())
}

/// Says for each free gap whether it is a break, with as many words on each line as fit.
pub(super) fn fill(flow: &Flow, width: usize) -> Vec<bool> {
    let (mut breaks, indent) = (vec![false; flow.gaps.len()], flow.prefix.len());
    let (mut column, mut gap_before) = (line::columns(flow.head()), None);
    let mut place = |run: Run, gap_after: usize| {
        if let Some(index) = gap_before.replace(gap_after) {
            breaks[index] = column + 1 + run.width > width;
            column = if breaks[index] { indent } else { column + 1 };
        }
        column = run.last_line.unwrap_or(column + run.width);
    };
    let (mut run, mut start) = (Run::default(), flow.content.start());
    for (index, gap) in flow.gaps.iter().enumerate() {
        run.add_word(flow, TextRange::new(start, gap.range.start()));
        start = gap.range.end();
        match gap.rule {
            Rule::Free => place(mem::take(&mut run), index),
            Rule::Glued => run.grow(1),
            Rule::Broken => run.last_line = Some(indent),
            // The spaces of a hard break take no room.
            Rule::Kept if gap.is_break => run.add(flow.text[gap.range].trim_start_matches(' ')),
            Rule::Kept => run.add(&flow.text[gap.range]),
        }
    }
    run.add_word(flow, TextRange::new(start, flow.content.end()));
    place(run, flow.gaps.len());
    breaks
}

/// Words that no free gap parts.
#[derive(Default)]
struct Run {
    /// Of its first line.
    width: usize,
    /// The column at which it ends, if it has several lines.
    last_line: Option<usize>,
}

impl Run {
    #[inline]
    fn add_word(&mut self, flow: &Flow, word: TextRange) {
        if flow.has_plain_words { self.grow(word.len().into()) } else { self.add(&flow.text[word]) }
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
