//! Cuts runs of text into the words and characters that are compared and escaped one by one.

use std::ops::Range;

use super::atoms::{Atom, Role, within};
use crate::text::run_end;

/// How many atoms are alike at the start of both, and how many more at their end.
pub(super) fn like_ends(old: &[Atom], new: &[Atom]) -> (usize, usize) {
    let head = old.iter().zip(new).take_while(|(a, b)| a.is_like(b)).count();
    let ends = old[head..].iter().rev().zip(new[head..].iter().rev());
    (head, ends.take_while(|(a, b)| a.is_like(b)).count())
}

/// Cuts only the words that differ, and those next to them.
pub(super) fn cut_changes(old: &mut Vec<Atom>, new: &mut Vec<Atom>) {
    let (head, tail) = like_ends(old, new);
    let is_same = |(a, b): &(u8, u8)| a == b;
    if let Some((a, b)) = runs(old.get(head), new.get(head)) {
        let same = &a.as_bytes()[..a.bytes().zip(b.bytes()).take_while(is_same).count()];
        let at = same.iter().rposition(|&byte| byte == b' ');
        [&mut *old, &mut *new].into_iter().for_each(|atoms| split(atoms, head, |_| at));
    }
    let [last_old, last_new] = [&old, &new].map(|atoms| atoms.len().wrapping_sub(tail + 1));
    if let Some((a, b)) = runs(old.get(last_old), new.get(last_new)) {
        let len = a.bytes().rev().zip(b.bytes().rev()).take_while(is_same).count();
        let back =
            a.as_bytes()[a.len() - len..].iter().position(|&it| it == b' ').map(|at| len - at);
        split(old, last_old, |len| Some(len - back?));
        split(new, last_new, |len| Some(len - back?));
    }
    let (head, tail) = like_ends(old, new);
    for atoms in [old, new] {
        let end = atoms.len() - tail.saturating_sub(1);
        cut(atoms, head.saturating_sub(1)..end);
    }
}

fn runs<'a>(old: Option<&'a Atom>, new: Option<&'a Atom>) -> Option<(&'a str, &'a str)> {
    old.zip(new).filter(|(a, b)| a.is_run && b.is_run).map(|(a, b)| (&*a.text, &*b.text))
}

/// Parts a run at the space whose offset `find` gives for its length.
fn split(atoms: &mut Vec<Atom>, index: usize, find: impl Fn(usize) -> Option<usize>) {
    let run = &atoms[index];
    let Some(at) = find(run.text.len()) else { return };
    let parts = [0..at, at..at + 1, at + 1..run.text.len()].map(|range| part(run, range));
    atoms.splice(index..=index, parts);
}

fn part(run: &Atom, range: Range<usize>) -> Atom {
    Atom::run(&run.text[range.clone()], within(range, run.range.start()))
}

/// Cuts all the text among the atoms in `range`.
pub(super) fn cut(atoms: &mut Vec<Atom>, range: Range<usize>) {
    let is_word = |atom: &Atom| {
        atom.role == Role::Text && atom.text.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    let mut pieces = Vec::<Atom>::with_capacity(range.len() * 4);
    let mut push = |atom: Atom| match pieces.last_mut() {
        Some(last) if is_word(&atom) && is_word(last) => {
            *last = Atom::text(&[&*last.text, &atom.text].concat(), last.range.cover(atom.range));
        }
        _ => pieces.push(atom),
    };
    for atom in atoms.drain(range.clone()) {
        if !atom.is_run {
            push(atom);
            continue;
        }
        let mut at = 0;
        while let Some(c) = atom.text[at..].chars().next() {
            let word = run_end(&atom.text, at, |byte| byte.is_ascii_alphanumeric());
            let end = word.max(at + c.len_utf8());
            push(part(&atom, at..end));
            at = end;
        }
    }
    atoms.splice(range.start..range.start, pieces);
}
