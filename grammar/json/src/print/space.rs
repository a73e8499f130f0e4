//! Removes the lines and the spaces that only served removed pieces.

use std::ops::Range;

use super::pieces::{Piece, Role};

pub(super) fn remove_idle(pieces: &mut [Piece]) {
    let mut lines: Vec<_> =
        pieces.split_inclusive_mut(|piece| piece.role == Role::LineEnd).collect();
    for line in &mut lines {
        if first_text(line).is_some() {
            close_holes(line);
        } else if line.iter().any(|piece| piece.is_removed) {
            remove_all(line);
        }
    }

    // A blank line parts two groups of items; it goes when one of them has gone.
    let kept: Vec<_> =
        (0..lines.len()).filter(|&index| lines[index].iter().any(|it| !it.is_removed)).collect();
    for pair in kept.windows(2).filter(|pair| pair[0] + 1 < pair[1]) {
        match (first_text(lines[pair[0]]), first_text(lines[pair[1]])) {
            (None, None | Some(Role::Bracket)) => remove_all(lines[pair[0]]),
            (Some(Role::Bracket), None) if !lines[0].iter().any(|it| it.role == Role::Item) => {
                remove_all(lines[pair[1]])
            }
            _ => {}
        }
    }
}

fn first_text(line: &[Piece]) -> Option<Role> {
    let mut roles = line.iter().filter(|piece| !piece.is_removed).map(|piece| piece.role);
    roles.find(|role| !matches!(role, Role::Space | Role::LineEnd))
}

fn remove_all(line: &mut [Piece]) {
    line.iter_mut().for_each(|piece| piece.is_removed = true);
}

fn close_holes(line: &mut [Piece]) {
    let mut start = 0;
    while start < line.len() {
        let is_hole = |piece: &&Piece| piece.is_removed || piece.role == Role::Space;
        let end = start + line[start..].iter().take_while(is_hole).count();
        close_hole(line, start..end);
        start = end + 1;
    }
}

/// Of the spaces in a run of spaces and removed pieces, keeps the one that the next piece needs.
fn close_hole(line: &mut [Piece], hole: Range<usize>) {
    if !line[hole.clone()].iter().any(|piece| piece.is_removed) {
        return;
    }
    let only_comma =
        line[hole.clone()].iter().all(|it| matches!(it.role, Role::Space | Role::Comma));
    let kept = match line.get(hole.end).map(|next| next.role) {
        Some(Role::Bracket) if hole.start == 0 => Some(hole.start),
        Some(Role::Bracket) => Some(hole.end - 1),
        Some(Role::Comment) if only_comma && hole.start > 0 => Some(hole.end - 1),
        Some(Role::Item | Role::Comment) => Some(hole.start),
        _ => None,
    };
    for index in hole.filter(|&index| Some(index) != kept) {
        line[index].is_removed = true;
    }
}
