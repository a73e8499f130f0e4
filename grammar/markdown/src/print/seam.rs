//! Sequences of blocks, and the gaps between them.

use regreen::{Element, Node, Printer, TextRange};

use super::{Part, Writer, list, writer::Place};
use crate::{
    Kind, Markdown,
    ast::parts::decoded,
    block::{can_interrupt_paragraph, ends_itself, starts_caption},
};

/// Where blank lines go.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spacing {
    /// Only where two blocks would run together.
    Tight,
    /// Where they were, and in new gaps.
    Loose,
    /// In every gap.
    Everywhere,
}

/// The text from a block's end to the next one's start.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    old: Option<TextRange>,
    pub(super) blank_lines: usize,
    /// It parts the same two blocks as before.
    pub(super) is_settled: bool,
}

/// An old gap, and the block on its far side.
struct OldGap {
    gap: Gap,
    beyond: Node<Kind>,
}

impl Writer<'_> {
    /// Writes the blocks of `container`. `place` is that of the first and the last.
    pub(super) fn blocks(
        &mut self,
        parts: &[Part],
        container: Option<&Node<Kind>>,
        spacing: Spacing,
        place: Place,
    ) {
        let gaps = self.gaps(parts, container, spacing);
        let is_suspect = self.is_suspect(container);
        let mut bullet = place.taken_bullets[0];
        for (index, part) in parts.iter().enumerate() {
            let before = index.checked_sub(1).map(|index| (&parts[index], gaps[index]));
            let after = gaps.get(index).map(|gap| (&parts[index + 1], *gap));
            let is_new = |side: Option<(&Part, Gap)>| side.is_some_and(|(_, gap)| !gap.is_settled);
            let runs_on = before.filter(|&(previous, gap)| {
                gap.blank_lines == 0 && !gap.is_settled && needs_blank_line(previous, part)
            });
            let ends_quote = runs_on.is_some_and(|(previous, _)| can_end_quote(previous, part));
            if ends_quote {
                self.inside(">", Self::blank_line);
            }
            if let Some((_, gap)) = before {
                self.write_gap(gap, container);
            }
            let swallows = |(previous, _): (&Part, Gap)| {
                matches!(
                    previous.kind(),
                    Kind::List | Kind::FootnoteDefinition | Kind::IndentedCode
                )
            };
            let meets_table = [before, after]
                .into_iter()
                .any(|side| is_new(side) && side.is_some_and(|it| it.0.kind() == Kind::Table));
            let is_like_caption = meets_table
                && part.kind() == Kind::Paragraph
                && part
                    .to_node()
                    .is_some_and(|it| starts_caption(it.text().trim_start(), self.grammar()));
            let next_bullet = after.filter(|_| part.source().is_none());
            let place = Place {
                is_flush: before.map_or(place.is_flush, |it| is_new(before) && swallows(it)),
                must_interrupt: runs_on.is_some() && !ends_quote,
                must_close: after.map_or(place.must_close, |_| is_new(after)),
                is_suspect: place.is_suspect
                    || is_like_caption
                    || is_suspect
                        && (is_new(before) || is_new(after) || !is_at_home(part, container)),
                taken_bullets: [
                    bullet.filter(|_| index == 0 || part.kind() == Kind::List),
                    next_bullet.and_then(|(next, _)| list::old_bullet(next)),
                ],
            };
            bullet = list::bullet(part, place);
            self.block(part, place);
        }
    }

    /// The gap after each of `parts` but the last.
    pub(super) fn gaps(
        &self,
        parts: &[Part],
        container: Option<&Node<Kind>>,
        spacing: Spacing,
    ) -> Vec<Gap> {
        let mut used = None;
        let gap = |pair: &[Part]| {
            let gap = self.gap(&pair[0], &pair[1], container, spacing, used);
            used = gap.old.or(used);
            gap
        };
        parts.windows(2).map(gap).collect()
    }

    /// An old gap if one will do, but not the one that was just `used`.
    pub(super) fn gap(
        &self,
        previous: &Part,
        next: &Part,
        container: Option<&Node<Kind>>,
        spacing: Spacing,
        used: Option<TextRange>,
    ) -> Gap {
        let beside = |part: &Part, step| {
            OldGap::beside(part.source().filter(|_| is_at_home(part, container))?, step)
        };
        let after = beside(previous, Element::next_sibling);
        let is_as_before = |part: &Part| {
            part.is_unchanged()
                || part.source().is_some_and(|it| it.kind() == part.kind())
                    && !self.is_suspect(container)
        };
        if let Some(OldGap { gap, beyond }) = &after
            && next.source() == Some(&beyond.clone().into())
            && is_as_before(previous)
            && is_as_before(next)
            && gap.will_do(previous, next, spacing)
        {
            return Gap { is_settled: true, ..*gap };
        }
        let old =
            [after, beside(next, Element::previous_sibling)].map(|old| old.map(|old| old.gap));
        let mut near = old.into_iter().flatten();
        let is_parted = match spacing {
            Spacing::Tight => {
                needs_blank_line(previous, next)
                    && !can_end_quote(previous, next)
                    && !has_other_form(next)
            }
            Spacing::Loose if next.kind() == Kind::ListItem => {
                let further = || {
                    beside(previous, Element::previous_sibling)
                        .or_else(|| beside(next, Element::next_sibling))
                };
                near.next().or_else(|| Some(further()?.gap)).is_none_or(|like| like.blank_lines > 0)
            }
            // Where the old gaps had no blank line, a new one needs none.
            Spacing::Loose => {
                near.map(|gap| gap.blank_lines).max() != Some(0)
                    || [previous, next].into_iter().any(stands_apart)
                    || needs_blank_line(previous, next)
            }
            Spacing::Everywhere => true,
        };
        let fits = |gap: &Gap| gap.old != used && (gap.blank_lines > 0) == is_parted;
        let new = Gap { old: None, blank_lines: is_parted.into(), is_settled: false };
        old.into_iter().flatten().find(fits).unwrap_or(new)
    }

    pub(super) fn write_gap(&mut self, gap: Gap, container: Option<&Node<Kind>>) {
        self.end_last_line();
        match gap.old.filter(|_| container.is_some_and(|it| self.continues(it))) {
            Some(range) => self.out.keep(range),
            None => {
                (0..gap.blank_lines).for_each(|_| self.blank_line());
                self.start_line();
            }
        }
    }
}

