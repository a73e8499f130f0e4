//! Finds what edits really changed. Editors and tools often replace more than that.

use std::{mem, ops::Range};

use text_size::{TextRange, TextSize};

use super::{
    Shift,
    lines::{heads, is_letter, lines, within},
};
use crate::{NodeRef, SyntaxKind, align::equal_pairs, text::narrow};

/// Gives the ranges of the units by which two texts are compared.
type Level = fn(&str) -> Vec<Range<usize>>;

/// Words alone would pair the `def` of a changed function with that of a new one above it.
const LEVELS: [Level; 3] = [lines, heads, words];

/// The same edits, with each insertion or removal moved back to be whole lines where it can be.
pub(super) fn slid<K: SyntaxKind>(edits: &[Shift], roots: [NodeRef<'_, K>; 2]) -> Vec<Shift> {
    let mut earliest = TextSize::new(0);
    let slide = |edit: &Shift| {
        let most = edit.old.start() - mem::replace(&mut earliest, edit.old.end());
        let by = match (edit.old.is_empty(), edit.new.is_empty()) {
            (false, false) => None,
            (true, _) => distance_to_line(roots[1], edit.new, most),
            (false, true) => distance_to_line(roots[0], edit.old, most),
        };
        by.map_or(*edit, |by| Shift { old: edit.old - by, new: edit.new - by })
    };
    edits.iter().map(slide).collect()
}

/// `texts` has the old and the new text of each edit.
pub(super) fn shifts(edits: &[Shift], texts: &[[String; 2]]) -> Vec<Shift> {
    let mut shifts = Vec::new();
    for (&edit, [old, new]) in edits.iter().zip(texts) {
        compare([old, new], edit, &LEVELS, &mut shifts);
    }
    shifts
}

/// How far back the `range` that comes or goes must slide to be whole lines, if that gives the same
/// text. The smallest edit that adds `def a` above `def b` inserts `a`, a line break and `def `.
fn distance_to_line<K: SyntaxKind>(
    root: NodeRef<'_, K>,
    range: TextRange,
    most: TextSize,
) -> Option<TextSize> {
    let text = root.slice(range);
    let last_line = &text[text.rfind(['\n', '\r'])? + 1..];
    let len = Some(TextSize::of(last_line)).filter(|&len| len <= most)?;
    // It is whole lines already.
    if last_line.trim().is_empty() || text.starts_with(['\n', '\r']) {
        return None;
    }
    let start = range.start() - len;
    // Bytes, since `start` may lie inside a character if the line starts otherwise.
    let wanted = TextRange::new(start.checked_sub(1.into()).unwrap_or_default(), range.start());
    let mut before = Vec::new();
    for token in root.walk().within(wanted).filter_map(|element| element.into_token()) {
        let part = token.range().intersect(wanted)? - token.range().start();
        before.extend(&token.text().as_bytes()[Range::<usize>::from(part)]);
    }
    matches!(before.strip_suffix(last_line.as_bytes())?, [] | [b'\n' | b'\r']).then_some(len)
}

/// Adds the shifts between two texts, which stand at the ranges of `whole`. What the first of `levels`
/// leaves unpaired goes to the next, and at last is compared by its characters.
fn compare([old, new]: [&str; 2], whole: Shift, levels: &[Level], out: &mut Vec<Shift>) {
    let may_pair = old != new && !old.is_empty() && !new.is_empty();
    let Some((cut, finer)) = levels.split_first().filter(|_| may_pair) else {
        out.extend(narrow(whole.old.start(), old, new).map(|edit| {
            let start = edit.range().start() - whole.old.start() + whole.new.start();
            Shift { old: edit.range(), new: TextRange::at(start, TextSize::of(edit.text())) }
        }));
        return;
    };
    let (old_units, new_units) = (cut(old), cut(new));
    let pairs = equal_pairs(
        old_units.iter().map(|unit| &old[unit.clone()]),
        new_units.iter().map(|unit| &new[unit.clone()]),
    );

    let mut between = |a: Range<usize>, b: Range<usize>| {
        let shift = Shift { old: within(whole.old, &a), new: within(whole.new, &b) };
        compare([&old[a], &new[b]], shift, finer, out);
    };
    let mut ends = (0, 0);
    for (a, b) in pairs.into_iter().map(|(i, j)| (&old_units[i], &new_units[j])) {
        between(ends.0..a.start, ends.1..b.start);
        ends = (a.end, b.end);
    }
    between(ends.0..old.len(), ends.1..new.len());
}

/// Runs of letters and digits, and each other sign.
fn words(text: &str) -> Vec<Range<usize>> {
    let (mut words, mut in_word) = (Vec::<Range<usize>>::new(), false);
    for (at, character) in text.char_indices() {
        let (goes_on, end) = (is_letter(character), at + character.len_utf8());
        match words.last_mut() {
            Some(word) if in_word && goes_on => word.end = end,
            _ if character.is_whitespace() => {}
            _ => words.push(at..end),
        }
        in_word = goes_on;
    }
    words
}
