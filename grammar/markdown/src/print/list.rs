//! Lists: their markers, and what keeps them tight or loose.

use regreen::{AstNode, Element, Node, TextRange};

use super::{
    Part, Writer,
    container::{settled_head, split},
    seam::{Spacing, firsts},
    writer::Place,
};
use crate::{
    Kind,
    ast::{List, ListItem},
};

const MAX_NUMBER: u32 = 999_999_999;

/// What starts an item: `indent`, a bullet or a number with its delimiter, and `gap`.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Marker {
    indent: String,
    text: String,
    gap: String,
}

impl Marker {
    pub(super) fn of(item: &Node<Kind>) -> Self {
        let mut marker = Self::plain("-");
        let mut tokens = item.elements().map_while(Element::into_token).peekable();
        let mut take = |kind| tokens.next_if(|it| it.kind() == kind).map(|it| it.text().to_owned());
        marker.indent = take(Kind::Indent).unwrap_or_default();
        marker.text = take(Kind::ListMarker).unwrap_or(marker.text);
        let (gap, ending) = (take(Kind::Whitespace), take(Kind::Newline));
        marker.gap = gap.filter(|_| ending.is_none()).unwrap_or(marker.gap);
        marker
    }

    fn plain(text: &str) -> Self {
        Self { indent: String::new(), text: text.to_owned(), gap: " ".to_owned() }
    }

    /// The spaces that continue an item which starts at `column`.
    pub(super) fn continuation(&self, column: usize) -> String {
        let all = [&self.indent, &self.text, &self.gap].into_iter().flat_map(|it| it.bytes());
        let end = all.fold(column, |at, byte| if byte == b'\t' { at / 4 * 4 + 4 } else { at + 1 });
        " ".repeat(end - column)
    }

    fn number(&self) -> Option<u32> {
        self.text.strip_suffix(['.', ')'])?.parse().ok()
    }

    /// The bullet, or the delimiter after the number.
    fn sign(&self) -> Option<char> {
        self.text.chars().next_back()
    }
}

fn old_item(part: &Part) -> Option<Node<Kind>> {
    part.source()?.clone().into_node().filter(|source| source.kind() == Kind::ListItem)
}

/// The markers of the first items that a list had.
fn old_markers(list: &Part) -> impl Iterator<Item = Marker> {
    let source = list.source().cloned().and_then(Element::into_node);
    let list = source.filter(|source| source.kind() == Kind::List);
    list.into_iter().flat_map(|list| list.children()).map(|item| Marker::of(&item))
}

pub(super) fn old_bullet(list: &Part) -> Option<char> {
    old_markers(list).next().filter(|first| first.number().is_none())?.sign()
}

/// The marker that a list asks for, in the layout of the one that it had.
fn first_marker(list: &Part) -> Marker {
    let parts = if list.is_unchanged() { &[] } else { list.parts() };
    let asked = parts.iter().take_while(|part| part.token_text().is_some());
    let asked = asked.filter(|part| part.kind() == Kind::ListMarker).find_map(Part::token_text);
    let moved = || parts.iter().find_map(old_item).map(|item| Marker::of(&item));
    let old = old_markers(list).next().or_else(moved).unwrap_or_else(|| Marker::plain("-"));
    let Some(asked) = asked.map(Marker::plain) else { return old };
    let is_same = asked.number() == old.number() && asked.sign() == old.sign();
    if is_same { old } else { Marker { text: asked.text, ..old } }
}

/// The bullet that a part gets in `place`, if it is a bullet list.
pub(super) fn bullet(part: &Part, place: Place) -> Option<char> {
    let first = (part.kind() == Kind::List).then(|| first_marker(part))?;
    let is_free = |bullet: &char| !place.taken_bullets.contains(&Some(*bullet));
    first
        .sign()
        .into_iter()
        .chain(['-', '*', '+'])
        .find(is_free)
        .filter(|_| first.number().is_none())
}

pub(super) fn can_interrupt_paragraph(list: &Part) -> bool {
    let first = list.parts().iter().find(|part| part.kind() == Kind::ListItem);
    first_marker(list).number().is_none_or(|number| number == 1)
        && first.is_some_and(|item| !item.parts().is_empty() && !starts_blank(item))
}

fn starts_blank(item: &Part) -> bool {
    old_item(item).is_some_and(|old| {
        let mut kinds = old.elements().map(|it| it.kind());
        let is_marker =
            |kind: &Kind| matches!(kind, Kind::Indent | Kind::ListMarker | Kind::Whitespace);
        settled_head(item, &old).is_some() && kinds.find(|it| !is_marker(it)) == Some(Kind::Newline)
    })
}

fn old_spacing(list: Option<Node<Kind>>) -> Spacing {
    match list.and_then(List::cast).is_none_or(|list| list.is_tight()) {
        true => Spacing::Tight,
        false => Spacing::Loose,
    }
}

