//! Tries the spelling of one leaf, so that a wrong one costs no more than that leaf.

use regreen::{AstNode, Document, Snapshot, TextEdit, TextRange, TextSize};

use super::{
    atoms::{Role, content, meaning},
    spell::{Holder, Piece, Speller},
};
use crate::{Kind, Markdown, ast::Root};

/// An edit runs the blocks near it again, and the document's first may be huge. So after this many
/// tries, blank lines go between them, …
const TRIES_WITHOUT_GAP: usize = 4;
/// … enough for several of the engine's groups.
const GAP_LINES: usize = 80;

/// A copy of the document with the leaf at its start, where it sees the same definitions.
pub(super) struct Probe<'a> {
    snapshot: &'a Snapshot<Markdown>,
    /// The copy, and where the last leaf stands in it.
    copy: Option<(Document<Markdown>, TextRange)>,
    tries: usize,
}

impl<'a> Probe<'a> {
    pub(super) fn new(snapshot: &'a Snapshot<Markdown>) -> Self {
        Self { snapshot, copy: None, tries: 0 }
    }

    /// Whether `pieces` read as the atoms that they spell.
    pub(super) fn accepts(&mut self, speller: &Speller<'_>, pieces: &[Piece]) -> bool {
        let has_attributes =
            speller.atoms.last().is_some_and(|it| it.role == Role::BlockAttributes);
        let (head, tail, kind) = match speller.holder {
            Holder::Paragraph if !has_attributes => ("", "", Kind::Paragraph),
            Holder::Paragraph | Holder::Setext => ("", "\n=", Kind::SetextHeading),
            Holder::Atx => ("# ", "", Kind::AtxHeading),
            Holder::BlockLine => ("| ", "", Kind::BlockLine),
            Holder::Cell { starts_line: false } => ("| ", " |\n|-|", Kind::TableCell),
            Holder::Cell { starts_line: true } => ("", " | a\n|-|-|", Kind::TableCell),
        };
        let mut text = ["\n\n", head].concat();
        text.extend(pieces.iter().map(|piece| piece.text.as_str()).chain([tail, "\n\n"]));
        // The write may add definitions that the document lacks.
        for atom in speller.atoms {
            match atom.role {
                Role::Whole(Kind::Label) => text.extend(["[", &atom.text, "]: a\n\n"]),
                Role::Whole(Kind::FootnoteReference) => text.extend([&atom.text, ": a\n\n"]),
                _ => {}
            }
        }
        text += "***\n";

        let (copy, range) = self.copy.get_or_insert_with(|| {
            let root = Root::of(self.snapshot);
            let mark = root.syntax().first_element().filter(|it| it.kind() == Kind::ByteOrderMark);
            let front =
                root.front_matter().map(|it| it.syntax().range()).or(mark.map(|it| it.range()));
            (self.snapshot.clone().into(), TextRange::empty(front.unwrap_or_default().end()))
        });
        let old = std::mem::replace(range, TextRange::at(range.start(), TextSize::of(&text)));
        self.tries += 1;
        if self.tries == TRIES_WITHOUT_GAP {
            text += &"\n".repeat(GAP_LINES);
        }
        if copy.edit(TextEdit::replace(old, text)).is_err() {
            *range = old;
            return false;
        }
        let block = copy.root().children().find(|block| block.range().start() > range.start());
        let is_wrapped = matches!(kind, Kind::BlockLine | Kind::TableCell);
        let mut firsts =
            std::iter::successors(block, |node| node.children().next().filter(|_| is_wrapped));
        let leaf = firsts.find(|node| node.kind() == kind);
        leaf.is_some_and(|leaf| content(0, &leaf) == meaning(0, speller.atoms))
    }
}
