//! Reconciles a draft with an old element, and has the printer turn the result into edits.

use std::collections::HashMap;

use super::{
    Draft, Printer, Step,
    draft::{Manner, parts_of},
    intent::Intent,
    layout,
    pairing::{moves, pairs},
    tokens::text_in,
};
use crate::{
    Element, Node, TextEdit,
    align::Pair,
    text::{apply, coalesce},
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

/// The edits, in the order of the text, that carry out `intent`. The elements in `whole` are
/// printed whole, because smaller edits of them did not verify.
pub(super) fn plan<G: Printer>(
    intent: &Intent<'_, G>,
    whole: &[Element<G::Kind>],
) -> Vec<Planned<G::Kind>> {
    let mut planned = Vec::new();
    let mut tasks = vec![Task::Reconcile(intent.old.clone(), intent.new)];
    while let Some(task) = tasks.pop() {
        let (old, new) = match task {
            Task::Reconcile(old, new) => (old, new),
            Task::Done(edit) => {
                planned.push(edit);
                continue;
            }
        };
        let is_in_place = new.source() == Some(&old);
        if whole.contains(&old) {
            planned.push(replace(old, &new.reprinted(), whole));
        } else if if is_in_place { new.is_unchanged() } else { new.means(&old) } {
            continue;
        } else if let Element::Node(node) = &old
            && intent.revises(node, new)
        {
            match descend(intent, node, new, is_in_place) {
                Some(inner) => tasks.extend(inner.into_iter().rev()),
                None => planned.push(replace(old, &new.reprinted(), whole)),
            }
        } else if is_in_place {
            // Its kind has changed. A printer would ask for its `source_text`, which is this plan.
            planned.push(replace(old, &new.reprinted(), whole));
        } else {
            planned.push(replace(old, new, whole));
        }
    }
    planned
}

/// The text of the old element of `intent`, with the changes made in it.
pub(super) fn changed_text<G: Printer>(intent: &Intent<'_, G>) -> Option<String> {
    let extent = intent.old.extent();
    let edits = plan(intent, &[]).into_iter().map(|it| it.edit).collect();
    apply(&text_in(intent.old, extent), extent.start(), &coalesce(edits).ok()?)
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
        edit: TextEdit::replace(old.extent(), G::print(new, &old)),
        owner: old,
        is_splice: false,
    }
}

/// The tasks for the parts of `old`, in the order of the text. Gives `None` if parts come or go and
/// the printer cannot splice them.
fn descend<'a, G: Printer>(
    intent: &Intent<'_, G>,
    old: &Node<G::Kind>,
    new: &'a Draft<G>,
    is_in_place: bool,
) -> Option<Vec<Task<'a, G>>> {
    let (old_parts, new_parts) = (parts_of::<G>(old), new.parts());
    let splice = |pairs: Vec<Pair>| {
        if pairs.iter().all(|pair| matches!(pair, Pair::Both(..))) {
            return Some((pairs, Vec::new()));
        }
        let mut moved =
            if is_in_place { HashMap::new() } else { moves(&pairs, &old_parts, new_parts) };
        moved.values_mut().for_each(|part| *part = part.in_manner(new.manner()));
        let step = |pair: &Pair| match *pair {
            Pair::Both(i, _) => Step::Keep(old_parts[i].clone()),
            Pair::Old(i) => Step::Remove(old_parts[i].clone()),
            Pair::New(j) => Step::Insert(moved.get(&j).unwrap_or(&new_parts[j])),
        };
        let steps: Vec<_> = pairs.iter().map(step).collect();
        let mut edits = G::splice(old, &steps).or_else(|| layout::splice(old, &steps, intent))?;
        edits.sort_by_key(|edit| (edit.start(), edit.end()));
        Some((pairs, edits))
    };

    // A replacement leaves the comments around it where they are, and a splice moves them.
    let pairs = pairs(&old_parts, new, is_in_place);
    let may_carry = new.manner() == Manner::Carrying;
    let carries = |pair: &Pair| matches!(*pair, Pair::Both(i, j) if may_carry && intent.moves_comments(&old_parts[i], &new_parts[j]));
    let split = |pair: &Pair| match *pair {
        Pair::Both(i, j) if carries(pair) => [Some(Pair::Old(i)), Some(Pair::New(j))],
        other => [Some(other), None],
    };
    let apart = pairs.iter().any(carries).then(|| pairs.iter().flat_map(split).flatten().collect());
    let (pairs, edits) = apart.and_then(splice).or_else(|| splice(pairs))?;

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
