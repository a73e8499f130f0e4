//! [Numbers](https://doc.rust-lang.org/reference/tokens.html#number-literals)

use super::{
    Lexer,
    word::{starts_word, take_word},
};
use crate::Kind;

/// A number without its suffix.
struct Number<'t> {
    radix: u32,
    whole: &'t str,
    is_float: bool,
    exponent: Option<&'t str>,
    len: usize,
}

impl<'t> Number<'t> {
    /// The one that `text` starts with.
    fn read(text: &'t str) -> Self {
        let (radix, start) = match text.as_bytes() {
            [b'0', b'b', ..] => (2, 2),
            [b'0', b'o', ..] => (8, 2),
            [b'0', b'x', ..] => (16, 2),
            _ => (10, 0),
        };
        let whole = digits(&text[start..], radix.max(10));
        let mut len = start + whole.len();
        let mut may_have_exponent = true;
        // `1..2` is a range, and `1.max(2)` a call.
        if let Some(rest) = text[len..].strip_prefix('.')
            && !rest.starts_with(|c| c == '.' || starts_word(c))
        {
            let fraction = digits(rest, 10);
            (len, may_have_exponent) = (len + 1 + fraction.len(), !fraction.is_empty());
        }
        let exponent =
            text[len..].strip_prefix(['e', 'E']).filter(|_| may_have_exponent).map(|rest| {
                let unsigned = rest.strip_prefix(['+', '-']).unwrap_or(rest);
                let exponent = digits(unsigned, 10);
                len = text.len() - unsigned.len() + exponent.len();
                exponent
            });
        Self { radix, whole, is_float: len > start + whole.len(), exponent, len }
    }
}

fn digits(text: &str, radix: u32) -> &str {
    &text[..text.bytes().take_while(|&it| it == b'_' || char::from(it).is_digit(radix)).count()]
}

/// After the first digit.
pub(crate) fn number(lexer: &mut Lexer) -> Kind {
    // Most have no other.
    if let [b' ' | b')' | b',' | b';' | b']', ..] | [b'.', b'.', ..] = lexer.remainder().as_bytes()
    {
        return Kind::Integer;
    }
    let number = Number::read(&lexer.source()[lexer.span().start..]);
    lexer.bump(number.len - 1);
    take_word(lexer);
    if number.is_float { Kind::Float } else { Kind::Integer }
}

/// What is wrong with a number.
pub(super) fn fault_in_number(text: &str) -> Option<String> {
    let Number { radix, whole, is_float, exponent, .. } = Number::read(text);
    let is_blank = |digits: &str| digits.bytes().all(|it| it == b'_');
    Some(if is_blank(whole) {
        "this number has no digits".to_owned()
    } else if is_float && radix != 10 {
        "only a decimal number can have a fraction or an exponent".to_owned()
    } else if exponent.is_some_and(is_blank) {
        "this exponent has no digits".to_owned()
    } else {
        let digit = whole.chars().find(|&it| it != '_' && !it.is_digit(radix))?;
        format!("base {radix} has no digit {digit}")
    })
}

/// What is wrong with the index of a field.
pub(super) fn fault_in_index(text: &str) -> Option<String> {
    let has_suffix = Number::read(text).len < text.len();
    fault_in_number(text).or_else(|| has_suffix.then(|| "an index cannot have a suffix".to_owned()))
}
