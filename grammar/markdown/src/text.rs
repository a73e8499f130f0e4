//! Classes of characters, and what references and labels stand for.

use html_escape::NAMED_ENTITIES;
use unicase::UniCase;
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

/// That of `CounterClockwiseContourIntegral`.
const LONGEST_ENTITY_NAME: usize = 31;

pub(crate) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

pub(crate) fn is_space_or_newline(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n')
}

pub(crate) fn is_unicode_whitespace(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\x0C')
        || !c.is_ascii() && c.general_category() == GeneralCategory::SpaceSeparator
}

/// NUL counts, since it is read as U+FFFD.
pub(crate) fn is_unicode_punctuation(c: char) -> bool {
    use GeneralCategoryGroup::{Punctuation, Symbol};
    c.is_ascii_punctuation()
        || c == '\0'
        || !c.is_ascii() && matches!(c.general_category_group(), Punctuation | Symbol)
}

pub(crate) fn trim_start(text: &str) -> &str {
    &text[run_end(text, 0, is_space)..]
}

pub(crate) fn trim_end(text: &str) -> &str {
    &text[..run_start(text, 0, text.len(), is_space)]
}

pub(crate) fn byte_at(text: &str, at: usize) -> Option<u8> {
    text.as_bytes().get(at).copied()
}

/// The end of the bytes from `start` on that pass `test`.
pub(crate) fn run_end(text: &str, start: usize, test: impl Fn(u8) -> bool) -> usize {
    start + text.as_bytes()[start..].iter().take_while(|&&byte| test(byte)).count()
}

/// How often `text` starts with `byte`. It compares eight at a time, since fences and rules are long.
pub(crate) fn leading_count(text: &str, byte: u8) -> usize {
    let (words, _) = text.as_bytes().as_chunks::<8>();
    run_end(text, 8 * words.iter().take_while(|&&word| word == [byte; 8]).count(), |it| it == byte)
}

/// The start of the bytes before `end` that pass `test`, going no further back than `floor`.
pub(crate) fn run_start(text: &str, floor: usize, end: usize, test: impl Fn(u8) -> bool) -> usize {
    end - text.as_bytes()[floor..end].iter().rev().take_while(|&&byte| test(byte)).count()
}

/// Whether a backslash at `at` escapes the character after it.
pub(crate) fn is_escape(text: &str, at: usize) -> bool {
    matches!(text.as_bytes()[at..], [b'\\', next, ..] if next.is_ascii_punctuation())
}

/// What a character reference stands for.
pub(crate) enum Reference {
    Named(&'static str),
    Numeric(char),
}

/// `reference = '&' (name | '#' digit{1,7} | '#x' hex{1,6}) ';'`, with its length.
pub(crate) fn character_reference(text: &str) -> Option<(Reference, usize)> {
    let len = text.bytes().take(LONGEST_ENTITY_NAME + 2).position(|byte| byte == b';')?;
    let name = text[..len].strip_prefix('&')?;
    let Some(number) = name.strip_prefix('#') else {
        let index = NAMED_ENTITIES.binary_search_by_key(&name.as_bytes(), |entry| entry.0).ok()?;
        return Some((Reference::Named(NAMED_ENTITIES[index].1), len + 1));
    };
    let (digits, radix, longest) =
        number.strip_prefix(['x', 'X']).map_or((number, 10, 7), |digits| (digits, 16, 6));
    if digits.len() > longest || digits.starts_with('+') {
        return None;
    }
    let c = char::from_u32(u32::from_str_radix(digits, radix).ok()?).filter(|&c| c != '\0');
    Some((Reference::Numeric(c.unwrap_or(char::REPLACEMENT_CHARACTER)), len + 1))
}

/// The form in which labels that match are equal.
pub fn normalize_label(label: &str) -> String {
    let mut normal = String::with_capacity(label.len());
    for word in label.split([' ', '\t', '\n', '\r']).filter(|word| !word.is_empty()) {
        normal.extend((!normal.is_empty()).then_some(' '));
        normal.push_str(word);
    }
    if normal.contains('\0') {
        normal = normal.replace('\0', "\u{FFFD}");
    }
    if !normal.is_ascii() {
        return UniCase::unicode(normal).to_folded_case();
    }
    normal.make_ascii_lowercase();
    normal
}

/// The name under which a footnote is defined. No link's label starts with a bracket.
pub fn footnote_name(label: &str) -> String {
    format!("[{}", normalize_label(label))
}
