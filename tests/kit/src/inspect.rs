//! Short views of trees and edits, for tests that are data.

use std::{collections::HashSet, ptr};

use regreen::{
    Change, Document, Element, Grammar, Node, Snapshot, SyntaxKind, TextEdit, TextRange, TextSize,
};

/// A tree on one line, without trivia; `∅` is a missing token. The diagnostics follow.
pub fn sexp<G: Grammar>(snapshot: &Snapshot<G>) -> String {
    fn node<K: SyntaxKind>(parent: &Node<K>) -> String {
        let elements =
            parent.elements().filter(|it| !it.kind().is_trivia()).map(|element| match element {
                Element::Node(child) => format!("{:?}({})", child.kind(), node(&child)),
                Element::Token(token) if token.kind() == K::MISSING => "∅".to_owned(),
                Element::Token(token) => token.text().replace('\n', "⏎"),
            });
        elements.collect::<Vec<_>>().join(" ")
    }
    snapshot.diagnostics().iter().fold(node(&snapshot.root()), |text, it| format!("{text}\n{it}"))
}

/// The text with the first error's range in `⟦⟧`, and then all its errors.
pub fn marked_errors<G: Grammar>(snapshot: &Snapshot<G>) -> String {
    let (errors, mut marked) = (snapshot.diagnostics(), snapshot.text());
    marked.insert(errors[0].range().end().into(), '⟧');
    marked.insert(errors[0].range().start().into(), '⟦');
    let messages = errors.iter().map(|it| format!("    {}: {}\n", it.code(), it.message()));
    format!("{}\n{}", marked.replace('\n', "⏎"), messages.collect::<String>())
}

/// Types `typed` at the `|` in `marked`, or over what lies between two of them, under the oracle.
pub fn edit_at_mark<G: Grammar>(
    grammar: G,
    marked: &str,
    typed: &str,
) -> (Document<G>, Change<G::Kind>) {
    let (start, last) = (marked.find('|').unwrap(), marked.rfind('|').unwrap());
    let range =
        TextRange::new((start as u32).into(), (start.max(last.saturating_sub(1)) as u32).into());
    let mut document = Document::new(grammar, &marked.replace('|', "")).unwrap();
    let change = crate::check_edit(&mut document, TextEdit::replace(range, typed));
    (document, change)
}

/// The text that an edit reparsed, with `…` for what it reused.
pub fn reparsed<G: Grammar>(snapshot: &Snapshot<G>, change: &Change<G::Kind>) -> String {
    let (mut text, mut end) = (String::new(), TextSize::new(0));
    for &range in change.reparsed_ranges() {
        text.extend((end < range.start()).then_some('…'));
        text += &snapshot.slice(range).unwrap().replace('\n', "⏎");
        end = range.end();
    }
    text.extend((end < snapshot.text_len()).then_some('…'));
    text
}

/// The height of a green tree, groups included.
pub fn height<K: SyntaxKind>(root: &Node<K>) -> usize {
    let (mut height, mut pending) = (0, vec![(root.green(), 1)]);
    while let Some((node, depth)) = pending.pop() {
        height = depth.max(height);
        pending.extend(node.children().filter_map(|child| Some((child.into_node()?, depth + 1))));
    }
    height
}

/// How much of `new` lies under green nodes that are the very allocations of `old`.
pub(crate) fn shared_bytes<K: SyntaxKind>(old: &Node<K>, new: &Node<K>) -> usize {
    let (mut addresses, mut pending) = (HashSet::new(), vec![old.green()]);
    while let Some(node) = pending.pop() {
        addresses.insert(ptr::from_ref(node));
        pending.extend(node.children().filter_map(|child| child.into_node()));
    }
    let (mut shared, mut pending) = (0, vec![new.green()]);
    while let Some(node) = pending.pop() {
        if addresses.contains(&ptr::from_ref(node)) {
            shared += usize::from(node.text_len());
        } else {
            pending.extend(node.children().filter_map(|child| child.into_node()));
        }
    }
    shared
}

/// Each error or missing part has a diagnostic, and without one no node starts or ends in trivia.
pub(crate) fn check_sound_tree<G: Grammar>(snapshot: &Snapshot<G>) {
    if !snapshot.diagnostics().is_empty() {
        return;
    }
    for (depth, element) in snapshot.root().walk() {
        let case = || format!("{element:?} of {:?}", snapshot.text());
        assert!(
            ![G::Kind::ERROR, G::Kind::MISSING, G::Kind::UNKNOWN].contains(&element.kind()),
            "{}",
            case()
        );
        let Some(node) = element.clone().into_node().filter(|_| depth > 0) else { continue };
        for end in [node.first_element(), node.last_element()] {
            assert!(end.is_some_and(|it| !it.kind().is_trivia()), "{}", case());
        }
    }
}
