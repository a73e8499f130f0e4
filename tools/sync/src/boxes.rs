//! Finds the boxes of tasks that several replicas have ticked or cleared at once.
//!
//! Each of them replaced the one mark between the brackets, and Automerge keeps all the new ones, as
//! in `[xx]`. The first stays. All replicas see the marks in the same order, so whichever of them each
//! has received, they never delete all.

use automerge::{Automerge, ChangeHash};
use regreen::{Document, Grammar, Snapshot, TextEdit, TextRange, TextSize};

const MARKS: [char; 3] = [' ', 'x', 'X'];
/// A box has a mark for each replica at most. The limit spares reading a long run of spaces.
const MOST_MARKS: usize = 64;
const ONE: TextSize = TextSize::new(1);

/// The runs of several marks between brackets that `edits` have added marks to. `text` is their result.
pub(crate) fn crowded<G: Grammar>(text: &Snapshot<G>, edits: &[TextEdit]) -> Vec<TextRange> {
    let (mut added, mut removed, mut runs) = (TextSize::new(0), TextSize::new(0), Vec::new());
    for edit in edits {
        let start = edit.range().start() + added - removed;
        if !edit.text().is_empty() && edit.text().trim_matches(MARKS).is_empty() {
            runs.extend(run_around(text, start).filter(|run| run.len() > ONE));
        }
        added += TextSize::of(edit.text());
        removed += edit.range().len();
    }
    runs.dedup();
    runs
}

fn run_around<G: Grammar>(text: &Snapshot<G>, offset: TextSize) -> Option<TextRange> {
    let byte_at = |offset: u32| text.slice(TextRange::at(offset.into(), ONE));
    let ends_run = |&offset: &u32| !byte_at(offset).is_some_and(|it| it.starts_with(MARKS));
    let open = (0..offset.into()).rev().take(MOST_MARKS).find(ends_run)?;
    if byte_at(open)? != "[" {
        return None;
    }
    let close = (offset.into()..).take(MOST_MARKS).find(ends_run)?;
    (byte_at(close)? == "]").then(|| TextRange::new((open + 1).into(), close.into()))
}

/// Whether none of these changes was made with another in view. Someone who types `[xx]` has seen
/// the first `x`, and means it.
pub(crate) fn are_concurrent(automerge: &Automerge, changes: &[ChangeHash]) -> bool {
    changes.iter().all(|&change| {
        let unseen = automerge.get_changes_meta(&[change]);
        let is_unseen = |other: &&ChangeHash| unseen.iter().any(|it| it.hash == **other);
        changes.iter().filter(is_unseen).count() == changes.len() - 1
    })
}

/// The deletion of all of a run's marks but the first, if the grammar then reads a box: one token of
/// just the brackets and the mark. In code, such brackets are a list or part of a string.
pub(crate) fn surplus<G: Grammar>(text: &Snapshot<G>, run: TextRange) -> Option<TextEdit> {
    let deletion = TextEdit::replace(TextRange::new(run.start() + ONE, run.end()), "");
    let mut trial = Document::from(text.clone());
    trial.edit(deletion.clone()).ok()?;
    let token = trial.root().token_at(run.start())?;
    (token.range() == TextRange::at(run.start() - ONE, TextSize::of("[x]"))).then_some(deletion)
}
