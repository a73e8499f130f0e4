//! Finds the node that a failed write stumbled over.

use std::collections::HashSet;

use regreen::{ColumnUnit, Snapshot, TextRange, WriteError};
use regreen_markdown::Markdown;

use crate::{
    Action, Error, Pandoc,
    ast::{Block, Inline},
    normal::set_tight,
    plan::{Path, Plan},
    read,
    walk::{Nodes, hash_of},
};

const EXCERPT_CHARS: usize = 40;

/// A failed try.
pub(crate) struct Fault {
    pub(crate) error: Error,
    /// The indices that lead to the block at fault, if writing that anew could help.
    pub(crate) path: Vec<usize>,
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self { error, path: Vec::new() }
    }
}

/// Blames the smallest block that was not kept, nearest to where the engine gave up.
pub(crate) fn refusal(document: &Snapshot<Markdown>, plan: &Plan, error: WriteError) -> Fault {
    let WriteError::Unwritable { position, .. } = error else { return Error::Write(error).into() };
    let offset = document.lines().offset(position, ColumnUnit::CodePoint).unwrap_or_default();
    let steps = plan.steps().filter(|step| matches!(step.action, Action::Change | Action::Move));
    let distance = |old: TextRange| (offset.max(old.start()) - offset.min(old.end()), old.len());
    let nearest = steps.min_by_key(|step| step.old.map(distance));
    Fault { error: Error::Write(error), path: nearest.map(|it| it.path).unwrap_or_default() }
}

/// A block or an inline.
#[derive(Clone, Copy, PartialEq)]
enum Item<'a> {
    Block(&'a Block),
    Inline(&'a Inline),
}

impl<'a> Item<'a> {
    fn all(nodes: Nodes<'a>) -> Vec<Self> {
        match nodes {
            Nodes::Blocks(blocks) => blocks.iter().map(Self::Block).collect(),
            Nodes::Inlines(inlines) => inlines.iter().map(Self::Inline).collect(),
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Block(block) => block.name(),
            Self::Inline(inline) => inline.name(),
        }
    }

    fn children(self) -> Vec<Nodes<'a>> {
        let mut children = Vec::new();
        match self {
            Self::Block(block) => block.children(&mut |nodes| children.push(nodes)),
            Self::Inline(inline) => inline.children(&mut |nodes| children.push(nodes)),
        }
        children
    }

    /// `path`, going on to the sequence at `index` among its children.
    fn enter(self, path: &Path, index: usize) -> Path {
        let mut path = path.clone();
        match self {
            Self::Block(Block::BulletList(_) | Block::OrderedList(..)) => {
                path.0.push(("item", index))
            }
            Self::Block(Block::Table(_)) if index > 0 => path.0.push(("cell", index - 1)),
            _ => {}
        }
        path
    }

    /// An error that shows the start of its text.
    fn error(self, path: &Path, reason: &str) -> Error {
        let text = match self {
            Self::Block(block) => Nodes::Blocks(std::slice::from_ref(block)).text(),
            Self::Inline(inline) => Nodes::Inlines(std::slice::from_ref(inline)).text(),
        };
        let excerpt: String = text.chars().take(EXCERPT_CHARS).collect();
        match path.error(reason) {
            Error::Inexpressible { node, reason } if !excerpt.is_empty() => {
                Error::Inexpressible { node: format!("{node} ({excerpt:?})"), reason }
            }
            error => error,
        }
    }
}

/// Names the first node of `asked` that `result` does not have.
pub(crate) fn difference(asked: &Pandoc, result: &Pandoc) -> Fault {
    let mut keys = asked.meta.keys().chain(result.meta.keys());
    if let Some(key) = keys.find(|key| asked.meta.get(*key) != result.meta.get(*key)) {
        let reason = "no YAML reads back as it".to_owned();
        return Error::of_key(key, reason).into();
    }
    let found = first_difference(
        Nodes::Blocks(&asked.blocks),
        Nodes::Blocks(&result.blocks),
        &Path::default(),
    );
    let reason = "it would read back with more blocks".to_owned();
    found.unwrap_or(Error::Inexpressible { node: "the document".to_owned(), reason }.into())
}

fn first_difference(asked: Nodes<'_>, result: Nodes<'_>, path: &Path) -> Option<Fault> {
    let (asked, result) = (Item::all(asked), Item::all(result));
    let index = (0..asked.len()).find(|&index| result.get(index) != Some(&asked[index]))?;
    let (asked, result, mut path) = (asked[index], result.get(index), path.clone());
    path.0.push((asked.name(), index));
    let reason = match (asked.name(), result.map(|result| (result, result.name()))) {
        (name, Some((result, read))) if name == read => {
            let mut pairs = asked.children().into_iter().zip(result.children()).enumerate();
            let inner = pairs.find(|(_, (a, b))| a != b);
            match inner.and_then(|(index, (a, b))| first_difference(a, b, &asked.enter(&path, index))) {
                Some(error) => return Some(error),
                None => "the dialect cannot express all of it".to_owned(),
            }
        }
        ("Plain", Some((_, "Para"))) => {
            "it would read back as Para, since only a tight list holds Plain; tidy the AST to allow that".to_owned()
        }
        ("Para", Some((_, "Plain"))) => {
            "it would read back as Plain, since its list has no room for a blank line; tidy the AST to allow that".to_owned()
        }
        ("Plain" | "Para", Some((_, "Figure"))) => {
            "it would read back as Figure; tidy the AST to allow that".to_owned()
        }
        (_, Some((_, read))) => format!("it would read back as {read}"),
        (_, None) => "it would be lost".to_owned(),
    };
    Some(Fault { error: asked.error(&path, &reason), path: path.indices() })
}

/// Names the smallest new node of `asked` that cannot be written even alone.
pub(crate) fn unwritable(
    document: &Snapshot<Markdown>,
    asked: &Pandoc,
    is_writable: &dyn Fn(&Pandoc) -> bool,
) -> Option<Error> {
    let mut old = read(document).ok()?;
    old.normalize(*document.grammar());
    let old: HashSet<_> = old.blocks.iter().map(hash_of).collect();
    let fails = |item: Item<'_>| {
        let mut block = match item {
            Item::Block(block) => block.clone(),
            Item::Inline(inline) => {
                let word = || Inline::Str("a".to_owned());
                Block::Para(vec![word(), Inline::Space, word(), inline.clone(), word()])
            }
        };
        set_tight(&mut block, false);
        let mut alone = Pandoc { blocks: vec![block], ..Pandoc::default() };
        alone.normalize(*document.grammar());
        !is_writable(&alone)
    };
    let mut blocks = asked.blocks.iter().enumerate().filter(|it| !old.contains(&hash_of(it.1)));
    let (index, block) = blocks.find(|(_, block)| fails(Item::Block(block)))?;
    let (mut item, mut path) = (Item::Block(block), Path(vec![(block.name(), index)]));
    loop {
        let inner = item.children().into_iter().enumerate().find_map(|(child, nodes)| {
            let (index, inner) = Item::all(nodes).into_iter().enumerate().find(|it| fails(it.1))?;
            Some((child, index, inner))
        });
        let Some((child, index, inner)) = inner else {
            return Some(item.error(&path, "no text in this dialect reads back as it"));
        };
        (path, item) = (item.enter(&path, child), inner);
        path.0.push((inner.name(), index));
    }
}
