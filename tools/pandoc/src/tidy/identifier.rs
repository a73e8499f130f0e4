//! Recognizes the identifiers that Pandoc's readers make from the text of headings.

use regreen_markdown::Markdown;
use unicode_normalization::char::is_combining_mark;

use crate::{ast::Inline, walk::Nodes};

/// Whether the `markdown` or the `gfm` reader would give `id` to a heading with this content.
pub(super) fn is_automatic(id: &str, content: &[Inline]) -> bool {
    let mut text = String::new();
    push_text(content, &mut text);
    let text: String = text.chars().flat_map(char::to_lowercase).collect();
    // Later headings with the same text get `-1`, `-2` and so on.
    let stem = id.rsplit_once('-').filter(|(_, count)| count.parse::<u32>().is_ok());
    let mut candidates = [id].into_iter().chain(stem.map(|(stem, _)| stem));
    candidates.any(|id| id == Markdown::quarto().heading_identifier(&text) || fits_gfm(id, &text))
}

/// Notes and raw content have no part in an identifier.
fn push_text(inlines: &[Inline], text: &mut String) {
    for inline in inlines {
        match inline {
            Inline::Str(it) | Inline::Code(_, it) | Inline::Math(_, it) => *text += it,
            Inline::Space | Inline::SoftBreak | Inline::LineBreak => text.push(' '),
            Inline::RawInline(_, it) if it.starts_with("<br") => text.push(' '),
            Inline::Cite(_, source) => push_text(source, text),
            _ => inline.children(&mut |nodes| {
                if let Nodes::Inlines(inner) = nodes {
                    push_text(inner, text);
                }
            }),
        }
    }
}

/// An emoji becomes its name. Without a table of those, any text will do in its place.
fn fits_gfm(id: &str, text: &str) -> bool {
    let is_kept = |&c: &char| c.is_alphanumeric() || is_combining_mark(c) || "_-".contains(c);
    let slug = |part: &str| -> String {
        part.chars().map(|c| if c.is_whitespace() { '-' } else { c }).filter(is_kept).collect()
    };
    let mut parts = text.split(may_be_emoji).map(slug);
    let Some(rest) = parts.next().and_then(|first| id.strip_prefix(&first)) else { return false };
    let Some(last) = parts.next_back() else { return rest.is_empty() };
    let rest = parts.try_fold(rest, |rest, part| Some(rest.split_once(&part)?.1));
    rest.is_some_and(|rest| rest.ends_with(&last))
}

/// The blocks of symbols and pictographs, and the selector that makes an emoji of a character.
fn may_be_emoji(c: char) -> bool {
    matches!(c, '©' | '®' | '™' | '\u{2190}'..='\u{2BFF}' | '\u{FE0F}' | '\u{1F000}'..='\u{1FAFF}')
}
