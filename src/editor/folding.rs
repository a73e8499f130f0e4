//! What an editor can fold away.

use text_size::TextRange;

use super::trim::{starts_line, trim_end};
use crate::{Grammar, Snapshot};

/// Lines that an editor can hide behind the first of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Folding {
    /// In an outline it has several lines, and does not end with white space.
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
    /// Imports. The outline joins those that only white space parts.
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

/// Takes foldings in the order of the text. Joins the runs of comments and of imports, and keeps what has several lines.
pub(super) fn join<G: Grammar>(
    snapshot: &Snapshot<G>,
    foldings: impl Iterator<Item = Folding>,
) -> Vec<Folding> {
    let (lines, mut joined) = (snapshot.lines(), Vec::<Folding>::new());
    let line = |offset| lines.line_of(u32::from(offset));
    let (mut last_comment, mut last_import) = (None::<usize>, None::<usize>);
    for Folding { range, kind } in foldings {
        let range = trim_end(snapshot, range);
        let run = match kind {
            FoldingKind::Comment if starts_line(snapshot, range.start()) => &mut last_comment,
            FoldingKind::Imports => &mut last_import,
            _ => &mut None,
        };
        let reaches = |last: TextRange| {
            last.end() <= range.start()
                && (kind == FoldingKind::Imports || line(last.end()) + 1 == line(range.start()))
                && trim_end(snapshot, TextRange::new(last.end(), range.start())).is_empty()
        };
        match run.filter(|&last| reaches(joined[last].range)) {
            Some(last) => joined[last].range = joined[last].range.cover(range),
            None => {
                *run = Some(joined.len());
                joined.push(Folding { range, kind });
            }
        }
    }
    joined.retain(|it| line(it.range.start()) < line(it.range.end()));
    joined
}
