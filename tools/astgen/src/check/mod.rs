//! Holds real trees, and the generated accessors on them, against the grammar file.

mod broken;
mod valid;

use regreen::{Element, Node, SyntaxKind};

/// The function `parts` of a generated module, which calls each accessor of a node's view.
pub type Parts<K> = fn(&Node<K>) -> Vec<(&'static str, Element<K>)>;

fn significant<K: SyntaxKind>(node: &Node<K>) -> Vec<Element<K>> {
    node.elements().filter(|it| !it.kind().is_trivia()).collect()
}

/// The start of a node's text, for a message.
fn excerpt<K: SyntaxKind>(node: &Node<K>) -> String {
    format!("{node:?} {:?}", node.text().chars().take(200).collect::<String>())
}
