//! Puts each comment that a replacement left out in the nearest place where it changes nothing else.

use std::iter;

use regreen::{Patterns, Snapshot, TextEdit, TextSize};

use super::{
    anchors::{Side, Stray},
    lines::{Margin, ending_at, indent_at, is_break, line_start, tokens_after},
    session::Step,
    verify::{Goal, verify},
};
use crate::{
    roles::{LINE_ENDS, is_comment},
    shape::Shape,
};

/// A comment cannot stand after a line that is continued, so some lines further up are tried too.
const MOST_LINES: usize = 64;

pub fn rescue<G: Patterns>(mut step: Step<G>, mut strays: Vec<Stray>) -> Result<Step<G>, String> {
    strays.reverse();
    while let Some(stray) = strays.pop() {
        let mut shape = Shape::new();
        shape.comments.push(&stray.text);
        let placed = places(&step.doc, &stray, strays.last()).find_map(|edit| {
            let goal =
                Goal { reach: edit.range(), replaced: edit.range(), shape: &shape, without: None };
            verify(&step.doc, std::slice::from_ref(&edit), &goal).ok().zip(Some(edit))
        });
        let Some((doc, edit)) = placed else {
            return Err(format!(
                "there is no safe place for the comment `{}`",
                stray.text.lines().next().unwrap_or_default()
            ));
        };
        for later in strays.iter_mut().filter(|it| it.anchor >= edit.range().start()) {
            later.anchor += TextSize::of(edit.text());
        }
        step.doc = doc;
        step.batches.push(vec![edit]);
    }
    Ok(step)
}

/// The insertions to try, the best first. Of several comments for one line, the last gets its end.
fn places<'a, G: Patterns>(
    doc: &'a Snapshot<G>,
    stray: &'a Stray,
    next: Option<&Stray>,
) -> impl Iterator<Item = TextEdit> + use<'a, G> {
    let Stray { text, anchor, side } = stray;
    let beside = match side {
        Side::Before => Some(TextEdit::insert(*anchor, format!("{text} "))),
        Side::After => Some(TextEdit::insert(*anchor, format!(" {text}"))),
        Side::LineEnd(space) => free_line_end(doc, *anchor)
            .filter(|&end| {
                !next.is_some_and(|it| {
                    matches!(it.side, Side::LineEnd(_) | Side::Above(_))
                        && (*anchor..=end).contains(&it.anchor)
                })
            })
            .map(|end| TextEdit::insert(end, format!("{space}{text}"))),
        Side::Above(_) => None,
    };
    let more = if let Side::Above(more) = side { more.as_str() } else { "" };
    let previous = |start: &TextSize| {
        Some(line_start(doc, start.checked_sub(1.into())?)).filter(|it| it < start)
    };
    let above = iter::successors(Some(line_start(doc, *anchor)), previous).take(MOST_LINES).map(
        move |start| {
            TextEdit::insert(
                start,
                format!("{}{more}{text}{}", indent_at(doc, start), ending_at(doc, start)),
            )
        },
    );
    beside.into_iter().chain(above)
}

/// The end of the line of `offset`, unless a comment is there.
fn free_line_end<G: Patterns>(doc: &Snapshot<G>, offset: TextSize) -> Option<TextSize> {
    for token in tokens_after(doc.view(), offset) {
        if is_break(token) {
            let ends = token.range().start() + TextSize::new(token.text().find(LINE_ENDS)? as u32);
            return Some(Margin::before(doc.view(), ends).edge.max(offset));
        } else if is_comment(token) && Margin::after(doc.view(), token.range().end()).is_open {
            return None;
        }
    }
    Some(doc.text_len())
}
