//! Inserts and removes the parts of a node whose only layout is trivia.

use std::{borrow::Cow, mem, ops::Range};

use text_size::TextRange;

use super::{
    Style,
    arrange::{Old, arrange},
    atom::Atom,
    blank_lines::BlankLines,
    print::lays_out,
    seams::Seams,
    shift::{moved_text, shift},
    spacing::{Spacing, is_statement_list},
};
use crate::{
    Element, Node, Printer, Step, SyntaxKind, TextEdit,
    comments::{Role, ends_line, indentation, line_indentation, space_before},
    write::intent::Intent,
};

/// How many parts on each side of a change are read for the habits of their list.
const NEIGHBOURS: usize = 32;

/// Gives `None` if `parent` has punctuation that its parts do not show, which only its printer knows.
pub(in crate::write) fn splice<G: Printer>(
    parent: &Node<G::Kind>,
    steps: &[Step<'_, G>],
    intent: &Intent<'_, G>,
) -> Option<Vec<TextEdit>> {
    let is_hidden = |it: Element<G::Kind>| G::is_layout(it.kind()) && Role::of(&it).is_code();
    if G::is_leaf(parent.kind())
        || !lays_out::<G>(intent.new.manner())
        || parent.elements().any(is_hidden)
    {
        return None;
    }
    let element = Element::Node(parent.clone());
    let style = Style::around(&element);
    let mut splice = Splice {
        outer: line_indentation(&element),
        element,
        style: &style,
        steps,
        blank_lines: BlankLines::new(steps),
        edits: Vec::new(),
    };
    splice.give_block_its_lines();

    // A comment belongs to an item on one side of it, so what lies between two kept items is laid out alone.
    let is_fixed =
        |step: &Step<'_, G>| matches!(step, Step::Keep(it) if Role::of(it) != Role::Separator);
    let (mut start, mut bracket) = (None, None);
    for end in (0..steps.len()).filter(|&index| is_fixed(&steps[index])).map(Some).chain([None]) {
        let stretch = start.unwrap_or(0)..end.map_or(steps.len(), |end| end + 1);
        if steps[stretch.clone()].iter().any(|step| !matches!(step, Step::Keep(_))) {
            let edges = [start.is_none(), end.is_none()];
            let old = Old::all(parent, &steps[stretch.clone()], edges, intent);
            splice.stretch(stretch, &old, bracket, edges);
        }
        match end.and_then(|end| old_part(&steps[end])).map(Role::of) {
            Some(Role::Opener) => bracket = end,
            Some(Role::Closer) => bracket = None,
            _ => {}
        }
        start = end;
    }
    Some(splice.edits)
}

struct Splice<'s, 'a, G: Printer> {
    element: Element<G::Kind>,
    style: &'s Style<G::Kind>,
    /// The indentation of the node's first line.
    outer: String,
    steps: &'s [Step<'a, G>],
    blank_lines: BlankLines<G::Kind>,
    edits: Vec<TextEdit>,
}

