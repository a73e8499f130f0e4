//! Reconciles an AST with the document that it should replace, and turns it into a draft of the
//! syntax tree in which all that stays refers to its old node.

mod attributes;
mod block;
mod entries;
mod hidden;
mod inline;
mod list;
mod movable;
mod notes;
mod origins;
mod sequence;
mod summary;
mod table;
mod ticks;
mod verbatim;

use std::{cell::OnceCell, collections::HashMap};

use regreen::{AstNode, Draft, Node, Snapshot};
use regreen_markdown::{Kind, Markdown, ast as syntax};

use self::{movable::Movable, notes::Notes, origins::Origins, summary::Summary};
use crate::{
    Action, Error, Pandoc, meta,
    plan::{Path, Plan},
    read::Reader,
};

type Part = Draft<Markdown>;
type Lowered<T = Part> = Result<T, Error>;

/// `ast` is normalized. The block at the path `afresh`, if any, keeps nothing of the old text.
pub(crate) fn lower(
    document: &Snapshot<Markdown>,
    ast: &Pandoc,
    afresh: &[usize],
) -> Lowered<(Part, Plan)> {
    let mut lowering = Lowering {
        reader: Reader::new(document),
        ast,
        path: Path::default(),
        plan: Plan::default(),
        changed: Vec::new(),
        is_only_change: afresh.is_empty(),
        afresh,
        is_afresh: false,
        movable: Movable::default(),
        origins: OnceCell::new(),
        notes: Notes::default(),
        replaced: HashMap::new(),
    };
    let root = document.root();
    let old = lowering.old_blocks(Some(&root));
    let metadata = lowering.reader.metadata();
    let old_meta = lowering.reader.finish(meta::read(&lowering.reader, &metadata)?)?;

    let placed = lowering.sequence(&ast.blocks, &old, &[])?;
    let front_matter = lowering.metadata(&metadata, old_meta)?;
    let draft = lowering.root(root, front_matter, placed, old.hidden);
    lowering.reader.finish((draft, lowering.plan))
}

struct Lowering<'a> {
    reader: Reader<'a>,
    ast: &'a Pandoc,
    path: Path,
    plan: Plan,
    /// The top-level blocks that do not stay as they are. Whatever moves comes from one of them.
    changed: Vec<Node<Kind>>,
    /// So far one block has changed at each level, so nothing can have moved.
    is_only_change: bool,
    afresh: &'a [usize],
    /// The path leads into that block.
    is_afresh: bool,
    movable: Movable,
    /// The links and the like in `changed`.
    origins: OnceCell<Origins>,
    notes: Notes,
    /// What becomes of footnotes' definitions and metadata blocks, wherever they stand.
    replaced: HashMap<Node<Kind>, Option<Part>>,
}

/// What a container held.
#[derive(Default)]
struct OldBlocks {
    blocks: Vec<Summary<'static>>,
    /// The node of each. A list with tasks may stand for several.
    nodes: Vec<Node<Kind>>,
    /// The nodes that the AST does not show.
    hidden: Vec<Node<Kind>>,
}

impl Lowering<'_> {
    fn dialect(&self) -> Markdown {
        self.reader.dialect()
    }

    fn old_blocks(&self, container: Option<&Node<Kind>>) -> OldBlocks {
        self.old_nodes(container.into_iter().flat_map(Node::children))
    }

    fn old_nodes(&self, nodes: impl IntoIterator<Item = Node<Kind>>) -> OldBlocks {
        let mut old = OldBlocks::default();
        self.reader.renew_budget();
        for block in nodes.into_iter().filter_map(syntax::Block::cast) {
            let mut read = Summary::of_old(&self.reader, &block);
            old.hidden.extend(read.is_empty().then(|| block.syntax().clone()));
            old.nodes.extend(read.iter().map(|_| block.syntax().clone()));
            old.blocks.append(&mut read);
        }
        old
    }

    /// Runs `lower` for the node with this name and index.
    fn at<T>(&mut self, name: &'static str, index: usize, lower: impl FnOnce(&mut Self) -> T) -> T {
        self.path.0.push((name, index));
        let lowered = lower(self);
        self.path.0.pop();
        lowered
    }

    /// Adds a step for the node that the path leads to.
    fn record(&mut self, action: Action, old: Option<&Node<Kind>>) {
        self.plan.record(action, &self.path, old.map(Node::range));
    }

    /// An error unless the dialect has `what`, which `least` is the first to have.
    fn require(&self, least: Markdown, what: &str) -> Lowered<()> {
        let dialects = [Markdown::commonmark(), Markdown::gfm(), Markdown::quarto()];
        let [ours, least] =
            [self.dialect(), least].map(|it| dialects.iter().position(|&other| other == it));
        let name = |rank: Option<usize>| ["commonmark", "gfm", "quarto"][rank.unwrap_or(0)];
        if ours >= least {
            return Ok(());
        }
        Err(self.path.error(format!("{} has no {what}; {} has", name(ours), name(least))))
    }
}

fn token(kind: Kind, text: &str) -> Part {
    Draft::token(kind, text)
}

/// A node that holds just `text`.
fn holding(kind: Kind, text: &str) -> Part {
    Draft::node(kind, [token(Kind::Text, text)])
}

/// A node that keeps what it can of `old`.
fn node(old: Option<&Node<Kind>>, kind: Kind, parts: impl IntoIterator<Item = Part>) -> Part {
    match old {
        Some(old) => Draft::revised(old.clone(), kind, parts),
        None => Draft::node(kind, parts),
    }
}

fn of_kind<'n>(old: Option<&'n Node<Kind>>, kinds: &[Kind]) -> Option<&'n Node<Kind>> {
    old.filter(|old| kinds.contains(&old.kind()))
}

fn view<N: AstNode<Kind = Kind>>(old: Option<&Node<Kind>>) -> Option<N> {
    N::cast(old?.clone())
}
