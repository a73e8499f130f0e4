//! A short form for the records of a group whose nodes are all alike and have none inside, such as
//! the pairs of a list of coordinates. Their records would take a seventh of such a document's
//! memory, and say nothing that the group's green node does not.

use std::sync::OnceLock;

use rowan::{GreenNodeData, NodeOrToken};

use super::record::{Entries, Entry, Record};

#[derive(Clone)]
pub(super) struct Leaves<C> {
    /// Stands for each, but for its green node and its place.
    model: Record<C>,
    /// Made when an edit first looks inside the group, which it then replaces.
    spelt_out: OnceLock<Box<[Entry<C>]>>,
}

impl<C: Clone> Leaves<C> {
    /// The short form of `entries`, if they have one: they must be the records of `group`'s nodes.
    pub(super) fn of(entries: &[Entry<C>], group: &GreenNodeData) -> Option<Entries<C>> {
        let traits =
            |it: &Record<C>| (it.rule, it.shape, it.lookahead, it.nesting, it.margins, it.height);
        let model = entries.first().filter(|_| entries.len() > 4)?.as_record()?;
        let mut nodes = nodes_of(group);
        let are_alike = entries.iter().all(|entry| {
            entry.as_record().zip(nodes.next()).is_some_and(|(record, node)| {
                let is_leaf = record.entries.is_none() && record.surroundings.is_none();
                is_leaf && traits(record) == traits(model) && std::ptr::eq(&*record.green, node)
            })
        });
        (are_alike && nodes.next().is_none())
            .then(|| Self { model: model.clone(), spelt_out: OnceLock::new() })
            .map(|leaves| [Entry::Leaves(Box::new(leaves))].into())
    }

    pub(super) fn entries(&self, group: &GreenNodeData) -> &[Entry<C>] {
        self.spelt_out.get_or_init(|| {
            let mut end = 0;
            let records = group.children().filter_map(|child| {
                let (start, len) = (end, u32::from(child.text_len()));
                end += len;
                let green = child.into_node()?.to_owned();
                Some(Entry::Record(Record { green, start, len, ..self.model.clone() }))
            });
            // A vector that grew and was cut to size would leave a hole that the next cannot use.
            let mut entries = Vec::with_capacity(nodes_of(group).count());
            entries.extend(records);
            entries.into()
        })
    }
}

fn nodes_of(group: &GreenNodeData) -> impl Iterator<Item = &GreenNodeData> {
    group.children().filter_map(NodeOrToken::into_node)
}
