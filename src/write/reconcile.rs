//! Reconciles a draft with an old element, and has the printer turn the result into edits.

use std::{collections::HashMap, ops::Range};

use super::{
    Draft, Printer, Step,
    draft::{parts_of, view},
};
use crate::{
    Element, Node, TextEdit,
    align::{Pair, align},
    tree::{fingerprint, green_of, hash_of},
};

pub(super) struct Planned<K> {
    pub(super) edit: TextEdit,
    /// The element that the edit replaces, or whose parts it splices.
    pub(super) owner: Element<K>,
    pub(super) is_splice: bool,
}

enum Task<'a, G: Printer> {
    Reconcile(Element<G::Kind>, &'a Draft<G>),
    Done(Planned<G::Kind>),
}

/// The edits, in the order of the text, that make `old` read as `new`. The elements in `whole` are
/// printed whole, because smaller edits of them did not verify.
pub(super) fn plan<G: Printer>(
    old: &Element<G::Kind>,
    new: &Draft<G>,
    whole: &[Element<G::Kind>],
) -> Vec<Planned<G::Kind>> {
    let root = root_of(old);
    let mut planned = Vec::new();
    let mut tasks = vec![Task::Reconcile(old.clone(), new)];
    while let Some(task) = tasks.pop() {
        let (old, new) = match task {
            Task::Reconcile(old, new) => (old, new),
            Task::Done(edit) => {
                planned.push(edit);
                continue;
            }
        };
        let is_in_place = new.source() == Some(&old);
        let was_moved =
            || !is_in_place && new.source().is_some_and(|source| root_of(source) == root);
        if whole.contains(&old) {
            planned.push(replace(old, &new.reprinted(), whole));
        } else if if is_in_place { new.is_unchanged() } else { new.means(&old) } {
            continue;
        } else if let Element::Node(node) = &old
            && (node.kind(), None) == (new.kind(), new.token_text())
            && !was_moved()
        {
            match descend(node, new, is_in_place) {
                Some(inner) => tasks.extend(inner.into_iter().rev()),
                None => planned.push(replace(old, &new.reprinted(), whole)),
            }
        } else {
            planned.push(replace(old, new, whole));
        }
    }
    planned
}

pub(super) fn root_of<K: crate::SyntaxKind>(element: &Element<K>) -> Element<K> {
    element.ancestors().last().map_or_else(|| element.clone(), Element::Node)
}

/// Layout nodes around `old`, such as parentheses, stay unless they are in `whole`.
fn replace<G: Printer>(
    old: Element<G::Kind>,
    new: &Draft<G>,
    whole: &[Element<G::Kind>],
) -> Planned<G::Kind> {
    let wrappers = old.ancestors().take_while(|node| G::is_layout(node.kind())).map(Element::Node);
    let old = wrappers.filter(|wrapper| whole.contains(wrapper)).last().unwrap_or(old);
    Planned {
        edit: TextEdit::replace(old.range(), G::print(new, &old)),
        owner: old,
        is_splice: false,
    }
}