impl Gap {
    /// Whether it still suits the two blocks that it parted.
    fn will_do(&self, previous: &Part, next: &Part, spacing: Spacing) -> bool {
        let is_changed_list = !next.is_unchanged() && next.kind() == Kind::List;
        match (spacing, self.blank_lines) {
            (Spacing::Everywhere, 0) => false,
            (_, 0) => !is_changed_list || !needs_blank_line(previous, next),
            (Spacing::Tight, _) => needs_blank_line(previous, next),
            _ => true,
        }
    }
}

impl OldGap {
    fn beside(
        block: &Element<Kind>,
        step: fn(&Element<Kind>) -> Option<Element<Kind>>,
    ) -> Option<Self> {
        let mut blank_lines = 0;
        let ends_gap = |it: &Element<Kind>| {
            blank_lines += usize::from(it.kind() == Kind::BlankLine);
            !matches!(it.kind(), Kind::BlankLine | Kind::Prefix)
        };
        let beyond = std::iter::successors(step(block), step).find(ends_gap)?;
        let (a, b) = (block.range(), beyond.range());
        let range = TextRange::new(a.end().min(b.end()), a.start().max(b.start()));
        let gap = Gap { old: Some(range), blank_lines, is_settled: false };
        Some(Self { gap, beyond: beyond.into_node()? })
    }
}

fn is_at_home(part: &Part, container: Option<&Node<Kind>>) -> bool {
    part.source().is_some_and(|source| source.parent().as_ref() == container)
}

/// A line of just `>` ends the paragraph in a quote, and leaves a list tight.
fn can_end_quote(previous: &Part, next: &Part) -> bool {
    is_quote(previous) && !is_quote(next)
}

/// Whether the block can be written another way, which needs no blank line before it.
fn has_other_form(block: &Part) -> bool {
    use Kind::*;
    matches!(block.kind(), IndentedCode | FencedCode | SetextHeading | AtxHeading | ThematicBreak)
}

/// Whether readers disagree on the block if it touches another.
fn stands_apart(block: &Part) -> bool {
    matches!(
        block.kind(),
        Kind::Table | Kind::Metadata | Kind::Definition | Kind::FootnoteDefinition
    )
}

fn is_quote(part: &Part) -> bool {
    matches!(part.kind(), Kind::Quote | Kind::Alert)
}

/// The block, and the first block in each.
pub(super) fn firsts(block: &Part) -> impl Iterator<Item = &Part> {
    std::iter::successors(Some(block), |part| {
        part.parts().iter().find(|it| it.token_text().is_none())
    })
}

fn starts_with_table(block: &Part) -> bool {
    firsts(block).any(|part| part.kind() == Kind::Table)
}

/// Whether `next` would become part of `previous` on the line after it.
fn needs_blank_line(previous: &Part, next: &Part) -> bool {
    use Kind::*;
    let html = |part: &Part| part.to_node().map(|node| decoded(&node)).unwrap_or_default();
    match (previous.kind(), next.kind()) {
        (Caption, _) | (_, Caption | Metadata) => return true,
        (_, ListItem | TableDelimiter | TableRow | BlockLine) => return false,
        (Quote | Alert, Quote | Alert) | (GridTable | LineBlock, _) => {
            return true;
        }
        // Pandoc takes any line with a pipe for one more row.
        (Table, _) if starts_with_table(next) => return true,
        (HtmlBlock, _) => return !ends_itself(&html(previous)),
        (Definition, Definition) | (Paragraph, Table) => return false,
        _ => {}
    }
    let interrupts = match next.kind() {
        AtxHeading if next.source().is_some_and(|old| old.kind() == SetextHeading) => false,
        FencedCode if next.source().is_some_and(|old| old.kind() == IndentedCode) => false,
        Paragraph | SetextHeading | IndentedCode | Definition | Table | GridTable | LineBlock => {
            false
        }
        HtmlBlock => can_interrupt_paragraph(&html(next)),
        List => previous.kind() != Paragraph || list::can_interrupt_paragraph(next),
        ThematicBreak => {
            previous.kind() != Paragraph || next.source().is_none_or(|it| !it.text().contains('-'))
        }
        _ => true,
    };
    let is_open =
        |part: &&Part| !Markdown::is_leaf(part.kind()) && !matches!(part.kind(), Div | Table);
    let ends =
        std::iter::successors(Some(previous), |part| Some(*part).filter(is_open)?.parts().last());
    let last = ends.last().map(Part::kind);
    !interrupts
        && (matches!(last, Some(Paragraph | Definition | TaskMarker | AlertMarker))
            || previous.kind() == Table)
}
