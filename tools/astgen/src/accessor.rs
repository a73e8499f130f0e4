//! Decides which accessors a production has, and how each finds its elements.

use crate::{
    kinds::KindSet,
    model::Symbol,
    names,
    production::{
        Direction::{self, Backward, Forward},
        EDGE, Production, SlotSet,
    },
};
use regreen::typed::LOOKAHEAD;

/// Of a table of `regreen::typed::Slot`, beside the edge.
const MOST_SLOTS: usize = 127;

pub(crate) struct Accessor {
    pub(crate) name: String,
    /// What it may give, each once.
    pub(crate) symbols: Vec<Symbol>,
    pub(crate) kinds: KindSet,
    pub(crate) is_list: bool,
    /// Whether valid code always has it.
    pub(crate) is_required: bool,
    /// The end of the node from which no list lies in the way, if there is one.
    pub(crate) direction: Direction,
    pub(crate) lookup: Lookup,
}

pub(crate) enum Lookup {
    /// No other part has its kinds. It cannot stand past one of `until`.
    ByKind {
        until: Vec<Symbol>,
    },
    ByPlace,
}

/// Also puts the plural in the slots of an unlabelled list.
pub(crate) fn derive(production: &mut Production) -> Result<Vec<Accessor>, String> {
    if production.slots.len() > MOST_SLOTS + 1 {
        return Err(format!(
            "it has more than {MOST_SLOTS} names and tokens; group some in a rule"
        ));
    }
    let repeated = production.repeated();
    let mut parts = Vec::<SlotSet>::new();
    for (index, slot) in production.slots.iter().enumerate().skip(1) {
        let is_same = |&other: &usize| {
            let other = &production.slots[other];
            other.part == slot.part && other.is_labelled == slot.is_labelled
        };
        match parts.iter_mut().find(|it| it.iter().any(is_same)) {
            Some(slots) => _ = slots.insert(index),
            None => parts.push([index].into()),
        }
    }
    let mut accessors = Vec::<Accessor>::new();
    for slots in parts {
        let accessor = Accessor::new(production, &slots, &repeated)?;
        if accessors.iter().any(|it| it.name == accessor.name) {
            let name = accessor.name;
            return Err(format!("two different parts would be called `{name}`; label one anew"));
        }
        slots.iter().for_each(|&it| production.slots[it].part.clone_from(&accessor.name));
        accessors.push(accessor);
    }
    if accessors.iter().any(|it| matches!(it.lookup, Lookup::ByPlace))
        && let Some(pair) = production.ambiguity(Forward)
    {
        let [a, b] = pair.map(|it| &production.slots[it].part);
        return Err(format!(
            "an element could be `{a}` or the later `{b}`, and the {LOOKAHEAD} after it do not decide; \
             put a token between them, or write what they share once"
        ));
    }
    Ok(accessors)
}

impl Accessor {
    fn new(production: &Production, own: &SlotSet, repeated: &SlotSet) -> Result<Self, String> {
        let slots = &production.slots;
        let reachable = |direction| production.reachable(own, direction, &SlotSet::new());
        let (before, after) = (reachable(Backward), reachable(Forward));
        let symbols = distinct(own.iter().flat_map(|&it| &slots[it].symbols));
        let kinds: KindSet = own.iter().flat_map(|&it| &slots[it].kinds).copied().collect();
        let is_list = !after.is_disjoint(own);

        let first = &slots[own.first().copied().unwrap_or(EDGE)];
        let mut name = first.part.clone();
        if !first.is_labelled && is_list {
            if !symbols[0].is_punctuation && own.is_disjoint(repeated) {
                let symbol = &symbols[0].name;
                return Err(format!(
                    "`{symbol}` occurs twice without a label; write such as `left:` and `right:`"
                ));
            }
            name = names::plural(&name);
        }
        names::check_accessor(&name)?;

        let mut others = (1..slots.len()).filter(|it| !own.contains(it));
        let is_by_kind = others.all(|it| slots[it].kinds.is_disjoint(&kinds));
        let follows_list = !before.is_disjoint(repeated) && after.is_disjoint(repeated);
        let is_backward =
            !is_list && follows_list && (is_by_kind || production.ambiguity(Backward).is_none());
        let (direction, passed) = if is_backward { (Backward, after) } else { (Forward, before) };
        let lookup = if is_by_kind {
            let is_never_passed = |symbol: &&Symbol| {
                passed.iter().chain(own).all(|&it| slots[it].kinds.is_disjoint(&symbol.kinds))
            };
            let in_lists = repeated.iter().flat_map(|&it| &slots[it].symbols);
            Lookup::ByKind { until: distinct(in_lists.filter(is_never_passed)) }
        } else {
            Lookup::ByPlace
        };
        let is_required = !production.reachable(&[EDGE].into(), Forward, own).contains(&EDGE);
        Ok(Self { name, symbols, kinds, is_list, is_required, direction, lookup })
    }
}

fn distinct<'a>(symbols: impl Iterator<Item = &'a Symbol>) -> Vec<Symbol> {
    let mut all = Vec::<Symbol>::new();
    for symbol in symbols {
        if all.iter().all(|it| it.kinds != symbol.kinds) {
            all.push(symbol.clone());
        }
    }
    all
}
