//! Document-wide facts: names that one rule defines and any other may ask for.
//!
//! A pass answers from the definitions that the last one left. If it changes those, a second pass
//! runs again just the rules that asked for a changed name.

use std::{
    collections::{HashMap, HashSet},
    sync::{
        Arc, OnceLock,
        atomic::{AtomicBool, Ordering},
    },
};

use smol_str::SmolStr;

use super::{
    Parser,
    record::{ASKS, DEFINES, Entry, Record},
};
use crate::Grammar;

pub(super) type Names = HashSet<SmolStr>;

impl<G: Grammar> Parser<'_, G> {
    /// Declares that the document defines `name`, as a Markdown link definition does its label.
    /// Whether a rule does so must not depend on [`is_defined`](Self::is_defined).
    pub fn define(&mut self, name: &str) {
        self.dependencies.ties |= DEFINES;
        self.facts.defined.push(name.into());
        self.stacks.entries.push(Entry::Defines(name.into()));
    }

    /// Whether any rule, before this one or after it, [`define`](Self::define)s `name`. When the
    /// answer changes, the rules that asked run again, and no others.
    pub fn is_defined(&mut self, name: &str) -> bool {
        self.dependencies.ties |= ASKS;
        self.stacks.entries.push(Entry::Asks(name.into()));
        self.facts.definitions.counts.contains_key(name)
    }
}

/// How often the document defines each name.
#[derive(Clone, Default)]
pub(super) struct Definitions {
    counts: Arc<HashMap<SmolStr, isize>>,
}

/// How many definitions of each name a pass added, or removed if negative.
pub(super) type Redefinitions = Vec<(SmolStr, isize)>;

impl Definitions {
    /// Those at any depth among `entries`, and their names.
    pub(super) fn among<C: Clone>(entries: &[Entry<C>]) -> (Self, Names) {
        let mut changes = HashMap::new();
        count_definitions(entries, |_| true, |name| *changes.entry(name).or_default() += 1);
        let mut all = Self::default();
        let names = all.apply(changes.into_iter().collect());
        (all, names)
    }

    /// Gives the names that became defined or ceased to be.
    pub(super) fn apply(&mut self, changes: Redefinitions) -> Names {
        let mut flipped = Names::new();
        for (name, change) in changes {
            let counts = Arc::make_mut(&mut self.counts);
            let before = counts.remove(&name).unwrap_or(0);
            if before + change > 0 {
                counts.insert(name.clone(), before + change);
            }
            if before == 0 || before + change == 0 {
                flipped.insert(name);
            }
        }
        flipped
    }
}

/// The facts of one pass.
pub(super) struct FactLog<'a> {
    definitions: &'a Definitions,
    /// The sorted addresses of the old records that hold an outdated answer.
    stale: &'a [usize],
    defined: Vec<SmolStr>,
    /// The addresses of the reused records that hold a definition.
    kept: Vec<usize>,
}

/// How far a [`FactLog`] has come.
#[derive(Clone, Copy)]
pub(super) struct FactCounts {
    defined: usize,
    kept: usize,
}

impl<'a> FactLog<'a> {
    pub(super) fn new(definitions: &'a Definitions, stale: &'a [usize]) -> Self {
        Self { definitions, stale, defined: Vec::new(), kept: Vec::new() }
    }

    pub(super) fn is_stale<C: Clone>(&self, old: &Record<C>) -> bool {
        self.stale.binary_search(&old.address()).is_ok()
    }

    #[inline]
    pub(super) fn keep<C: Clone>(&mut self, old: &Record<C>) {
        if old.defines() {
            self.kept.push(old.address());
        }
    }

    #[inline]
    pub(super) fn counts(&self) -> FactCounts {
        FactCounts { defined: self.defined.len(), kept: self.kept.len() }
    }

    pub(super) fn rewind(&mut self, counts: FactCounts) {
        self.defined.truncate(counts.defined);
        self.kept.truncate(counts.kept);
    }

    /// Compares this pass's definitions with those among the `old` entries that it did not reuse.
    pub(super) fn finish<C: Clone>(mut self, old: &[Entry<C>]) -> Redefinitions {
        if self.defined.is_empty() && self.definitions.counts.is_empty() {
            return Vec::new();
        }
        self.kept.sort_unstable();
        let mut changes = HashMap::new();
        for name in self.defined {
            *changes.entry(name).or_default() += 1;
        }
        let is_dropped = |record: &Record<C>| self.kept.binary_search(&record.address()).is_err();
        count_definitions(old, is_dropped, |name| *changes.entry(name).or_default() -= 1);
        changes.into_iter().filter(|&(_, change)| change != 0).collect()
    }
}

/// Calls `count` for each definition among `entries`, and in the records that it `enters`.
fn count_definitions<C: Clone>(
    entries: &[Entry<C>],
    enters: impl Fn(&Record<C>) -> bool,
    mut count: impl FnMut(SmolStr),
) {
    let mut entries: Vec<_> = entries.iter().collect();
    while let Some(entry) = entries.pop() {
        match entry {
            Entry::Defines(name) => count(name.clone()),
            Entry::Record(it) if it.defines() && enters(it) => entries.extend(it.entries()),
            _ => {}
        }
    }
}

/// The names asked for anywhere inside a record. The set is built when a second search comes by,
/// so the records that each keystroke replaces never pay for one.
#[derive(Default)]
pub(super) struct AskIndex {
    was_searched: AtomicBool,
    names: OnceLock<Names>,
}

/// Adds to `stale` the records that asked for one of `names`. Says whether any entry did.
pub(super) fn find_askers<C: Clone>(
    entries: &[Entry<C>],
    names: &Names,
    stale: &mut Vec<usize>,
) -> bool {
    let mut found = false;
    for entry in entries {
        match entry {
            Entry::Asks(name) => found |= names.contains(name),
            Entry::Record(record)
                if may_ask(record, names) && find_askers(record.entries(), names, stale) =>
            {
                stale.push(record.address());
                found = true;
            }
            _ => {}
        }
    }
    found
}

fn may_ask<C: Clone>(record: &Record<C>, names: &Names) -> bool {
    record.asks().is_some_and(|index| {
        !index.was_searched.swap(true, Ordering::Relaxed)
            || !index.names.get_or_init(|| asked_names(record.entries())).is_disjoint(names)
    })
}

pub(super) fn asked_names<C: Clone>(entries: &[Entry<C>]) -> Names {
    let mut names = Names::new();
    let mut entries: Vec<_> = entries.iter().collect();
    while let Some(entry) = entries.pop() {
        match entry {
            Entry::Asks(name) => drop(names.insert(name.clone())),
            Entry::Record(inner) if inner.asks().is_some() => entries.extend(inner.entries()),
            _ => {}
        }
    }
    names
}
