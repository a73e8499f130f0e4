//! A check of generated typed views.

use regreen::{Document, Element, Node};

use crate::{Choices, Sample, seeded_bytes};

/// Damages each text in three places. No element may then be two of the `parts` of its node.
pub fn check_distinct_parts<G: Sample>(
    grammar: G,
    texts: impl Iterator<Item = String>,
    parts: impl Fn(&Node<G::Kind>) -> Vec<(&'static str, Element<G::Kind>)>,
) {
    for (seed, mut text) in (1_000_000..).zip(texts) {
        let bytes = seeded_bytes(seed);
        let choices = &mut Choices(&bytes);
        for _ in 0..3 {
            let start = choices.offset(&text);
            let end = text.ceil_char_boundary(start + choices.below(4));
            text.replace_range(start..end, choices.pick(G::FRAGMENTS));
        }
        let root = Document::new(grammar, &text).unwrap().root();
        for parts in root.walk().filter_map(|(_, element)| Some(parts(&element.into_node()?))) {
            for (index, (name, part)) in parts.iter().enumerate() {
                assert!(parts[..index].iter().all(|it| it.1 != *part), "`{name}` in {text:?}");
            }
        }
    }
}
