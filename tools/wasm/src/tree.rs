//! The tree as JSON.

use std::fmt::Write;

use regreen::{Element, Grammar, Snapshot, TextRange};

use crate::{json, utf16::Counter};

/// The root, with all that overlaps `window`. An empty window has what is at its offset.
///
/// It is written as the tree is walked, which starts at the window however long the lists before it.
pub fn print<G: Grammar>(document: &Snapshot<G>, window: TextRange) -> String {
    let (root, mut counter, mut out) = (document.root(), Counter::new(document), String::new());
    let first = root.token_at(window.start()).filter(|_| window.start() > 0.into());
    let mut way_in: Vec<Element<G::Kind>> = first.map_or(Vec::new(), |token| {
        let ancestors = token.ancestors().map(Element::from);
        [token.into()].into_iter().chain(ancestors).collect()
    });
    way_in.pop();
    let is_shown = |element: &Element<G::Kind>| {
        element.range().start() < window.end() || element.range().end() <= window.end()
    };

    let mut element = Element::from(root);
    loop {
        let start = counter.units(element.range().start());
        let _ = write!(out, r#"{{"kind":"{:?}","start":{start},"#, element.kind());
        match &element {
            Element::Token(token) => out.extend([r#""text":"#, &json(&token.text())]),
            Element::Node(node) => {
                out += r#""children":["#;
                let is_at_start = |child: &Element<_>| child.range().start() == window.start();
                let first = || node.first_element().filter(|it| is_shown(it) || is_at_start(it));
                if let Some(child) = way_in.pop().or_else(first) {
                    element = child;
                    continue;
                }
                out += "]";
            }
        }
        element = loop {
            let _ = write!(out, r#","end":{}}}"#, counter.units(element.range().end()));
            if let Some(next) = element.next_sibling().filter(is_shown) {
                out += ",";
                break next;
            }
            let Some(parent) = element.parent() else { return out };
            out += "]";
            element = parent.into();
        };
    }
}
