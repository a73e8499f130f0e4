//! Matches that stay current as the document is edited.

use std::fmt;

use regreen::{
    Document, ElementRef, Findings, Fold, Patterns, Snapshot, TextEdit, TextRange, diff,
};

use super::{Match, Pattern, found::Found, searchable};

/// The matches of a pattern in a document that changes. An update costs about what the edits did.
///
/// ```
/// # use {regreen::{Document, TextEdit}, regreen_pattern::{Matches, Pattern}, regreen_python::Python};
/// let mut doc = Document::new(Python::default(), "print(a)\n")?;
/// let mut prints = Matches::new(&Pattern::new(Python::default(), "print($$$)")?);
/// doc.edit(TextEdit::insert(0.into(), "print()\n"))?;
/// prints.update(&doc);
/// assert_eq!(prints.all().len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// A pattern of several statements or items reads each list that an edit is in from end to end.
#[derive(Clone)]
pub struct Matches<G: Patterns> {
    pattern: Pattern<G>,
    fold: Fold<G::Kind, Findings<Found>>,
    /// The last version that was given, and the same text with the tree that is searched.
    versions: Option<(Snapshot<G>, Snapshot<G>)>,
}

impl<G: Patterns> Matches<G> {
    /// It has none until the first [`update`](Self::update).
    pub fn new(pattern: &Pattern<G>) -> Self {
        let [for_nodes, for_tokens] = [(); 2].map(|()| pattern.0.clone());
        let mut fold = Fold::new(move |node, all: &mut Findings<Found>| {
            for_nodes
                .query
                .at(ElementRef::Node(node), Some(node), None, |it| all.push(it.range, it.found));
        });
        if pattern.0.query.matches_tokens() {
            fold = fold.with_tokens(move |token, all| {
                for_tokens
                    .query
                    .at(ElementRef::Token(token), None, None, |it| all.push(it.range, it.found));
            });
        }
        Self { pattern: pattern.clone(), fold, versions: None }
    }

    /// Moves to another version of the document, later or earlier.
    pub fn update(&mut self, snapshot: &Snapshot<G>) {
        let followed =
            self.versions.take().and_then(|(old, searched)| follow(&old, searched, snapshot));
        let searched = followed.unwrap_or_else(|| searchable(snapshot));
        self.fold.update(searched.view());
        self.versions = Some((snapshot.clone(), searched));
    }

    /// What [`Pattern::find`] would give.
    pub fn all(&self) -> Vec<Match> {
        self.within(TextRange::up_to(u32::MAX.into()))
    }

    /// Those that have a byte in `range`, such as the visible lines, without a look at the rest.
    pub fn within(&self, range: TextRange) -> Vec<Match> {
        let Some((_, searched)) = &self.versions else { return Vec::new() };
        let matches =
            self.fold.result().within(range).map(|(range, it)| Match { range, found: it.clone() });
        self.pattern.sift(searched.view(), matches.collect())
    }
}

/// Where the searched tree is not the document's own, makes in it the edits that lead from `old` to `new`.
fn follow<G: Patterns>(
    old: &Snapshot<G>,
    searched: Snapshot<G>,
    new: &Snapshot<G>,
) -> Option<Snapshot<G>> {
    if old.grammar() != new.grammar() || searched.grammar() == new.grammar() {
        return None;
    }
    let differences = diff(&old.root(), &new.root());
    let edits = differences
        .iter()
        .map(|it| Some(TextEdit::replace(it.old_range(), new.slice(it.new_range())?)));
    let mut copy = Document::from(searched);
    copy.edit_all(edits.collect::<Option<Vec<_>>>()?).ok()?;
    Some(copy.snapshot())
}

impl<G: Patterns> fmt::Debug for Matches<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.all()).finish()
    }
}