/// The tasks for the parts of `old`, in the order of the text. Gives `None` if parts come or go and
/// the printer cannot splice them.
fn descend<'a, G: Printer>(
    old: &Node<G::Kind>,
    new: &'a Draft<G>,
    is_in_place: bool,
) -> Option<Vec<Task<'a, G>>> {
    let (old_parts, new_parts) = (parts_of::<G>(old), new.parts());
    let pairs = match new.places() {
        Some(places) if is_in_place => pair_by_place(old_parts.len(), places),
        _ => pair_by_likeness(&old_parts, new_parts),
    };

    let mut edits = Vec::new();
    if pairs.iter().any(|pair| !matches!(pair, Pair::Both(..))) {
        let moved = if is_in_place { HashMap::new() } else { moves(&pairs, &old_parts, new_parts) };
        let step = |pair: &Pair| match *pair {
            Pair::Both(i, _) => Step::Keep(old_parts[i].clone()),
            Pair::Old(i) => Step::Remove(old_parts[i].clone()),
            Pair::New(j) => Step::Insert(moved.get(&j).unwrap_or(&new_parts[j])),
        };
        edits = G::splice(old, &pairs.iter().map(step).collect::<Vec<_>>())?;
        edits.sort_by_key(|edit| (edit.start(), edit.end()));
    }

    let done = |edit| Task::Done(Planned { edit, owner: old.clone().into(), is_splice: true });
    let mut edits = edits.into_iter().peekable();
    let mut tasks = Vec::new();
    for pair in pairs {
        let Pair::Both(i, j) = pair else { continue };
        let start = old_parts[i].range().start();
        while let Some(edit) = edits.next_if(|edit| edit.range().end() <= start) {
            tasks.push(done(edit));
        }
        tasks.push(Task::Reconcile(old_parts[i].clone(), &new_parts[j]));
    }
    tasks.extend(edits.map(done));
    Some(tasks)
}

/// The new parts, by index, that equal an old part which goes. They take its text.
fn moves<G: Printer>(
    pairs: &[Pair],
    old: &[Element<G::Kind>],
    new: &[Draft<G>],
) -> HashMap<usize, Draft<G>> {
    let mut gone: HashMap<u64, Vec<_>> = HashMap::new();
    for pair in pairs.iter().rev() {
        if let Pair::Old(i) = *pair {
            gone.entry(fingerprint(green_of(&old[i].to_raw()), view::<G>()))
                .or_default()
                .push(&old[i]);
        }
    }
    let moved = pairs.iter().filter_map(|pair| {
        let Pair::New(j) = *pair else { return None };
        let alike = gone.get_mut(&fingerprint(new[j].green(), view::<G>()))?;
        let source = alike.pop_if(|old| new[j].source().is_none() && new[j].means(old))?;
        Some((j, source.clone().into()))
    });
    moved.collect()
}

/// A draft that was changed in place knows its pairs, which tells equal parts apart.
fn pair_by_place(old_count: usize, places: &[Option<u32>]) -> Vec<Pair> {
    let mut pairs = Vec::new();
    let mut next_old = 0;
    for (new, &place) in places.iter().enumerate() {
        let Some(old) = place.map(|old| old as usize) else {
            pairs.push(Pair::New(new));
            continue;
        };
        pairs.extend((next_old..old).map(Pair::Old));
        pairs.push(Pair::Both(old, new));
        next_old = old + 1;
    }
    pairs.extend((next_old..old_count).map(Pair::Old));
    pairs
}

/// Pairs parts by identity, then by content, then by kind, and then by position.
fn pair_by_likeness<G: Printer>(old: &[Element<G::Kind>], new: &[Draft<G>]) -> Vec<Pair> {
    type OldKey<G> = fn(&Element<<G as crate::Grammar>::Kind>) -> u64;
    let by = |old_key: OldKey<G>, new_key: fn(&Draft<G>) -> u64| {
        move |lost: Range<usize>, gained: Range<usize>| {
            (old[lost].iter().map(old_key).collect(), new[gained].iter().map(new_key).collect())
        }
    };
    let identity = by(|old| hash_of(Some(old)), |new| hash_of(new.source()));
    let content = by(
        |old| fingerprint(green_of(&old.to_raw()), view::<G>()),
        |new| fingerprint(new.green(), view::<G>()),
    );
    let kind_and_key = |part: &Draft<G>| hash_of((part.kind(), G::key(part)));
    let kind = by(|old| hash_of((old.kind(), G::key(&old.clone().into()))), kind_and_key);
    let position = by(|old| hash_of(G::key(&old.clone().into())), |new| hash_of(G::key(new)));
    let mut pairs = Vec::new();
    align(0..old.len(), 0..new.len(), &[&identity, &content, &kind, &position], &mut pairs);
    pairs
}
