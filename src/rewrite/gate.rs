//! The checks that a plan must pass as a whole: ownership, overlap and meaning.

use text_size::{TextRange, TextSize};

use super::scan::Scan;
use crate::{
    Document, EditError, Grammar, Node, Snapshot, TextEdit,
    text::{apply, coalesce},
};

/// Edits that are closer than this are made as one, since relexing and reparsing what is between
/// them costs less than a second splice.
const NEAR: usize = 192;

/// Gives an offset in the old tree at which the new one means something else, if there is one.
pub(super) type Judge<'a, K> = dyn Fn(&Node<K>, &Node<K>) -> Option<TextSize> + 'a;

/// Where a plan is at fault, and how.
pub(super) type Fault = (TextSize, String);

/// Gives the edits in order, and the document with them made.
pub(super) fn pass<G: Grammar>(
    scan: &Scan<G>,
    edits: Vec<(G::Kind, TextEdit)>,
    judge: &Judge<'_, G::Kind>,
) -> Result<(Vec<TextEdit>, Snapshot<G>), Fault> {
    let edits = owned(scan, edits)?;
    let first = edits[0].range().start();
    let edits = coalesce(edits).map_err(|error| match error {
        EditError::Overlap(_, second) => (second.start(), "two edits overlap".to_owned()),
        other => (first, other.to_string()),
    })?;

    let (old, mut new) = (&scan.snapshot, Document::from(scan.snapshot.clone()));

    let joined = edits.chunk_by(|a, b| b.start() - a.end() < NEAR).map(|run| {
        let range = TextRange::new(run[0].range().start(), run[run.len() - 1].range().end());
        let text = apply(&scan.text[range], range.start(), run);
        TextEdit::replace(range, text.expect("the edits are sorted, and fit the text"))
    });
    new.edit_all(joined).map_err(|error| (first, error.to_string()))?;

    if let Some(offset) = judge(&old.root(), &new.root()) {
        return Err((offset, "the meaning would change".to_owned()));
    }
    if new.parse.error_count() > old.parse.error_count() {
        return Err((first, "there would be more syntax errors".to_owned()));
    }
    Ok((edits, new.snapshot()))
}

fn owned<G: Grammar>(
    scan: &Scan<G>,
    edits: Vec<(G::Kind, TextEdit)>,
) -> Result<Vec<TextEdit>, Fault> {
    // Most edits have the owner of the one before.
    let mut last: Option<(G::Kind, TextRange)> = None;
    let check = |(kind, edit): (G::Kind, TextEdit)| {
        let range = edit.range();
        last = last.filter(|&(other, owner)| other == kind && owner.contains_range(range));
        last = last.or_else(|| Some((kind, scan.owner(kind, range)?)));
        if last.is_none() {
            return Err((range.start(), format!("an edit lies inside no {kind:?}")));
        }
        if scan.text.get(edit.start()..edit.end()).is_none() {
            return Err((range.start(), "an edit cuts a character".to_owned()));
        }
        Ok(edit)
    };
    edits.into_iter().map(check).collect()
}
