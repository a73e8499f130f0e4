//! A document's rendering, and the ways to read it.

use std::{
    fmt, iter, mem,
    ops::{Bound, RangeBounds},
};

use regreen::{Fold, Snapshot, TextRange};
use regreen_markdown::{
    Kind, Markdown,
    parts::{Allowance, OMITTED},
};

use crate::{
    Block, Patch,
    labels::Labels,
    notes::Notes,
    piece::{Anchor, Role},
    sequence::{Id, Sequence},
    sums::Sums,
    tightness::{self, LooseLists},
    update::Update,
};

/// The HTML and the styled text of a Markdown document, block by block, with the maps between them
/// and the source.
///
/// A *position* is a byte offset in the styled text, and an *offset* is one in the source. Finding
/// a block by either, or by its index, takes a logarithm of the number of blocks.
#[derive(Clone)]
pub struct Preview {
    pub(crate) snapshot: Snapshot<Markdown>,
    pub(crate) is_trusted: bool,
    /// Appends what stands for raw HTML, unless that is trusted.
    pub(crate) untrusted_html: fn(&str, &mut String),
    /// The body's in the order of the text, and then the notes'.
    pub(crate) pieces: Sequence,
    pub(crate) body_len: usize,
    pub(crate) tightness: Fold<Kind, (bool, LooseLists)>,
    pub(crate) labels: Labels,
    pub(crate) notes: Notes,
    pub(crate) spent: Allowance,
    /// Whether an allowance has run out.
    pub(crate) is_limited: bool,
    pub(crate) rendered: usize,
}

impl Preview {
    /// Renders a document. The HTML is that of [`html`](regreen_markdown::html), which is safe.
    pub fn new(document: &Snapshot<Markdown>) -> Self {
        Self::open(document, false, omit)
    }

    /// The same with [`unsafe_html`](regreen_markdown::unsafe_html), for text that you trust.
    pub fn new_unsafe(document: &Snapshot<Markdown>) -> Self {
        Self::open(document, true, omit)
    }

    pub(crate) fn open(
        document: &Snapshot<Markdown>,
        is_trusted: bool,
        untrusted_html: fn(&str, &mut String),
    ) -> Self {
        let mut preview = Self {
            snapshot: document.clone(),
            is_trusted,
            untrusted_html,
            pieces: Sequence::default(),
            body_len: 0,
            tightness: tightness::fold(),
            labels: Labels::default(),
            notes: Notes::default(),
            spent: Allowance::default(),
            is_limited: false,
            rendered: 0,
        };
        Update::run(&mut preview, None);
        preview
    }

    /// Catches up with the edits that `document` has had since the last update, one or many, and
    /// says what looks different now.
    ///
    /// The edits are found by the subtrees that the two versions share. So an earlier snapshot will
    /// do as well, and so will an unrelated document, at the cost of rendering all of it.
    pub fn update(&mut self, document: &Snapshot<Markdown>) -> Vec<Patch> {
        let old = mem::replace(&mut self.snapshot, document.clone());
        Update::run(self, Some(&old)).into_patches(&self.pieces)
    }

    /// How many blocks the last update rendered.
    pub fn rendered_blocks(&self) -> usize {
        self.rendered
    }

    /// The version of the document that it shows.
    pub fn document(&self) -> &Snapshot<Markdown> {
        &self.snapshot
    }

    /// A copy of the whole HTML.
    pub fn html(&self) -> String {
        self.blocks(..).map(|block| block.html()).collect()
    }

    /// A copy of the whole styled text, without its styles.
    pub fn text(&self) -> String {
        self.blocks(..).map(|block| block.text()).collect()
    }

    /// The length of the styled text.
    pub fn text_len(&self) -> usize {
        self.pieces.total().text
    }

    /// How many blocks there are.
    pub fn block_count(&self) -> usize {
        self.pieces.total().blocks
    }

    /// The blocks with these indices, as far as there are any.
    pub fn blocks(&self, indices: impl RangeBounds<usize>) -> impl Iterator<Item = Block<'_>> {
        let start = match indices.start_bound() {
            Bound::Included(&start) => start,
            Bound::Excluded(&before) => before.saturating_add(1),
            Bound::Unbounded => 0,
        };
        iter::successors(self.find(|through| through.blocks > start), Block::next)
            .take_while(move |block| indices.contains(&block.index()))
    }

    /// The start of the note with this number.
    pub fn note(&self, number: usize) -> Option<Block<'_>> {
        Some(self.block_of(*self.notes.list.get(number.checked_sub(1)?)?.pieces.first()?))
    }

    /// The first block that `is_past`, by the sums through it.
    pub(crate) fn find(&self, is_past: impl Fn(&Sums) -> bool) -> Option<Block<'_>> {
        let (id, before) = self.pieces.find(|through, _| is_past(through))?;
        Some(Block { preview: self, id, before })
    }

    pub(crate) fn block_of(&self, id: Id) -> Block<'_> {
        Block { preview: self, id, before: self.pieces.before(id) }
    }

    pub(crate) fn source_of_piece(&self, id: Id, before: &Sums) -> TextRange {
        let piece = &self.pieces[id];
        let start = match piece.anchor {
            Anchor::Lead(lead) if piece.role == Role::Close => before.source + lead - piece.len,
            Anchor::Lead(lead) => before.source + lead,
            Anchor::Note { owner, offset, .. } => self.block_of(owner).source().start() + offset,
            Anchor::Nowhere => self.snapshot.text_len(),
        };
        TextRange::at(start, piece.len)
    }
}

fn omit(_: &str, out: &mut String) {
    out.push_str(OMITTED);
}

impl fmt::Debug for Preview {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.blocks(..)).finish()
    }
}
