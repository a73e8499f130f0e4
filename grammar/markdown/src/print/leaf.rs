//! Blocks that hold no blocks.

use regreen::{AstNode, Element, Node, Printer, TextRange};

use super::{
    Part, Writer,
    atoms::{Atom, Role, atoms, atoms_among},
    spell::{Holder, Speller},
    words::{cut, cut_changes},
    writer::Place,
};
use crate::{
    Kind, Markdown,
    ast::{Heading, Inline},
};

/// The shortest underline that looks like one.
const UNDERLINE: usize = 3;

impl Writer<'_> {
    pub(super) fn leaf(&mut self, part: &Part, source: Option<&Node<Kind>>, place: Place) {
        use Kind::*;
        let Some(new) = part.to_node() else { return };
        match new.kind() {
            Paragraph => self.framed(&new, source, place, Holder::Paragraph, ""),
            Caption => self.framed(&new, source, place, Holder::Paragraph, ": "),
            BlockLine => self.framed(&new, source, place, Holder::BlockLine, "| "),
            TableCell => {
                let holder = source.map_or(Holder::Cell { starts_line: false }, cell_holder);
                self.inlines(&new, source, holder, false);
            }
            AtxHeading | SetextHeading => self.heading(&new, source, place),
            IndentedCode | FencedCode | CodeCell | RawBlock | HtmlBlock | Metadata => {
                self.verbatim(&new, source, place);
            }
            // No bullet or paragraph before it, and no YAML after it, makes this anything else.
            ThematicBreak if place.is_flush => self.whole_lines("___"),
            _ => self.whole_lines(&Markdown::content(&new)),
        }
    }

    fn whole_lines(&mut self, text: &str) {
        self.lines(text);
        self.end_line();
    }

    /// Inlines after a `marker`.
    fn framed(
        &mut self,
        new: &Node<Kind>,
        source: Option<&Node<Kind>>,
        place: Place,
        holder: Holder,
        marker: &str,
    ) {
        let (old, atoms) = (source.map(atoms).unwrap_or_default(), atoms(new));
        let frame = source.filter(|it| it.kind() == new.kind()).and_then(|it| frame(it, &old));
        match frame.filter(|_| !place.is_flush && !atoms.is_empty()) {
            Some([head, _]) => self.out.keep(head),
            None => self.out.push(if atoms.is_empty() { marker.trim_end() } else { marker }),
        }
        self.atoms(atoms, old, source, holder, place.is_suspect);
        match frame {
            Some([_, tail]) => self.keep_lines(tail),
            None => self.end_line(),
        }
    }

    fn heading(&mut self, new: &Node<Kind>, source: Option<&Node<Kind>>, place: Place) {
        let (old, atoms) = (source.map(atoms).unwrap_or_default(), atoms(new));
        let level = Heading::cast(new.clone()).map_or(1, |new| usize::from(new.level()));
        let was = source.cloned().and_then(Heading::cast);
        let has_breaks = atoms.iter().any(|atom| atom.role.is_break() || atom.text.contains('\n'));
        let has_text = atoms.first().is_some_and(|it| it.role != Role::BlockAttributes);
        let was_setext = was.as_ref().is_some_and(Heading::is_setext);
        let is_setext =
            level <= 2 && has_text && (has_breaks || was_setext && !place.must_interrupt);
        let was = was.filter(|_| was_setext == is_setext && has_text && !place.is_suspect);
        let old_marker = was.as_ref().and_then(|was| was.markers().next()).map(|it| it.range());
        let frame = was.and_then(|was| frame(was.syntax(), &old)).zip(old_marker);
        let around = |outer: TextRange, inner: TextRange| {
            [TextRange::new(outer.start(), inner.start()), TextRange::new(inner.end(), outer.end())]
        };

        let hashes = "#".repeat(level);
        match frame {
            Some(([head, _], _)) if is_setext && !place.is_flush => self.out.keep(head),
            _ if is_setext => {}
            Some(([head, _], marker)) => {
                let [indent, space] = around(head, marker);
                self.out.keep(if place.is_flush { TextRange::default() } else { indent });
                self.out.push(&hashes);
                self.out.keep(space);
            }
            None => self.out.push(&(hashes + if has_text { " " } else { "" })),
        }
        let holder = if is_setext { Holder::Setext } else { Holder::Atx };
        self.atoms(atoms, old, source, holder, place.is_suspect);

        let underline = |len| if level == 1 { "=" } else { "-" }.repeat(len);
        match frame {
            Some(([_, tail], marker)) if is_setext => {
                let [before, after] = around(tail, marker);
                match source.is_some_and(|source| self.is_aligned(source)) {
                    true => self.out.keep(before),
                    false => self.lines("\n"),
                }
                self.out.push(&underline(marker.len().into()));
                self.keep_lines(after);
            }
            Some(([_, tail], _)) => self.keep_lines(tail),
            None if is_setext => self.whole_lines(&format!("\n{}", underline(UNDERLINE))),
            None => self.end_line(),
        }
    }

    /// Writes `new` for one of the inlines directly in a leaf, looking only at the two beside it.
    /// Gives the range that it wrote for, or `None` if the whole leaf must be written.
    pub(super) fn inline(&mut self, old: &Element<Kind>, new: &Part) -> Option<TextRange> {
        let leaf = Inline::cast(old.clone())?.syntax().parent()?;
        let holder = match leaf.kind() {
            Kind::Paragraph | Kind::Caption | Kind::SetextHeading => Holder::Paragraph,
            Kind::AtxHeading => Holder::Atx,
            Kind::TableCell => cell_holder(&leaf),
            _ => return None,
        };
        let is_in_line = |it: &Element<Kind>| {
            !matches!(Inline::cast(it.clone()), None | Some(Inline::SoftBreak(_)))
        };
        is_in_line(old).then_some(())?;
        let [before, after] =
            [old.previous_sibling(), old.next_sibling()].map(|it| it.filter(is_in_line));
        let around =
            |middle| atoms_among([before.clone(), middle, after.clone()].into_iter().flatten());
        let new = around(Part::node(Kind::Paragraph, [new.clone()]).to_node()?.first_element());
        let old = around(Some(old.clone()));
        let region = old.first()?.range.cover(old.last()?.range);
        self.atoms(new, old, Some(&leaf), holder, false);
        Some(region)
    }

    pub(super) fn inlines(
        &mut self,
        new: &Node<Kind>,
        source: Option<&Node<Kind>>,
        holder: Holder,
        is_suspect: bool,
    ) {
        self.atoms(atoms(new), source.map(atoms).unwrap_or_default(), source, holder, is_suspect);
    }

    fn atoms(
        &mut self,
        mut new: Vec<Atom>,
        mut old: Vec<Atom>,
        source: Option<&Node<Kind>>,
        holder: Holder,
        is_suspect: bool,
    ) {
        // With no probe there is one try, which leaves all that is far from a change as it is.
        match self.probe {
            Some(_) => [&mut old, &mut new].into_iter().for_each(|it| cut(it, 0..it.len())),
            None => cut_changes(&mut old, &mut new),
        }
        let speller = Speller::new(self.grammar(), holder, &new, &old, source);
        let pieces = speller.best(is_suspect, self.probe.as_mut());
        let is_aligned = source.is_some_and(|source| self.is_aligned(source));
        for piece in pieces {
            match piece.kept.filter(|_| is_aligned || !piece.text.contains('\n')) {
                Some(range) => self.out.keep(range),
                None => self.lines(&piece.text),
            }
        }
    }
}

/// For a cell that stays where it is.
fn cell_holder(cell: &Node<Kind>) -> Holder {
    Holder::Cell { starts_line: cell.previous_sibling().is_none_or(|it| it.kind() == Kind::Indent) }
}

/// The text of a leaf before its inlines, and after them.
fn frame(leaf: &Node<Kind>, atoms: &[Atom]) -> Option<[TextRange; 2]> {
    let (start, end) = (atoms.first()?.range.start(), atoms.last()?.range.end());
    Some([TextRange::new(leaf.range().start(), start), TextRange::new(end, leaf.range().end())])
}
