//! Words that mean something at the start of a line.

use regreen_markdown::Markdown;

use crate::pandoc;

/// Whether wrapping keeps it from the start of a line.
pub(crate) fn must_not_start_line(word: &str, is_quarto: bool) -> bool {
    opens_block(word) || opens_foreign_block(word, is_quarto) || word.starts_with("{%")
}

/// Whether a line that starts with `word` may be a block in some dialect, whatever follows.
pub(crate) fn opens_block(word: &str) -> bool {
    !word.starts_with(|c: char| c.is_ascii_alphabetic())
        && (is_rule(word)
            || ["```", ":::"].iter().any(|fence| word.starts_with(fence))
            || Markdown::quarto().starts_block(word))
}

/// Whether it could be part of an underline, a thematic break or a table's rules.
pub(crate) fn is_rule(word: &str) -> bool {
    word.bytes().all(|byte| b"-+*_=:|".contains(&byte))
}

/// Whether to other tools it starts a definition, a row, a TeX environment, an admonition or a
/// title, or to Pandoc a list item or a caption.
pub(crate) fn opens_foreign_block(word: &str, is_quarto: bool) -> bool {
    let is_known = match word.as_bytes() {
        [b':' | b'~' | b'%'] | b"!!!" | b"???" | b"???+" => true,
        [b'\\', ..] => word.starts_with("\\begin{"),
        [b'|' | b'-' | b':' | b'+', ..] => {
            is_rule(word) && (word.contains('|') || word.starts_with("+-"))
        }
        _ => false,
    };
    is_known || is_quarto && (is_pandoc_marker(word) || matches!(word, "Table:" | "table:"))
}

/// `a.`, `iv)`, `(1)`, `#.` or `(@label)`. A capital with a full stop is more likely an initial.
fn is_pandoc_marker(word: &str) -> bool {
    let is_counter = |it: &str| {
        let all_of = |digits: &str| it.chars().all(|c| digits.contains(c));
        matches!(it.as_bytes(), [b'#' | b'a'..=b'z' | b'A'..=b'Z'])
            || !it.is_empty() && (all_of("ivx") || all_of("IVX"))
    };
    match word.as_bytes() {
        _ if pandoc::is_initial(word) => false,
        [b'(', b'@', .., b')'] => !word.contains('-'),
        [b'(', .., b')'] => {
            let inside = &word[1..word.len() - 1];
            is_counter(inside) || inside.parse::<u8>().is_ok()
        }
        [.., b'.' | b')'] => is_counter(&word[..word.len() - 1]),
        _ => false,
    }
}
