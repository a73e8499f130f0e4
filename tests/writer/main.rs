//! Comments and their owners, and the writer with the printers that need least of their own.

mod codemods;
mod cost;
mod drafts;
mod line_endings;
mod owners;
mod real_files;
mod refusals;

use regreen::{Document, Draft, Element, Grammar, Printer};

/// The outermost element whose text starts with `start`, other than the root or a block.
fn find<G: Grammar>(doc: &Document<G>, start: &str) -> Element<G::Kind> {
    use regreen::SyntaxKind;
    let mut elements = doc.root().walk().skip(1).map(|(_, element)| element);
    elements.find(|it| !it.kind().is_block() && it.text().starts_with(start)).expect(start)
}

/// The first node of `kind` in `text`, as a draft that knows nothing of that text.
fn fresh<G: Printer + Default>(kind: G::Kind, text: &str) -> Draft<G> {
    parsed(kind, text).detached()
}

/// The first node of `kind` in `text`, which is another document.
fn parsed<G: Printer + Default>(kind: G::Kind, text: &str) -> Draft<G> {
    let root = Document::new(G::default(), text).unwrap().root();
    root.walk().map(|(_, element)| element).find(|it| it.kind() == kind).unwrap().into()
}
