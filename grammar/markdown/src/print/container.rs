//! The root, quotes, divs and footnotes.

use regreen::{Element, Node, TextRange};

use super::{Part, Writer, seam::Spacing, writer::Place};
use crate::{Kind, ast::parts::own_tokens};

/// The parts of a container before its blocks, and its blocks.
pub(super) fn split(container: &Part) -> (&[Part], &[Part]) {
    let is_head = |part: &&Part| part.token_text().is_some() || part.kind() == Kind::Attributes;
    container.parts().split_at(container.parts().iter().take_while(is_head).count())
}

fn first_block(container: &Node<Kind>) -> Option<Node<Kind>> {
    container.children().find(|child| child.kind() != Kind::Attributes)
}

/// The text before the first block, if that and all before it stay. A task's box may be another.
pub(super) fn settled_head(part: &Part, source: &Node<Kind>) -> Option<TextRange> {
    let (head, blocks) = split(part);
    let (first, new) = (first_block(source)?, blocks.first()?);
    let is_meaning = |it: &Element<Kind>| {
        use Kind::*;
        matches!(it.kind(), TaskMarker | AlertMarker | Name | Attributes)
    };
    let old_head = source.elements().take_while(|it| it.range().end() <= first.range().start());
    let old_head: Vec<_> = old_head.filter(is_meaning).collect();
    let stays = |(new, old): (&Part, &Element<Kind>)| {
        new.is_unchanged() && new.source() == Some(old)
            || [new.kind(), old.kind()] == [Kind::TaskMarker; 2]
    };
    let is_settled = (source.kind(), first.kind()) == (part.kind(), new.kind())
        && new.source() == Some(&first.clone().into())
        && head.len() == old_head.len()
        && head.iter().zip(&old_head).all(stays);
    is_settled.then(|| TextRange::new(source.range().start(), first.range().start()))
}

/// The text after the last block.
fn tail(container: &Node<Kind>) -> Option<TextRange> {
    let backwards = std::iter::successors(container.last_element(), Element::previous_sibling);
    let last = backwards.filter_map(Element::into_node).next()?;
    let range = TextRange::new(last.range().end(), container.range().end());
    (last.kind() != Kind::Attributes).then_some(range)
}

