//! Tells the parts of a node apart by their places in its production, in broken code too.

use std::iter;

use super::{
    Part, Slot,
    slot::{EDGE, Route, members},
};
use crate::{Element, Node, SyntaxKind};

/// How many elements after its own may decide which part an element is. The node's end counts as one.
pub const LOOKAHEAD: usize = 4;

/// The elements directly in `node` that stand in the slots of `part`.
///
/// Where they do not follow the production, it takes the reading with the fewest faults, in which a
/// `Missing` token or an `Error` node stands for what is lacking there. Of two readings that are equally
/// good, it takes the one whose slot fits fewer kinds, and then the one with the earlier slot. So in
/// Rust's `if {}` the block is the body, though a condition may be a block too.
///
/// # Panics
/// If `slots` is empty, or one of them names an index that it lacks.
pub fn placed<K: SyntaxKind, P: Part<K>>(
    node: &Node<K>,
    slots: &'static [Slot<K>],
    part: &'static str,
) -> impl Iterator<Item = P> + use<K, P> {
    read(node.first_element(), Route { slots, is_backward: false }, part)
        .filter_map(P::from_element)
}

/// The last of what [`placed`] gives, read from the node's end, for a part that comes after a list.
pub fn placed_last<K: SyntaxKind, P: Part<K>>(
    node: &Node<K>,
    slots: &'static [Slot<K>],
    part: &'static str,
) -> Option<P> {
    read(node.last_element(), Route { slots, is_backward: true }, part).find_map(P::from_element)
}

fn read<K: SyntaxKind>(
    start: Option<Element<K>>,
    route: Route<K>,
    part: &'static str,
) -> impl Iterator<Item = Element<K>> {
    let mut steps = Steps { next: start, is_backward: route.is_backward };
    let (mut slot, mut count) = (EDGE, 0_usize);
    iter::from_fn(move || {
        loop {
            let (step, element) = steps.advance();
            let (element, before) = (element?, slot);
            let chosen = route.only_fit(slot, step).or_else(|| route.best_fit(slot, step, &steps));
            slot = chosen.unwrap_or(before);
            if chosen.is_some() && route.slots[slot].part == part {
                return Some(element);
            }
            // More elements than slots make a list. It need not be read if the part cannot follow it.
            count += 1;
            if count % route.slots.len() == 0
                && route.reachable(slot).all(|(it, _)| route.slots[it].part != part)
            {
                steps.next = None;
            }
        }
    })
}

/// An element that can fill a slot, or the node's edge, with the signs of a mistake just before it.
#[derive(Clone, Copy)]
struct Step<K> {
    kind: Option<K>,
    missing: u32,
    errors: u32,
}

/// The cost of an element that gets no slot. It is above that of any few slots that stay empty.
const STRAY: u32 = 32;

impl<K> Step<K> {
    fn is_sound(&self) -> bool {
        self.missing == 0 && self.errors == 0
    }

    /// The cost of leaving this many slots empty before it.
    ///
    /// A rule often gives up on several parts after one `Missing`, and seldom on any without a sign.
    /// A `Missing` that stands for nothing is rare too, while an `Error` often holds mere extra text.
    fn cost(&self, empty: u32) -> u32 {
        let unexplained = empty.saturating_sub(self.missing + self.errors);
        let is_spare = self.missing > empty;
        unexplained * if self.is_sound() { 3 } else { 2 } + u32::from(is_spare)
    }
}

#[derive(Clone)]
struct Steps<K> {
    next: Option<Element<K>>,
    is_backward: bool,
}

impl<K: SyntaxKind> Steps<K> {
    fn advance(&mut self) -> (Step<K>, Option<Element<K>>) {
        let mut step = Step { kind: None, missing: 0, errors: 0 };
        while let Some(element) = self.next.take() {
            self.next =
                if self.is_backward { element.previous_sibling() } else { element.next_sibling() };
            match element.kind() {
                kind if kind.is_trivia() => {}
                kind if kind == K::MISSING => step.missing += 1,
                kind if kind == K::ERROR => step.errors += 1,
                kind => return (Step { kind: Some(kind), ..step }, Some(element)),
            }
        }
        (step, None)
    }
}

/// One way to give slots to the elements from the one in question on. The least is the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Reading {
    cost: u32,
    /// How many kinds fit the slot of the element in question.
    breadth: usize,
    /// That slot, or `None` if the element is a stray.
    choice: Option<usize>,
}

impl<K: SyntaxKind> Route<K> {
    fn fits(self, slot: usize, step: Step<K>) -> bool {
        step.kind.map_or(slot == EDGE, |kind| self.slots[slot].kinds.contains(&kind))
    }

    /// The slot for `step`, if nothing is wrong here and only one fits. That is the usual case.
    fn only_fit(self, before: usize, step: Step<K>) -> Option<usize> {
        let mut fitting = members(self.after(before)).filter(|&slot| self.fits(slot, step));
        fitting.next().filter(|_| step.is_sound() && fitting.next().is_none())
    }

    /// The slot for `step` in the best reading of it and the few that follow.
    fn best_fit(self, before: usize, mut step: Step<K>, rest: &Steps<K>) -> Option<usize> {
        // For each slot, the best reading that ends there.
        let mut readings = vec![None; self.slots.len()];
        readings[before] = Some(Reading { cost: 0, breadth: usize::MAX, choice: None });
        let (mut rest, mut is_sound) = (rest.clone(), true);
        for index in 0..=LOOKAHEAD {
            readings = self.extend(&readings, step, index == 0);
            is_sound &= step.is_sound();
            let faultless = readings.iter().flatten().filter(|it| it.cost == 0).count();
            if step.kind.is_none() || is_sound && faultless == 1 {
                break;
            }
            step = rest.advance().0;
        }
        readings.into_iter().flatten().min()?.choice
    }

    fn extend(
        self,
        readings: &[Option<Reading>],
        step: Step<K>,
        is_in_question: bool,
    ) -> Vec<Option<Reading>> {
        let mut extended = vec![None::<Reading>; readings.len()];
        let mut offer = |slot: usize, new: Reading| {
            extended[slot] = Some(extended[slot].map_or(new, |old| old.min(new)));
        };
        for (before, reading) in readings.iter().enumerate() {
            let Some(reading) = *reading else { continue };
            for (slot, empty) in self.reachable(before).filter(|it| self.fits(it.0, step)) {
                let mut longer = Reading { cost: reading.cost + step.cost(empty), ..reading };
                if is_in_question {
                    (longer.breadth, longer.choice) = (self.slots[slot].kinds.len(), Some(slot));
                }
                offer(slot, longer);
            }
            if step.kind.is_some() {
                offer(before, Reading { cost: reading.cost + STRAY, ..reading });
            }
        }
        extended
    }
}
