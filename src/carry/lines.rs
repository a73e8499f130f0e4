//! Recognizes lines of an old text in a new one.

use std::ops::Range;

use rustc_hash::FxHashMap;
use text_size::TextRange;

use super::Shift;

/// The lines that are not blank, without the white space around them.
pub(super) fn lines(text: &str) -> Vec<Range<usize>> {
    let mut start = 0;
    let trimmed = text.split_inclusive(['\n', '\r']).map(|line| {
        start += line.len();
        let first = start - line.trim_start().len();
        first..first + line.trim().len()
    });
    trimmed.filter(|line| !line.is_empty()).collect()
}

pub(super) fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The start of a line as far as it names something: `def brew`, `pub(crate) fn pour` or `let cup`. It ends
/// with the words after the first space.
pub(super) fn head(line: &str) -> Option<&str> {
    let rest = line.split_once(' ')?.1.trim_start();
    let after = rest.trim_start_matches(|it| is_letter(it) || it == ' ');
    (after.len() < rest.len()).then(|| line[..line.len() - after.len()].trim_end())
}

/// The [`head`]s of the lines that have one.
pub(super) fn heads(text: &str) -> Vec<Range<usize>> {
    let of_line = |line: Range<usize>| Some(line.start..line.start + head(&text[line])?.len());
    lines(text).into_iter().filter_map(of_line).collect()
}

/// `part` of the text that stands at `whole`.
pub(super) fn within(whole: TextRange, part: &Range<usize>) -> TextRange {
    TextRange::new((part.start as u32).into(), (part.end as u32).into()) + whole.start()
}

/// The lines, or else their heads, that the edits remove once and insert once. `texts` has the old and the
/// new text of each edit.
pub(super) fn moved(edits: &[Shift], texts: &[[String; 2]]) -> Vec<Shift> {
    let mut moved: Vec<Shift> = Vec::new();
    if (0..2).any(|side| texts.iter().all(|text| text[side].is_empty())) {
        return moved;
    }
    for cut in [lines, heads] {
        // For each side, how often the text occurs, and where it last did.
        let mut places: FxHashMap<&str, [(u32, TextRange); 2]> = FxHashMap::default();
        for (edit, texts) in edits.iter().zip(texts) {
            for (side, (text, whole)) in texts.iter().zip([edit.old, edit.new]).enumerate() {
                for unit in cut(text) {
                    let (count, place) = &mut places.entry(&text[unit.clone()]).or_default()[side];
                    (*count, *place) = (*count + 1, within(whole, &unit));
                }
            }
        }
        let is_once = |[old, new]: &[(u32, TextRange); 2]| old.0 == 1 && new.0 == 1;
        let pairs = places.into_values().filter(is_once);
        moved.extend(pairs.map(|[old, new]| Shift { old: old.1, new: new.1 }));
    }
    // The sort is stable, so a whole line stays and its head goes.
    moved.sort_by_key(|it| it.old.start());
    moved.dedup_by_key(|it| it.old.start());
    moved
}
