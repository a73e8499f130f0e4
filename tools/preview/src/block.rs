//! One entry of the block index.

use std::{fmt, ops::Range};

use regreen::{AstNode, Node, TextRange};
use regreen_markdown::{
    Kind,
    ast::{self, AlertKind, List},
};

use crate::{
    Link, Preview, Span,
    finder::Finder,
    outline::Place,
    piece::{Piece, Role, Subject},
    rendering::Rendering,
    sequence::Id,
    sums::Sums,
};

/// What a [`Block`] is. The kinds from `Quote` on start a container, whose blocks follow up to its
/// `End`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BlockKind {
    /// A paragraph or a line block.
    Paragraph,
    /// A heading of this level.
    Heading(u8),
    /// A thematic break.
    Rule,
    /// Code.
    Code,
    /// A grid table's drawing, with its caption.
    GridTable,
    /// HTML or other raw content.
    Raw,
    /// YAML, which has text and no HTML.
    Metadata,
    /// A link's or a footnote's definition, which shows nothing where it stands.
    Definition,
    /// A table's header. A tab parts its cells.
    Header,
    /// Any other row.
    Row,
    /// The end of the innermost open container.
    End,
    /// A quote.
    Quote,
    /// An alert.
    Alert(AlertKind),
    /// One of Quarto's divs.
    Div,
    /// A list.
    #[non_exhaustive]
    List {
        /// Whether no blank line parts its items.
        is_tight: bool,
    },
    /// An item. See [`Block::number`].
    #[non_exhaustive]
    Item {
        /// Whether its box is ticked, if it is a task.
        is_checked: Option<bool>,
    },
    /// A table. Its text is its caption.
    Table,
    /// The rows below a header.
    Rows,
    /// All notes, after the last block.
    Notes,
    /// A footnote or an inline note. See [`Block::number`].
    Note,
}

impl BlockKind {
    /// Whether it starts a container.
    pub fn opens(self) -> bool {
        use BlockKind::*;
        matches!(
            self,
            Quote | Alert(_) | Div | List { .. } | Item { .. } | Table | Rows | Notes | Note
        )
    }

    /// For a piece that ends no container.
    pub(crate) fn of(piece: &Piece, node: Option<&Node<Kind>>) -> Self {
        match piece.place {
            Place::List { is_tight } if piece.role == Role::Open => return Self::List { is_tight },
            Place::Item { checkbox, .. } => return Self::Item { is_checked: checkbox },
            _ => {}
        }
        match (piece.subject, node.cloned().and_then(ast::Block::cast)) {
            (Subject::Rows, _) => Self::Rows,
            (Subject::Notes, _) => Self::Notes,
            (Subject::Note(_), _) => Self::Note,
            (Subject::Node(Kind::TableHeader), _) => Self::Header,
            (Subject::Node(Kind::TableRow), _) => Self::Row,
            (_, Some(ast::Block::Heading(heading))) => Self::Heading(heading.level()),
            (_, Some(ast::Block::ThematicBreak(_))) => Self::Rule,
            (_, Some(ast::Block::CodeBlock(_))) => Self::Code,
            (_, Some(ast::Block::GridTable(_))) => Self::GridTable,
            (_, Some(ast::Block::HtmlBlock(_) | ast::Block::RawBlock(_))) => Self::Raw,
            (_, Some(ast::Block::Metadata(_))) => Self::Metadata,
            (_, Some(ast::Block::Definition(_) | ast::Block::FootnoteDefinition(_))) => {
                Self::Definition
            }
            (_, Some(ast::Block::Quote(quote))) => quote.alert().map_or(Self::Quote, Self::Alert),
            (_, Some(ast::Block::Div(_))) => Self::Div,
            (_, Some(ast::Block::Table(_))) => Self::Table,
            _ => Self::Paragraph,
        }
    }
}

/// A leaf block, or the start or the end of a container.
#[derive(Clone, Copy)]
pub struct Block<'a> {
    pub(crate) preview: &'a Preview,
    pub(crate) id: Id,
    pub(crate) before: Sums,
}

impl<'a> Block<'a> {
    /// What it is.
    pub fn kind(&self) -> BlockKind {
        self.rendering().kind
    }

