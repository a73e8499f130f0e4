//! Looks ahead at brackets, to tell apart mistakes that are alike where they stand.

use crate::{Json, Kind, Kind::*};

type Parser<'a> = regreen::Parser<'a, Json>;

/// An edit within this many tokens of a mistake decides it afresh, so a search must not be long.
const SEARCH: usize = 1024;

/// How many more brackets the rest of the text closes than the context has open, or `None` if its
/// end is too far to tell.
#[cold]
pub(crate) fn surplus(p: &mut Parser) -> Option<isize> {
    let is_near_end = p.nth(SEARCH - 1) == Eof;
    is_near_end.then(|| -p.kinds_ahead().map(step).sum::<isize>() - p.context().len() as isize)
}

/// Whether an opening bracket was lost, or a closing one is too many.
pub(crate) fn has_surplus(p: &mut Parser) -> bool {
    surplus(p).is_some_and(|surplus| surplus > 0)
}

/// At a member directly in an array, tells an element that lost its `{` from an array that lost
/// its `]`. Far from the end, the first shows by going on with `} ]` or `}, {`, unless that would
/// also make sense one level up.
#[cold]
pub(crate) fn lost_left_brace(p: &mut Parser) -> bool {
    if let Some(surplus) = surplus(p) {
        return surplus > 0;
    }
    if p.context().ends_with(&[Array, Object, Array]) {
        return false;
    }
    let mut kinds = p.kinds_ahead().take(SEARCH);
    let mut depth = 0;
    let closer = kinds.find(|&kind| {
        depth += step(kind);
        depth < 0
    });
    closer == Some(RightBrace)
        && matches!(
            (kinds.next(), kinds.next()),
            (Some(RightBracket), _) | (Some(Comma), Some(LeftBrace))
        )
}

/// Consumes an object or an array flatly, by counting its brackets.
pub(crate) fn skip(p: &mut Parser) {
    let mut depth = 0;
    loop {
        depth += step(p.current());
        p.bump();
        if depth <= 0 || p.at(Eof) {
            return;
        }
    }
}

fn step(kind: Kind) -> isize {
    match kind {
        LeftBrace | LeftBracket => 1,
        RightBrace | RightBracket => -1,
        _ => 0,
    }
}
