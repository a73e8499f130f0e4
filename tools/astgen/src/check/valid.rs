//! The check of a tree without errors. It shares no code with the accessors.

use std::collections::HashMap;

use regreen::{Element, Node, SyntaxKind};

use super::{Parts, excerpt, significant};
use crate::{
    Error, Views,
    production::{EDGE, Production, SlotSet},
};

impl<K: SyntaxKind> Views<K> {
    /// Checks that each node from `root` down follows its rule, and that the accessors give just the
    /// elements that the rule names. The text must have no errors.
    ///
    /// # Errors
    /// At the first node that has no rule, breaks it, or has a wrong accessor.
    pub fn check_tree(&self, root: &Node<K>, parts: Parts<K>) -> Result<(), Error> {
        let mut nodes = root.walk().filter_map(|(_, element)| element.into_node());
        nodes.try_for_each(|node| {
            self.check_node(&node, parts).map_err(|it| Error(format!("{}: {it}", excerpt(&node))))
        })
    }

    fn check_node(&self, node: &Node<K>, parts: Parts<K>) -> Result<(), String> {
        let Some(view) = self.model.structs.get(&node.kind().to_raw()) else {
            return Err("the grammar has no rule for this kind".to_owned());
        };
        let elements = significant(node);
        let slots = slots_of(&view.production, &elements).map_err(|found| {
            let found = found.map_or("its end".to_owned(), |it| format!("{it:?}"));
            format!("{found} does not fit the rule\n{}", view.definition.text)
        })?;
        let mut given = HashMap::new();
        for (name, element) in parts(node) {
            if let Some(other) = given.insert(element.clone(), name) {
                return Err(format!("both `{other}` and `{name}` give {element:?}"));
            }
        }
        for (element, slot) in elements.iter().zip(slots) {
            let name = &view.production.slots[slot].part;
            if given.remove(element) != Some(name) {
                return Err(format!("`{name}` does not give {element:?}; is the module stale?"));
            }
        }
        let extra = given.into_iter().next();
        extra.map_or(Ok(()), |(element, name)| Err(format!("`{name}` gives {element:?}")))
    }
}

/// The slot of each element, or else the first element that has none.
pub(super) fn slots_of<'a, K: SyntaxKind>(
    production: &Production,
    elements: &'a [Element<K>],
) -> Result<Vec<usize>, Option<&'a Element<K>>> {
    let mut possible = vec![SlotSet::from([EDGE])];
    for (index, element) in elements.iter().enumerate() {
        let (kind, is_node) = (element.kind().to_raw(), matches!(element, Element::Node(_)));
        let fits = |&slot: &usize| {
            let mut symbols = production.slots[slot].symbols.iter();
            symbols.any(|it| it.is_node == is_node && it.kinds.contains(&kind))
        };
        let next = possible[index].iter().flat_map(|&it| &production.slots[it].next);
        let next: SlotSet = next.copied().filter(fits).collect();
        if next.is_empty() {
            return Err(Some(element));
        }
        possible.push(next);
    }
    let mut path = vec![EDGE];
    for (index, slots) in possible.iter().rev().enumerate() {
        let before = production.slots[path[index]].previous.intersection(slots).next();
        path.push(*before.ok_or(None)?);
    }
    Ok(path[1..=elements.len()].iter().rev().copied().collect())
}
