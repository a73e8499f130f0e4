//! The writer's six laws, for any grammar.

pub mod anywhere;
pub mod codemod;
pub mod comments;

use regreen::{Document, Draft, Element, Printer, Snapshot, TextEdit, TextRange, Written, oracle};

use crate::{
    Choices, Sample,
    edits::{apply, random_batch},
};

/// A language whose trees can be changed at random into other valid trees.
pub trait Mutate: Sample + Printer {
    /// A new part that can stand in place of one of kind `old`, at `index` in a `parent`.
    fn replacement(
        parent: Self::Kind,
        index: usize,
        old: Self::Kind,
        choices: &mut Choices,
    ) -> Draft<Self>;

    /// The parts of one more entry for a node of this kind, if it is a list, and how many parts the
    /// list must keep.
    fn entry(kind: Self::Kind, choices: &mut Choices) -> Option<(Vec<Draft<Self>>, usize)>;
}

/// Writes a random change of a random text, both as a draft changed in place and as one that knows
/// nothing of the text. Gives the old text, the new one, and the old ranges that were given up.
pub fn check_laws<G: Mutate>(
    grammar: G,
    choices: &mut Choices,
) -> (Snapshot<G>, String, Vec<TextRange>) {
    let old = Document::new(grammar, &grammar.valid_text(choices)).unwrap().snapshot();
    assert_eq!(old.diagnostics(), [], "{:?}", old.text());
    let mut draft = Draft::from(old.root());
    for same in [&draft, &draft.detached()] {
        assert_eq!(
            old.write(old.root(), same).unwrap().edits(),
            [],
            "identity of {:?}",
            old.text()
        );
    }

    let mut touched = Touched::default();
    for _ in 0..1 + choices.below(4) {
        mutate(&mut draft, choices, &mut touched);
    }
    let written = check_write(&old, &draft);
    comments::check_kept(&old, &draft, &touched.lost, written.snapshot());
    let (edits, lost) = (written.edits(), Vec::from_iter(touched.lost.iter().map(Element::range)));
    for (_, element) in old.root().walk() {
        let range = element.range();
        let is_kept = !G::is_layout(element.kind())
            && !touched.opened.contains(&element)
            && !lost.iter().any(|lost| lost.contains_range(range));
        let cuts = |edit: &TextEdit| {
            edit.range().start() < range.end() && range.start() < edit.range().end()
        };
        assert!(
            !(is_kept && edits.iter().any(cuts)),
            "locality: {edits:?} touch {element:?} in {:?}",
            old.text()
        );
    }
    check_write(&old, &draft.detached());
    let new = apply(&old.text(), edits);
    (old, new, lost)
}

/// Writes a random change of a broken text. It may be refused, but not panic or misread.
pub fn check_write_over_errors<G: Mutate>(grammar: G, choices: &mut Choices) {
    let text = grammar.valid_text(choices);
    let old =
        Document::new(grammar, &apply(&text, &random_batch(grammar, &text, choices))).unwrap();
    let mut draft = Draft::from(old.root());
    let mut touched = Touched::default();
    mutate(&mut draft, choices, &mut touched);
    comments::check_owners(&old.root());
    if let Ok(written) = old.write(old.root(), &draft) {
        comments::check_kept(&old, &draft, &touched.lost, written.snapshot());
        check_order(&old.text(), written.edits());
        assert_eq!(meaning(&Draft::<G>::from(written.snapshot().root())), meaning(&draft));
    }
}

/// Checks that edits are sorted, disjoint, on character boundaries, and no wider than they must be.
pub fn check_order(text: &str, edits: &[TextEdit]) {
    assert!(
        edits.windows(2).all(|pair| pair[0].range().end() < pair[1].range().start()),
        "{edits:?}"
    );
    for edit in edits {
        let (old, new) = (&text[edit.range()], edit.text());
        assert!(old.chars().next() != new.chars().next(), "{edit:?} in {text:?}");
        assert!(old.chars().next_back() != new.chars().next_back(), "{edit:?} in {text:?}");
    }
}

/// Round trip, agreement and order.
fn check_write<G: Mutate>(old: &Snapshot<G>, draft: &Draft<G>) -> Written<G> {
    let text = old.text();
    let written = old
        .write(old.root(), draft)
        .unwrap_or_else(|error| panic!("{error}: {} in {text:?}", meaning(draft)));
    check_order(&text, written.edits());
    assert_eq!(apply(&text, written.edits()), written.text());
    oracle::check(written.snapshot()).unwrap();

    let read = |text: &str| {
        let document = Document::new(*old.grammar(), text).unwrap();
        assert_eq!(document.diagnostics(), [], "{text:?}");
        meaning(&Draft::<G>::from(document.root()))
    };
    assert_eq!(read(&written.text()), meaning(draft), "round trip of {text:?}");
    let full = G::print(&draft.detached(), &old.root().into());
    assert_eq!(read(&written.text()), read(&full), "agreement of {text:?}");
    written
}

fn meaning<G: Printer>(draft: &Draft<G>) -> String {
    let is_void = |it: &&Draft<G>| G::is_implied(it.kind()) && it.parts().is_empty();
    let parts = || {
        draft.parts().iter().filter(|it| !is_void(it)).map(meaning).collect::<Vec<_>>().join(" ")
    };
    match draft.token_text() {
        Some(text) => G::meaning(draft.kind(), text).to_owned(),
        None if G::is_implied(draft.kind()) => parts(),
        None => format!("{:?}({})", draft.kind(), parts()),
    }
}

struct Touched<K> {
    /// The old elements with a change inside.
    opened: Vec<Element<K>>,
    /// The old elements that were replaced, removed or moved.
    lost: Vec<Element<K>>,
}

impl<K> Default for Touched<K> {
    fn default() -> Self {
        Self { opened: Vec::new(), lost: Vec::new() }
    }
}

fn mutate<G: Mutate>(draft: &mut Draft<G>, choices: &mut Choices, touched: &mut Touched<G::Kind>) {
    touched.opened.extend(draft.source().cloned());
    let mut lose = |part: &Draft<G>| touched.lost.extend(part.source().cloned());
    let count = draft.parts().len();
    if (count == 0 || choices.one_in(3))
        && let Some((mut entry, fewest)) = G::entry(draft.kind(), choices)
    {
        let (size, lead) = (entry.len(), count % entry.len());
        let action = choices.below(3);
        if action > 0 && count > fewest {
            let index = lead + size * choices.below(count / size);
            entry = (0..size).map(|_| draft.remove(index).unwrap()).collect();
            entry.iter().for_each(&mut lose);
        }
        if action < 2 {
            let index = lead + size * choices.below(draft.parts().len() / size + 1);
            entry.into_iter().rev().for_each(|part| draft.insert(index, part));
        }
        return;
    }
    let (kind, index) = (draft.kind(), choices.below(count));
    let Some(part) = draft.part_mut(index) else { return };
    if part.token_text().is_some() || choices.one_in(4) {
        lose(part);
        *part = G::replacement(kind, index, part.kind(), choices);
    } else {
        mutate(part, choices, touched);
    }
}
