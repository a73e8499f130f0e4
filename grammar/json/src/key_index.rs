//! Finds members by key, so that a long patch does not read a large object once an operation.

use std::{
    cell::RefCell,
    collections::HashMap,
    hash::{BuildHasher, RandomState},
};

use regreen::Draft;

use crate::{Json, string};

/// Objects with fewer members are simply searched.
const LARGE: usize = 64;

#[derive(Default)]
pub(crate) struct KeyIndex {
    /// The hashes of the keys of large objects, in order, by each object's path from the root.
    hashes: RefCell<HashMap<Vec<usize>, Vec<u64>>>,
    hasher: RandomState,
}

impl KeyIndex {
    /// The index of the last member with this key in `object`, which is at `path`.
    pub(crate) fn find(&self, path: &[usize], object: &Draft<Json>, key: &str) -> Option<usize> {
        let members = object.parts();
        if members.len() < LARGE {
            return members.iter().rposition(|member| has_key(member, key));
        }
        let mut all = self.hashes.borrow_mut();
        let hashes = all.entry(path.to_vec()).or_default();
        // New members come last.
        let unseen = members[hashes.len()..].iter();
        hashes
            .extend(unseen.map(|member| self.hasher.hash_one(&*string::decode(key_token(member)))));
        let wanted = self.hasher.hash_one(key);
        hashes
            .iter()
            .zip(members)
            .rposition(|(&hash, member)| hash == wanted && has_key(member, key))
    }

    /// The part at `index` of the container at `path` is gone.
    pub(crate) fn removed(&mut self, path: &[usize], index: usize) {
        self.changed(path);
        if let Some(hashes) = self.hashes.get_mut().get_mut(path).filter(|it| index < it.len()) {
            hashes.remove(index);
        }
    }

    /// The values in the container at `path` may have moved or been replaced.
    pub(crate) fn changed(&mut self, path: &[usize]) {
        self.hashes.get_mut().retain(|known, _| known == path || !known.starts_with(path));
    }
}

pub(crate) fn has_key(member: &Draft<Json>, key: &str) -> bool {
    string::means(key_token(member), key)
}

fn key_token(member: &Draft<Json>) -> &str {
    member.parts()[0].token_text().unwrap_or_default()
}
