//! Finds what two trees do not share, by the addresses of their nodes.
//!
//! Both are unfolded, largest nodes first, until what is left of them is shared or is a leaf. A
//! container is only two ends among its children, so blocks are also found again when one is opened
//! around them or split between them.

use std::mem;

use regreen::{Node, TextSize, pair_up};
use regreen_markdown::Kind;

use crate::{
    green::address,
    outline::{Entry, Outliner},
    piece::Role,
    tightness::Tightness,
};

/// A stretch between two shared ones.
#[derive(Default)]
pub(crate) struct Gap<'a> {
    /// Where it starts in the new text.
    pub(crate) start: TextSize,
    pub(crate) old_len: TextSize,
    pub(crate) new_len: TextSize,
    /// How many pieces it had, …
    pub(crate) removed: usize,
    /// … and how many of those closed a container right at its start.
    pub(crate) closes_at_start: usize,
    pub(crate) added: Vec<Entry<'a>>,
}

enum Task<'a> {
    Pair(Entry<'a>, Entry<'a>),
    Compare(Vec<Entry<'a>>, Vec<Entry<'a>>),
}

struct Aligner<'a, 't> {
    old: Outliner,
    new: Outliner,
    tightness: &'t mut Tightness,
    /// The last is next.
    tasks: Vec<Task<'a>>,
    gaps: Vec<Gap<'a>>,
    gap: Gap<'a>,
    /// Where `gap` starts in the old text.
    old_start: TextSize,
}

/// Without an `old` root, everything is new.
pub(crate) fn gaps<'a>(
    old: Option<&'a Node<Kind>>,
    new: &'a Node<Kind>,
    tightness: &mut Tightness,
) -> Vec<Gap<'a>> {
    let roots =
        Task::Compare(old.map(Entry::inside).into_iter().collect(), vec![Entry::inside(new)]);
    let mut aligner = Aligner {
        old: Outliner::new(old.unwrap_or(new).clone()),
        new: Outliner::new(new.clone()),
        tightness,
        tasks: vec![roots],
        gaps: Vec::new(),
        gap: Gap::default(),
        old_start: 0.into(),
    };
    while let Some(task) = aligner.tasks.pop() {
        match task {
            Task::Pair(old, new) => aligner.pair(old, new),
            Task::Compare(old, new) => aligner.compare(old, new),
        }
    }
    aligner.end_gap(old.map_or(0.into(), |old| old.range().end()), new.range().end());
    aligner.gaps
}

/// Ends are always rendered again, so any two alike can stand for each other.
fn pairs(old: &Entry, new: &Entry) -> bool {
    old.is_same(new) || old.is_end() && old.role == new.role
}

impl<'a> Aligner<'a, '_> {
    fn compare(&mut self, mut old: Vec<Entry<'a>>, mut new: Vec<Entry<'a>>) {
        let common = old.iter().zip(&new).take_while(|(old, new)| pairs(old, new)).count();
        for (old, new) in old.drain(..common).zip(new.drain(..common)) {
            self.pair(old, new);
        }
        while old.last().zip(new.last()).is_some_and(|(old, new)| pairs(old, new)) {
            self.tasks.extend(old.pop().zip(new.pop()).map(|(old, new)| Task::Pair(old, new)));
        }
        if self.split_at_shared(&mut old, &mut new) {
            return self.tasks.push(Task::Compare(old, new));
        }
        let folded = old.iter().chain(&new).filter(|entry| entry.role.is_none());
        let Some(longest) = folded.map(|entry| entry.range.len()).max() else {
            old.iter().for_each(|entry| self.remove(entry));
            return self.gap.added.append(&mut new);
        };
        // A shorter node may yet be found inside a longer one on the other side.
        let shortest = if old.is_empty() || new.is_empty() { 0 } else { u32::from(longest) / 2 };
        let (old, new) = (self.unfold(old, shortest, true), self.unfold(new, shortest, false));
        self.tasks.push(Task::Compare(old, new));
    }

    /// Makes tasks of all from the first shared entry on, and says whether there is one.
    fn split_at_shared(&mut self, old: &mut Vec<Entry<'a>>, new: &mut Vec<Entry<'a>>) -> bool {
        if old.is_empty() || new.is_empty() || old.len() + new.len() == 2 {
            return false;
        }
        let tasks = self.tasks.len();
        let partners = pair_up(old, new, &[&|entry| (address(entry.green), entry.role)]);
        for (index, partner) in partners.into_iter().enumerate().rev() {
            if let Some(partner) = partner.filter(|&it| pairs(&old[it], &new[index])) {
                self.tasks
                    .push(Task::Compare(old.split_off(partner + 1), new.split_off(index + 1)));
                self.tasks.extend(old.pop().zip(new.pop()).map(|(old, new)| Task::Pair(old, new)));
            }
        }
        self.tasks.len() > tasks
    }

    fn unfold(&mut self, entries: Vec<Entry<'a>>, shortest: u32, is_old: bool) -> Vec<Entry<'a>> {
        let mut out = Vec::with_capacity(entries.len() + 24);
        for entry in entries {
            if entry.role.is_some() || u32::from(entry.range.len()) < shortest {
                out.push(entry);
            } else if is_old {
                self.old.unfold(&entry, self.tightness, &mut out);
                self.tightness.forget(entry.green);
            } else {
                self.new.unfold(&entry, self.tightness, &mut out);
            }
        }
        out
    }

    fn pair(&mut self, old: Entry<'a>, new: Entry<'a>) {
        if old.is_end() {
            self.remove(&old);
            return self.gap.added.push(new);
        }
        self.end_gap(old.range.start(), new.range.start());
        (self.old_start, self.gap.start) = (old.range.end(), new.range.end());
    }

    fn remove(&mut self, entry: &Entry) {
        let is_at_start = entry.role == Some(Role::Close) && entry.position() == self.old_start;
        self.gap.removed += 1;
        self.gap.closes_at_start += usize::from(is_at_start);
    }

    fn end_gap(&mut self, old_end: TextSize, new_end: TextSize) {
        let (old_len, new_len) = (old_end - self.old_start, new_end - self.gap.start);
        if self.gap.removed > 0 || !self.gap.added.is_empty() || old_len != new_len {
            self.gaps.push(Gap { old_len, new_len, ..mem::take(&mut self.gap) });
        }
    }
}
