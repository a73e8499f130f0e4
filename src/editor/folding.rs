//! What an editor can fold away.

use std::ops::Range;

use text_size::{TextRange, TextSize};

/// Lines that an editor can hide behind the first of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Folding {
    /// The text to fold. An [`Outline`](super::Outline) trims white space from its end, and gives only those of several lines.
    pub range: TextRange,
    /// What is in it.
    pub kind: FoldingKind,
}

/// What is in a [`Folding`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FoldingKind {
    /// A body, a list or a section.
    Block,
    /// Comments. The outline joins those that have consecutive lines to themselves.
    Comment,
    /// Imports. The outline joins those with only white space between them.
    Imports,
}

impl Folding {
    /// One of the kind [`Block`](FoldingKind::Block).
    pub fn block(range: TextRange) -> Self {
        Self { range, kind: FoldingKind::Block }
    }

    /// One of the kind [`Imports`](FoldingKind::Imports), for a single import.
    pub fn imports(range: TextRange) -> Self {
        Self { range, kind: FoldingKind::Imports }
    }
}

const LINE_ENDS: [char; 2] = ['\r', '\n'];

/// Takes foldings in the order of the text. Joins the runs of comments and of imports, and keeps what has several lines.
pub(super) fn join(text: &str, foldings: impl Iterator<Item = Folding>) -> Vec<Folding> {
    let mut joined = Vec::<Folding>::new();
    let (mut last_comment, mut last_import) = (None::<usize>, None::<usize>);
    for Folding { range, kind } in foldings {
        let Some(own) = text.get(Range::from(range)) else { continue };
        let range = TextRange::at(range.start(), TextSize::of(own.trim_ascii_end()));
        let before = text[..range.start().into()].trim_end_matches([' ', '\t', '\u{FEFF}']);
        let run = match kind {
            FoldingKind::Comment if before.is_empty() || before.ends_with(LINE_ENDS) => {
                &mut last_comment
            }
            FoldingKind::Imports => &mut last_import,
            _ => &mut None,
        };
        let reaches = |last: TextRange| {
            let gap = text.get(last.end().into()..range.start().into());
            gap.is_some_and(|gap| match kind {
                FoldingKind::Comment => {
                    matches!(gap.trim_matches([' ', '\t']), "\n" | "\r\n" | "\r")
                }
                _ => gap.trim_ascii_start().is_empty(),
            })
        };
        match run.filter(|&last| reaches(joined[last].range)) {
            Some(last) => joined[last].range = joined[last].range.cover(range),
            None => {
                *run = Some(joined.len());
                joined.push(Folding { range, kind });
            }
        }
    }
    joined.retain(|it| text[it.range].contains(LINE_ENDS));
    joined
}
