//! What stands in square brackets: links, images, footnote references, spans and inline notes.

use super::{
    Scanner, attributes,
    citation::Citations,
    link::{footnote_label, inline_target, label_end},
};
use crate::{
    Kind,
    text::{footnote_name, normalize_label},
};

/// An opening bracket that is not yet closed. It is small, since every byte of a text may be one.
pub(super) struct Bracket {
    at: u32,
    delimiters: u32,
    marks: u32,
    /// `Link`, or `Image` after `!`, or `InlineNote` after `^`.
    kind: Kind,
    pub(super) citations: Citations,
}

impl Bracket {
    /// The offset of the `[`.
    pub(super) fn at(&self) -> usize {
        self.at as usize
    }

    /// How many delimiter runs came before it.
    pub(super) fn delimiters(&self) -> usize {
        self.delimiters as usize
    }

    /// How many marks came before it.
    pub(super) fn marks(&self) -> usize {
        self.marks as usize
    }
}

#[derive(Default)]
pub(super) struct Brackets {
    pub(super) open: Vec<Bracket>,
    /// Each `;` in an open one, with the number of delimiter runs before it.
    pub(super) separators: Vec<(usize, usize)>,
    /// A link holds no other, so no bracket before the last link can start one.
    last_link: usize,
}

impl Brackets {
    pub(super) fn is_empty(&self) -> bool {
        self.open.is_empty()
    }

    /// Whether a `^` at `at` would start a footnote's label.
    pub(super) fn is_label_start(&self, at: usize) -> bool {
        self.open.last().is_some_and(|it| it.at() + 1 == at && it.kind != Kind::InlineNote)
    }
}

impl Scanner<'_, '_> {
    pub(super) fn open_bracket(&mut self, at: usize) -> Option<usize> {
        let is_image = self.text[self.floor..at].ends_with('!');
        self.open(at, if is_image { Kind::Image } else { Kind::Link })
    }

    pub(super) fn open_note(&mut self, caret: usize) -> Option<usize> {
        self.open(caret + 1, Kind::InlineNote)
    }

    fn open(&mut self, at: usize, kind: Kind) -> Option<usize> {
        let (delimiters, marks) = (self.delimiters.len() as u32, self.marks.0.len() as u32);
        let citations = Citations::default();
        self.brackets.open.push(Bracket { at: at as u32, kind, delimiters, marks, citations });
        Some(at + 1)
    }

    pub(super) fn close_bracket(&mut self, close: usize) -> Option<usize> {
        let bracket = self.brackets.open.pop()?;
        let separators = &mut self.brackets.separators;
        let separators = separators.split_off(separators.partition_point(|it| it.0 < bracket.at()));
        if bracket.kind == Kind::InlineNote {
            return self.finish(&bracket, Kind::InlineNote, close, close + 1);
        }
        let may_link = bracket.kind == Kind::Image || bracket.at() >= self.brackets.last_link;
        let quarto = self.grammar.has_quarto();
        if may_link && let Some(end) = inline_target(&mut self.marks, self.text, close + 1, quarto)
        {
            return self.link(&bracket, close, end);
        }
        // `[a]{.b}` is a span even where `a` is defined, but `![a]{.b}` is an image if it can be.
        let is_link = bracket.kind == Kind::Link;
        if is_link && let Some(end) = self.span(&bracket, close) {
            return Some(end);
        }
        if may_link && let Some(end) = self.reference(&bracket, close) {
            return self.link(&bracket, close, end);
        }
        self.footnote_reference(&bracket, close)
            .or_else(|| if is_link { None } else { self.span(&bracket, close) })
            .or_else(|| self.bracketed_citations(&bracket, &separators, close))
    }

    fn link(&mut self, bracket: &Bracket, close: usize, end: usize) -> Option<usize> {
        if bracket.kind == Kind::Link {
            self.brackets.last_link = bracket.at();
        }
        let end = self.past_attributes(end);
        self.finish(bracket, bracket.kind, close, end)
    }

    /// `span = '[' inline* ']' attributes`
    fn span(&mut self, bracket: &Bracket, close: usize) -> Option<usize> {
        self.grammar.has_quarto().then_some(())?;
        let end = attributes(&mut self.marks, self.text, close + 1)?;
        self.finish(bracket, Kind::Span, close, end)
    }

    /// The end of `[text][label]`, `[label][]` or `[label]`, if the label is defined.
    fn reference(&mut self, bracket: &Bracket, close: usize) -> Option<usize> {
        let (text, after) = (self.text, close + 1);
        let end = label_end(text, after).unwrap_or(after);
        let label = if end > after + "[]".len() {
            &text[after + 1..end - 1]
        } else {
            label_end(&text[..after], bracket.at()).filter(|&end| end == after)?;
            &text[bracket.at() + 1..close]
        };
        let name = normalize_label(label);
        (!name.is_empty() && self.p.is_defined(&name)).then_some(())?;
        if end > after {
            self.marks.push_delimited(Kind::Label, after..end, 1, 1);
        }
        Some(end)
    }

    /// `'[^' NAME ']'`, if the name is defined.
    fn footnote_reference(&mut self, bracket: &Bracket, close: usize) -> Option<usize> {
        let label =
            footnote_label(&self.text[bracket.at()..=close]).filter(|_| self.grammar.has_gfm())?;
        let name = close - label.len();
        (name == bracket.at() + "[^".len() && self.p.is_defined(&footnote_name(label)))
            .then_some(())?;
        self.marks.0.truncate(bracket.marks());
        self.delimiters.discard(bracket.delimiters());
        self.marks.push_delimited(Kind::FootnoteReference, bracket.at()..close + 1, "[^".len(), 1);
        self.marks.push(Kind::Name, name..close);
        Some(close + 1)
    }

    /// Makes a node of the bracket that closes at `close`, and of what follows it up to `end`.
    fn finish(&mut self, bracket: &Bracket, kind: Kind, close: usize, end: usize) -> Option<usize> {
        let start = bracket.at() - usize::from(matches!(kind, Kind::Image | Kind::InlineNote));
        self.delimiters.resolve(bracket.delimiters(), &mut self.marks, self.grammar);
        self.marks.push(kind, start..end);
        self.marks.push(Kind::Marker, start..bracket.at() + 1);
        self.marks.push(Kind::Marker, close..close + 1);
        Some(end)
    }
}
