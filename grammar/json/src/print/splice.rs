//! Inserts and removes the items of an object or an array, with their commas, comments and lines.

use regreen::{Draft, Element, Node, Step, TextEdit, TextSize};

use super::{
    comments,
    pieces::{Item, Piece, Role, items, pieces},
    space,
    style::{self, Style, indent_of},
    value,
};
use crate::{Json, Kind};

pub(super) fn splice(container: &Node<Kind>, steps: &[Step<'_, Json>]) -> Vec<TextEdit> {
    let element = Element::Node(container.clone());
    let pieces = pieces(container);
    let style = Style::around(&element);
    let items = items(&pieces);
    let spreads = style::spreads(&element);
    let trailing_comma =
        items.last().map_or(spreads && style.trailing_comma, |it| it.comma.is_some());
    let mut splice =
        Splice { container: element, pieces, style, trailing_comma, edits: Vec::new() };

    // The kept items, each with the new ones after it. `None` stands for the opening bracket.
    let mut runs: Vec<(Option<usize>, Vec<&Draft<Json>>)> = vec![(None, Vec::new())];
    let mut next = 0;
    for step in steps {
        match step {
            Step::Keep(_) => runs.push((Some(next), Vec::new())),
            Step::Remove(old) => splice.remove(&items[next], old),
            Step::Insert(draft) => runs.last_mut().expect("it starts with one").1.push(draft),
        }
        next += usize::from(!matches!(step, Step::Insert(_)));
    }
    if let Some((Some(last), new)) = runs.last()
        && let Some(comma) = items[*last].comma
    {
        splice.pieces[comma].is_removed |= new.is_empty() && !trailing_comma;
    }
    space::remove_idle(&mut splice.pieces);

    for (index, (previous, new)) in runs.iter().enumerate().filter(|(_, run)| !run.1.is_empty()) {
        let next = runs.get(index + 1).and_then(|run| run.0);
        splice.insert(&items, *previous, new, next);
    }
    if runs.len() == 1 && runs[0].1.is_empty() && !splice.has_comments() {
        splice.clear();
    }
    let removed = splice.pieces.iter().filter(|piece| piece.is_removed);
    removed.map(|piece| TextEdit::delete(piece.range)).chain(splice.edits).collect()
}

struct Splice {
    container: Element<Kind>,
    pieces: Vec<Piece>,
    style: Style,
    trailing_comma: bool,
    /// All edits but those of removed pieces.
    edits: Vec<TextEdit>,
}

/// What goes before a new item.
struct Gap {
    own_line: bool,
    /// The indentation of its own line, or else the spaces after the comma.
    spaces: String,
}

impl Splice {
    fn remove(&mut self, item: &Item, element: &Element<Kind>) {
        for index in item.extent.clone().chain(item.comma) {
            self.pieces[index].is_removed = true;
        }
        let mut staying = comments::on_own_lines_in(element);
        if !staying.is_empty() {
            let next = self.pieces[item.extent.end..].iter().find(|it| it.role != Role::Space);
            staying.extend(next.filter(|it| it.role != Role::LineEnd).map(|_| String::new()));
            let text = staying.join(&[self.style.line_end, &indent_of(element)].concat());
            self.edits.push(TextEdit::replace(element.range(), text.as_str()));
            self.pieces[item.piece] =
                Piece { role: Role::Comment, range: element.range(), text, is_removed: false };
        }
    }

    fn clear(&mut self) {
        self.pieces.iter_mut().for_each(|piece| piece.is_removed = piece.role != Role::Bracket);
    }

    fn has_comments(&self) -> bool {
        self.pieces.iter().any(|piece| piece.role == Role::Comment && !piece.is_removed)
    }

    /// Inserts `new` between two kept items, given by index; `None` is a bracket.
    fn insert(
        &mut self,
        items: &[Item],
        previous: Option<usize>,
        new: &[&Draft<Json>],
        next: Option<usize>,
    ) {
        let model = previous.map_or(0, |previous| (previous + 1).min(items.len() - 1));
        let mut gap = self.gap(items, model);
        let comments: Vec<_> = new.iter().map(|draft| comments::moving_with(draft)).collect();
        let ends_line = |comments: &str| comments.contains("//");
        let previous = previous.map(|index| &items[index]);
        let after =
            previous.map_or_else(|| self.opening_end(items.is_empty()), |it| it.extent.end - 1);
        let must_break =
            ends_line(&self.pieces[after].text) || comments.iter().any(|it| ends_line(&it.1));
        let outer = indent_of(&self.container);
        if must_break && !gap.own_line {
            gap = Gap { own_line: true, spaces: format!("{outer}{}", self.style.indent) };
        }

        let line_break = if gap.own_line { self.style.line_end } else { "" };
        let before = [line_break, &gap.spaces].concat();
        let indent = if gap.own_line { &gap.spaces } else { &outer };
        let spreads = self.model_spreads(items, model).unwrap_or(gap.own_line);
        let mut texts = Vec::new();
        for (index, (draft, (leading, trailing))) in new.iter().zip(&comments).enumerate() {
            let has_comma = index + 1 < new.len() || next.is_some() || self.trailing_comma;
            let text = value::print(draft, &self.style, indent, spreads);
            texts.push(
                [leading.as_str(), &text, if has_comma { "," } else { "" }, trailing].concat(),
            );
        }
        let mut text = texts.join(&before);

        let mut after = after;
        match previous {
            Some(Item { comma: None, piece, .. }) => {
                self.push(self.pieces[*piece].range.end(), ",")
            }
            Some(Item { comma: Some(comma), .. }) => after = after.max(*comma),
            None => {}
        }
        let mut offset = self.pieces[after].range.end();
        if previous.is_some() || gap.own_line {
            text.insert_str(0, &before);
        } else if let Some(next) = next {
            offset = self.pieces[items[next].extent.start].range.start();
            text.push_str(&before);
        } else if !self.has_comments() {
            let padding = self.padding(items);
            self.clear();
            text = [padding.as_str(), &text, &padding].concat();
        } else {
            text.insert(0, ' ');
        }
        if gap.own_line && (items.is_empty() || must_break || previous.is_none()) {
            self.end_line(after, &mut text, if next.is_some() { &gap.spaces } else { &outer });
        }
        self.push(offset, &text);
    }

    /// Sees that a line break follows `text`, which goes after the piece `after`.
    fn end_line(&mut self, after: usize, text: &mut String, indent: &str) {
        let kept = self.pieces[after + 1..].iter_mut().filter(|piece| !piece.is_removed);
        let mut spaces = Vec::new();
        for piece in kept {
            match piece.role {
                Role::LineEnd => return,
                Role::Space => spaces.push(piece),
                _ => break,
            }
        }
        spaces.into_iter().for_each(|piece| piece.is_removed = true);
        text.extend([self.style.line_end, indent]);
    }

    /// The last piece before the first new item: the bracket or a comment on its line, or in a
    /// container that had no items, the last comment.
    fn opening_end(&self, was_empty: bool) -> usize {
        let kept = self.pieces.iter().enumerate().skip(1).filter(|(_, piece)| !piece.is_removed);
        let mut last = 0;
        for (index, piece) in kept {
            match piece.role {
                Role::Comment => last = index,
                Role::LineEnd if !was_empty => break,
                // The comments on this line are the item's.
                Role::Item => return 0,
                _ => {}
            }
        }
        last
    }

    /// The gap before the old item `model`, which new items copy.
    fn gap(&self, items: &[Item], model: usize) -> Gap {
        let Some(item) = items.get(model) else {
            let inner = self
                .pieces
                .windows(3)
                .find(|three| three[0].role == Role::LineEnd && three[2].role == Role::Comment);
            let own_line = style::spreads(&self.container)
                || self.pieces.iter().any(|it| it.role == Role::LineEnd);
            let spaces = match inner {
                Some([_, space, _]) if space.role == Role::Space => space.text.clone(),
                _ if own_line => indent_of(&self.container) + &self.style.indent,
                _ => self.style.after_comma.clone(),
            };
            return Gap { own_line, spaces };
        };
        let before = &self.pieces[item.extent.start - 1];
        let spaces = if before.role == Role::Space { before.text.clone() } else { String::new() };
        let own_line = self.pieces[item.extent.start - 1 - usize::from(!spaces.is_empty())].role
            == Role::LineEnd;
        match (own_line, model) {
            (false, 0) if items.len() > 1 => self.gap(items, 1),
            (false, 0) => Gap { own_line, spaces: self.style.after_comma.clone() },
            _ => Gap { own_line, spaces },
        }
    }

    /// Whether the old item `model` spreads over lines, if it is a container with items. A new one
    /// does the same, as in a list of records.
    fn model_spreads(&self, items: &[Item], model: usize) -> Option<bool> {
        let container = self.container.clone().into_node()?;
        style::own_spread(&container.covering(self.pieces[items.get(model)?.piece].range)?)
    }

    /// The spaces inside the brackets of a container on one line.
    fn padding(&self, items: &[Item]) -> String {
        match &self.pieces[1] {
            first if first.role == Role::Space => first.text.clone(),
            _ if items.is_empty() && self.container.kind() == Kind::Object => {
                self.style.inside_braces.clone()
            }
            _ => String::new(),
        }
    }

    fn push(&mut self, offset: TextSize, text: &str) {
        self.edits.push(TextEdit::insert(offset, text));
    }
}
