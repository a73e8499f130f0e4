//! Changes at any place of any text, most of which no language allows.

use regreen::{Document, Draft, Element, Node};

use super::{
    check_order,
    codemod::{Codemod, Lists},
    comments::{check_kept, commented},
    meaning,
};
use crate::{Choices, apply, random_batch};

/// Puts nodes in place of others of their kind: from the same text, from another, or with no text. Each
/// write must succeed where the full printer's does.
pub fn check_replacements<G: Lists>(grammar: G, choices: &mut Choices) {
    let [old, other] =
        [(); 2].map(|()| Document::new(grammar, &commented(grammar, choices)).unwrap());
    let (own, foreign) = (nodes::<G>(&old.root()), nodes::<G>(&other.root()));
    for _ in 0..2 {
        let Some(node) = own.get(choices.below(own.len())) else { return };
        let pool = if choices.one_in(2) { &own } else { &foreign };
        let alike: Vec<_> =
            pool.iter().filter(|it| it.kind() == node.kind() && *it != node).collect();
        let Some(&new) = alike.get(choices.below(alike.len())) else { continue };
        let draft = Draft::from(new.clone());
        let draft = if choices.one_in(3) { draft.detached() } else { draft };
        let codemod = Codemod { list: node.clone(), draft, given_up: vec![node.clone().into()] };
        if let Err(error) = codemod.write(&old) {
            assert!(
                !codemod.is_possible(&old),
                "{error}: {:?} for {:?} in {:?}",
                new.text(),
                node.text(),
                old.text()
            );
        }
    }
}

/// Removes, inserts and replaces any parts of a text that may be broken. A write may be refused, but not
/// panic, misread or lose a comment.
pub fn check_wild_changes<G: Lists>(grammar: G, choices: &mut Choices) {
    let mut text = commented(grammar, choices);
    if choices.one_in(2) {
        text = apply(&text, &random_batch(grammar, &text, choices));
    }
    let old = Document::new(grammar, &text).unwrap();
    let all = nodes::<G>(&old.root());
    for _ in 0..2 {
        let Some(node) = all.get(choices.below(all.len())) else { return };
        let (mut draft, mut given_up) = (Draft::<G>::from(node.clone()), Vec::new());
        for _ in 0..=choices.below(3) {
            let from = if choices.one_in(2) { node } else { &all[choices.below(all.len())] };
            let parts = Draft::<G>::from(from.clone()).parts().to_vec();
            let Some(new) = parts.get(choices.below(parts.len())).cloned() else { continue };
            let index = choices.below(draft.parts().len() + 1);
            let gone = match choices.below(3) {
                0 => draft.remove(index),
                1 => draft.part_mut(index).map(|part| std::mem::replace(part, new)),
                _ => {
                    draft.insert(index, new);
                    None
                }
            };
            given_up.extend(gone.and_then(|it| it.source().cloned()));
        }
        if let Ok(written) = old.write(node.clone(), &draft) {
            check_order(&text, written.edits());
            check_kept(&old, &draft, &given_up, written.snapshot());
            let whole = Codemod { list: node.clone(), draft, given_up }.whole();
            assert_eq!(
                meaning::<G>(&written.snapshot().root().into()),
                meaning(&whole),
                "{text:?}"
            );
        }
    }
}

fn nodes<G: Lists>(root: &Node<G::Kind>) -> Vec<Node<G::Kind>> {
    let nodes = root.walk().map(|(_, element)| element).filter_map(Element::into_node);
    nodes.filter(|node| !G::is_layout(node.kind())).collect()
}
