//! Cuts edits down to what differs, so that others' edits of the rest keep their places.

use std::ops::Range;

use regreen::{
    Change, EditError, Grammar, Snapshot, TextEdit, TextRange, TextSize, Written, hunks,
};
use unicode_segmentation::UnicodeSegmentation;

use crate::Update;

/// Makes the edits on a copy of `old`. Gives the copy, and the smallest edits that lead to it.
///
/// Lines are compared first, then the words of the lines that differ, and then the ends of the words
/// that differ. Letters that two words share by chance stay out of it: a concurrent edit between them
/// would merge into neither word.
pub(crate) fn plan<G: Grammar>(
    old: &Snapshot<G>,
    edits: impl IntoIterator<Item = TextEdit>,
) -> Result<(Snapshot<G>, Update<G::Kind>), EditError> {
    let (by_line, change) = narrow(old, edits)?;
    let by_word: Vec<_> = by_line.edits().iter().flat_map(|edit| by_word(old, edit)).collect();
    let is_final = by_word == by_line.edits();
    let (written, change) = if is_final { (by_line, change) } else { narrow(old, by_word)? };
    Ok((written.snapshot().clone(), Update { edits: written.edits().to_vec(), change }))
}

fn narrow<G: Grammar>(
    old: &Snapshot<G>,
    edits: impl IntoIterator<Item = TextEdit>,
) -> Result<(Written<G>, Change<G::Kind>), EditError> {
    let mut seen = None;
    let written = old.write_edits(edits, |_, change| {
        seen = Some(change.clone());
        Ok::<_, EditError>(())
    })?;
    Ok((written, seen.expect("a write is verified before it succeeds")))
}

fn by_word<G: Grammar>(old: &Snapshot<G>, edit: &TextEdit) -> Vec<TextEdit> {
    if edit.range().is_empty() || edit.text().is_empty() {
        return vec![edit.clone()];
    }
    let (removed, added) = (old.slice(edit.range()).expect("the edit is checked"), edit.text());
    let (old_cuts, new_cuts) = (cuts(&removed), cuts(added));
    let offset = |word: usize| edit.range().start() + TextSize::new(old_cuts[word] as u32);
    let replace = |(lost, gained): (Range<usize>, Range<usize>)| {
        let range = TextRange::new(offset(lost.start), offset(lost.end));
        TextEdit::replace(range, &added[new_cuts[gained.start]..new_cuts[gained.end]])
    };
    let hunks = hunks(words(&removed, &old_cuts), words(added, &new_cuts));
    hunks.into_iter().map(replace).collect()
}

/// The offsets between Unicode's words, with both ends of the text. An ideograph is a word by itself.
fn cuts(text: &str) -> Vec<usize> {
    text.split_word_bound_indices().map(|(offset, _)| offset).chain([text.len()]).collect()
}

fn words<'a>(text: &'a str, cuts: &[usize]) -> impl Iterator<Item = &'a str> {
    cuts.windows(2).map(|pair| &text[pair[0]..pair[1]])
}
