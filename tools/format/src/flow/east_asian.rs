//! Chinese and Japanese, which have no spaces between words.

/// Delimiters, and the quotes and dashes that these scripts share with others.
const NEUTRAL: &str = "*_~`[]!=“”‘’…—·";

/// Whether a browser shows nothing for a line break between these words, where it would show a space.
pub(super) fn is_seam(before: &str, after: &str) -> bool {
    if before.is_ascii() && after.is_ascii() {
        return false;
    }
    let is_shown = |c: &char| !NEUTRAL.contains(*c) && !is_selector(*c);
    let last = without_tail(before).chars().rfind(is_shown);
    let first = without_tags(after).chars().find(is_shown);
    [last, first].into_iter().flatten().any(is_punctuation)
        || [last, first].into_iter().all(|it| it.is_some_and(is_letter))
        || [before, after].iter().any(|it| !it.is_ascii() && !it.chars().any(|c| is_shown(&c)))
            && [last, first].into_iter().flatten().any(is_letter)
}

/// Less the target of a link, the reference to a note or the tag that ends it.
fn without_tail(mut word: &str) -> &str {
    const TAILS: [(&str, char); 5] =
        [("](", ')'), ("[^", ']'), ("][", ']'), ("</", '>'), ("{", '}')];
    // As in `<b>[text](url){.class}</b>[^note]`.
    for _ in TAILS {
        let bare = word.trim_end_matches(['*', '_', '~']);
        let starts =
            TAILS.iter().filter(|it| bare.ends_with(it.1)).filter_map(|it| bare.rfind(it.0));
        word = starts.max().map_or(word, |at| &bare[..at]);
    }
    word
}

fn without_tags(mut word: &str) -> &str {
    while let Some((_, rest)) = word.strip_prefix('<').and_then(|it| it.split_once('>')) {
        word = rest;
    }
    word
}

fn is_selector(c: char) -> bool {
    matches!(c, '\u{FE00}'..='\u{FE0F}' | '\u{E0100}'..='\u{E01EF}')
}

fn is_punctuation(c: char) -> bool {
    matches!(c, '\u{3000}'..='\u{3004}' | '\u{3008}'..='\u{301F}' | '！' | '（' | '）' | '，' | '：' | '；' | '？')
}

/// Han, kana, Bopomofo and full-width forms. Korean parts its words with spaces.
fn is_letter(c: char) -> bool {
    matches!(c,
        '\u{2E80}'..='\u{312F}' | '\u{3190}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}'
        | '\u{FE30}'..='\u{FE4F}' | '\u{FF01}'..='\u{FF9F}' | '\u{1AFF0}'..='\u{1B16F}'
        | '\u{20000}'..='\u{3FFFF}')
}
