//! A document with an Automerge document of its own.

#[cfg(feature = "stopwatch")]
use std::time::{Duration, Instant};
use std::{fmt, ops::Deref};

use automerge::{
    ActorId, Automerge, AutomergeError, LoadOptions, ObjId, ObjType, Patch, PatchLog, ROOT,
    ReadDoc, TextEncoding, Value,
    sync::{Message, SyncDoc},
    transaction::Transactable,
};
use regreen::{Change, Grammar, Snapshot, TextEdit, TextRange};

use crate::{
    Binding, Error, Peer, Update,
    journal::Journal,
    message::{self, guarded},
    soundness,
    splices::plan,
};

const DEFAULT_KEY: &str = "text";
/// Each client counts as it likes, since neither messages nor saves hold indices.
const BYTES: TextEncoding = TextEncoding::Utf8CodeUnit;

/// One copy of a shared document. It dereferences to its current [`Snapshot`].
///
/// The text is under a key of the Automerge document's root, `"text"` by default. It is empty while
/// the key has no text object. Whatever else other clients keep in the document is synced and saved.
pub struct Replica<G: Grammar> {
    automerge: Automerge,
    journal: Journal,
    key: String,
    binding: Binding<G>,
}

impl<G: Grammar> Replica<G> {
    /// Starts a document. To join one instead, start with no text and sync.
    ///
    /// Two replicas that both start with a text end with both texts, one after the other.
    pub fn new(grammar: G, text: &str) -> Result<Self, Error> {
        let mut replica =
            Self::from_automerge(grammar, Automerge::new_with_encoding(BYTES), DEFAULT_KEY)?;
        replica.set_text(text)?;
        replica.journal = Journal::new(&replica.automerge);
        Ok(replica)
    }

    /// Opens what [`save`](Self::save), or any Automerge client, has saved.
    pub fn load(grammar: G, bytes: &[u8]) -> Result<Self, Error> {
        let options = LoadOptions::new().text_encoding(BYTES);
        let load = || {
            let refusal = |error: AutomergeError| Error::Load(error.to_string());
            let automerge = Automerge::load_with_options(bytes, options).map_err(refusal)?;
            // Automerge checks the changes that follow a saved document no better than a message's.
            if !message::is_one_document(bytes) {
                Automerge::load(&automerge.save_nocompress()).map_err(refusal)?;
            }
            Ok(automerge)
        };
        Self::from_automerge(grammar, guarded(Error::Load, load)?, DEFAULT_KEY)
    }

    /// Takes over an Automerge document, with its actor, for the text under `key`.
    pub fn from_automerge(grammar: G, automerge: Automerge, key: &str) -> Result<Self, Error> {
        let binding = Binding::open(grammar, &automerge, text_under(&automerge, key))?;
        Ok(Self { journal: Journal::new(&automerge), automerge, key: key.to_owned(), binding })
    }

    /// Another replica with the same history, and an actor of its own.
    pub fn fork(&self) -> Self {
        Self {
            automerge: self.automerge.fork(),
            journal: self.journal.clone(),
            key: self.key.clone(),
            binding: self.binding.clone(),
        }
    }

    /// The whole history, in Automerge's format.
    pub fn save(&self) -> Vec<u8> {
        self.automerge.save()
    }

    /// The Automerge document, for its heads, its cursors and its other values. After
    /// [`new`](Self::new) and [`load`](Self::load) its indices count bytes, as offsets do.
    pub fn automerge(&self) -> &Automerge {
        &self.automerge
    }

    /// The text object, if the key has one.
    pub fn text_object(&self) -> Option<&ObjId> {
        self.binding.object.as_ref()
    }

    /// The current version, which later edits leave alone.
    pub fn snapshot(&self) -> Snapshot<G> {
        self.binding.snapshot()
    }

    /// Makes one edit; see [`edit_all`](Self::edit_all).
    pub fn edit(&mut self, edit: TextEdit) -> Result<Change<G::Kind>, Error> {
        self.edit_all([edit])
    }

    /// Replaces the text; see [`edit_all`](Self::edit_all).
    pub fn set_text(&mut self, text: &str) -> Result<Change<G::Kind>, Error> {
        self.edit(self.binding.replacing_all(text))
    }

    /// Makes a batch of edits as [`Document::edit_all`](regreen::Document::edit_all) does, in one
    /// Automerge change. Only what differs is spliced, so others' concurrent edits of the rest survive.
    ///
    /// To change the tree, pass the [edits](regreen::Written::edits) of a write, before the replica
    /// receives anything more.
    pub fn edit_all(
        &mut self,
        edits: impl IntoIterator<Item = TextEdit>,
    ) -> Result<Change<G::Kind>, Error> {
        let (new, update) = plan(self, edits)?;
        if update.edits.is_empty() {
            return Ok(update.change);
        }
        if self.binding.object.is_none() {
            self.binding.object = Some(self.create_text()?);
        }
        let done = self.automerge.transact(|splices| self.binding.commit(splices, new, update));
        done.map(|success| success.result).map_err(|failure| failure.error)
    }

