//! The unit of rendering: a leaf block, or one end of a container.

use regreen::{SmolStr, TextRange, TextSize};
use regreen_markdown::{
    Kind,
    parts::{Allowance, Mention},
};

use crate::{outline::Place, rendering::Rendering, sequence::Id, sums::Sums};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    Open,
    Leaf,
    Close,
}

/// What a piece renders.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    Node(Kind),
    /// The rows below a table's header.
    Rows,
    /// The section that holds all notes.
    Notes,
    /// A footnote definition or an inline note, as an item of that section.
    Note(Kind),
}

/// Where a piece's source is. No piece holds an offset from the start of the text.
#[derive(Clone, Copy)]
pub(crate) enum Anchor {
    /// It stands in the order of the text, this far after the piece before it. A container's end
    /// stands where its source ends.
    Lead(TextSize),
    /// It is part of the note with this `index`, whose source is `offset` into that of `owner`.
    Note { index: usize, owner: Id, offset: TextSize, has_links_back: bool },
    /// It is an end of the notes' section.
    Nowhere,
}

/// A footnote reference or an inline note.
#[derive(Clone)]
pub(crate) struct Reference {
    /// From the start of the piece's source.
    pub(crate) range: TextRange,
    /// `None` for an inline note.
    pub(crate) label: Option<SmolStr>,
    pub(crate) mention: Option<Mention>,
}

#[derive(Clone)]
pub(crate) struct Piece {
    pub(crate) subject: Subject,
    pub(crate) role: Role,
    pub(crate) place: Place,
    pub(crate) anchor: Anchor,
    /// That of its source.
    pub(crate) len: TextSize,
    /// The labels that it has definitions of.
    pub(crate) defines: Vec<SmolStr>,
    /// In the order of the text.
    pub(crate) references: Vec<Reference>,
    /// The labels whose definitions its rendering read.
    pub(crate) uses: Vec<SmolStr>,
    pub(crate) spent: Allowance,
    pub(crate) rendering: Rendering,
}

impl Piece {
    /// One that is not rendered yet.
    pub(crate) fn new(subject: Subject, role: Role, anchor: Anchor, len: TextSize) -> Self {
        Self {
            subject,
            role,
            place: Place::Free,
            anchor,
            len,
            defines: Vec::new(),
            references: Vec::new(),
            uses: Vec::new(),
            spent: Allowance::default(),
            rendering: Rendering::default(),
        }
    }

    pub(crate) fn lead(&self) -> TextSize {
        if let Anchor::Lead(lead) = self.anchor { lead } else { 0.into() }
    }

    pub(crate) fn sums(&self) -> Sums {
        Sums {
            blocks: 1,
            text: self.rendering.text.len(),
            html: self.rendering.html.len(),
            source: self.lead(),
            depth: match self.role {
                Role::Open => 1,
                Role::Leaf => 0,
                Role::Close => -1,
            },
            floor: 0,
            on_floor: 1,
        }
    }
}
