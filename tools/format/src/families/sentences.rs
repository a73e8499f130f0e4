//! Where a sentence ends, going by punctuation and capitals.

const ABBREVIATIONS: [&str; 24] = [
    "al", "approx", "ca", "cf", "ch", "co", "dr", "eq", "fig", "inc", "jr", "ltd", "mr", "mrs",
    "ms", "mt", "pp", "prof", "resp", "sec", "sr", "st", "vol", "vs",
];
/// These are words too, or end sentences too.
const BEFORE_NUMBERS: [&str; 5] = ["no", "p", "etc", "v", "art"];

/// Whether one ends between these words. Where the author broke the line, the next may start in
/// lower case.
pub(super) fn ends_between(before: &str, after: &str, is_broken: bool) -> bool {
    let before =
        before.rsplit_once("[^").filter(|(_, it)| it.ends_with(']')).map_or(before, |it| it.0);
    let before = before.trim_end_matches(|c| "\"')]*_~”’»」』）".contains(c));
    let first = after.trim_start_matches(|c| "\"'([*_~“‘«".contains(c)).chars().next();
    let is_stop = match before.strip_suffix('.') {
        Some(word) => !is_abbreviation(word, first.is_some_and(|c| c.is_ascii_digit())),
        None => before.ends_with(['!', '?', '。', '！', '？']),
    };
    is_stop && (is_broken || !first.is_some_and(char::is_lowercase))
}

/// `word` is without its last full stop.
fn is_abbreviation(word: &str, is_before_number: bool) -> bool {
    let word = word.trim_start_matches(|c: char| !c.is_alphanumeric());
    let is_among = |list: &[&str]| list.iter().any(|it| it.eq_ignore_ascii_case(word));
    let is_letter = |part: &str| part.chars().count() == 1 && part.starts_with(char::is_alphabetic);
    let is_initial = word != "I" && word.starts_with(char::is_uppercase);
    is_among(&ABBREVIATIONS)
        || is_before_number && is_among(&BEFORE_NUMBERS)
        || word.split('.').all(is_letter) && (is_initial || word.contains('.'))
}
