//! Without the `u` flag, JavaScript matches UTF-16 code units, and half of a surrogate pair is one.
//!
//! The engine matches characters, so each unit past ASCII becomes a private-use character, in the
//! text and in the pattern. None of those is a letter, so `\b` too means what it does in JavaScript.

const PRIVATE_USE: u32 = 0xF0000;

fn stand_in(unit: u16) -> char {
    let offset = if unit < 0x80 { 0 } else { PRIVATE_USE };
    char::from_u32(offset + u32::from(unit)).expect("plane 15 holds no surrogates")
}

/// `text` as the engine must see it.
pub(super) fn spelled(text: &str) -> String {
    text.encode_utf16().map(stand_in).collect()
}

/// The engine's pattern for one unit.
pub(super) fn literal(unit: u16) -> String {
    format!("\\x{{{:x}}}", u32::from(stand_in(unit)))
}

/// What is left of a pattern.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a>(pub(super) &'a [u16]);

impl Cursor<'_> {
    pub(super) fn next(&mut self) -> Option<u16> {
        self.0.split_off_first().copied()
    }

    /// The next unit, if it is ASCII.
    pub(super) fn peek(self) -> Option<char> {
        ascii(*self.0.first()?)
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let is_ahead = self.0.iter().copied().take(text.len()).eq(text.encode_utf16());
        self.0 = &self.0[if is_ahead { text.len() } else { 0 }..];
        is_ahead
    }

    /// The value of at least `min` digits and at most `max`. Takes nothing if there are too few.
    pub(super) fn number(&mut self, radix: u32, min: usize, max: usize) -> Option<u32> {
        let digits = self.0.iter().take(max).map_while(|&unit| ascii(unit)?.to_digit(radix));
        let (count, value) = digits.fold((0, 0u32), |(count, value), digit| {
            (count + 1, value.saturating_mul(radix).saturating_add(digit))
        });
        (count >= min).then(|| {
            self.0 = &self.0[count..];
            value
        })
    }
}

pub(super) fn ascii(unit: u16) -> Option<char> {
    u8::try_from(unit).ok().filter(u8::is_ascii).map(char::from)
}
