//! A paragraph as words and the gaps between them, with what may become of each gap.

mod atoms;
mod definition;
mod east_asian;
mod gaps;
mod lines;
mod pipes;
mod rules;

use regreen::{Node, TextRange, TextSize};
use regreen_markdown::Kind;

pub(crate) use self::pipes::TABLE;
use crate::{
    foreign::{self, Region},
    line,
    openers::Openers,
    planner::{Planner, Reason},
};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rule {
    /// A space or a line break.
    Free,
    /// A space.
    Glued,
    /// A line break.
    Broken,
    /// As it is.
    Kept,
}

/// White space between words, with the prefix of the next line if it holds a line ending.
#[derive(Clone, Copy)]
pub(crate) struct Gap {
    pub(crate) range: TextRange,
    pub(crate) rule: Rule,
    pub(crate) is_break: bool,
}

/// A word is all that stands between two gaps, so an atom in it may hold spaces and line endings.
pub(crate) struct Flow<'a> {
    pub(crate) text: &'a str,
    /// From its first word to its last.
    pub(crate) content: TextRange,
    /// The gap at each index follows the word at that index.
    pub(crate) gaps: Vec<Gap>,
    formulas: Vec<TextRange>,
    /// The markup of other tools: in its lines, and as whole lines. Each list is sorted.
    atoms: Vec<Region>,
    pub(crate) own_lines: Vec<Region>,
    /// Where its prose has a `|`.
    pipes: Vec<usize>,
    /// What a line starts with to go on with it.
    pub(crate) prefix: String,
    openers: Openers,
    /// If so, each word is ASCII and on one line, so that its length is its width.
    pub(crate) has_plain_words: bool,
    /// Why its lines must stay as they are.
    pub(crate) obstacle: Option<Reason>,
}

impl<'a> Flow<'a> {
    /// Of a heading or a cell, only the markup is of use.
    pub(crate) fn of(block: &Node<Kind>, planner: &Planner<'_, 'a>) -> Self {
        let mut flow = gaps::find(block, planner);
        if block.kind() == Kind::Paragraph {
            rules::apply(&mut flow, block);
        }
        flow
    }

    /// The same, unless a quick test shows that it holds no markup of another tool.
    pub(crate) fn with_markup(block: &Node<Kind>, planner: &Planner<'_, 'a>) -> Option<Self> {
        let text = &planner.text[block.range()];
        let is_plain = !text.bytes().any(atoms::is_sign)
            && planner.foreign().spans_in(block.range().into()).is_empty()
            && line::all_from(text, 0).all(|(_, line)| lines::is_usual(line));
        (!is_plain).then(|| Self::of(block, planner))
    }

    /// Why `range` is no prose, if it is part of another tool's markup.
    pub(crate) fn markup_at(&self, range: TextRange) -> Option<Reason> {
        [&self.atoms, &self.own_lines]
            .into_iter()
            .find_map(|regions| Some(foreign::overlapping(regions, range.into()).first()?.reason))
    }

    #[inline]
    pub(crate) fn word(&self, index: usize) -> &'a str {
        &self.text[self.words(index, index)]
    }

    /// From the start of one word to the end of another.
    pub(crate) fn words(&self, first: usize, last: usize) -> TextRange {
        let start =
            first.checked_sub(1).map_or(self.content.start(), |it| self.gaps[it].range.end());
        TextRange::new(start, self.gaps.get(last).map_or(self.content.end(), |it| it.range.start()))
    }

    /// The index of the gap that starts or ends at `offset`.
    pub(crate) fn gap_at(&self, offset: TextSize) -> Option<usize> {
        let index = self.gaps.partition_point(|gap| gap.range.end() < offset);
        self.gaps.get(index).filter(|gap| gap.range.start() <= offset).map(|_| index)
    }

    /// Keeps those of the gaps next to a display formula that `is_kept` picks.
    pub(crate) fn keep_beside_formulas(&mut self, is_kept: fn(&Gap) -> bool) {
        for end in self.formulas.iter().flat_map(|it| [it.start(), it.end()]) {
            if let Some(index) = self.gap_at(end).filter(|&index| is_kept(&self.gaps[index])) {
                self.gaps[index].rule = Rule::Kept;
            }
        }
    }

    /// What stands before its first word, on that line.
    pub(crate) fn head(&self) -> &'a str {
        let start = self.content.start().into();
        &self.text[line::start(self.text, start)..start]
    }

    /// A line ending like its own, and the prefix of a line that goes on with it.
    pub(crate) fn line_break(&self) -> String {
        line::ending(self.text, self.content.start().into()).to_owned() + &self.prefix
    }
}
