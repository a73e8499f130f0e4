//! A rule as a graph: a slot for each name or token in it, and edges to the slots that may follow.
//! That is Glushkov's automaton, and what `regreen::typed::Slot` holds at run time.

use std::collections::BTreeSet;

use regreen::typed::LOOKAHEAD;
use ungrammar::Rule;

use crate::{
    kinds::KindSet,
    model::{Symbol, Symbols},
    names,
};

/// The slot before the first element and after the last.
pub(crate) const EDGE: usize = 0;

pub(crate) type SlotSet = BTreeSet<usize>;

pub(crate) struct Production {
    pub(crate) slots: Vec<Slot>,
}

#[derive(Default)]
pub(crate) struct Slot {
    /// The name of its accessor.
    pub(crate) part: String,
    pub(crate) is_labelled: bool,
    /// Several, where it stands for `label:(A | B)`.
    pub(crate) symbols: Vec<Symbol>,
    pub(crate) kinds: KindSet,
    pub(crate) next: SlotSet,
    pub(crate) previous: SlotSet,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

/// How a piece of a rule joins its neighbours.
#[derive(Default)]
struct Ends {
    first: SlotSet,
    last: SlotSet,
    is_optional: bool,
}

#[derive(Clone, Copy)]
struct Label<'a> {
    name: &'a str,
    /// In `items:(A (',' A)*)` the commas are no items.
    skips_punctuation: bool,
}

impl Production {
    pub(crate) fn new(rule: &Rule, symbols: &Symbols) -> Result<Self, String> {
        let mut this = Self { slots: vec![Slot::default()] };
        let (ends, edge) = (this.add(rule, None, symbols)?, SlotSet::from([EDGE]));
        this.link(&edge, &ends.first);
        this.link(&ends.last, &edge);
        if ends.is_optional {
            this.link(&edge, &edge);
        }
        Ok(this)
    }

    fn add(
        &mut self,
        rule: &Rule,
        label: Option<Label>,
        symbols: &Symbols,
    ) -> Result<Ends, String> {
        if let Some(alternatives) = single_element(rule, label, symbols)? {
            return Ok(self.add_slot(alternatives, label));
        }
        let mut all = Ends::default();
        match rule {
            Rule::Labeled { label, rule } => {
                let skips_punctuation = has_more_than_punctuation(rule, symbols);
                all = self.add(rule, Some(Label { name: label, skips_punctuation }), symbols)?;
            }
            Rule::Seq(rules) => {
                all.is_optional = true;
                for rule in rules {
                    let ends = self.add(rule, label, symbols)?;
                    self.link(&all.last, &ends.first);
                    if all.is_optional {
                        all.first.extend(ends.first);
                    }
                    if !ends.is_optional {
                        (all.last, all.is_optional) = (SlotSet::new(), false);
                    }
                    all.last.extend(ends.last);
                }
            }
            Rule::Alt(rules) => {
                for rule in rules {
                    let ends = self.add(rule, label, symbols)?;
                    all.first.extend(ends.first);
                    all.last.extend(ends.last);
                    all.is_optional |= ends.is_optional;
                }
            }
            Rule::Opt(inner) | Rule::Rep(inner) => {
                all = Ends { is_optional: true, ..self.add(inner, label, symbols)? };
                if matches!(rule, Rule::Rep(_)) {
                    self.link(&all.last, &all.first);
                }
            }
            Rule::Node(_) | Rule::Token(_) => unreachable!("those are single elements"),
        }
        Ok(all)
    }

