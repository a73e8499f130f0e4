//! Chooses between `*` and `_`, and makes the two ends of a span agree.

use super::{
    atoms::{Atom, Role},
    spell::Piece,
};
use crate::Kind;

#[derive(Clone, Copy)]
pub(super) enum Choice {
    /// What a span had, and this for a new one. With `_`, one that has moved here takes the other.
    Kept(char),
    /// Not that of a span which it touches or lies in.
    Alternating,
    /// `_` for the spans whose bit is set.
    Bits(u32),
}

pub(super) fn opens_emphasis(atom: &Atom) -> bool {
    matches!(atom.role, Role::Open(Kind::Emphasis | Kind::Strong))
}

pub(super) fn choose(atoms: &[Atom], pieces: &mut [Piece], choice: Choice) {
    let (mut open, mut spans) = (Vec::new(), Vec::new());
    for (index, atom) in atoms.iter().enumerate() {
        match atom.role {
            Role::Open(_) => open.push(index),
            Role::Close(_) => spans.extend(open.pop().map(|start| (start, index))),
            _ => {}
        }
    }
    spans.sort_unstable();
    let (mut count, mut around) = (0, Vec::new());
    for (start, end) in spans {
        let kept = [start, end].into_iter().find(|&at| pieces[at].kept.is_some());
        let mut text = pieces[kept.unwrap_or(start)].text.clone();
        if opens_emphasis(&atoms[start]) {
            while around.pop_if(|(end, _)| *end < start).is_some() {}
            let after_span = start.checked_sub(1).filter(|&before| {
                matches!(atoms[before].role, Role::Close(Kind::Emphasis | Kind::Strong))
            });
            let touched = after_span.map(|before| pieces[before].text.starts_with('_'));
            let is_underscore = match choice {
                Choice::Kept(new) => kept
                    .map_or((new == '_') != atoms[start].has_underscores, |_| {
                        text.starts_with('_')
                    }),
                Choice::Alternating => touched.or(around.last().map(|&(_, it)| it)) == Some(false),
                Choice::Bits(bits) => bits.rotate_right(count % 5) & 1 == 1,
            };
            around.push((end, is_underscore));
            count += 1;
            text = if is_underscore { "_" } else { "*" }.repeat(text.len()).into();
        } else if atoms[start].role != Role::Open(Kind::Strikethrough) {
            continue;
        }
        for at in [start, end] {
            if pieces[at].text != text {
                pieces[at] = Piece::new(text.clone());
            }
        }
    }
}