    /// How many blocks come before it.
    pub fn index(&self) -> usize {
        self.before.blocks
    }

    /// Its part of the HTML. For a container that is its opening or its closing tags.
    pub fn html(&self) -> &'a str {
        &self.rendering().html
    }

    /// Where that is in the whole HTML.
    pub fn html_range(&self) -> Range<usize> {
        self.before.html..self.before.html + self.html().len()
    }

    /// Its part of the styled text: nothing, or lines that each end with `\n`.
    pub fn text(&self) -> &'a str {
        &self.rendering().text
    }

    /// Where that is in the whole styled text.
    pub fn text_range(&self) -> Range<usize> {
        self.before.text..self.before.text + self.text().len()
    }

    /// Where it is in the source. Both ends of a container have all of the container's.
    pub fn source(&self) -> TextRange {
        self.preview.source_of_piece(self.id, &self.before)
    }

    /// Its node, unless it is an end of [`Rows`](BlockKind::Rows) or [`Notes`](BlockKind::Notes).
    pub fn syntax(&self) -> Option<Node<Kind>> {
        let (Subject::Node(kind) | Subject::Note(kind)) = self.piece().subject else { return None };
        Some(Finder::new(self.preview.snapshot.root()).find(self.source(), kind))
    }

    /// The spans that its text consists of.
    pub fn spans(&self) -> impl Iterator<Item = Span<'a>> + use<'a> {
        let (rendering, text, source) = (self.rendering(), self.before.text, self.source().start());
        rendering.runs.iter().enumerate().map(move |(index, run)| {
            let Range { start, end } = rendering.range_of(index);
            let (range, source) = (text + start..text + end, run.source + source);
            Span { text: &rendering.text[start..end], style: run.style, range, source }
        })
    }

    /// Its links, images and mentions of notes, by their starts. One may lie inside another.
    pub fn links(&self) -> impl Iterator<Item = Link<'a>> + use<'a> {
        let text = self.before.text;
        self.rendering().links.iter().map(move |link| Link {
            kind: link.kind,
            range: text + link.range.start..text + link.range.end,
            url: &link.target.url,
            title: &link.target.title,
        })
    }

    /// The start of the container that it is in, or that it ends.
    pub fn container(&self) -> Option<Self> {
        Some(self.container_and_place()?.0)
    }

    /// That of a note, or of an item of an ordered list.
    ///
    /// It is worked out when asked for and is no part of the text or the HTML, so no patch reports
    /// that a new item has moved the later ones.
    pub fn number(&self) -> Option<usize> {
        let (container, earlier) = self.container_and_place()?;
        let first = match self.kind() {
            BlockKind::Note => 1,
            BlockKind::Item { .. } => List::cast(container.syntax()?)?.start()?,
            _ => return None,
        };
        Some(first as usize + earlier as usize)
    }

    /// Also says how many of the container's own blocks come before this.
    fn container_and_place(&self) -> Option<(Self, u32)> {
        let (mut depth, mut earlier) = (0, 0);
        let container = self.preview.pieces.find_before(self.id, |stretch| {
            let floor = depth - stretch.depth + stretch.floor;
            if floor >= 0 {
                depth -= stretch.depth;
                earlier += if floor == 0 { stretch.on_floor } else { 0 };
            }
            floor < 0
        });
        Some((self.preview.block_of(container?), earlier))
    }

    pub(crate) fn next(&self) -> Option<Self> {
        let before = self.before + self.piece().sums();
        Some(Self { id: self.preview.pieces.next(self.id)?, before, ..*self })
    }

    pub(crate) fn piece(&self) -> &'a Piece {
        &self.preview.pieces[self.id]
    }

    pub(crate) fn rendering(&self) -> &'a Rendering {
        &self.piece().rendering
    }
}

/// Blocks are equal if they have the same places, looks and sources, whatever previews they are of.
impl PartialEq for Block<'_> {
    fn eq(&self, other: &Self) -> bool {
        let places = |it: &Self| (it.index(), it.before.html, it.before.text, it.source());
        places(self) == places(other) && self.rendering() == other.rendering()
    }
}

impl fmt::Debug for Block<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?} {:?}", self.kind(), self.source(), self.html())
    }
}
