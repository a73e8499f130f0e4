//! The items, rows or lines of one block.

use std::hash::Hash;

use regreen::Node;
use regreen_markdown::Kind;

use super::{Lowered, Lowering, Part};
use crate::{
    Action,
    matching::{Likeness, Match, match_changed, match_equal, unmatched},
    read::Reader,
};

impl Lowering<'_> {
    /// Their parts. `lower` gets the index of each entry that is not as it was,
    /// and that of the old one which it stands for.
    pub(super) fn entries<T: Hash + PartialEq>(
        &mut self,
        name: &'static str,
        new: &[T],
        old: &[T],
        nodes: &[Node<Kind>],
        text: impl Fn(&T) -> String,
        lower: impl FnMut(&mut Self, usize, Option<usize>) -> Lowered,
    ) -> Lowered<Vec<Part>> {
        let matches = self.match_entries(name, new, old, |_, entry| text(entry));
        self.matched_entries(name, matches, nodes, lower)
    }

    pub(super) fn match_entries<T: Hash + PartialEq>(
        &mut self,
        name: &'static str,
        new: &[T],
        old: &[T],
        text: impl Fn(&Reader<'_>, &T) -> String,
    ) -> Vec<Match> {
        let mut matches = match_equal(old, new);
        self.is_only_change &= old.len() == new.len() && unmatched(old.len(), &matches).len() == 1;
        let likeness = |entry: &T| Likeness::new(name, name, &text(&self.reader, entry));
        match_changed(old, new, &mut matches, |_| true, likeness);
        matches
    }

    pub(super) fn matched_entries(
        &mut self,
        name: &'static str,
        matches: Vec<Match>,
        nodes: &[Node<Kind>],
        mut lower: impl FnMut(&mut Self, usize, Option<usize>) -> Lowered,
    ) -> Lowered<Vec<Part>> {
        self.record_removed(&matches, nodes, |_| name);
        let mut changed = Vec::new();
        for (index, &found) in matches.iter().enumerate() {
            changed.extend(self.at(name, index, |this| {
                this.record(found.action(), found.old().map(|old| &nodes[old]));
                let is_kept = matches!(found, Match::Same(_) | Match::Moved(_));
                (!is_kept).then(|| lower(this, index, found.old())).transpose()
            })?);
        }
        // These come last, so that they take the memory which lowering has freed.
        let mut changed = changed.into_iter();
        let part = |found| match found {
            Match::Same(old) | Match::Moved(old) => Some(nodes[old].clone().into()),
            _ => changed.next(),
        };
        Ok(matches.into_iter().filter_map(part).collect())
    }

    pub(super) fn record_removed(
        &mut self,
        matches: &[Match],
        nodes: &[Node<Kind>],
        name: impl Fn(usize) -> &'static str,
    ) {
        for index in unmatched(nodes.len(), matches) {
            self.at(name(index), index, |this| this.record(Action::Remove, Some(&nodes[index])));
        }
    }
}
