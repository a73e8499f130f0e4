//! A first parse that takes nodes from other threads, which parse later stretches as if each were the
//! whole text.
//!
//! A stretch's records stand in for an old tree, and each seam counts as damage. So a node is taken only
//! where an edit would take an old one.

use std::panic::AssertUnwindSafe;

use super::{
    Occasion, Parse, Stacks,
    facts::Definitions,
    old_tree::{Stretch, Stretches},
    run::Job,
};
use crate::{
    Grammar,
    tokens::{Damage, TokenBuffer},
};

struct Ahead<'a, 'p, G: Grammar> {
    starts: &'a [u32],
    stretch: &'a (dyn Fn(usize) -> Option<&'p Parse<G>> + Sync),
}

impl<G: Grammar> Stretches<G::Context> for Ahead<'_, '_, G> {
    fn at(&self, offset: u32) -> Stretch<'_, G::Context> {
        let index = self.starts.partition_point(|&start| start <= offset) - 1;
        let range = self.starts[index]..self.starts.get(index + 1).copied().unwrap_or(u32::MAX);
        Stretch { range, entries: (self.stretch)(index).map_or(&[], |it| &it.entries) }
    }
}

impl<G: Grammar> Parse<G> {
    /// One pass over a stretch. As in the first pass over the whole text, no name counts as defined.
    pub(crate) fn of_stretch(
        grammar: &G,
        tokens: &TokenBuffer<G::Kind>,
        stacks: &mut Stacks<G::Context>,
    ) -> Self {
        let mut job = Job { grammar, tokens, stacks, occasion: Occasion::FirstParse };
        let mut parse = Self::empty();
        parse.pass(&mut job, None, &[], &[], &mut Vec::new());
        parse
    }

    /// Parses the whole text, whose `tokens` differ from those of its stretches only at the `seams`. It asks
    /// for a `stretch` by its index among the `starts`, first when it gets there.
    pub(crate) fn with_stretches<'a>(
        grammar: &G,
        tokens: &TokenBuffer<G::Kind>,
        seams: &[Damage],
        starts: &[u32],
        stretch: impl Fn(usize) -> Option<&'a Self> + Sync,
    ) -> Self {
        let ahead = Ahead { starts, stretch: &stretch };
        let stacks = &mut Stacks::default();
        let mut job = Job { grammar, tokens, stacks, occasion: Occasion::FirstParse };
        let mut whole = Self::empty();
        whole.pass(&mut job, Some(AssertUnwindSafe(&ahead)), seams, &[], &mut Vec::new());
        (0..starts.len()).filter_map(&stretch).for_each(|it| whole.reads.add(&it.reads));

        // The pass has counted only the definitions that its own rules made.
        let defined;
        (whole.definitions, defined) = Definitions::among(&whole.entries);
        whole.answer_again(&mut job, &defined, &mut Vec::new());
        whole
    }
}
