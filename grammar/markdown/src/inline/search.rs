//! Searches of a block's text, with vector instructions.

use std::sync::LazyLock;

use memchr::memmem::{self, Finder};

const LANES: usize = 16;

/// Without branches, so that the compiler tests a whole block of bytes at once.
#[inline(always)]
const fn is_special(byte: u8) -> bool {
    // `[ \ ] ^ _` and the backtick are neighbours, as are `: ; <`; `$` and `&` differ in one bit.
    (byte.wrapping_sub(b'[') < 6)
        | (byte.wrapping_sub(b':') < 3)
        | (byte == b'\n')
        | (byte | 2 == b'&')
        | (byte == b'*')
        | (byte == b'@')
        | (byte == b'{')
        | (byte == b'~')
}

/// Quicker for single bytes.
const SPECIAL: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0);
    while byte < table.len() {
        table[byte] = is_special(byte as u8);
        byte += 1;
    }
    table
};

/// The next byte that may start a construct in some dialect, or the text's length.
#[inline]
pub(super) fn next_special(text: &str, from: usize) -> usize {
    let (blocks, tail) = text.as_bytes()[from..].as_chunks::<LANES>();
    let has_special = |block: &[u8; LANES]| block.iter().fold(false, |any, &it| any | is_special(it));
    let (skipped, bytes) = match blocks.iter().position(has_special) {
        Some(index) => (index, &blocks[index][..]),
        None => (blocks.len(), tail),
    };
    from + skipped * LANES + bytes.iter().take_while(|&&byte| !SPECIAL[usize::from(byte)]).count()
}

/// The next `www.`, or the text's length.
#[inline]
pub(super) fn next_www(text: &str, from: usize) -> usize {
    static WWW: LazyLock<Finder> = LazyLock::new(|| Finder::new("www."));
    WWW.find(&text.as_bytes()[from..]).map_or(text.len(), |at| from + at)
}

/// Remembers the closers that the rest of the text lacks.
#[derive(Default)]
pub(super) struct Closers {
    absent: Vec<&'static str>,
}

impl Closers {
    /// The end of the next `closer`.
    pub(super) fn end_of(&mut self, closer: &'static str, text: &str, from: usize) -> Option<usize> {
        if self.absent.contains(&closer) {
            return None;
        }
        let found = memmem::find(&text.as_bytes()[from..], closer.as_bytes());
        self.absent.extend(found.is_none().then_some(closer));
        Some(from + found? + closer.len())
    }
}