    fn add_slot(&mut self, symbols: Vec<Symbol>, label: Option<Label>) -> Ends {
        let is_punctuation = symbols.iter().all(|it| it.is_punctuation);
        let label =
            label.filter(|it| !(it.skips_punctuation && is_punctuation && symbols.len() == 1));
        let part = match (label, &symbols[0]) {
            (Some(label), _) => label.name.to_owned(),
            (None, only) if only.is_node => names::of_node(&only.name),
            (None, only) => names::of_token(&only.name),
        };
        let kinds = symbols.iter().flat_map(|it| it.kinds.iter().copied()).collect();
        let own = SlotSet::from([self.slots.len()]);
        let is_labelled = label.is_some();
        self.slots.push(Slot { part, is_labelled, symbols, kinds, ..Slot::default() });
        Ends { first: own.clone(), last: own, is_optional: false }
    }

    fn link(&mut self, from: &SlotSet, to: &SlotSet) {
        from.iter().for_each(|&it| self.slots[it].next.extend(to));
        to.iter().for_each(|&it| self.slots[it].previous.extend(from));
    }

    pub(crate) fn after(&self, slot: usize, direction: Direction) -> &SlotSet {
        match direction {
            Direction::Forward => &self.slots[slot].next,
            Direction::Backward => &self.slots[slot].previous,
        }
    }

    /// The slots that may come anywhere after one of `from`, without passing one of `walls` or the edge.
    pub(crate) fn reachable(
        &self,
        from: &SlotSet,
        direction: Direction,
        walls: &SlotSet,
    ) -> SlotSet {
        let (mut seen, mut due) = (SlotSet::new(), Vec::from_iter(from.iter().copied()));
        while let Some(slot) = due.pop() {
            let open = self.after(slot, direction).difference(walls);
            due.extend(open.filter(|&&it| seen.insert(it) && it != EDGE));
        }
        seen
    }

    /// The slots that can be filled any number of times.
    pub(crate) fn repeated(&self) -> SlotSet {
        let repeats = |&slot: &usize| {
            self.reachable(&[slot].into(), Direction::Forward, &SlotSet::new()).contains(&slot)
        };
        (1..self.slots.len()).filter(repeats).collect()
    }

    /// Two slots between which an element's kind and the few after it do not decide.
    pub(crate) fn ambiguity(&self, direction: Direction) -> Option<[usize; 2]> {
        let rivals = |[a, b]: [usize; 2]| {
            let pairs = self.after(a, direction).iter();
            let pairs =
                pairs.flat_map(move |&a| self.after(b, direction).iter().map(move |&b| [a, b]));
            pairs.filter(|&[a, b]| a == b || !self.slots[a].kinds.is_disjoint(&self.slots[b].kinds))
        };
        let starts = (0..self.slots.len()).flat_map(|slot| rivals([slot, slot]));
        starts.filter(|[a, b]| a < b).collect::<BTreeSet<_>>().into_iter().find(|&start| {
            let mut pairs = BTreeSet::from([start]);
            // Readings that meet in one slot can never be told apart.
            let have_met = (0..LOOKAHEAD).any(|_| {
                pairs = pairs.iter().flat_map(|&pair| rivals(pair)).collect();
                pairs.iter().any(|[a, b]| a == b)
            });
            have_met || !pairs.is_empty()
        })
    }
}

/// What `rule` may be, if it is exactly one element of one accessor.
fn single_element(
    rule: &Rule,
    label: Option<Label>,
    symbols: &Symbols,
) -> Result<Option<Vec<Symbol>>, String> {
    match rule {
        Rule::Alt(rules) if label.is_some() => rules.iter().map(|it| symbols.resolve(it)).collect(),
        _ => Ok(symbols.resolve(rule)?.map(|it| vec![it])),
    }
}

fn has_more_than_punctuation(rule: &Rule, symbols: &Symbols) -> bool {
    match rule {
        Rule::Seq(rules) | Rule::Alt(rules) => {
            rules.iter().any(|it| has_more_than_punctuation(it, symbols))
        }
        Rule::Opt(rule) | Rule::Rep(rule) => has_more_than_punctuation(rule, symbols),
        Rule::Labeled { .. } => false,
        _ => !matches!(symbols.resolve(rule), Ok(Some(Symbol { is_punctuation: true, .. }))),
    }
}