impl Writer<'_> {
    pub(super) fn root(&mut self, part: &Part, source: Option<&Node<Kind>>) {
        let (_, blocks) = split(part);
        let mark =
            source.and_then(Node::first_element).filter(|it| it.kind() == Kind::ByteOrderMark);
        let mark = mark.map(|mark| mark.range()).unwrap_or_default();
        let all = source.map(Node::range).unwrap_or_default();
        let start = source.and_then(first_block).map_or(mark.end(), |first| first.range().start());
        let starts_text = blocks.first().is_none_or(|first| first.kind() == Kind::Metadata)
            && source.and_then(first_block).is_none_or(|first| first.kind() != Kind::Metadata);
        self.out.keep(if starts_text { mark } else { TextRange::up_to(start) });
        self.blocks(blocks, source, Spacing::Loose, Place::default());
        self.keep_tail(source.and_then(tail).or(Some(TextRange::new(start, all.end()))));
    }

    pub(super) fn quote(&mut self, part: &Part, source: Option<&Node<Kind>>, place: Place) {
        let (head, blocks) = split(part);
        let settled = self.keep_head(part, source, place);
        self.inside("> ", |this| {
            if !settled {
                this.out.push(if part.parts().is_empty() { ">" } else { "> " });
                this.out.push(head.first().and_then(Part::token_text).unwrap_or_default());
                if !head.is_empty() || blocks.is_empty() {
                    this.end_line();
                }
                if !head.is_empty() && !blocks.is_empty() {
                    this.start_line();
                }
            }
            this.blocks(blocks, source, Spacing::Loose, this.first_place(settled, source, place));
            let aligned = source.filter(|it| it.kind() == part.kind() && this.continues(it));
            this.keep_tail(aligned.and_then(tail));
        });
    }

    pub(super) fn footnote(&mut self, part: &Part, source: Option<&Node<Kind>>, place: Place) {
        let (head, blocks) = split(part);
        let settled = self.keep_head(part, source, place);
        // Readers disagree on how far any other block is indented on the label's line.
        let is_in_line = settled || blocks.first().is_some_and(|it| it.kind() == Kind::Paragraph);
        if !settled {
            let label = head.first().and_then(Part::token_text).unwrap_or_default();
            self.out.push(&format!("[^{label}]:{}", if is_in_line { " " } else { "" }));
        }
        let place = self.first_place(settled, source, place);
        self.inside("    ", |this| {
            if !is_in_line {
                this.end_line();
                this.out.push(if blocks.is_empty() { "" } else { &this.prefix });
            }
            this.blocks(blocks, source, Spacing::Loose, place);
        });
    }

    pub(super) fn div(&mut self, part: &Part, source: Option<&Node<Kind>>, place: Place) {
        let (head, blocks) = split(part);
        let source = source.filter(|source| source.kind() == part.kind());
        let mut fences = source.into_iter().flat_map(|source| own_tokens(source, Kind::Fence));
        let (opening, closing) = (fences.next(), fences.next());
        let fence = opening.as_ref().map_or(":::", |opening| opening.text());
        let is_aligned = source.is_some_and(|source| self.is_aligned(source));
        if !self.keep_head(part, source, place) {
            let caret = if part.kind() == Kind::FencedNote { "^" } else { "" };
            let space = opening.as_ref().and_then(|opening| opening.next_sibling());
            let is_tight = space.is_some_and(|next| next.kind() != Kind::Whitespace);
            self.out.push(&format!("{fence}{}{caret}", if is_tight { "" } else { " " }));
            match head.first() {
                Some(name) => self.attributes(name),
                None => self.out.push("{}"),
            }
            self.end_line();
            let first = source.and_then(first_block).filter(|_| !blocks.is_empty());
            (0..first.map_or(0, |first| blank_lines(&first, Element::previous_sibling)))
                .for_each(|_| self.blank_line());
            if !blocks.is_empty() {
                self.start_line();
            }
        }
        let must_close = closing.is_some() || source.is_none() || place.must_close;
        let inner = Place { must_close, is_suspect: place.is_suspect, ..Place::default() };
        self.blocks(blocks, source, Spacing::Loose, inner);
        match source.and_then(tail).filter(|_| is_aligned && closing.is_some() == must_close) {
            Some(tail) => self.keep_tail(Some(tail)),
            None if must_close => {
                let last = source.and_then(|source| source.children().last());
                (0..last.map_or(0, |last| blank_lines(&last, Element::next_sibling)))
                    .for_each(|_| self.blank_line());
                self.start_line();
                self.out.push(closing.as_ref().map_or(fence, |closing| closing.text()));
                self.end_line();
            }
            None => {}
        }
    }

    /// The place of a container's first and last block.
    pub(super) fn first_place(
        &self,
        is_settled: bool,
        source: Option<&Node<Kind>>,
        place: Place,
    ) -> Place {
        let is_suspect = place.is_suspect || !is_settled && self.is_suspect(source);
        Place {
            is_flush: !is_settled,
            is_suspect,
            must_close: place.must_close,
            ..Place::default()
        }
    }

    /// Says whether it could keep the text before the first block.
    fn keep_head(&mut self, part: &Part, source: Option<&Node<Kind>>, place: Place) -> bool {
        let Some(source) = source else { return false };
        let is_indented = source.first_element().is_some_and(|it| it.kind() == Kind::Indent);
        let may_stay =
            !(place.is_suspect || place.is_flush && is_indented) && self.is_aligned(source);
        let head = settled_head(part, source).filter(|_| may_stay);
        head.inspect(|&head| self.out.keep(head)).is_some()
    }

    fn keep_tail(&mut self, tail: Option<TextRange>) {
        if let Some(tail) = tail.filter(|tail| !tail.is_empty()) {
            self.end_last_line();
            self.keep_lines(tail);
        }
    }
}

fn blank_lines(block: &Node<Kind>, step: fn(&Element<Kind>) -> Option<Element<Kind>>) -> usize {
    let beside = std::iter::successors(step(&block.clone().into()), step).map(|it| it.kind());
    let gap = beside.take_while(|kind| matches!(kind, Kind::BlankLine | Kind::Prefix));
    gap.filter(|&kind| kind == Kind::BlankLine).count()
}
