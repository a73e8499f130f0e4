//! Lists and their tasks.

use regreen::{AstNode, Element, Node};
use regreen_markdown::{Kind, ast as syntax};

use super::Reader;
use crate::ast::{Block, Inline, ListAttributes, ListNumberDelim, ListNumberStyle};

/// The empty box and the ticked one.
pub(crate) const BOXES: [&str; 2] = ["☐", "☒"];

/// Whether an item's box is ticked, if it starts with one.
pub(crate) fn task_box(item: &[Block]) -> Option<bool> {
    let (Block::Plain(inlines) | Block::Para(inlines)) = item.first()? else { return None };
    let ([Inline::Str(first)] | [Inline::Str(first), Inline::Space, _, ..]) = &inlines[..] else {
        return None;
    };
    BOXES.iter().position(|it| it == first).map(|index| index == 1)
}

pub(super) fn follows_box(paragraph: &Node<Kind>) -> bool {
    let before = std::iter::successors(paragraph.previous_sibling(), Element::previous_sibling);
    before.map_while(Element::into_token).any(|token| token.kind() == Kind::TaskMarker)
}

/// The attributes of a list if it is numbered, and its items.
pub(crate) fn list_parts(block: &Block) -> Option<(Option<ListAttributes>, &[Vec<Block>])> {
    match block {
        Block::BulletList(items) => Some((None, items)),
        Block::OrderedList(numbers, items) => Some((Some(*numbers), items)),
        _ => None,
    }
}

/// Items that Pandoc reads as one list. There is at least one.
pub(crate) struct Run {
    pub(crate) items: Vec<syntax::ListItem>,
    pub(crate) is_tight: bool,
}

impl Run {
    pub(crate) fn numbers(&self) -> Option<ListAttributes> {
        let start = self.items[0].number()?.into();
        let delimiter = match self.items[0].marker().text().ends_with(')') {
            true => ListNumberDelim::OneParen,
            false => ListNumberDelim::Period,
        };
        Some(ListAttributes { start, style: ListNumberStyle::Decimal, delimiter })
    }
}

/// Pandoc starts a new bullet list wherever tasks start or end.
pub(crate) fn runs(list: &syntax::List) -> Vec<Run> {
    let is_bulleted = list.start().is_none();
    let (mut runs, mut was_task, mut follows_blank) = (Vec::<Run>::new(), None, false);
    for element in list.syntax().elements() {
        follows_blank |= element.kind() == Kind::BlankLine;
        let Some(item) = element.into_node().and_then(syntax::ListItem::cast) else { continue };
        let is_task = is_bulleted && item.task_marker().is_some();
        let is_tight = item.syntax().token(Kind::BlankLine).is_none();
        match runs.last_mut().filter(|_| was_task == Some(is_task)) {
            Some(run) => {
                run.is_tight &= is_tight && !follows_blank;
                run.items.push(item);
            }
            None => runs.push(Run { items: vec![item], is_tight }),
        }
        (was_task, follows_blank) = (Some(is_task), false);
    }
    runs
}

impl Reader<'_> {
    pub(super) fn list(&self, list: &syntax::List, out: &mut Vec<Block>) {
        for run in runs(list) {
            let items = run.items.iter().map(|item| self.item(item, run.is_tight)).collect();
            out.push(match run.numbers() {
                Some(numbers) => Block::OrderedList(numbers, items),
                None => Block::BulletList(items),
            });
        }
    }

    pub(super) fn item(&self, item: &syntax::ListItem, is_tight: bool) -> Vec<Block> {
        let mut blocks = self.blocks(item.syntax(), is_tight);
        let Some(marker) = item.task_marker() else { return blocks };
        // To Pandoc, a numbered item's box is text.
        let mut label = Inline::words(match item.number() {
            Some(_) => marker.text(),
            None => BOXES[usize::from(item.is_checked() == Some(true))],
        });
        match blocks.first_mut() {
            Some(Block::Plain(inlines) | Block::Para(inlines)) => {
                label.push(Inline::Space);
                inlines.reserve_exact(label.len());
                inlines.splice(..0, label);
            }
            _ => blocks.insert(0, if is_tight { Block::Plain(label) } else { Block::Para(label) }),
        }
        blocks
    }
}
