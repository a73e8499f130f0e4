//! Lists, their items and their tasks.

use std::borrow::Cow;

use regreen::Node;
use regreen_markdown::{Kind, Markdown, ast as syntax};

use super::{
    Lowered, Lowering,
    block::Old,
    node,
    sequence::Nest,
    summary::{ItemSummary, Summary},
    ticks::match_ticked_items,
    token, view,
};
use crate::{
    ast::{Block, Inline, ListAttributes, ListNumberDelim, ListNumberStyle},
    matching::Match,
    read::{BOXES, list_parts, task_box},
    sugar::Layer,
};

const MAX_START: i64 = 999_999_999;
const MARKERS: [&str; 3] = ["[ ]", "[x]", "[X]"];

fn items(list: &Block) -> &[Vec<Block>] {
    list_parts(list).map_or(&[], |(_, items)| items)
}

/// Whether a run of items is tight, if its paragraphs tell.
fn is_tight(items: &[Vec<Block>]) -> Option<bool> {
    let has = |name| items.iter().flatten().any(|block| block.name() == name);
    (has("Para") || has("Plain")).then(|| !has("Para"))
}

/// How the items of a list show their boxes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Boxes {
    /// As text, unless an item had a marker.
    Literal,
    /// `☐` is `[ ]`.
    Symbols,
    /// A numbered list had tasks, which Pandoc reads as brackets.
    Brackets,
}

