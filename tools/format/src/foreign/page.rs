//! A text with the places where other tools' markup can start, found in one pass for all its readers.

use std::{cell::OnceCell, collections::HashMap, ops::Range};

use regreen::rewrite::Plan;
use regreen_markdown::{
    Kind::{self, *},
    Markdown,
};

pub(super) struct Page<'p, 'a> {
    pub(super) plan: &'p Plan<'a, Markdown>,
    pub(super) text: &'a str,
    /// Where `{`, `<`, `\`, `$`, `%`, `:::` and `///` stand outside fenced code.
    signs: Vec<usize>,
    fenced: Vec<Range<usize>>,
    /// The other code, and the math. Most pages never ask.
    literals: OnceCell<Vec<Range<usize>>>,
}

impl<'p, 'a> Page<'p, 'a> {
    pub(super) fn of(plan: &'p Plan<'a, Markdown>) -> Self {
        let (text, fenced) = (plan.text(), ranges(plan, &[FencedCode, CodeCell, RawBlock]));
        let (bytes, mut signs, mut start) = (text.as_bytes(), Vec::new(), 0);
        for code in fenced.iter().chain([&(text.len()..text.len())]) {
            add_signs(bytes, start..code.start, &mut signs);
            start = code.end;
        }
        Self { plan, text, signs, fenced, literals: OnceCell::new() }
    }

    pub(super) fn is_quarto(&self) -> bool {
        *self.plan.snapshot().grammar() == Markdown::quarto()
    }

    /// Each place outside fenced code where `start` stands, with the text from there on.
    pub(super) fn find(&self, start: &'static str) -> impl Iterator<Item = (usize, &'a str)> {
        let (text, first) = (self.text, start.as_bytes()[0]);
        let signs = self.signs.iter().filter(move |&&at| text.as_bytes()[at] == first);
        signs.map(move |&at| (at, &text[at..])).filter(move |(_, rest)| rest.starts_with(start))
    }

    /// Whether `at` is in code or math, where markup is only quoted.
    pub(super) fn is_literal(&self, at: usize) -> bool {
        let kinds = [IndentedCode, Metadata, Code, RawInline, InlineMath, DisplayMath];
        holds(self.literals.get_or_init(|| ranges(self.plan, &kinds)), at)
    }

    /// Whether the line that starts at `at` goes on with fenced code.
    pub(super) fn is_within_fences(&self, at: usize) -> bool {
        let before = &self.fenced[..self.fenced.partition_point(|it| it.start < at)];
        before.last().is_some_and(|it| at < it.end)
    }

    pub(super) fn ranges(&self, kind: Kind) -> Vec<Range<usize>> {
        ranges(self.plan, &[kind])
    }

    /// Whether only the markers and prefixes of containers stand before `at` on its line.
    pub(super) fn starts_line(&self, at: usize) -> bool {
        let is_prefix = |c: char| c.is_ascii_digit() || " \t>-*+.\u{FEFF}".contains(c);
        self.text[..at].trim_end_matches(is_prefix).chars().next_back().is_none_or(is_line_ending)
    }

    pub(super) fn ends_line(&self, at: usize) -> bool {
        self.text[at..].trim_start_matches([' ', '\t']).chars().next().is_none_or(is_line_ending)
    }
}

fn add_signs(text: &[u8], range: Range<usize>, signs: &mut Vec<usize>) {
    const STEP: usize = 32;
    let is_single = |byte: u8| {
        (byte == b'{') | (byte == b'<') | (byte == b'\\') | (byte == b'$') | (byte == b'%')
    };
    // Without branches, this is compiled to a few vector instructions. Of three equal bytes, two are
    // one of its pairs.
    let has_sign = |window: &[u8; STEP]| {
        let pairs = window.as_chunks().0.iter();
        pairs.fold(false, |has, pair| has | (pair == b"::") | (pair == b"//"))
            | window.iter().fold(false, |has, &byte| has | is_single(byte))
    };
    let mut done = range.start;
    for start in range.clone().step_by(STEP) {
        if text[start..].first_chunk().is_none_or(has_sign) {
            let is_sign = |&at: &usize| {
                is_single(text[at])
                    || matches!(text[at..], [b':', b':', b':', ..] | [b'/', b'/', b'/', ..])
            };
            let end = range.end.min(start + STEP);
            signs.extend((done.max(start.saturating_sub(1))..end).filter(is_sign));
            done = end;
        }
    }
}

fn is_line_ending(c: char) -> bool {
    matches!(c, '\n' | '\r')
}

/// Those of the nodes of `kinds`, sorted.
fn ranges(plan: &Plan<Markdown>, kinds: &[Kind]) -> Vec<Range<usize>> {
    let mut ranges = Vec::<Range<usize>>::new();
    for &kind in kinds {
        // Refusing each spares its red node.
        plan.nodes_where(kind, |range| {
            ranges.push(range.into());
            false
        });
    }
    ranges.sort_by_key(|it| it.start);
    ranges
}

fn holds(ranges: &[Range<usize>], at: usize) -> bool {
    ranges[..ranges.partition_point(|it| it.start <= at)].last().is_some_and(|it| at < it.end)
}

/// Pairs each closer with the latest opener of its name.
pub(super) struct Open<'a, T>(HashMap<&'a str, Vec<T>>);

impl<'a, T> Open<'a, T> {
    pub(super) fn new() -> Self {
        Self(HashMap::new())
    }

    pub(super) fn push(&mut self, name: &'a str, opener: T) {
        self.0.entry(name).or_default().push(opener);
    }

    pub(super) fn pop(&mut self, name: &str) -> Option<T> {
        self.0.get_mut(name)?.pop()
    }
}