impl<'s, G: Printer> Splice<'s, '_, G> {
    /// A block on its header's line, as in `if a: b`, has no room for a second line.
    fn give_block_its_lines(&mut self) {
        if !self.element.kind().is_block() || indentation(&self.element).is_some() {
            return;
        }
        let atoms = self.steps.iter().filter_map(|step| match step {
            Step::Keep(part) => Some(Atom::part(Cow::Owned(part.clone().into()))),
            Step::Insert(draft) => Some(Atom::part(Cow::Borrowed(*draft))),
            Step::Remove(_) => None,
        });
        let atoms: Vec<_> = atoms.collect();
        let has_lines =
            atoms.windows(2).any(|pair| pair.iter().all(|it| it.role != Role::Separator));
        if let Some(header) = space_before(&self.element)
            .1
            .filter(|_| has_lines || atoms.iter().any(Atom::ends_in_block))
        {
            self.outer += self.style.unit();
            let space = TextRange::new(header.range().end(), self.element.extent().start());
            self.edits
                .push(TextEdit::replace(space, [self.style.line_end(), &self.outer].concat()));
        }
    }

    /// Lays out the steps in `stretch`, whose old atoms are `old`. `bracket` is the step of an open one.
    fn stretch(
        &mut self,
        stretch: Range<usize>,
        old: &[Old<G>],
        bracket: Option<usize>,
        edges: [bool; 2],
    ) {
        let atoms = arrange(&self.element, &self.steps[stretch.clone()], old);
        let floor = bracket.map_or(0, |it| it + 1).max(stretch.start.saturating_sub(NEIGHBOURS));
        let middle = (stretch.start + usize::from(!edges[0])).max(floor);
        let items = |steps: &mut dyn Iterator<Item = &Step<'_, G>>| {
            let parts = steps.filter_map(old_part).take_while(|it| Role::of(it) != Role::Closer);
            parts
                .take(NEIGHBOURS)
                .filter(|it| Role::of(it) == Role::Item)
                .cloned()
                .collect::<Vec<_>>()
        };
        let mut near = items(&mut self.steps[middle..].iter());
        near.extend(items(&mut self.steps[floor..middle].iter().rev()));
        let spacing = self.spacing(&atoms, &near, bracket);
        let mut seams = Seams::new(&spacing, &self.blank_lines, old, &near, bracket.is_some());

        let whole = self.element.range();
        let range = old
            .first()
            .zip(old.last())
            .map_or(TextRange::empty(whole.end()), |(a, b)| a.extent.cover(b.extent));
        let (mut cursor, mut text, mut indent) =
            (range.start(), String::new(), spacing.outer.clone());
        if let Some(first) = old.first().filter(|_| !spacing.is_lines()) {
            indent = line_indentation(&first.element);
        }
        for (index, atom) in atoms.iter().enumerate() {
            let space = if index > 0 {
                seams.before(&atoms, index, edges[0] && index == 1, &indent)
            } else {
                String::new()
            };
            if let Some((_, next)) = space.rsplit_once(['\n', '\r']) {
                next.clone_into(&mut indent);
            }
            text += &space;
            match atom.old.map(|index| old[index].extent) {
                Some(kept) => {
                    self.edits.push(TextEdit::replace(
                        TextRange::new(cursor, kept.start()),
                        mem::take(&mut text),
                    ));
                    cursor = kept.end();
                }
                None => text += &self.text(atom, &indent),
            }
        }
        let is_root = self.element.parent().is_none();
        let is_followed = || old.last().is_some_and(|it| !it.ends_line());
        match atoms.last() {
            Some(_) if is_root && old.is_empty() => text += self.style.line_end(),
            Some(last) if edges[1] && last.ends_line && is_followed() => {
                text += &spacing.line(0, &indent)
            }
            _ => {}
        }
        let end = if is_root && atoms.is_empty() { whole.end() } else { range.end() };
        self.edits.push(TextEdit::replace(TextRange::new(cursor, end), text));
    }

    /// `near` are the old items of the list, nearest first.
    fn spacing(
        &self,
        atoms: &[Atom<'_, G>],
        near: &[Element<G::Kind>],
        bracket: Option<usize>,
    ) -> Spacing<'s, G> {
        let inner = near.iter().find_map(indentation);
        let mut spacing = Spacing {
            kind: self.element.kind(),
            style: self.style,
            outer: self.outer.clone(),
            inner,
            is_spread: false,
        };
        if spacing.is_lines() {
            spacing.inner.get_or_insert_with(|| self.outer.clone());
            spacing.is_spread = true;
        } else if let Some(opener) = bracket.and_then(|it| old_part(&self.steps[it])) {
            spacing.is_spread = match near.first() {
                Some(model) => indentation(model).is_some(),
                None => ends_line(opener) || is_statement_list(spacing.kind, &opener.text(), atoms),
            };
        }
        spacing
    }

    fn text(&self, atom: &Atom<'_, G>, indent: &str) -> String {
        let draft = &*atom.draft;
        let own = moved_text(draft, indent, &self.element, self.style);
        own.or_else(|| draft.token_text().map(String::from)).unwrap_or_else(|| {
            // The spaces that keep it from the parent's neighbours are not needed here.
            let text = G::print(draft, &self.element).trim_matches(' ').to_owned();
            shift(text, draft, &line_indentation(&self.element), indent)
        })
    }
}

fn old_part<'s, G: Printer>(step: &'s Step<'_, G>) -> Option<&'s Element<G::Kind>> {
    match step {
        Step::Keep(part) | Step::Remove(part) => Some(part),
        Step::Insert(_) => None,
    }
}
