//! Records what an update takes away and puts in, and makes the patches of that.

use regreen::pair_up;
use rustc_hash::FxHashMap;

use crate::{
    Patch,
    rendering::Rendering,
    sequence::{Id, Sequence},
    sums::Sums,
};

/// The key `None` stands for the end of the sequence.
#[derive(Default)]
pub(crate) struct Ledger(FxHashMap<Option<Id>, Touch>);

#[derive(Default)]
struct Touch {
    /// What stood where the piece is, or just before it.
    replaced: Vec<Rendering>,
    /// Whether the piece is rendered in this update.
    is_stale: bool,
}

impl Ledger {
    pub(crate) fn inserted(&mut self, id: Id) {
        self.0.insert(Some(id), Touch { replaced: Vec::new(), is_stale: true });
    }

    pub(crate) fn invalidated(&mut self, id: Id, rendering: Rendering) {
        let touch = self.0.entry(Some(id)).or_default();
        if !std::mem::replace(&mut touch.is_stale, true) {
            touch.replaced.push(rendering);
        }
    }

    pub(crate) fn removed(&mut self, id: Id, rendering: Rendering, next: Option<Id>) {
        let Touch { mut replaced, is_stale } = self.0.remove(&Some(id)).unwrap_or_default();
        replaced.extend((!is_stale).then_some(rendering));
        let next = self.0.entry(next).or_default();
        replaced.append(&mut next.replaced);
        next.replaced = replaced;
    }

    /// In order, each with the sums before it.
    pub(crate) fn stale(&self, pieces: &Sequence) -> Vec<(Id, Sums)> {
        let ids = self.0.iter().filter(|(_, touch)| touch.is_stale).filter_map(|(&id, _)| id);
        pieces.in_order(ids)
    }

    pub(crate) fn into_patches(self, pieces: &Sequence) -> Vec<Patch> {
        let before = |id: Option<Id>| id.map_or_else(|| pieces.total(), |id| pieces.before(id));
        let mut touches: Vec<_> = self.0.into_iter().map(|(id, it)| (before(id), id, it)).collect();
        touches.sort_unstable_by_key(|(before, ..)| before.blocks);

        let mut patches = Vec::new();
        let mut touches = touches.into_iter().peekable();
        while let Some(&(start, ..)) = touches.peek() {
            let (mut old, mut new) = (Vec::new(), Vec::new());
            while let Some((_, id, touch)) =
                touches.next_if(|(before, ..)| before.blocks == start.blocks + new.len())
            {
                old.extend(touch.replaced);
                new.extend(id.filter(|_| touch.is_stale).map(|id| &pieces[id].rendering));
            }
            compare(&old.iter().collect::<Vec<_>>(), &new, start, &mut patches);
        }
        patches
    }
}

/// Adds patches for where `new`, which is at `at`, does not look like `old`.
fn compare(old: &[&Rendering], new: &[&Rendering], mut at: Sums, patches: &mut Vec<Patch>) {
    let partners: Vec<_> = match old.len() == new.len() && old.len() <= 2 {
        true => (0..new.len()).map(Some).collect(),
        false => pair_up(old, new, &[&|it| (&it.html, &it.text)]),
    };
    let pairs = partners.into_iter().enumerate().filter_map(|(index, partner)| {
        Some((partner.filter(|&it| old[it].looks_like(new[index]))?, index))
    });
    let (mut old_start, mut new_start) = (0, 0);
    for (old_end, new_end) in pairs.chain([(old.len(), new.len())]) {
        if old_start < old_end || new_start < new_end {
            patches.push(Patch::new(&at, &old[old_start..old_end], new_end - new_start));
        }
        for passed in &new[new_start..new.len().min(new_end + 1)] {
            at.blocks += 1;
            at.text += passed.text.len();
            at.html += passed.html.len();
        }
        (old_start, new_start) = (old_end + 1, new_end + 1);
    }
}
