//! The numbers of an ordered list. The first is its start, and stays.

use regreen::{AstNode, TextEdit};
use regreen_markdown::{Kind, ast::List};

use super::reindent::reindent;
use crate::{
    options::Numbering,
    planner::{Outcome, Planner, unless},
};

const MAX_DIGITS: usize = 9;

pub(super) fn plan(planner: &mut Planner, numbering: Numbering) {
    for list in planner.nodes(Kind::List).into_iter().filter_map(List::cast) {
        let outcome = renumber(&list, numbering, planner.text);
        planner.offer(list.syntax(), outcome);
    }
}

fn renumber(list: &List, numbering: Numbering, text: &str) -> Outcome {
    let (mut items, mut edits) = (list.items(), Vec::new());
    let Some((start, first)) = items.next().and_then(|it| Some((it.number()?, it))) else {
        return Ok(edits);
    };
    let first_marker = first.marker();
    let (digits, delimiter) = first_marker.text().split_at(first_marker.text().len() - 1);
    let padded = if digits.starts_with('0') { digits.len() } else { 0 };
    for (item, ascending) in items.zip(start + 1..) {
        let number = if numbering == Numbering::One { start } else { ascending };
        let (old, new) = (item.marker(), format!("{number:0padded$}{delimiter}"));
        if old.text() == new {
            continue;
        }
        unless(new.len() > MAX_DIGITS + 1, "its numbers would have more than nine digits")?;
        edits.push(TextEdit::replace(old.range(), &new));
        let growth = new.len() as isize - old.text().len() as isize;
        if growth != 0 {
            edits.extend(reindent(item.syntax(), growth, first.syntax(), text)?);
        }
    }
    Ok(edits)
}
