//! Finds the edits between two texts.

use std::ops::Range;

use text_size::{TextRange, TextSize};

use crate::{TextEdit, align::hunks};

/// Lines longer than this are compared in pieces, so that distant changes of a minified file stay
/// apart.
const LONG_LINE: usize = 200;

/// Sorted, disjoint edits that turn `old`, which starts at `offset`, into `new`.
pub(crate) fn find_edits(offset: TextSize, old: &str, new: &str) -> Vec<TextEdit> {
    let (prefix, suffix) = common_ends(old, new);
    let (old, new) = (&old[prefix..old.len() - suffix], &new[prefix..new.len() - suffix]);
    let (old_cuts, new_cuts) = (cuts(old), cuts(new));
    let span = |cuts: &[usize], pieces: Range<usize>| cuts[pieces.start]..cuts[pieces.end];
    hunks(pieces(old, &old_cuts), pieces(new, &new_cuts))
        .into_iter()
        .filter_map(|(removed, added)| {
            let (removed, added) = (span(&old_cuts, removed), span(&new_cuts, added));
            narrow(
                offset + TextSize::new((prefix + removed.start) as u32),
                &old[removed],
                &new[added],
            )
        })
        .collect()
}

/// The same, but where lines change into as many others, each has its own edit.
pub(crate) fn find_small_edits(offset: TextSize, old: &str, new: &str) -> Vec<TextEdit> {
    let mut edits = Vec::new();
    for edit in find_edits(offset, old, new) {
        let (removed, added) = (old[edit.range() - offset].split('\n'), edit.text().split('\n'));
        if removed.clone().count() != added.clone().count() {
            edits.push(edit);
            continue;
        }
        let mut start = edit.range().start();
        for (removed, added) in removed.zip(added) {
            edits.extend(narrow(start, removed, added));
            start += TextSize::of(removed) + TextSize::of('\n');
        }
    }
    edits
}

/// The smallest single edit that turns `old`, which starts at `offset`, into `new`.
pub(crate) fn narrow(offset: TextSize, old: &str, new: &str) -> Option<TextEdit> {
    let (prefix, suffix) = common_ends(old, new);
    let range = TextRange::new((prefix as u32).into(), ((old.len() - suffix) as u32).into());
    let edit = TextEdit::replace(range + offset, &new[prefix..new.len() - suffix]);
    (!edit.is_empty()).then_some(edit)
}

/// The lengths of the common prefix and suffix. They hold whole characters and do not overlap.
fn common_ends(old: &str, new: &str) -> (usize, usize) {
    let same = |(a, b): &(u8, u8)| a == b;
    let prefix = old.floor_char_boundary(old.bytes().zip(new.bytes()).take_while(same).count());
    let (old, new) = (&old[prefix..], &new[prefix..]);
    let suffix = old.bytes().rev().zip(new.bytes().rev()).take_while(same).count();
    (prefix, old.len() - old.ceil_char_boundary(old.len() - suffix))
}

/// The offsets between the pieces that are compared, with both ends of the text.
fn cuts(text: &str) -> Vec<usize> {
    let mut cuts = vec![0];
    let mut offset = 0;
    for line in text.split_inclusive(['\n', '\r']) {
        let is_long = line.len() > LONG_LINE;
        for piece in line.split_inclusive(|c| is_long && matches!(c, ' ' | ',' | ';')) {
            offset += piece.len();
            cuts.push(offset);
        }
    }
    cuts
}

fn pieces<'a>(text: &'a str, cuts: &'a [usize]) -> impl Iterator<Item = &'a str> {
    cuts.windows(2).map(|pair| &text[pair[0]..pair[1]])
}
