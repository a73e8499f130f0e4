//! Reads no more than a limit.

use std::io::{self, Read};

use crate::{Encoding, Format, decode, decode::decode_or_advise};

/// The most bytes that a document's file may have: 256 MiB.
pub const MAX_DOCUMENT: u64 = 256 << 20;
/// The same for data, since a Pandoc AST is many times the size of its document: 1 GiB.
pub const MAX_DATA: u64 = 1 << 30;
/// How much is read at first, beyond the length that is known.
const FIRST_STEP: u64 = 1 << 13;

/// Reads and [`decode`]s a document of at most [`MAX_DOCUMENT`] bytes. `len` is its length if that
/// is known, and otherwise 0; with it, one that is too large is not read at all.
pub fn read_document(
    reader: impl Read,
    len: u64,
    encoding: Option<Encoding>,
) -> io::Result<(String, Format)> {
    decode(read_bytes(reader, len)?, encoding)
}

/// [`read_document`] without the decoding, for a caller that must see the bytes to know how to decode
/// them.
pub fn read_bytes(reader: impl Read, len: u64) -> io::Result<Vec<u8>> {
    read_up_to(MAX_DOCUMENT, reader, len)
}

/// [`read_document`] for what goes with a document, such as a patch, of at most [`MAX_DATA`] bytes.
///
/// Programs write such files, so `encoding` counts only for one that is not UTF-8. The text has no
/// byte-order mark, and its lines end in LF.
pub fn read_data(reader: impl Read, len: u64, encoding: Option<Encoding>) -> io::Result<String> {
    let bytes = read_up_to(MAX_DATA, reader, len)?;
    let encoding = encoding.filter(|it| match it.is_utf16() {
        true => bytes.contains(&0),
        false => it.0 == encoding_rs::UTF_8 || str::from_utf8(&bytes).is_err(),
    });
    // `--encoding` would apply to the document too.
    let (mut text, _) = decode_or_advise(bytes, encoding, "save it as UTF-8")?;
    if text.starts_with('\u{FEFF}') {
        text.remove(0);
    }
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text })
}

fn read_up_to(limit: u64, mut reader: impl Read, len: u64) -> io::Result<Vec<u8>> {
    let (mut bytes, mut step) = (Vec::new(), len.saturating_add(FIRST_STEP));
    // Left to itself the vector would double, to twice the limit.
    while len.max(bytes.len() as u64) <= limit {
        step = step.min(limit + 1 - bytes.len() as u64);
        bytes.reserve_exact(step as usize);
        if (reader.by_ref().take(step).read_to_end(&mut bytes)? as u64) < step {
            return Ok(bytes);
        }
        step = bytes.len() as u64;
    }
    let message = format!("it is larger than the limit of {} MiB; split it up", limit >> 20);
    Err(io::Error::new(io::ErrorKind::FileTooLarge, message))
}
