//! Puts each comment that a replacement left out in the nearest place where it changes nothing else.

use std::iter;

use regreen::{Patterns, Snapshot, TextEdit, TextSize};

use super::{
    anchors::{Side, Stray},
    lines::{Margin, ending_at, indent_at, is_break, line_start, tokens_after, tokens_before},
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
                Goal { reach: edit.range(), replaced: edit.range(), shape: &shape, without: &[] };
            verify(&step.doc, std::slice::from_ref(&edit), &goal).ok().zip(Some(edit))
        });
        let Some((doc, edit)) = placed else {
            return Err(format!(
                "there is no safe place for the comment `{}`",
                stray.text.lines().next().unwrap_or_default()
            ));
        };
        let at = edit.range().start();
        for later in &mut strays {
            // Lines below one anchor keep their order.
            if matches!([&stray.side, &later.side], [Side::Below(_), Side::Below(_)])
                && later.anchor == stray.anchor
            {
                later.anchor = later.anchor.max(at);
            }
            if later.anchor >= at {
                later.anchor += TextSize::of(edit.text());
            }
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
        Side::LineEnd(space) => {
            let (end, is_taken) = line_end(doc, *anchor);
            let is_wanted = next.is_some_and(|it| {
                matches!(it.side, Side::LineEnd(_) | Side::Above)
                    && (*anchor..=end).contains(&it.anchor)
            });
            (!is_taken && !is_wanted).then(|| TextEdit::insert(end, format!("{space}{text}")))
        }
        Side::Below(indent) => Some(TextEdit::insert(
            line_end(doc, *anchor).0,
            format!("{}{indent}{text}", ending_at(doc, *anchor)),
        )),
        Side::Above => None,
    };
    let previous = |start: &TextSize| {
        Some(line_start(doc, start.checked_sub(1.into())?)).filter(|it| it < start)
    };
    let above = iter::successors(Some(line_start(doc, *anchor)), previous).take(MOST_LINES).map(
        move |start| {
            TextEdit::insert(
                start,
                format!("{}{text}{}", indent_at(doc, start), ending_at(doc, start)),
            )
        },
    );
    beside.into_iter().chain(above)
}

/// The end of the line of `offset`, and whether a comment is there.
fn line_end<G: Patterns>(doc: &Snapshot<G>, offset: TextSize) -> (TextSize, bool) {
    let root = doc.view();
    let line_break = tokens_after(root, offset).find(|&it| is_break(it));
    let ends = line_break
        .and_then(|it| Some(it.range().start() + TextSize::new(it.text().find(LINE_ENDS)? as u32)));
    let edge = Margin::before(root, ends.unwrap_or(doc.text_len()).max(offset)).edge;
    let comment = tokens_before(root, edge).next().filter(|&it| is_comment(it));
    (comment.map_or(edge, |it| it.range().end()).max(offset), comment.is_some())
}
