//! Quarto's citations.

use regreen::{AstNode, TextRange, ast_node};

use super::{
    Inline,
    parts::{inlines, markers, name},
};
use crate::Kind;

ast_node! {
    /// `@key`, perhaps with a locator: `@key [p. 3]`.
    pub struct Citation: Kind::Citation
}
ast_node! {
    /// `[see @a, p. 3; -@b]`
    pub struct CitationGroup: Kind::CitationGroup
}
ast_node! {
    /// `see @a, p. 3`: a citation among the inlines that are its prefix and suffix.
    pub struct CitationItem: Kind::CitationItem
}

inlines!(CitationItem);
markers!(Citation, CitationGroup);

impl Citation {
    /// Without the `@`.
    pub fn key(&self) -> String {
        name(&self.0, Kind::Name, 0).unwrap_or_default()
    }

    /// Whether it is written `-@key`.
    pub fn suppresses_author(&self) -> bool {
        self.markers().next().is_some_and(|marker| marker.text().starts_with('-'))
    }

    /// The inlines in the brackets after the key.
    pub fn locator(&self) -> impl Iterator<Item = Inline> + use<> {
        self.0.elements().filter_map(Inline::cast)
    }
}

impl CitationGroup {
    /// The parts between its semicolons.
    pub fn items(&self) -> impl Iterator<Item = CitationItem> + use<> {
        self.0.children_as()
    }
}

impl CitationItem {
    /// The first citation in it. There is none only where that is nested too deeply.
    pub fn citation(&self) -> Option<Citation> {
        self.0.walk().find_map(|(_, element)| Citation::cast(element.into_node()?))
    }

    /// The inlines that end before its citation.
    pub fn prefix(&self) -> impl Iterator<Item = Inline> + use<> {
        let range = self.citation_range();
        self.inlines().take_while(move |inline| inline.syntax().range().end() <= range.start())
    }

    /// The inlines that start after its citation.
    pub fn suffix(&self) -> impl Iterator<Item = Inline> + use<> {
        let range = self.citation_range();
        self.inlines().skip_while(move |inline| inline.syntax().range().start() < range.end())
    }

    fn citation_range(&self) -> TextRange {
        self.citation().map_or(self.0.range(), |citation| citation.0.range())
    }
}
