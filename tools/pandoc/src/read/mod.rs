//! Reads a syntax tree as Pandoc's AST.

mod block;
mod compare;
mod figure;
mod inline;
mod list;
mod repeats;
mod shortcode;

use std::cell::{Cell, OnceCell, RefCell};

use regreen::{AstNode, Node, Snapshot};
use regreen_markdown::{
    Kind, Markdown,
    ast::{self as syntax, References, Root},
};

pub(crate) use self::{
    block::alert_title,
    compare::surely_reads_as,
    figure::{as_figure, figure_image},
    inline::MATH_CLASS,
    list::{BOXES, Run, list_parts, runs, task_box},
    shortcode::shortcode_draft,
};
use crate::{
    Error, MAX_DEPTH, Pandoc,
    ast::{Attr, Block},
    meta,
    normal::normalize,
    walk::NodesMut,
};

/// What may be repeated: this many bytes, and [`REPEATS_PER_BYTE`] for each byte of the text.
const FREE_REPEATS: usize = 16 << 20;
const REPEATS_PER_BYTE: usize = 16;

/// What a copy of the inlines in `node` takes from the budget.
fn cost_of_inlines(node: &Node<Kind>) -> usize {
    usize::from(node.range().len()).saturating_mul(4)
}

/// The AST of a document.
///
/// For GFM it is that of `pandoc -f gfm-gfm_auto_identifiers-emoji --preserve-tabs`.
pub fn read(document: &Snapshot<Markdown>) -> Result<Pandoc, Error> {
    let reader = Reader::new(document);
    let blocks = reader.blocks(&document.root(), false);
    let meta = meta::read(&reader, &reader.metadata())?;
    reader.finish(Pandoc { meta, blocks })
}

pub(crate) fn is_quarto(dialect: Markdown) -> bool {
    dialect == Markdown::quarto()
}

pub(crate) struct Reader<'a> {
    pub(crate) document: &'a Snapshot<Markdown>,
    references: OnceCell<References>,
    depth: Cell<usize>,
    /// How many bytes references and the like may still repeat.
    budget: Cell<usize>,
    /// Worked out once much has been repeated.
    notes_fit: OnceCell<bool>,
    /// The footnotes that are being read, since one may refer to itself.
    open_notes: RefCell<Vec<Node<Kind>>>,
    note_number: Cell<i64>,
    is_in_link: Cell<bool>,
    metadata: RefCell<Vec<syntax::Metadata>>,
    /// The first limit that was passed. From then on, nothing is read.
    error: OnceCell<Error>,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(document: &'a Snapshot<Markdown>) -> Self {
        let reader = Self {
            document,
            references: OnceCell::new(),
            depth: Cell::new(0),
            budget: Cell::new(0),
            notes_fit: OnceCell::new(),
            open_notes: RefCell::default(),
            note_number: Cell::new(0),
            is_in_link: Cell::new(false),
            metadata: RefCell::default(),
            error: OnceCell::new(),
        };
        reader.renew_budget();
        reader
    }

    pub(crate) fn dialect(&self) -> Markdown {
        *self.document.grammar()
    }

    pub(crate) fn is_quarto(&self) -> bool {
        is_quarto(self.dialect())
    }

    pub(crate) fn references(&self) -> &References {
        self.references.get_or_init(|| References::of(&Root::of(self.document)))
    }

    /// Takes the metadata blocks that were passed so far.
    pub(crate) fn metadata(&self) -> Vec<syntax::Metadata> {
        self.metadata.take()
    }

    /// `value`, unless a limit was passed.
    pub(crate) fn finish<T>(&self, value: T) -> Result<T, Error> {
        self.error.get().cloned().map_or(Ok(value), Err)
    }

    /// For reading a part of the document again.
    pub(crate) fn renew_budget(&self) {
        self.budget.set(self.full_budget());
    }

    /// Runs `read` on what has been read before. It spends nothing, and notes no metadata a second time.
    pub(crate) fn again<T>(&self, read: impl FnOnce() -> T) -> T {
        let (budget, metadata) = (self.budget.replace(self.full_budget()), self.metadata.take());
        let value = read();
        self.budget.set(budget);
        self.metadata.replace(metadata);
        value
    }

    fn full_budget(&self) -> usize {
        let len = usize::from(self.document.text_len());
        FREE_REPEATS.saturating_add(len.saturating_mul(REPEATS_PER_BYTE))
    }

    /// Says whether `bytes` more may be repeated. None may once any limit is passed.
    pub(crate) fn spend(&self, bytes: usize) -> bool {
        let (left, full) = (self.budget.get().checked_sub(bytes), self.full_budget());
        self.budget.set(left.unwrap_or(0));
        let is_little = |left| full - left < FREE_REPEATS / 16;
        if !left.is_some_and(|left| {
            is_little(left) || *self.notes_fit.get_or_init(|| self.notes_fit(full))
        }) {
            let _ = self.error.set(Error::TooLarge);
        }
        self.error.get().is_none()
    }

    /// The blocks directly in `container`.
    pub(crate) fn blocks(&self, container: &Node<Kind>, is_tight: bool) -> Vec<Block> {
        self.nested(container.children_as(), |block, out| self.block(&block, is_tight, out))
    }

    /// What `block` reads as outside a tight list.
    pub(crate) fn normalized_block(&self, block: &syntax::Block) -> Vec<Block> {
        let mut blocks = Vec::new();
        self.block(block, false, &mut blocks);
        normalize(NodesMut::Blocks(&mut blocks), self.dialect());
        blocks
    }

    pub(crate) fn normalized_item(&self, item: &syntax::ListItem, is_tight: bool) -> Vec<Block> {
        let mut blocks = self.item(item, is_tight);
        normalize(NodesMut::Blocks(&mut blocks), self.dialect());
        blocks
    }

    /// Reads `items` one level further down.
    fn nested<I, T>(
        &self,
        items: impl Iterator<Item = I>,
        mut read: impl FnMut(I, &mut Vec<T>),
    ) -> Vec<T> {
        let mut out = Vec::new();
        self.depth.set(self.depth.get() + 1);
        for item in items.take_while(|_| self.error.get().is_none()) {
            match self.depth.get() > MAX_DEPTH {
                true => drop(self.error.set(Error::TooDeep)),
                false => read(item, &mut out),
            }
        }
        self.depth.set(self.depth.get() - 1);
        out.shrink_to_fit();
        out
    }
}

pub(crate) fn attr(attributes: Option<syntax::Attributes>) -> Attr {
    attributes.map_or_else(Attr::default, |it| Attr {
        id: it.identifier().unwrap_or_default(),
        classes: it.classes().collect(),
        pairs: it.pairs().map(|pair| (pair.key(), pair.value())).collect(),
    })
}

pub(crate) fn div_attr(div: &syntax::Div) -> Attr {
    Attr { classes: div.classes().collect(), ..attr(div.attributes()) }
}

/// The text of a node as it is written, but for prefixes and line endings.
fn source(node: &impl AstNode<Kind = Kind>) -> String {
    let mut text = String::new();
    for token in node.syntax().tokens() {
        match token.kind() {
            Kind::Prefix | Kind::Indent => {}
            Kind::Newline | Kind::SoftBreak | Kind::BlankLine => text.push('\n'),
            _ => text += token.text(),
        }
    }
    text
}
