//! The order in which nested matches are replaced.
//!
//! A match inside a capture that the template uses goes first, and the outer one then copies its result. Any other inner match
//! would be destroyed by the outer one, so it gets its turn only if that is left.

use regreen::Patterns;

use super::session::Session;
use crate::Match;

struct Turn<'m> {
    found: &'m Match,
    covered: Vec<&'m Match>,
}

/// `matches` are sorted by their starts, and the longer first.
pub fn replace_all<G: Patterns>(session: &mut Session<'_, G>, matches: &[Match]) {
    let mut turns = plan(session, matches.iter());
    turns.reverse();
    while let Some(Turn { found, covered }) = turns.pop() {
        if session.replace(found) {
            let dropped = covered
                .iter()
                .filter(|it| session.holes(found).any(|(_, hole)| hole.contains_range(it.range)));
            session.replaced += dropped.count();
        } else {
            turns.extend(plan(session, covered.into_iter()).into_iter().rev());
        }
    }
}

fn plan<'m, G: Patterns>(
    session: &Session<'_, G>,
    matches: impl Iterator<Item = &'m Match>,
) -> Vec<Turn<'m>> {
    let (mut turns, mut open) = (Vec::new(), Vec::<Turn<'m>>::new());
    for found in matches {
        while let Some(turn) = open.pop_if(|it| it.found.range.end() <= found.range.start()) {
            turns.push(turn);
        }
        let is_copied = |outer| {
            session.holes(outer).any(|(is_used, hole)| is_used && hole.contains_range(found.range))
        };
        match open.last_mut() {
            Some(outer) if !is_copied(outer.found) => outer.covered.push(found),
            _ => open.push(Turn { found, covered: Vec::new() }),
        }
    }
    turns.extend(open.into_iter().rev());
    turns
}
