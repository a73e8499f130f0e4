//! Finds another place for the comments that a printer's edits would lose.

use std::iter;

use text_size::TextSize;

use super::{Printer, WriteError, Written, layout::Style, verify::Goal};
use crate::{
    Element, Snapshot, TextEdit, Token,
    comments::{indentation, line_breaks, line_indentation},
    text::coalesce,
};

impl<G: Printer> Snapshot<G> {
    /// Adds the `lost` comments to `edits`: at the end of their line if only that end is deleted, or else
    /// above the lines that they were in, or failing that, directly before the edits that took them.
    pub(super) fn rescue(
        &self,
        edits: Vec<TextEdit>,
        lost: &[Token<G::Kind>],
        goal: &Goal<'_, G>,
    ) -> Result<Written<G>, WriteError> {
        let refusal = || self.loses(&lost[0]);
        let edits = coalesce(edits).ok().filter(|_| G::RESCUES_COMMENTS).ok_or_else(refusal)?;
        let style = Style::around(goal.intent.old);
        let edit_across = |offset: TextSize| {
            let edit = edits.get(edits.partition_point(|edit| edit.range().end() <= offset));
            edit.filter(|edit| edit.range().start() < offset)
        };
        let in_place = |comment: &Token<G::Kind>| {
            let edit = edit_across(comment.range().start())?;
            let is_line_end = edit.text().is_empty()
                && edit.range().end() == comment.range().end()
                && line_breaks(&self.slice(edit.range())?) == 0;
            is_line_end
                .then(|| TextEdit::insert(edit.range().start(), [" ", comment.text()].concat()))
        };
        let above = |comment: &Token<G::Kind>| {
            let mut holders =
                comment.ancestors().filter(|it| it.parent().is_some()).map(Element::Node);
            holders.find_map(|holder| {
                let start = holder.range().start();
                let indent = indentation(&holder).filter(|_| edit_across(start).is_none())?;
                Some(TextEdit::insert(start, [comment.text(), style.line_end(), &indent].concat()))
            })
        };
        let before_edit = |comment: &Token<G::Kind>| {
            let start = comment.range().start();
            let edit = edit_across(start);
            let start = edit.map_or(start, |edit| edit.range().start());
            let next = self.root().token_at(start).filter(|it| it.range().start() == start);
            let below = edit.map(|edit| self.space_at(edit)).unwrap_or_default();
            let is_at_line_end = line_breaks(&below) > 0;
            let (space, indent) = match next.and_then(|it| indentation(&it.into())) {
                Some(indent) => ("", indent),
                // At the end of the line before, it would seem to be about that.
                None if is_at_line_end => return TextEdit::insert(start, below + comment.text()),
                None => (" ", line_indentation(&comment.clone().into()) + style.unit()),
            };
            TextEdit::insert(start, [space, comment.text(), style.line_end(), &indent].concat())
        };
        let written = [true, false].into_iter().find_map(|is_first_try| {
            let place = |comment| {
                is_first_try
                    .then(|| in_place(comment).or_else(|| above(comment)))
                    .flatten()
                    .unwrap_or_else(|| before_edit(comment))
            };
            let added: Vec<_> = lost.iter().map(place).collect();
            self.verify(added.iter().chain(&edits), goal).ok()
        });
        written.ok_or_else(refusal)
    }

    /// The white space with which the text goes on from the start of `edit`, once that is made.
    fn space_at(&self, edit: &TextEdit) -> String {
        let end = edit.range().end();
        let next = self.root().token_at(end).filter(|it| it.range().start() == end);
        let spaces = iter::successors(next, Token::next_token)
            .take_while(|it| it.text().trim_start().is_empty());
        let mut text = spaces.fold(edit.text().to_owned(), |text, it| text + it.text());
        text.truncate(text.len() - text.trim_start().len());
        text
    }
}
