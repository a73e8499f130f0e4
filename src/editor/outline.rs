//! Symbols, foldings and selections that follow edits.

use std::fmt;

use memchr::memchr2;
use text_size::{TextRange, TextSize};

use super::{EditorSupport, Folding, FoldingKind, Symbol, folding, sections, selection, symbol};
use crate::{Findings, Fold, NodeRef, Snapshot, SyntaxKind, TokenRef, view::outer_first};

/// Foldings, symbols, headings, and whether there is a line break. The ranges in a symbol count from its node's start.
type Found = (Findings<FoldingKind>, Findings<Symbol>, Findings<Symbol>, bool);

/// Keeps the [`Outline`] of one document current.
pub struct Outliner<G: EditorSupport>(Fold<G::Kind, Found>);

impl<G: EditorSupport> Outliner<G> {
    /// One that has seen no document.
    pub fn new() -> Self {
        Self(Fold::new(of_node::<G>).with_tokens(of_token))
    }

    /// Moves to another version of the document, later or earlier.
    pub fn update(&mut self, snapshot: &Snapshot<G>) -> Outline<G> {
        let (foldings, symbols, headings, _) = self.0.update(snapshot.view()).clone();
        Outline { snapshot: snapshot.clone(), foldings, symbols, headings }
    }
}

fn of_node<G: EditorSupport>(node: NodeRef<'_, G::Kind>, found: &mut Found) {
    let (foldings, symbols, headings, has_line_break) = found;
    if let Some(Folding { range, kind }) = G::folding(node)
        && (*has_line_break || kind != FoldingKind::Block)
    {
        foldings.push(range, kind);
    }
    if let Some(symbol) = G::symbol(node) {
        if symbol.level.is_some() { headings } else { symbols }.push(node.range(), symbol);
    }
}

fn of_token<K: SyntaxKind>(token: TokenRef<'_, K>, (foldings, _, _, has_line_break): &mut Found) {
    *has_line_break = memchr2(b'\n', b'\r', token.text().as_bytes()).is_some();
    if token.kind().is_comment(token.text()) {
        foldings.push(token.range(), FoldingKind::Comment);
    }
}

/// The structure of one version of a document. It can be read on any thread, while its [`Outliner`] moves on.
pub struct Outline<G: EditorSupport> {
    snapshot: Snapshot<G>,
    foldings: Findings<FoldingKind>,
    symbols: Findings<Symbol>,
    headings: Findings<Symbol>,
}

impl<G: EditorSupport> Outline<G> {
    /// All symbols, in the order of the text. Each is followed by those in it, whose `depth` is greater.
    pub fn symbols(&self) -> Vec<Symbol> {
        let mut symbols = self.sections();
        symbols.extend(placed(&self.symbols));
        symbols.sort_by_key(|it| outer_first(it.range));
        symbol::nest(symbols.into_iter(), self.snapshot.view())
    }

    /// All that can be folded, the sections of headings too, in the order of the text.
    pub fn foldings(&self) -> Vec<Folding> {
        let own = self.foldings.iter().map(|(range, &kind)| Folding { range, kind });
        let mut foldings = Vec::from_iter(own);
        foldings.extend(self.sections().iter().map(|it| Folding::block(it.range)));
        foldings.sort_by_key(|it| outer_first(it.range));
        let mut foldings = folding::join(&self.snapshot.text(), foldings.into_iter());
        foldings.dedup_by_key(|it| it.range);
        foldings
    }

    /// What a growing selection takes from `offset` on: a word, its token, and the nodes, the insides of brackets and
    /// the sections around that. Each range holds the one before it, and the last is the whole text.
    pub fn selections(&self, offset: TextSize) -> Vec<TextRange> {
        selection::around(&self.snapshot, offset, self.sections().iter().map(|it| it.range))
    }

    fn sections(&self) -> Vec<Symbol> {
        let mut headings = Vec::from_iter(placed(&self.headings));
        sections::extend(&self.snapshot, &mut headings);
        headings
    }
}

fn placed(symbols: &Findings<Symbol>) -> impl Iterator<Item = Symbol> {
    symbols.iter().map(|(range, symbol)| Symbol {
        range,
        name_range: (symbol.name_range + range.start()).intersect(range).unwrap_or(range),
        ..symbol.clone()
    })
}

impl<G: EditorSupport> Default for Outliner<G> {
    fn default() -> Self {
        Self::new()
    }
}

impl<G: EditorSupport> Clone for Outliner<G> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<G: EditorSupport> fmt::Debug for Outliner<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Outliner").finish_non_exhaustive()
    }
}

impl<G: EditorSupport> Clone for Outline<G> {
    fn clone(&self) -> Self {
        Self {
            snapshot: self.snapshot.clone(),
            foldings: self.foldings.clone(),
            symbols: self.symbols.clone(),
            headings: self.headings.clone(),
        }
    }
}

impl<G: EditorSupport> fmt::Debug for Outline<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Outline");
        fields.field("symbols", &self.symbols()).field("foldings", &self.foldings()).finish()
    }
}