/// Gives each item of a list its marker.
struct Markers {
    list: Option<Node<Kind>>,
    first: Marker,
    last: Option<Marker>,
    /// How much each number exceeds the one before.
    step: u32,
    /// The white space that the items had is given up.
    is_regular: bool,
    /// So are their numbers, since the order or the start has changed.
    renumbers: bool,
}

impl Markers {
    fn next(&mut self, item: &Part) -> Marker {
        let like = self.last.as_ref().unwrap_or(&self.first);
        let own = old_item(item).filter(|old| old.parent() == self.list).map(|it| Marker::of(&it));
        let text = match (&self.last, &own) {
            (None, Some(own)) if (own.sign(), own.number()) == (like.sign(), like.number()) => {
                own.text.clone()
            }
            (Some(_), Some(own)) if own.sign() == like.sign() && !self.renumbers => {
                own.text.clone()
            }
            (Some(last), _) if last.number().is_some() => {
                let number = last.number().map(|number| (number + self.step).min(MAX_NUMBER));
                number.iter().map(u32::to_string).chain(last.sign().map(String::from)).collect()
            }
            _ => like.text.clone(),
        };
        let marker = match self.is_regular {
            true => Marker::plain(&text),
            false => Marker { text, ..own.unwrap_or_else(|| like.clone()) },
        };
        self.last.insert(marker).clone()
    }
}

