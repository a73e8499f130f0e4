//! Measures of a piece of text that add up, so that a tree of chunks can keep them.

use std::ops::Add;

use memchr::memchr_iter;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Metrics {
    pub(crate) bytes: u32,
    pub(crate) chars: u32,
    pub(crate) utf16: u32,
    /// LF, CRLF and lone CR count once each.
    pub(crate) line_breaks: u32,
    starts_with_lf: bool,
    ends_with_cr: bool,
}

impl Metrics {
    pub(crate) fn of(text: &str) -> Self {
        let bytes = text.as_bytes();
        let (mut chars, mut utf16) = (bytes.len() as u32, bytes.len() as u32);
        if !text.is_ascii() {
            chars -= count(bytes, |byte| (0x80..0xC0).contains(&byte));
            utf16 = chars + count(bytes, |byte| byte >= 0xF0);
        }
        let lone_crs = memchr_iter(b'\r', bytes).filter(|at| bytes.get(at + 1) != Some(&b'\n'));
        let line_breaks = (memchr_iter(b'\n', bytes).count() + lone_crs.count()) as u32;
        Self {
            bytes: bytes.len() as u32,
            chars,
            utf16,
            line_breaks,
            starts_with_lf: text.starts_with('\n'),
            ends_with_cr: text.ends_with('\r'),
        }
    }
}

/// Sums each block in a byte, which the compiler turns into vector instructions.
fn count(bytes: &[u8], test: impl Fn(u8) -> bool) -> u32 {
    let in_block = |block: &[u8]| block.iter().fold(0u8, |n, &byte| n + u8::from(test(byte)));
    bytes.chunks(224).map(|block| u32::from(in_block(block))).sum()
}

impl Add for Metrics {
    type Output = Self;

    #[inline]
    fn add(self, next: Self) -> Self {
        let split_crlf = u32::from(self.ends_with_cr && next.starts_with_lf);
        Self {
            bytes: self.bytes + next.bytes,
            chars: self.chars + next.chars,
            utf16: self.utf16 + next.utf16,
            line_breaks: self.line_breaks + next.line_breaks - split_crlf,
            starts_with_lf: if self.bytes == 0 { next.starts_with_lf } else { self.starts_with_lf },
            ends_with_cr: if next.bytes == 0 { self.ends_with_cr } else { next.ends_with_cr },
        }
    }
}
