//! Words that may stand first on a line. Tools add new kinds of blocks all the time, and nearly
//! always with punctuation, so this lists what is plainly prose and distrusts the rest.

use memchr::memchr2;
use regreen_markdown::Markdown;

use crate::{javascript, pandoc};

/// The elements that start no block for any of CommonMark, kramdown and Python-Markdown.
const INLINE_ELEMENTS: &str = "a abbr acronym b bdo big br button cite code del dfn em i img input \
    ins kbd label mark q rp rt ruby samp small span strong sub sup tt u var";

/// Longer labels are none to CommonMark.
const MAX_LABEL: usize = 1000;

/// What decides which words are the markers of lists.
#[derive(Clone, Copy)]
pub(crate) struct Openers {
    pub(crate) is_quarto: bool,
    /// In an item a list needs no blank line above it, even for Pandoc and Python-Markdown.
    pub(crate) is_in_item: bool,
}

impl Openers {
    /// For a paragraph whose lines after the first start with `prefix`.
    pub(crate) fn new(prefix: &str, is_quarto: bool) -> Self {
        Self { is_quarto, is_in_item: prefix.contains("  ") }
    }

    /// Whether wrapping may put `word` first on a line. `rest` is the text from there on.
    pub(crate) fn may_start_line(self, word: &str, rest: &str) -> bool {
        let is_usual =
            matches!(word.as_bytes(), [b'a'..=b'z' | b'A'..=b'Z', .., b'a'..=b'z' | b',']);
        is_usual || is_plain(word, rest) && !self.is_marker(word) && !self.is_caption(word)
    }

    /// `1.` anywhere, and for Pandoc and pymdownx `a.`, `iv)`, `(1)`, `#.`, `(@label)` or `@label.`.
    pub(crate) fn is_marker(self, word: &str) -> bool {
        let Some(inside) = word.strip_suffix(['.', ')']) else { return false };
        let enclosed = inside.strip_prefix('(').filter(|_| self.is_quarto && word.ends_with(')'));
        let counter = enclosed.unwrap_or(inside);
        match counter.as_bytes() {
            [b'0'..=b'9', ..] if counter.bytes().all(|it| it.is_ascii_digit()) => {
                enclosed.is_none() || self.is_in_item || counter.parse::<u8>().is_ok()
            }
            // A capital with a full stop is more likely an initial.
            _ if !self.is_quarto && !self.is_in_item || pandoc::is_initial(word) => false,
            [b'#' | b'a'..=b'z' | b'A'..=b'Z'] => true,
            [b'@', ..] => {
                let is_label =
                    counter[1..].chars().all(|c| c.is_alphanumeric() || "-_".contains(c));
                let is_likely = enclosed.is_some() && !counter.contains('-');
                self.is_quarto && is_label && (self.is_in_item || is_likely)
            }
            _ => is_roman(counter, if self.is_in_item { "" } else { "lcdm" }),
        }
    }

    pub(crate) fn is_caption(self, word: &str) -> bool {
        self.is_quarto && matches!(word, "Table:" | "table:")
    }
}

/// Whether it is a Roman numeral in one letter case, without the digits in `barred`.
fn is_roman(word: &str, barred: &str) -> bool {
    const PARTS: [&str; 13] =
        ["m", "cm", "d", "cd", "c", "xc", "l", "xl", "x", "ix", "v", "iv", "i"];
    let all_of = |digits: &str| word.chars().all(|c| digits.contains(c));
    if word.is_empty() || !all_of("ivxlcdm") && !all_of("IVXLCDM") {
        return false;
    }
    let lower = word.to_ascii_lowercase();
    !lower.contains(|c| barred.contains(c))
        && PARTS.iter().fold(&*lower, |rest, part| rest.trim_start_matches(part)).is_empty()
}

/// Whether no tool takes a line that starts with `word` for a block, lists apart.
pub(crate) fn is_plain(word: &str, rest: &str) -> bool {
    let is_word = |at: usize| word[at..].starts_with(char::is_alphanumeric);
    match word.as_bytes() {
        [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | 0x80.., ..] => true,
        [b'"' | b'\'' | b',' | b'.' | b')' | b']' | b'&' | b'@' | b'$', ..] => true,
        [b'(', ..] => !is_target(word),
        [b'[', ..] => !is_definition(rest) && !is_contents(word),
        [b'*', b'[', ..] => !is_definition(&rest[1..]),
        [b'*' | b'_', ..] => !is_rule(word),
        [b'`', ..] => !word.starts_with("```"),
        [b'~', _, ..] => !word.starts_with("~~~"),
        [b'\\', next, ..] => next.is_ascii_punctuation(),
        [b'<', ..] => is_inline_html(word),
        [b'!' | b'^', b'[', ..] | [b'{', b'{', ..] => true,
        // MyST's {role}`text`.
        [b'{', ..] => is_word(1) && word.contains("}`"),
        [b'-', ..] if word.contains("8<") => false,
        [b'-', b'-', ..] | [b'+', b'+', ..] | [b'=', b'=', ..] | [b'^', b'^', ..] => is_word(2),
        [b'-' | b'+' | b'/', ..] => is_word(1),
        _ => false,
    }
}

/// The `: text` or `~ text` below a term of a definition list.
pub(crate) fn starts_description(text: &str) -> bool {
    matches!(text.as_bytes(), [b':' | b'~', b' ' | b'\t', ..])
}

/// MyST's `(label)=`.
pub(crate) fn is_target(text: &str) -> bool {
    text.starts_with('(') && text.ends_with(")=")
}

/// The place for a table of contents.
pub(crate) fn is_contents(text: &str) -> bool {
    ["[TOC]", "[[TOC]]", "[[_TOC_]]"].iter().any(|it| it.eq_ignore_ascii_case(text))
}

/// Python-Markdown and kramdown find a `[label]:` on any line of a paragraph.
fn is_definition(text: &str) -> bool {
    let inside = &text.as_bytes()[1..text.len().min(MAX_LABEL)];
    memchr2(b'[', b']', inside).is_some_and(|at| {
        text[at + 1..].strip_prefix("]:").is_some_and(|it| !it.is_empty() || text.starts_with("[^"))
    })
}

/// The name of the tag that starts `text`. An autolink has none.
pub(crate) fn tag_name(text: &str) -> Option<&str> {
    let inside = text.strip_prefix("</").or(text.strip_prefix('<'))?;
    let after = inside.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "-.".contains(c));
    let is_name = inside.starts_with(|c: char| c.is_ascii_alphabetic())
        && after.chars().next().is_none_or(|c| c.is_whitespace() || "/>".contains(c));
    is_name.then(|| &inside[..inside.len() - after.len()])
}

fn is_inline_html(word: &str) -> bool {
    match tag_name(word) {
        Some(name) => INLINE_ELEMENTS.split(' ').any(|it| it == name) && !is_only_tags(word),
        None => word[1..].starts_with(char::is_alphanumeric),
    }
}

/// To MDX such a line is a block. A `<br>` or `<img>` that is not closed shows that a page is no MDX.
pub(crate) fn is_only_tags(mut text: &str) -> bool {
    while let Some((name, len)) =
        tag_name(text).and_then(|it| Some((it, javascript::tag_len(text)?)))
    {
        if matches!(name, "br" | "img" | "input") && !text[..len].ends_with("/>") {
            return false;
        }
        text = text[len..].trim_start();
    }
    text.is_empty()
}

/// Whether a line that starts with `word` may be a block in one of the dialects, whatever follows.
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
