//! What the pairing of old and new blocks needs to know of them.
//!
//! A document may be one long list. So an old list is never held as an AST: its items are known by their
//! hashes, and one is read again when its content is needed. Should two hashes collide, the write
//! fails its check, and that block is written anew.

use std::{
    borrow::Cow,
    hash::{Hash, Hasher},
    slice,
};

use regreen::{AstNode, Node};
use regreen_markdown::{Kind, ast as syntax};

use crate::{
    ast::{Block, ListAttributes},
    matching::Likeness,
    normal::{is_task, set_tight},
    read::{Reader, Run, list_parts, runs},
    walk::{Nodes, hash_of},
};

/// A normalized block, as if it stood in no tight list.
#[derive(Hash, PartialEq)]
pub(super) enum Summary<'a> {
    /// A numbered list has attributes.
    List(Option<ListAttributes>, Vec<ItemSummary<'a>>),
    Other(Cow<'a, Block>),
}

/// A normalized item of a list.
pub(super) struct ItemSummary<'a> {
    hash: u64,
    pub(super) is_task: bool,
    content: Content<'a>,
}

enum Content<'a> {
    Held(Cow<'a, [Block]>),
    Unread { node: syntax::ListItem, is_tight: bool },
}

impl Summary<'static> {
    /// Of what `block` reads as: nothing for a definition, and for a list perhaps several.
    pub(super) fn of_old(reader: &Reader<'_>, block: &syntax::Block) -> Vec<Self> {
        let whole = || reader.normalized_block(block).into_iter().map(Self::owning).collect();
        let syntax::Block::List(list) = block else { return whole() };
        let lists: Vec<_> = runs(list).into_iter().map(|run| Self::of_run(reader, run)).collect();
        // Normalizing may cut such a list at its literal boxes, and change its tightness.
        if lists.iter().any(Self::is_mixed) { reader.again(whole) } else { lists }
    }

    fn of_run(reader: &Reader<'_>, run: Run) -> Self {
        let (numbers, is_tight) = (run.numbers(), run.is_tight);
        let summarize = |node| {
            let ItemSummary { hash, is_task, .. } =
                ItemSummary::of(reader.normalized_item(&node, is_tight));
            ItemSummary { hash, is_task, content: Content::Unread { node, is_tight } }
        };
        Self::List(numbers, run.items.into_iter().map(summarize).collect())
    }

    fn owning(block: Block) -> Self {
        let (numbers, items) = match block {
            Block::BulletList(items) => (None, items),
            Block::OrderedList(numbers, items) => (Some(numbers), items),
            other => return Self::Other(Cow::Owned(other)),
        };
        Self::List(numbers, items.into_iter().map(ItemSummary::of).collect())
    }
}

impl<'a> Summary<'a> {
    pub(super) fn of_new(block: &'a Block) -> Self {
        if let Some((numbers, items)) = list_parts(block) {
            return Self::List(numbers, items.iter().map(ItemSummary::of).collect());
        }
        let mut block = Cow::Borrowed(block);
        if let Block::Plain(_) = *block {
            set_tight(block.to_mut(), false);
        }
        Self::Other(block)
    }

    /// That of the block's variant.
    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::List(None, _) => "BulletList",
            Self::List(Some(_), _) => "OrderedList",
            Self::Other(block) => block.name(),
        }
    }

    /// The block, unless it is a list.
    pub(super) fn block(&self) -> Option<&Block> {
        match self {
            Self::List(..) => None,
            Self::Other(block) => Some(block),
        }
    }

    pub(super) fn items(&self) -> &[ItemSummary<'a>] {
        match self {
            Self::List(_, items) => items,
            Self::Other(_) => &[],
        }
    }

    /// Whether its first item is a task, if it is a bullet list.
    pub(super) fn holds_tasks(&self) -> Option<bool> {
        let Self::List(None, items) = self else { return None };
        items.first().map(|item| item.is_task)
    }

    fn is_mixed(&self) -> bool {
        self.holds_tasks().is_some_and(|first| self.items().iter().any(|it| it.is_task != first))
    }

    pub(super) fn likeness(&self, reader: &Reader<'_>) -> Likeness {
        let Some(block) = self.block() else {
            let text: String = self.items().iter().map(|item| item.text(reader) + "\n").collect();
            return Likeness::new(self.name(), "list", text.trim_end_matches('\n'));
        };
        let family = match block {
            Block::Plain(_) | Block::Para(_) | Block::Header(..) | Block::Figure(..) => "text",
            Block::CodeBlock(..) | Block::RawBlock(..) => "verbatim",
            Block::BlockQuote(_) | Block::Div(..) => "container",
            other => other.name(),
        };
        Likeness::new(block.name(), family, &Nodes::Blocks(slice::from_ref(block)).text())
    }
}

impl<'a> ItemSummary<'a> {
    fn of(blocks: impl Into<Cow<'a, [Block]>>) -> Self {
        let blocks = blocks.into();
        Self { hash: hash_of(&blocks), is_task: is_task(&blocks), content: Content::Held(blocks) }
    }

    pub(super) fn blocks(&self, reader: &Reader<'_>) -> Cow<'_, [Block]> {
        match &self.content {
            Content::Held(blocks) => Cow::Borrowed(blocks),
            Content::Unread { node, is_tight } => {
                reader.again(|| reader.normalized_item(node, *is_tight)).into()
            }
        }
    }

    pub(super) fn text(&self, reader: &Reader<'_>) -> String {
        Nodes::Blocks(&self.blocks(reader)).text()
    }

    /// Its node, if that is what it is read from.
    pub(super) fn node(&self) -> Option<&Node<Kind>> {
        match &self.content {
            Content::Held(_) => None,
            Content::Unread { node, .. } => Some(node.syntax()),
        }
    }
}

impl Hash for ItemSummary<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.hash.hash(state);
    }
}

impl PartialEq for ItemSummary<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.hash == other.hash
    }
}
