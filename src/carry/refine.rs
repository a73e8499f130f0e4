//! Finds what edits really changed. Editors and tools often replace more than that.

use std::ops::Range;

use text_size::{TextRange, TextSize};

use super::{Shift, text_of};
use crate::{NodeRef, SyntaxKind, hunks, text::narrow};

/// Gives the ranges of the units of a text. White space lies between them.
type Cut = fn(&str) -> Vec<Range<usize>>;

pub(super) fn shifts<K: SyntaxKind>(edits: &[Shift], roots: [NodeRef<'_, K>; 2]) -> Vec<Shift> {
    let mut shifts: Vec<Shift> = Vec::new();
    for &edit in edits {
        let earliest = shifts.last().map_or(0.into(), |last| last.old.end());
        match (edit.old.is_empty(), edit.new.is_empty()) {
            (false, false) => {
                let (old, new) = (text_of(roots[0], edit.old), text_of(roots[1], edit.new));
                compare([&old, &new], edit, &[lines, words], &mut shifts);
            }
            (is_insertion, _) => {
                let (root, range) =
                    if is_insertion { (roots[1], edit.new) } else { (roots[0], edit.old) };
                let by =
                    distance_to_line(root, range, edit.old.start() - earliest).unwrap_or_default();
                shifts.push(Shift { old: edit.old - by, new: edit.new - by });
            }
        }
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
    let text = text_of(root, range);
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

/// Adds the shifts between two texts, which stand at the ranges of `whole`. What the first of `cuts`
/// leaves unpaired goes to the next, and at last is compared by its characters.
fn compare([old, new]: [&str; 2], whole: Shift, cuts: &[Cut], out: &mut Vec<Shift>) {
    let Some((cut, finer)) = cuts.split_first().filter(|_| old != new) else {
        out.extend(narrow(whole.old.start(), old, new).map(|edit| {
            let start = edit.range().start() - whole.old.start() + whole.new.start();
            Shift { old: edit.range(), new: TextRange::at(start, TextSize::of(edit.text())) }
        }));
        return;
    };
    let (old_units, new_units) = (cut(old), cut(new));
    let mut gaps = hunks(
        old_units.iter().map(|unit| &old[unit.clone()]),
        new_units.iter().map(|unit| &new[unit.clone()]),
    );
    gaps.push((old_units.len()..old_units.len(), new_units.len()..new_units.len()));

    let mut between = |a: Range<usize>, b: Range<usize>| {
        let at = |part: &Range<usize>, whole: TextRange| {
            TextRange::new((part.start as u32).into(), (part.end as u32).into()) + whole.start()
        };
        let shift = Shift { old: at(&a, whole.old), new: at(&b, whole.new) };
        compare([&old[a], &new[b]], shift, finer, out);
    };
    let (mut next, mut ends) = ((0, 0), (0, 0));
    for (lost, gained) in gaps {
        for (a, b) in old_units[next.0..lost.start].iter().zip(&new_units[next.1..]) {
            between(ends.0..a.start, ends.1..b.start);
            ends = (a.end, b.end);
        }
        next = (lost.end, gained.end);
    }
    between(ends.0..old.len(), ends.1..new.len());
}

/// Without their indentation.
fn lines(text: &str) -> Vec<Range<usize>> {
    let mut start = 0;
    let trimmed = text.split_inclusive(['\n', '\r']).map(|line| {
        start += line.len();
        let first = start - line.trim_start().len();
        first..first + line.trim().len()
    });
    trimmed.filter(|line| !line.is_empty()).collect()
}

/// Runs of letters and digits, and each other sign.
fn words(text: &str) -> Vec<Range<usize>> {
    let (mut words, mut in_word) = (Vec::<Range<usize>>::new(), false);
    for (at, character) in text.char_indices() {
        let (is_letter, end) =
            (character.is_alphanumeric() || character == '_', at + character.len_utf8());
        match words.last_mut() {
            Some(word) if in_word && is_letter => word.end = end,
            _ if character.is_whitespace() => {}
            _ => words.push(at..end),
        }
        in_word = is_letter;
    }
    words
}
