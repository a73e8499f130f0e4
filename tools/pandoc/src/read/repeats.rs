//! Adds up what footnotes will repeat, without building it.

use std::collections::HashMap;

use regreen::{AstNode, Node};
use regreen_markdown::{Kind, ast::FootnoteReference};

use super::{Reader, cost_of_inlines};
use crate::MAX_DEPTH;

impl Reader<'_> {
    /// Whether the copies of all footnotes cost at most `budget`. An AST takes tens of times the memory
    /// of its text, so finding that out by reading would take gigabytes.
    pub(super) fn notes_fit(&self, mut budget: usize) -> bool {
        // The definitions that the body, or each definition, refers to.
        let mut mentions: HashMap<Option<Node<Kind>>, Vec<&Node<Kind>>> = HashMap::new();
        let nodes = self.document.root().walk().filter_map(|(_, element)| element.into_node());
        for reference in nodes.filter_map(FootnoteReference::cast) {
            let is_note =
                |it: &Node<Kind>| matches!(it.kind(), Kind::FootnoteDefinition | Kind::FencedNote);
            let definition = self.references().footnote(&reference.label()).map(AstNode::syntax);
            mentions
                .entry(reference.syntax().ancestors().find(is_note))
                .or_default()
                .extend(definition);
        }
        let inside = |note: Option<&Node<Kind>>| mentions.get(&note.cloned()).into_iter().flatten();
        let mut open = vec![(None, inside(None))];
        while let Some((_, rest)) = open.last_mut() {
            let Some(&note) = rest.next() else {
                open.pop();
                continue;
            };
            if open.len() < MAX_DEPTH && !open.iter().any(|(outer, _)| *outer == Some(note)) {
                let Some(left) = budget.checked_sub(cost_of_inlines(note)) else { return false };
                budget = left;
                open.push((Some(note), inside(Some(note))));
            }
        }
        true
    }
}