impl Lowering<'_> {
    pub(super) fn list(
        &mut self,
        runs: &[Block],
        was: Old<'_>,
        layers: &'static [Layer],
    ) -> Lowered {
        let (old, was) = (was.map(|was| was.0), was.map_or(&[][..], |was| was.1));
        if items(&runs[0]).is_empty() {
            return Err(self.path.error("it has no items; tidy the AST to drop it"));
        }
        let list = view::<syntax::List>(old);
        let had_tasks =
            || list.iter().flat_map(syntax::List::items).any(|it| it.task_marker().is_some());
        let (marker, boxes) = match &runs[0] {
            Block::OrderedList(numbers, _) => (
                Some(self.number(numbers)?),
                if had_tasks() { Boxes::Brackets } else { Boxes::Literal },
            ),
            _ => {
                let was_bulleted = list.as_ref().is_some_and(|list| list.start().is_none());
                let has_symbols = layers.is_empty() && self.dialect() != Markdown::commonmark();
                let bullet =
                    (!was_bulleted).then(|| layers.first().map_or("-", |it| it.bullet).to_owned());
                (bullet, if has_symbols { Boxes::Symbols } else { Boxes::Literal })
            }
        };

        let inner = Nest {
            layers: layers.get(1..).unwrap_or_default(),
            is_tight: runs.iter().any(|run| is_tight(items(run)) == Some(true)),
        };
        let stays_loose = list.as_ref().is_some_and(|list| self.is_cut_as_before(list, was, runs));
        let was: Vec<_> = was.iter().flat_map(Summary::items).collect();
        let nodes: Option<Vec<_>> = was.iter().map(|item| item.node().cloned()).collect();
        let nodes = nodes.unwrap_or_else(|| old.into_iter().flat_map(Node::children).collect());
        let matches = self.match_items(runs, &was);
        let new: Vec<_> = runs.iter().flat_map(items).collect();
        let lowered = self.matched_entries("item", matches, &nodes, |this, index, old| {
            // A new row or term takes the markers of its inner list from the last one.
            let old = old.or(was.len().checked_sub(1).filter(|_| layers.len() > 1));
            this.item(new[index], old.map(|old| (&nodes[old], was[old].is_task)), boxes, inner)
        })?;

        let mut parts: Vec<_> = marker.iter().map(|it| token(Kind::ListMarker, it)).collect();
        let mut lowered = lowered.into_iter();
        for run in runs.iter().map(items) {
            parts.push(
                match is_tight(run).filter(|_| layers.first().is_none_or(|it| !it.is_layout)) {
                    Some(true) => token(Kind::Newline, "\n"),
                    Some(false) if !stays_loose => token(Kind::BlankLine, "\n"),
                    _ => token(Kind::Whitespace, " "),
                },
            );
            parts.extend(lowered.by_ref().take(run.len()));
        }
        Ok(node(old, Kind::List, parts))
    }

    fn match_items(&mut self, runs: &[Block], old: &[&ItemSummary<'_>]) -> Vec<Match> {
        let runs: Vec<_> = runs.iter().map(Summary::of_new).collect();
        let new: Vec<_> = runs.iter().flat_map(Summary::items).collect();
        let matches = self.match_entries("item", &new, old, |reader, item| item.text(reader));
        match_ticked_items(&self.reader, old, &new).unwrap_or(matches)
    }

    /// Whether literal boxes cut `list` into runs, and the `new` ones have the shape of the `old`. Such
    /// a run may be loose by a blank line outside it, so it must get none of its own.
    fn is_cut_as_before(&self, list: &syntax::List, old: &[Summary<'_>], new: &[Block]) -> bool {
        let shape = |run: &[Vec<Block>]| (is_tight(run), Vec::from_iter(run.iter().map(Vec::len)));
        let old_shape = |run: &Summary<'_>| {
            shape(&Vec::from_iter(run.items().iter().map(|it| it.blocks(&self.reader).into())))
        };
        let mut pairs = list.items().zip(old.iter().flat_map(Summary::items));
        pairs.any(|(node, item)| item.is_task && node.task_marker().is_none())
            && old.iter().map(old_shape).eq(new.iter().map(items).map(shape))
    }

    fn number(&self, numbers: &ListAttributes) -> Lowered<String> {
        let delimiter = match (numbers.style, numbers.delimiter) {
            (ListNumberStyle::Decimal, ListNumberDelim::Period) => '.',
            (ListNumberStyle::Decimal, ListNumberDelim::OneParen) => ')',
            _ => return Err(self.path.error("its items must be numbered `1.` or `1)`")),
        };
        match numbers.start {
            start @ 0..=MAX_START => Ok(format!("{start}{delimiter}")),
            start => Err(self
                .path
                .error(format!("it starts at {start}, which is not from 0 to {MAX_START}"))),
        }
    }

    /// `was` is the old item, and whether that starts with a box.
    fn item(
        &mut self,
        blocks: &[Block],
        was: Option<(&Node<Kind>, bool)>,
        boxes: Boxes,
        nest: Nest,
    ) -> Lowered {
        let old = was.map(|was| was.0);
        let old_marker = view::<syntax::ListItem>(old).and_then(|item| item.task_marker());
        let was_literal = old_marker.is_none() && was.is_some_and(|(_, is_task)| is_task);
        let is_numbered = self.path.0.iter().rev().nth(1).is_some_and(|it| it.0 == "OrderedList");
        let found = match boxes {
            Boxes::Brackets => MARKERS.iter().find_map(|&it| Some((it, without(blocks, it)?))),
            Boxes::Literal if old_marker.is_none() || is_numbered => None,
            _ if was_literal => None,
            _ => task_box(blocks)
                .map(usize::from)
                .and_then(|it| Some((MARKERS[it], without(blocks, BOXES[it])?))),
        };
        let (marker, blocks) = match found {
            Some((marker, rest)) => (Some(marker), Cow::Owned(rest)),
            None => (None, Cow::Borrowed(blocks)),
        };
        let is_same = |old: &str, new: &str| {
            old == new || boxes != Boxes::Brackets && old.eq_ignore_ascii_case(new)
        };
        let marker =
            marker.map(|marker| match old_marker.filter(|old| is_same(old.text(), marker)) {
                Some(old) => old.into(),
                None => token(Kind::TaskMarker, marker),
            });
        let parts = self.blocks(&blocks, old, nest)?;
        Ok(node(old, Kind::ListItem, marker.into_iter().chain(parts)))
    }
}

/// An item's blocks without the `label` that they start with.
fn without(blocks: &[Block], label: &str) -> Option<Vec<Block>> {
    let (Block::Plain(inlines) | Block::Para(inlines)) = blocks.first()? else { return None };
    let first = match inlines.strip_prefix(&Inline::words(label)[..])? {
        [] => None,
        [Inline::Space, rest @ ..] if !rest.is_empty() => Some(Block::Plain(rest.to_vec())),
        _ => return None,
    };
    Some(first.into_iter().chain(blocks[1..].iter().cloned()).collect())
}
