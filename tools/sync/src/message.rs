//! Reads a sync message more strictly than Automerge does.

use std::panic::{AssertUnwindSafe, catch_unwind};

use automerge::{
    Automerge, AutomergeError, Change,
    sync::{BloomFilter, Message},
};

use crate::Error;

/// A chunk starts with four magic bytes, a checksum of four, its type and its length.
const CHECKSUM: std::ops::Range<usize> = 4..8;
const TYPE: usize = 8;
const DOCUMENT_TYPE: u8 = 0;
const CHANGE_TYPES: [u8; 2] = [1, 2];

/// Automerge's clients use 7. Automerge makes them all for each change that the peer may lack.
const MOST_PROBES: u64 = 64;

/// Reads a sync message, and checks every change in it.
///
/// [`Message::decode`] leaves the changes unread. Automerge then applies those before a damaged one
/// and reports no error, so use this in its place beside a [`Binding`](crate::Binding).
pub fn decode_message(bytes: &[u8]) -> Result<Message, Error> {
    guarded(Error::Message, || read(bytes)).map(|(message, _)| message)
}

/// Also gives the message's change, if it has just one.
pub(crate) fn read(bytes: &[u8]) -> Result<(Message, Option<Change>), Error> {
    let message = Message::decode(bytes).map_err(Error::message)?;
    if !message.have.iter().all(|have| is_usable(&have.bloom)) {
        return Err(Error::message("its Bloom filter is impossible"));
    }
    let (mut count, mut last) = (0, None);
    for mut chunks in message.changes.iter() {
        while !chunks.is_empty() {
            let chunk = chunk_len(chunks).and_then(|len| chunks.split_off(..len));
            last = read_chunk(chunk.ok_or_else(|| Error::message("a change is cut short"))?)?;
            count += 1;
        }
    }
    Ok((message, last.filter(|_| count == 1)))
}

/// Automerge panics at some data that has the right checksum, such as an operation on an object that
/// does not exist. The caller must undo what `work` has changed by then.
pub(crate) fn guarded<T>(
    error: fn(String) -> Error,
    work: impl FnOnce() -> Result<T, Error>,
) -> Result<T, Error> {
    catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err(error("Automerge fails on its changes".to_owned())))
}

/// Automerge divides by a filter's size when it answers, and allocates for its probes.
fn is_usable(filter: &BloomFilter) -> bool {
    let bytes = filter.to_bytes();
    let mut rest = bytes.as_slice();
    let [_entries, bits_per_entry, probes] = [(); 3].map(|()| leb128::read::unsigned(&mut rest));
    bytes.is_empty() || matches!((bits_per_entry, probes), (Ok(1..), Ok(..=MOST_PROBES)))
}

pub(crate) fn is_one_document(bytes: &[u8]) -> bool {
    chunk_len(bytes) == Some(bytes.len()) && bytes[TYPE] == DOCUMENT_TYPE
}

fn chunk_len(bytes: &[u8]) -> Option<usize> {
    let mut data = bytes.get(TYPE + 1..)?;
    let len = usize::try_from(leb128::read::unsigned(&mut data).ok()?).ok()?;
    (bytes.len() - data.len()).checked_add(len)
}

/// Gives `None` for a whole document, or a bundle of changes.
fn read_chunk(chunk: &[u8]) -> Result<Option<Change>, Error> {
    if !CHANGE_TYPES.contains(&chunk[TYPE]) {
        return match Automerge::load(chunk) {
            Ok(_) | Err(AutomergeError::MissingDeps) => Ok(None),
            Err(error) => Err(Error::message(error)),
        };
    }
    let change = Change::try_from(chunk).map_err(Error::message)?;
    if !change.hash().0.starts_with(&chunk[CHECKSUM]) {
        return Err(Error::message("a change has a bad checksum"));
    }
    Ok(Some(change))
}
