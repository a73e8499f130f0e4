//! Highlights, foldings, symbols and selections.

mod highlights;
mod outlines;
mod work;

use regreen::{
    Document, Snapshot, TextRange, TextSize,
    editor::{EditorSupport, Highlight, Highlighter, Outliner},
};
use regreen_testkit::{Choices, Sample};

pub type Followers<G> = (Highlighter<G>, Outliner<G>);

/// Outside the ranges, both versions have the same text and highlights.
pub fn check_change<G: EditorSupport>(old: &Snapshot<G>, new: &Snapshot<G>) {
    let mut highlighter = Highlighter::new();
    let versions = [old, new].map(|it| highlighter.update(it));
    let changed = versions[1].changed_since(&versions[0]).unwrap_or_default();
    let [old, new] = [0, 1].map(|side| {
        let (text, changed) = (versions[side].snapshot().text(), changed[side]);
        let ends =
            [TextRange::up_to(changed.start()), TextRange::new(changed.end(), TextSize::of(&text))];
        ends.map(|end| {
            let shift = |it: Highlight| (it.range - end.start(), it.style);
            (
                text[end].to_owned(),
                Vec::from_iter(versions[side].within(end).into_iter().map(shift)),
            )
        })
    });
    assert_eq!(old, new);
}

pub fn check<G: Sample + EditorSupport>(
    (highlighter, outliner): &mut Followers<G>,
    snapshot: &Snapshot<G>,
    choices: &mut Choices,
) {
    let text = snapshot.text();
    let fresh = Document::new(*snapshot.grammar(), &text).unwrap();
    let (highlights, outline) = (highlighter.update(snapshot), outliner.update(snapshot));
    let (all, expected) = (highlights.all(), Outliner::new().update(&fresh));
    assert_eq!(all, Highlighter::new().update(&fresh).all());
    assert!(all.iter().all(|it| !text[it.range].is_empty()));
    assert!(all.is_sorted_by(|a, b| a.range.end() <= b.range.start()));

    let range = crate::random_range(&text, choices);
    let cut = |it: &Highlight| {
        Some(Highlight { range: it.range.intersect(range).filter(|it| !it.is_empty())?, ..*it })
    };
    assert_eq!(highlights.within(range), Vec::from_iter(all.iter().filter_map(cut)));

    assert_eq!(outline.foldings(), expected.foldings());
    assert!(outline.foldings().iter().all(|it| text[it.range].contains(['\r', '\n'])));
    assert_eq!(outline.symbols(), expected.symbols());
    let mut around = Vec::<TextRange>::new();
    for symbol in outline.symbols() {
        assert!(symbol.depth <= around.len() && symbol.range.contains_range(symbol.name_range));
        around.truncate(symbol.depth);
        assert!(around.iter().all(|it| it.contains_range(symbol.range)));
        around.push(symbol.range);
    }
    let selections = outline.selections(range.start());
    assert_eq!(selections, expected.selections(range.start()));
    assert!(selections.is_sorted_by(|a, b| a != b && b.contains_range(*a)));
    assert!(selections[0].contains_inclusive(range.start()));
}
