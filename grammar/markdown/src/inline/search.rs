//! Searches of a block's text, with vector instructions.

use std::sync::LazyLock;

use memchr::memmem::{self, Finder};

const LANES: usize = 16;

/// Zero for a byte that may start a construct in some dialect. Comparisons would say it more
/// plainly, but the compiler turns those into a branch for each byte, and this into vector code.
#[inline(always)]
fn distance_from_special(byte: u8) -> u8 {
    let from = |first: u8, last: u8| byte.wrapping_sub(first).saturating_sub(last - first);
    // ``[ \ ] ^ _ ` `` are neighbours, as are `: ; <`.
    let ranges = from(b'[', b'`').min(from(b':', b'<'));
    b"\n$&*@{~".iter().fold(ranges, |least, special| least.min(byte ^ special))
}

/// A byte for each of `block`, first to lowest: 1 where that is special.
#[inline(always)]
fn specials(block: &[u8; LANES]) -> u128 {
    let mut flags = [0; LANES];
    for (flag, &byte) in flags.iter_mut().zip(block) {
        *flag = u8::from(distance_from_special(byte) == 0);
    }
    u128::from_le_bytes(flags)
}

/// The next special byte, or the text's length.
#[inline(never)]
pub(super) fn next_special(text: &str, from: usize) -> usize {
    let (blocks, tail) = text.as_bytes()[from..].as_chunks::<LANES>();
    let first = |flags: u128| flags.trailing_zeros() as usize / 8;
    for (index, block) in blocks.iter().enumerate() {
        let flags = specials(block);
        if flags != 0 {
            return from + index * LANES + first(flags);
        }
    }
    let mut last = [0; LANES];
    last[..tail.len()].copy_from_slice(tail);
    text.len().min(from + blocks.len() * LANES + first(specials(&last)))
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
    pub(super) fn end_of(
        &mut self,
        closer: &'static str,
        text: &str,
        from: usize,
    ) -> Option<usize> {
        if self.absent.contains(&closer) {
            return None;
        }
        let found = memmem::find(&text.as_bytes()[from..], closer.as_bytes());
        self.absent.extend(found.is_none().then_some(closer));
        Some(from + found? + closer.len())
    }
}