impl Writer<'_> {
    pub(super) fn list(&mut self, part: &Part, source: Option<&Node<Kind>>, place: Place) {
        let mut first = first_marker(part);
        first.text = bullet(part, place).map_or(first.text, String::from);
        let numbers: Vec<_> = old_markers(part).take(2).map_while(|it| it.number()).collect();
        let own =
            part.parts().iter().filter_map(old_item).filter(|it| it.parent().as_ref() == source);
        let mut markers = Markers {
            renumbers: numbers.first().copied() != first.number()
                || !own.is_sorted_by_key(|it| it.range().start()),
            list: source.cloned(),
            step: u32::from(!matches!(numbers[..], [a, b] if a == b)),
            is_regular: place.is_suspect
                || self.is_suspect(source)
                || place.is_flush && !first.indent.is_empty()
                || [&first.indent, &first.gap].iter().any(|it| it.contains('\t'))
                    && !source.is_some_and(|it| self.is_aligned(it)),
            first,
            last: None,
        };
        let mut previous = None;
        for (spacing, items) in self.runs(part, source) {
            // A blank line between the items makes them loose, so their blocks need none.
            let inner = if spacing == Spacing::Everywhere && items.len() > 1 {
                Spacing::Loose
            } else {
                spacing
            };
            // To Pandoc the runs are two lists, so a new blank line would loosen an item around them.
            let first_gap = previous.map(|previous| {
                let loose = self.gap(previous, &items[0], source, Spacing::Loose, None);
                let may_part = spacing != Spacing::Tight && self.prefix.is_empty();
                match loose.is_settled || may_part {
                    true => loose,
                    false => self.gap(previous, &items[0], source, Spacing::Tight, None),
                }
            });
            let gaps = self.gaps(items, source, spacing).into_iter().map(Some);
            for (item, gap) in items.iter().zip([first_gap].into_iter().chain(gaps)) {
                if let Some(gap) = gap {
                    self.write_gap(gap, source);
                }
                let is_last = part.parts().last().is_some_and(|last| std::ptr::eq(last, item));
                let must_close = match is_last {
                    true => place.must_close,
                    false => old_item(item).is_none_or(|old| old.next_sibling().is_none()),
                };
                let marker = markers.next(item);
                self.item(
                    item,
                    &marker,
                    inner,
                    Place { must_close, is_suspect: place.is_suspect, ..Place::default() },
                );
            }
            previous = items.last();
        }
    }

    pub(super) fn item_in_place_of(&mut self, old: &Node<Kind>, new: &Part) {
        let has_gaps = split(new).1.len() > 1;
        let spacing = if has_gaps && old.children().count() < split(new).1.len() {
            old_spacing(old.parent())
        } else if old.token(Kind::BlankLine).is_some() {
            Spacing::Loose
        } else {
            Spacing::Tight
        };
        self.item(new, &Marker::of(old), spacing, Place::default());
    }

    /// The items, cut where the draft asks for another spacing.
    fn runs<'p>(&self, list: &'p Part, source: Option<&Node<Kind>>) -> Vec<(Spacing, &'p [Part])> {
        let (mut runs, mut asked) = (Vec::new(), None);
        let is_item = |part: &Part| part.token_text().is_none();
        for run in list.parts().chunk_by(|a, b| is_item(a) && is_item(b)) {
            match run[0].kind() {
                Kind::Newline => asked = Some(Spacing::Tight),
                Kind::BlankLine => asked = Some(Spacing::Loose),
                _ if !is_item(&run[0]) => {}
                _ => runs.push(match asked.take() {
                    Some(Spacing::Loose) if !self.stays_loose(run, source) => {
                        (Spacing::Everywhere, run)
                    }
                    asked => (asked.unwrap_or_else(|| old_spacing(source.cloned())), run),
                }),
            }
        }
        runs
    }

    fn stays_loose(&self, items: &[Part], list: Option<&Node<Kind>>) -> bool {
        let has_blank_line = |parts: &[Part], container: Option<&Node<Kind>>| {
            self.gaps(parts, container, Spacing::Loose).iter().any(|gap| gap.blank_lines > 0)
        };
        has_blank_line(items, list)
            || items.iter().any(|item| has_blank_line(split(item).1, self.source(item).as_ref()))
    }

    fn item(&mut self, part: &Part, marker: &Marker, spacing: Spacing, place: Place) {
        let source = self.source(part).filter(|source| source.kind() == Kind::ListItem);
        let source = source.as_ref();
        let stays = source.filter(|old| Marker::of(old) == *marker && self.is_aligned(old));
        let is_spaced = |old: &Node<Kind>| match spacing {
            Spacing::Tight => old.token(Kind::BlankLine).is_none(),
            Spacing::Loose => true,
            Spacing::Everywhere => false,
        };
        if let Some(old) = stays.filter(|old| self.is_intact(part, old, place) && is_spaced(old)) {
            return self.keep_lines(old.range());
        }
        let (head, blocks) = split(part);
        let is_only_ticked = |old: &&Node<Kind>| {
            let kept = blocks.iter().map(|it| it.source().filter(|_| it.is_unchanged()).cloned());
            changed_box(old, head).is_some()
                && kept.eq(old.children().map(|it| Some(it.into())))
                && self.is_intact(&Part::from((*old).clone()), old, place)
        };
        if let Some(old) = stays.filter(|old| is_only_ticked(old) && is_spaced(old)) {
            let rest = self.keep_through_box(old.range(), old, head);
            return self.keep_lines(rest);
        }
        let settled = stays.and_then(|old| settled_head(part, old));
        // Only a paragraph can follow a box, and spaces would widen the marker.
        let starts_below = settled.is_none()
            && blocks.first().is_some_and(|first| match first.kind() {
                Kind::Paragraph => false,
                Kind::HtmlBlock => {
                    !head.is_empty()
                        || first.to_node().is_some_and(|it| it.text().starts_with([' ', '\t']))
                }
                _ => !head.is_empty(),
            });
        match settled.zip(source) {
            Some((range, old)) => {
                let rest = self.keep_through_box(range, old, head);
                self.out.keep(rest);
            }
            None => self.item_head(marker, head.first(), source, blocks.is_empty() || starts_below),
        }
        let mut place = self.first_place(settled.is_some(), source, place);
        if settled.is_none() && blocks.first().is_some_and(is_all_bullets) {
            place.taken_bullets[0] = marker.sign();
        }
        let narrow = Marker { gap: " ".to_owned(), ..marker.clone() };
        let continuation = if starts_below && head.is_empty() { &narrow } else { marker }
            .continuation(self.prefix.len());
        self.inside(&continuation, |this| {
            if starts_below {
                this.start_line();
            }
            this.blocks(blocks, source, spacing, place);
        });
    }

    /// Keeps `range` of the item `old` up to its box, and writes that of `head`. Gives the rest.
    fn keep_through_box(&mut self, range: TextRange, old: &Node<Kind>, head: &[Part]) -> TextRange {
        let Some((place, text)) = changed_box(old, head) else { return range };
        self.out.keep(TextRange::new(range.start(), place.start()));
        self.out.push(text);
        TextRange::new(place.end(), range.end())
    }

    fn item_head(
        &mut self,
        marker: &Marker,
        task: Option<&Part>,
        source: Option<&Node<Kind>>,
        is_empty: bool,
    ) {
        self.out.push(&marker.indent);
        self.out.push(&marker.text);
        if task.is_some() || !is_empty {
            self.out.push(&marker.gap);
        }
        if let Some(task) = task.and_then(Part::token_text) {
            self.out.push(task);
            let old = source.and_then(|old| old.token(Kind::TaskMarker)?.next_sibling());
            match old.filter(|gap| gap.kind() == Kind::Whitespace) {
                Some(gap) => self.out.push(&gap.text()),
                None => self.out.push(if is_empty { "" } else { " " }),
            }
        }
        if is_empty {
            self.end_line();
        }
    }
}

/// Where the item `old` has its box and the text of that in `head`, if both have one.
fn changed_box<'p>(old: &Node<Kind>, head: &'p [Part]) -> Option<(TextRange, &'p str)> {
    let [new] = head else { return None };
    let text = new.token_text().filter(|_| new.kind() == Kind::TaskMarker)?;
    Some((ListItem::cast(old.clone())?.task_marker()?.range(), text))
}

/// Whether its first line would be a thematic break, with one more of its bullets before it.
fn is_all_bullets(block: &Part) -> bool {
    block.kind() == Kind::ThematicBreak
        || firsts(block).all(|part| matches!(part.kind(), Kind::List | Kind::ListItem))
}
