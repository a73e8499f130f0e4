//! The numbers of an ordered list. The first is its start, and stays.

use std::cell::LazyCell;

use regreen::{AstNode, Node, TextEdit};
use regreen_markdown::{Kind, ast::List};

use super::reindent::reindent;
use crate::{
    line,
    openers::is_plain,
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
    let is_for_mkdocs =
        LazyCell::new(|| list.items().any(|it| has_spare_indent(it.syntax(), text)));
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
            let may_break = item.syntax().children().nth(1).is_some()
                && (growth < 0 || has_strict_block(item.syntax(), text));
            unless(may_break && *is_for_mkdocs, "MkDocs needs its content indented by four")?;
            edits.extend(reindent(item.syntax(), growth, first.syntax(), text)?);
        }
    }
    Ok(edits)
}

/// Whether a block of `item` is indented further than CommonMark asks, as Python-Markdown's users do.
fn has_spare_indent(item: &Node<Kind>, text: &str) -> bool {
    let mut blocks = item.children().skip(1).filter(|it| it.kind() != Kind::IndentedCode);
    blocks.any(|it| text[it.range()].starts_with(' '))
}

/// Python-Markdown finds most blocks only exactly where an item's content starts. Prose, lists and
/// fences may be a column further in.
fn has_strict_block(item: &Node<Kind>, text: &str) -> bool {
    item.children().skip(1).any(|block| match block.kind() {
        Kind::FencedCode => false,
        Kind::List => block.children().any(|it| has_strict_block(&it, text)),
        _ => line::all_from(&text[block.range()], 0).any(|(_, line)| {
            let line = line.trim_start();
            line.split_whitespace().next().is_some_and(|word| !is_plain(word, line))
        }),
    })
}
