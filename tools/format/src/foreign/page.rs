//! A text with the places where other tools' markup can start, found once for all its readers.

use std::{cell::OnceCell, collections::HashMap, ops::Range};

use memchr::{memchr3_iter, memmem};
use regreen::rewrite::Plan;
use regreen_markdown::{
    Kind::{self, *},
    Markdown,
};

const FIRST_BYTES: [u8; 7] = *b"{<\\$%:/";
const LITERALS: [Kind; 6] = [IndentedCode, Metadata, Code, RawInline, InlineMath, DisplayMath];

/// For each of the first bytes, in order.
type Signs = [Vec<usize>; FIRST_BYTES.len()];

pub(super) struct Page<'p, 'a> {
    pub(super) plan: &'p Plan<'a, Markdown>,
    pub(super) text: &'a str,
    /// Where `{`, `<`, `\`, `$$`, `%%`, `:::` and `///` stand outside fenced code.
    signs: Signs,
    fenced: Vec<Range<usize>>,
    /// The other code, and the math. Most pages never ask.
    literals: OnceCell<[Vec<Range<usize>>; LITERALS.len()]>,
}

impl<'p, 'a> Page<'p, 'a> {
    /// `rare_signs` are those that the text may hold.
    pub(super) fn of(plan: &'p Plan<'a, Markdown>, rare_signs: &[&str]) -> Self {
        let kinds = [FencedCode, CodeCell, RawBlock];
        let is_quarto = *plan.snapshot().grammar() == Markdown::quarto();
        let (text, fenced) = (plan.text(), ranges(plan, &kinds[..if is_quarto { 3 } else { 1 }]));
        let (bytes, mut signs, mut start) = (text.as_bytes(), Signs::default(), 0);
        let mut add = |at: usize| signs[index_of(bytes[at])].push(at);
        // These three are common in code, so the search passes that by.
        for code in fenced.iter().chain([&(text.len()..text.len())]) {
            memchr3_iter(b'{', b'<', b'\\', &bytes[start..code.start])
                .for_each(|at| add(start + at));
            start = code.end;
        }
        for sign in rare_signs {
            memmem::find_iter(bytes, sign).filter(|&at| !holds(&fenced, at)).for_each(&mut add);
        }
        Self { plan, text, signs, fenced, literals: Default::default() }
    }

    pub(super) fn is_quarto(&self) -> bool {
        *self.plan.snapshot().grammar() == Markdown::quarto()
    }

    /// Each place outside fenced code where `start` stands, with the text from there on.
    pub(super) fn find(&self, start: &'static str) -> impl Iterator<Item = (usize, &'a str)> {
        let text = self.text;
        let signs = self.signs[index_of(start.as_bytes()[0])].iter();
        signs.map(move |&at| (at, &text[at..])).filter(move |(_, rest)| rest.starts_with(start))
    }

    /// Whether `at` is in code or math, where markup is only quoted.
    pub(super) fn is_literal(&self, at: usize) -> bool {
        let literals = self.literals.get_or_init(|| LITERALS.map(|kind| self.ranges(kind)));
        literals.iter().any(|ranges| holds(ranges, at))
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

/// Which of the signs that most pages lack `text` has. No family writes one, so the answer holds for
/// a whole run.
pub(crate) fn rare_signs(text: &str) -> Vec<&'static str> {
    let is_in_text = |sign: &&str| memmem::find(text.as_bytes(), sign.as_bytes()).is_some();
    ["$$", "%%", ":::", "///"].into_iter().filter(is_in_text).collect()
}

fn index_of(first_byte: u8) -> usize {
    FIRST_BYTES.iter().position(|&it| it == first_byte).expect("markup starts with a sign")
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
    if kinds.len() > 1 {
        ranges.sort_by_key(|it| it.start);
    }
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
