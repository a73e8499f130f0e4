//! Records what an update takes away and puts in, and makes the patches of that.

use std::mem;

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
    state: State,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Kept,
    /// It is to be rendered, and still has a rendering from before this update.
    Outdated,
    /// No viewer has seen its rendering.
    New,
}

impl Ledger {
    pub(crate) fn inserted(&mut self, id: Id) {
        self.0.insert(Some(id), Touch { replaced: Vec::new(), state: State::New });
    }

    /// `heir` has taken the place and the rendering of `id`, or is `id`.
    pub(crate) fn outdated(&mut self, id: Id, heir: Id) {
        let mut touch = self.0.remove(&Some(id)).unwrap_or_default();
        if touch.state == State::Kept {
            touch.state = State::Outdated;
        }
        self.0.insert(Some(heir), touch);
    }

    /// The piece has lost `rendering`, to a new one or because it is removed.
    pub(crate) fn superseded(&mut self, id: Id, rendering: Rendering) {
        let touch = self.0.entry(Some(id)).or_default();
        if mem::replace(&mut touch.state, State::New) != State::New {
            touch.replaced.push(rendering);
        }
    }

    pub(crate) fn removed(&mut self, id: Id, rendering: Rendering, next: Option<Id>) {
        self.superseded(id, rendering);
        let mut replaced = self.0.remove(&Some(id)).unwrap_or_default().replaced;
        let next = self.0.entry(next).or_default();
        replaced.append(&mut next.replaced);
        next.replaced = replaced;
    }

    /// In order, each with the sums before it.
    pub(crate) fn stale(&self, pieces: &Sequence) -> Vec<(Id, Sums)> {
        let ids =
            self.0.iter().filter(|(_, touch)| touch.state != State::Kept).filter_map(|(&id, _)| id);
        pieces.in_order(ids)
    }

    pub(crate) fn into_patches(self, pieces: &Sequence) -> Vec<Patch> {
        let before = |id: Option<Id>| id.map_or_else(|| pieces.total(), |id| pieces.before(id));
        let mut touches: Vec<_> = self.0.into_iter().collect();
        // As in `Sequence::in_order`, for the cache.
        touches.sort_unstable_by_key(|(id, _)| *id);
        let mut touches: Vec<_> =
            touches.into_iter().map(|(id, it)| (before(id), id, it)).collect();
        touches.sort_unstable_by_key(|(before, ..)| before.blocks);

        let mut patches = Vec::new();
        let mut touches = touches.into_iter().peekable();
        while let Some(&(start, ..)) = touches.peek() {
            let (mut old, mut new) = (Vec::new(), Vec::new());
            while let Some((_, id, touch)) =
                touches.next_if(|(before, ..)| before.blocks == start.blocks + new.len())
            {
                old.extend(touch.replaced);
                new.extend(
                    id.filter(|_| touch.state != State::Kept).map(|id| &pieces[id].rendering),
                );
            }
            compare(&old.iter().collect::<Vec<_>>(), &new, start, &mut patches);
        }
        patches
    }
}

/// Adds patches for where `new`, which is at `at`, does not look like `old`.
fn compare(old: &[&Rendering], new: &[&Rendering], mut at: Sums, patches: &mut Vec<Patch>) {
    let is_pair = |&(i, j): &(usize, usize)| old[i].looks_like(new[j]);
    let head = (0..old.len()).zip(0..new.len()).take_while(is_pair).count();
    let ends = (head..old.len()).rev().zip((head..new.len()).rev());
    let tail = ends.take_while(is_pair).count();
    let (old_tail, new_tail) = (old.len() - tail, new.len() - tail);
    let partners = match old_tail + new_tail - 2 * head {
        ..=2 => Vec::new(),
        _ => pair_up(&old[head..old_tail], &new[head..new_tail], &[&|it| (&it.html, &it.text)]),
    };
    let middle = (partners.into_iter().zip(head..)).filter_map(|(i, j)| Some((head + i?, j)));
    let pairs = (0..head)
        .zip(0..)
        .chain(middle.filter(is_pair))
        .chain((old_tail..).zip(new_tail..new.len()));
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
