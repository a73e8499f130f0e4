//! Passes over the files that lack a pattern's words, as cheaply as a file can be read.

use std::{cell::RefCell, fs::File, io::Read, path::Path};

/// A larger file is left to the usual reader.
const BUFFER_LEN: usize = 1 << 20;
/// UTF-16 and UTF-32 have a NUL this early, if the text is code.
const SAMPLE_LEN: usize = 512;

thread_local! {
    /// A new buffer for each file would cost more in page faults than the search does.
    static BUFFER: RefCell<Vec<u8>> = RefCell::new(vec![0; BUFFER_LEN]);
}

/// Whether a regular file certainly has no match. It is not decoded, so the words that `may_match`
/// looks for must be ASCII, which is the same in UTF-8 and in every code page.
///
/// In any doubt, and on any error, the answer is no: the usual reader then says what is wrong.
pub fn rules_out(path: &Path, may_match: impl FnOnce(&[u8]) -> bool) -> bool {
    BUFFER.with_borrow_mut(|buffer| {
        read_whole(path, buffer).is_some_and(|bytes| !may_be_wide(bytes) && !may_match(bytes))
    })
}

fn read_whole<'a>(path: &Path, buffer: &'a mut [u8]) -> Option<&'a [u8]> {
    let (mut file, mut len) = (File::open(path).ok()?, 0);
    while len < buffer.len() {
        match file.read(&mut buffer[len..]).ok()? {
            0 => return Some(&buffer[..len]),
            more => len += more,
        }
    }
    None
}

fn may_be_wide(bytes: &[u8]) -> bool {
    matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..])
        || bytes[..bytes.len().min(SAMPLE_LEN)].contains(&0)
}
