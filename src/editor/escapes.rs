//! The backslash escapes that most languages share.

use std::iter;

use text_size::{TextRange, TextSize};

/// A backslash with the next character, and the digits or the braces that belong to that. Nothing is validated.
pub(super) fn find(text: &str) -> impl Iterator<Item = TextRange> {
    let mut end = 0;
    iter::from_fn(move || {
        let start = end + text[end..].find('\\')?;
        let letter = text[start + 1..].chars().next()?;
        let rest = &text.as_bytes()[start + 1 + letter.len_utf8()..];
        let digits = |most, radix| {
            rest.iter().take(most).take_while(|&&it| char::from(it).is_digit(radix)).count()
        };
        let argument = match letter {
            // No character has a name as long as that.
            'u' | 'N' if rest.starts_with(b"{") => {
                rest.iter().take(100).position(|&it| it == b'}').map_or(0, |it| it + 1)
            }
            'x' => digits(2, 16),
            'u' => digits(4, 16),
            'U' => digits(8, 16),
            '0'..='7' => digits(2, 8),
            _ => 0,
        };
        end = text.len() - rest.len() + argument;
        Some(TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32)))
    })
}
