//! How one piece looks.

use std::ops::Range;

use regreen::TextRange;
use regreen_markdown::parts::Target;

use crate::{BlockKind, LinkKind, Style};

/// Its positions count from its own start, in the text and in the source.
#[derive(Clone, PartialEq)]
pub(crate) struct Rendering {
    pub(crate) kind: BlockKind,
    pub(crate) html: String,
    pub(crate) text: String,
    /// They cover the text, and their sources ascend.
    pub(crate) runs: Vec<Run>,
    /// By their starts, the outer first.
    pub(crate) links: Vec<LinkRun>,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Run {
    pub(crate) end: usize,
    pub(crate) source: TextRange,
    pub(crate) style: Style,
    /// Whether each character comes from one of the same length.
    pub(crate) is_exact: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct LinkRun {
    pub(crate) range: Range<usize>,
    pub(crate) kind: LinkKind,
    pub(crate) target: Target,
}

impl Default for Rendering {
    fn default() -> Self {
        let (html, text, runs, links) = Default::default();
        Self { kind: BlockKind::End, html, text, runs, links }
    }
}

impl Rendering {
    /// Whether they differ at most in their sources.
    pub(crate) fn looks_like(&self, other: &Self) -> bool {
        (self.kind, &self.html, &self.text) == (other.kind, &other.html, &other.text)
            && self.links == other.links
            && self.styles().eq(other.styles())
    }

    /// Where the run with this index is in the text.
    pub(crate) fn range_of(&self, run: usize) -> Range<usize> {
        run.checked_sub(1).map_or(0, |previous| self.runs[previous].end)..self.runs[run].end
    }

    fn styles(&self) -> impl Iterator<Item = Option<(usize, Style)>> {
        let stretches = self.runs.chunk_by(|a, b| a.style == b.style);
        stretches.map(|runs| runs.last().map(|last| (last.end, last.style)))
    }
}
