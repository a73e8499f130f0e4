//! Highlights that follow edits.

use std::fmt;

use text_size::TextRange;

use super::{EditorSupport, Style, changes, escapes, layers};
use crate::{ElementRef, Findings, Fold, Snapshot};

/// A stretch of text in one style. It may have several lines.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Highlight {
    /// It is never empty.
    pub range: TextRange,
    /// How it looks.
    pub style: Style,
}

/// Takes the styles that a node gives its parts, in [`EditorSupport::paint`].
#[derive(Debug)]
pub struct Painter<'a>(pub(super) &'a mut Findings<Style>);

impl Painter<'_> {
    /// Styles a range of the node, which must cut no character.
    pub fn paint(&mut self, range: TextRange, style: Style) {
        if !range.is_empty() {
            self.0.push(range, style);
        }
    }
}

/// Keeps the highlights of one document current.
///
/// It remembers what nodes paint. A token's own style is read when it is asked for, which costs less than keeping it.
pub struct Highlighter<G: EditorSupport>(Fold<G::Kind, Findings<Style>>);

impl<G: EditorSupport> Highlighter<G> {
    /// One that leaves [embedded](EditorSupport::embedded) code plain.
    pub fn new() -> Self {
        Self(Fold::new(|node, painted| G::paint(node, &mut Painter(painted))))
    }

    /// One that gives the language's name and the text of [embedded](EditorSupport::embedded) code to
    /// `highlight`, again after each edit of that code.
    pub fn embedding(
        highlight: impl Fn(&str, &str) -> Vec<Highlight> + Send + Sync + 'static,
    ) -> Self {
        Self(Fold::new(move |node, painted| {
            let painter = &mut Painter(painted);
            G::paint(node, painter);
            if let Some(embedded) = G::embedded(node) {
                embedded.paint(&highlight, painter);
            }
        }))
    }

    /// Moves to another version of the document, later or earlier.
    pub fn update(&mut self, snapshot: &Snapshot<G>) -> Highlights<G> {
        Highlights { painted: self.0.update(snapshot.view()).clone(), snapshot: snapshot.clone() }
    }
}

/// The highlights of one version of a document. They can be read on any thread, while their
/// [`Highlighter`] moves on.
pub struct Highlights<G: EditorSupport> {
    snapshot: Snapshot<G>,
    painted: Findings<Style>,
}

impl<G: EditorSupport> Highlights<G> {
    /// All of them, in order. They do not overlap.
    pub fn all(&self) -> Vec<Highlight> {
        self.within(TextRange::up_to(self.snapshot.text_len()))
    }

    /// Those in `range`, such as the visible lines, without a look at the rest. They are cut off at its ends.
    pub fn within(&self, range: TextRange) -> Vec<Highlight> {
        let mut layers = Vec::new();
        for token in self.snapshot.view().walk().within(range).filter_map(ElementRef::into_token) {
            layers.extend(G::style(token).map(|style| Highlight { range: token.range(), style }));
            if G::has_escapes(token) {
                let escapes = escapes::find(token.text()).map(|it| it + token.range().start());
                let escapes = escapes
                    .skip_while(|it| it.end() <= range.start())
                    .take_while(|it| it.start() < range.end());
                layers.extend(escapes.map(|range| Highlight { range, style: Style::REGEXP }));
            }
        }
        layers.extend(self.painted.within(range).map(|(range, &style)| Highlight { range, style }));
        layers::flatten(layers, range)
    }

    /// Gives `[range in other, range in self]`. Outside these, the two versions have the same text and highlights. It is
    /// `None` if their trees are equal. This takes time with what changed, so an editor can draw only that again.
    pub fn changed_since(&self, other: &Self) -> Option<[TextRange; 2]> {
        changes::between([&other.snapshot, &self.snapshot])
    }

    /// The version that they are of.
    pub fn snapshot(&self) -> &Snapshot<G> {
        &self.snapshot
    }
}

impl<G: EditorSupport> Default for Highlighter<G> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Highlight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}@{:?}", self.style, self.range)
    }
}

impl<G: EditorSupport> Clone for Highlighter<G> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<G: EditorSupport> fmt::Debug for Highlighter<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Highlighter").finish_non_exhaustive()
    }
}

impl<G: EditorSupport> Clone for Highlights<G> {
    fn clone(&self) -> Self {
        Self { snapshot: self.snapshot.clone(), painted: self.painted.clone() }
    }
}

impl<G: EditorSupport> fmt::Debug for Highlights<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.all().fmt(f)
    }
}