    /// Every replica makes the very same change, which depends on no other. With an object each, only
    /// one replica's text would show once they met.
    fn create_text(&mut self) -> Result<ObjId, Error> {
        if self.automerge.get(ROOT, &self.key).is_ok_and(|value| value.is_some()) {
            return Err(Error::NotText);
        }
        let put = |automerge: &mut Automerge| {
            let done = automerge.transact(|it| it.put_object(ROOT, &self.key, ObjType::Text));
            done.map(|success| success.result).map_err(|failure| Error::splice(failure.error))
        };
        // The lowest of actors, so that the text of any other client wins.
        let actor = ActorId::from(format!("\0\0\0\0regreen {}", self.key).as_bytes());
        let mut first = Automerge::new().with_actor(actor);
        let object = put(&mut first)?;
        if self.automerge.object_type(&object).is_ok() {
            // Someone has deleted that object.
            return put(&mut self.automerge);
        }
        self.automerge.merge(&mut first).map_err(Error::splice)?;
        Ok(object)
    }

    /// The next message of Automerge's sync protocol for `peer`, if there is anything to say. Ask after
    /// connecting, editing and receiving.
    ///
    /// Messages must arrive in order. After one is lost, both ends start again with a new `Peer`.
    pub fn message_for(&self, peer: &mut Peer) -> Option<Vec<u8>> {
        self.automerge.generate_sync_message(&mut peer.0).map(Message::encode)
    }

    /// Takes in a message from `peer`, and parses what it changed. On an error the replica and `peer`
    /// are as they were.
    ///
    /// If several replicas have ticked or cleared a task's box at once, this deletes all its marks but
    /// one. That is a change of this replica's, and part of the update.
    pub fn receive(&mut self, peer: &mut Peer, message: &[u8]) -> Result<Update<G::Kind>, Error> {
        self.receive_by(peer, message, merge)
    }

    /// The same, but says how much of its time Automerge took to merge the message and to make patches.
    #[cfg(feature = "stopwatch")]
    #[doc(hidden)]
    pub fn time_receive(&mut self, peer: &mut Peer, message: &[u8]) -> Result<Duration, Error> {
        let mut time = Duration::ZERO;
        self.receive_by(peer, message, |automerge, peer, message| {
            let start = Instant::now();
            merge(automerge, peer, message).inspect(|_| time = start.elapsed())
        })?;
        Ok(time)
    }

    fn receive_by(
        &mut self,
        peer: &mut Peer,
        message: &[u8],
        merge: impl FnOnce(&mut Automerge, &mut Peer, Message) -> Result<Vec<Patch>, Error>,
    ) -> Result<Update<G::Kind>, Error> {
        let (message, change) = guarded(Error::Message, || message::read(message))?;
        let old_peer = peer.clone();
        self.journal.record(&self.automerge);
        // Most messages hold one change whose author had seen all of ours, which conflicts with none.
        let is_next = change.as_ref().is_some_and(|it| it.deps() == self.journal.heads());
        let old = (!is_next).then(|| self.snapshot());
        let take_in = || {
            let is_typing = |change: &automerge::Change| {
                self.text_object()
                    .is_some_and(|it| soundness::is_typing(change, &self.automerge, it))
            };
            let keystroke = change.filter(is_typing);
            let patches = merge(&mut self.automerge, peer, message)?;
            let (changes, spliced) = match keystroke {
                Some(change) if self.journal.lacks_only(&change, &self.automerge) => {
                    (vec![change], self.binding.splice(&self.automerge, &patches))
                }
                _ => (soundness::check(&self.automerge, self.journal.heads())?, None),
            };
            let update = match spliced {
                Some(update) => update,
                None if changes.is_empty() => self.binding.unchanged()?,
                None => self.catch_up(&patches)?,
            };
            self.journal.append(&self.automerge, &changes);
            Ok(update)
        };
        let update = guarded(Error::Message, take_in).inspect_err(|_| {
            *peer = old_peer;
            self.journal.restore(&mut self.automerge);
        })?;
        Ok(match old {
            Some(old) => self.settle_boxes(&old, update),
            None => update,
        })
    }

    /// Gives the update from `old` to the settled text. The message is merged by now, so a deletion
    /// that Automerge refuses leaves the box as it is, and is no error.
    fn settle_boxes(&mut self, old: &Snapshot<G>, update: Update<G::Kind>) -> Update<G::Kind> {
        let surplus = self.binding.task_box_repairs(&self.automerge, &update);
        if surplus.is_empty() || self.edit_all(surplus).is_err() {
            return update;
        }
        let whole = TextEdit::replace(TextRange::up_to(old.text_len()), self.text());
        plan(old, [whole]).expect("a document holds this text already").1
    }

    fn catch_up(&mut self, patches: &[Patch]) -> Result<Update<G::Kind>, Error> {
        let object = text_under(&self.automerge, &self.key);
        if object != self.binding.object {
            return self.binding.follow(&self.automerge, object);
        }
        self.binding.apply(&self.automerge, patches)
    }
}

/// What any Automerge client does with a message.
fn merge(
    automerge: &mut Automerge,
    peer: &mut Peer,
    message: Message,
) -> Result<Vec<Patch>, Error> {
    let mut log = PatchLog::active();
    automerge
        .receive_sync_message_log_patches(&mut peer.0, message, &mut log)
        .map_err(Error::message)?;
    Ok(automerge.make_patches(&mut log))
}

fn text_under(automerge: &Automerge, key: &str) -> Option<ObjId> {
    match automerge.get(ROOT, key) {
        Ok(Some((Value::Object(ObjType::Text), object))) => Some(object),
        _ => None,
    }
}

impl<G: Grammar> Deref for Replica<G> {
    type Target = Snapshot<G>;

    fn deref(&self) -> &Snapshot<G> {
        &self.binding
    }
}

impl<G: Grammar> fmt::Debug for Replica<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.binding.fmt(f)
    }
}
