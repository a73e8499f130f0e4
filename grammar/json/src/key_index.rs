//! Finds members by key, so that a long patch does not read a large object once an operation.

use std::{
    cell::RefCell,
    collections::{BTreeMap, HashMap},
    ops::Bound,
};

use regreen::Draft;

use crate::{Json, string};

/// Objects with fewer members are simply searched.
const LARGE: usize = 64;

/// The keys of large objects, by each object's path from the root.
#[derive(Default)]
pub(crate) struct KeyIndex(RefCell<BTreeMap<Vec<usize>, Keys>>);

/// Members are numbered as they are seen, so that a removal changes no other's number.
#[derive(Default)]
struct Keys {
    /// Those of the members that are there, in order.
    numbers: Vec<usize>,
    /// Those of the members with each key, in order. Some may be gone.
    by_key: HashMap<String, Vec<usize>>,
    seen: usize,
}

impl KeyIndex {
    /// The index of the last member with this key in `object`, which is at `path`.
    pub(crate) fn find(&self, path: &[usize], object: &Draft<Json>, key: &str) -> Option<usize> {
        let members = object.parts();
        if members.len() < LARGE {
            return members.iter().rposition(|member| has_key(member, key));
        }
        let mut all = self.0.borrow_mut();
        let Keys { numbers, by_key, seen } = all.entry(path.to_vec()).or_default();
        // New members come last.
        for member in &members[numbers.len()..] {
            by_key.entry(string::decode(key_token(member)).into_owned()).or_default().push(*seen);
            numbers.push(*seen);
            *seen += 1;
        }
        let candidates = by_key.get_mut(key)?;
        while candidates.pop_if(|last| numbers.binary_search(last).is_err()).is_some() {}
        let mut present = candidates.iter().rev().filter_map(|it| numbers.binary_search(it).ok());
        // A lone surrogate decodes as U+FFFD, which it does not mean.
        present.find(|&index| has_key(&members[index], key))
    }

    /// The part at `index` of the container at `path` is gone.
    pub(crate) fn removed(&mut self, path: &[usize], index: usize) {
        self.changed(path);
        if let Some(keys) = self.0.get_mut().get_mut(path).filter(|it| index < it.numbers.len()) {
            keys.numbers.remove(index);
        }
    }

    /// The values in the container at `path` may have moved or been replaced.
    pub(crate) fn changed(&mut self, path: &[usize]) {
        let below =
            (Bound::Excluded(path.to_vec()), Bound::Excluded([path, &[usize::MAX]].concat()));
        self.0.get_mut().extract_if(below, |_, _| true).for_each(drop);
    }
}

pub(crate) fn has_key(member: &Draft<Json>, key: &str) -> bool {
    string::means(key_token(member), key)
}

fn key_token(member: &Draft<Json>) -> &str {
    member.parts()[0].token_text().unwrap_or_default()
}
