//! Whether Automerge can load again what it has taken in.
//!
//! It takes in some changes that no client would make, such as one that deletes what never was, and
//! then cannot load what it saves.

use automerge::{
    Automerge, Change, ChangeHash, ObjId, ScalarValue,
    legacy::{ElementId, Key, ObjectId, Op, OpId, OpType},
};

use crate::Error;

/// A save holds the differences of times, which must not overflow.
const LATEST: u64 = 1 << 61;

/// The changes since `heads`, as Automerge would save them, if it could load them again.
pub(crate) fn check(automerge: &Automerge, heads: &[ChangeHash]) -> Result<Vec<Change>, Error> {
    let changes = automerge.get_changes(heads);
    let is_sound = |change: &Change| {
        automerge.get_change_meta_by_hash(&change.hash()).is_some() && follows(change, automerge)
    };
    if !changes.iter().all(is_sound) {
        return Err(Error::message("a change contradicts the history"));
    }
    // Only a load checks that the two ends of each mark go together, or that the author of a change on
    // an old version has seen their own last one.
    let is_mark = |op: &Op| matches!(op.action, OpType::MarkBegin(_) | OpType::MarkEnd(_));
    let is_rare = |change: &Change| {
        (change.seq() > 1 && !continues(change, automerge))
            || change.decode().operations.iter().any(is_mark)
    };
    if changes.iter().any(is_rare) {
        Automerge::load(&automerge.save_nocompress()).map_err(Error::message)?;
    }
    Ok(changes)
}

/// Whether a change that has yet to be merged only types in `text` or erases one character, in the
/// usual encoding, and goes on from its author's last. Automerge then either refuses it, or gives true
/// patches and can load it again. That is quicker to tell than what [`check`] does.
pub(crate) fn is_typing(change: &Change, automerge: &Automerge, text: &ObjId) -> bool {
    let ObjId::Id(counter, actor, _) = text else { return false };
    let is_key = |op: &Op| {
        let is_in_text = matches!(&op.obj, ObjectId::Id(OpId(c, a)) if (c, a) == (counter, actor));
        is_in_text
            && match (&op.action, &op.key, op.insert) {
                (OpType::Put(ScalarValue::Str(_)), Key::Seq(_), true) => op.pred.is_empty(),
                (OpType::Delete, Key::Seq(ElementId::Id(id)), false) => {
                    change.len() == 1 && op.pred.iter().eq([id])
                }
                _ => false,
            }
    };
    if !continues(change, automerge) || !follows(change, automerge) {
        return false;
    }
    let decoded = change.decode();
    !change.is_empty()
        && decoded.operations.iter().all(is_key)
        && Change::from(decoded).hash() == change.hash()
}

/// Whether it depends on its author's last change directly.
fn continues(change: &Change, automerge: &Automerge) -> bool {
    let mut earlier =
        change.deps().iter().filter_map(|hash| automerge.get_change_meta_by_hash(hash));
    earlier.any(|it| *it.actor == *change.actor_id() && it.seq + 1 == change.seq())
}

/// Whether it depends only on known changes, each once, numbers its operations after theirs, and has a
/// possible time.
fn follows(change: &Change, automerge: &Automerge) -> bool {
    let is_earlier = |hash| {
        let earlier = automerge.get_change_meta_by_hash(hash);
        earlier.is_some_and(|it| it.max_op < change.start_op().get())
    };
    change.timestamp().unsigned_abs() < LATEST
        && change.deps().is_sorted_by(|a, b| a < b)
        && change.deps().iter().all(is_earlier)
}
